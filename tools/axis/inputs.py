"""What a designer knows of an axis."""

import math
from typing import Annotated, Literal

from pydantic import Field

from tools.axis.overhung import BeltType
from tools.core.products import ServoFamily
from tools.core.text import Q, say
from tools.core.tool import Efficiency, Inputs, NonNegative, Positive, Size
from tools.core.worksheet import NeedsInput
from tools.servo.inputs import Factor

MechanismKind = Literal["ball_screw", "belt", "rack_and_pinion", "rotary_table", "hoist"]
Wanted = Literal[
    "torque", "speed", "power", "run_torque", "peak_torque", "rms_torque", "motor_torque", "motor_speed",
    "output_torque", "output_speed", "inertia", "reflected_inertia", "inertia_ratio", "radial_load",
    "selection",
]  # fmt: skip
AGREEMENT = 0.02  # two figures for the same thing may differ by their rounding


class AxisInputs(Inputs):
    mechanism: MechanismKind | None = None
    mass_kg: Positive | None = None
    counterweight_kg: NonNegative | None = None
    diameter_mm: Positive | None = None
    """Of the screw, pulley, pinion, table or drum."""
    radius_mm: Positive | None = None
    teeth: Size | None = None
    module_mm: Positive | None = None
    lead_mm: Positive | None = None
    length_mm: Positive | None = None
    """Of the screw."""
    friction: Annotated[float, Field(ge=0, le=2)] | None = None
    incline_deg: Annotated[float, Field(ge=0, le=90)] | None = None
    vertical: bool | None = None
    process_force_n: NonNegative | None = None
    process_torque_nm: NonNegative | None = None
    efficiency: Efficiency | None = None
    """Of the mechanism."""
    load_inertia_kgcm2: Positive | None = None
    """Whatever else turns with the gearbox output."""
    belt_type: BeltType | None = None
    outboard_bearing: bool | None = None
    """The pulley, pinion or drum has bearings of its own."""

    travel_mm: Positive | None = None
    travel_angle_deg: Positive | None = None
    move_time_s: Positive | None = None
    velocity_m_s: Positive | None = None
    output_speed_rpm: Positive | None = None
    acceleration_m_s2: Positive | None = None
    accel_time_s: Positive | None = None
    run_time_s: NonNegative | None = None
    decel_time_s: Positive | None = None
    pause_time_s: NonNegative | None = None
    cycle_time_s: Positive | None = None
    cycles_per_hour: Positive | None = None
    continuous: bool | None = None

    input_speed_rpm: Positive | None = None
    """The motor's top speed."""
    motor_peak_torque_nm: Positive | None = None
    motor_rated_torque_nm: Positive | None = None
    motor_inertia_kgcm2: Positive | None = None
    shaft_diameter_mm: Positive | None = None
    """Of the motor."""
    shaft_length_mm: Positive | None = None
    pilot_diameter_mm: Positive | None = None
    bolt_circle_mm: Positive | None = None

    family: ServoFamily | None = None
    size: Size | None = None
    ratio: Positive | None = None
    radial_distance_mm: NonNegative | None = None
    """x, from the shaft shoulder."""
    required_life_h: Positive | None = None
    emergency_torque_nm: Positive | None = None
    cycle_factor: Factor | None = None
    use_factor: Factor | None = None
    wanted: list[Wanted] = []


def one_diameter_mm(diameter_mm: float | None, radius_mm: float | None) -> float | None:
    """The diameter, given as itself or as a radius."""
    if diameter_mm and radius_mm and not math.isclose(diameter_mm, 2 * radius_mm, rel_tol=AGREEMENT):
        question = say(
            "A diameter of {diameter} does not go with a radius of {radius}. Which one applies?",
            diameter=Q(diameter_mm, "mm"),
            radius=Q(radius_mm, "mm"),
        )
        raise NeedsInput(question, "diameter_mm", "radius_mm")
    return diameter_mm or (radius_mm and 2 * radius_mm)
