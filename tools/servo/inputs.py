"""The inputs that the servo tools share."""

from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import Field, ModelWrapValidatorHandler, model_validator

from tools.axis.overhung import ElementInputs
from tools.core.products import Edition, ServoFamily
from tools.core.text import Q, formula, input_label, say
from tools.core.tool import Inputs, NonNegative, Positive, Signed
from tools.core.units import split_unit
from tools.core.worksheet import Worksheet
from tools.servo.recording import Recording

MOST_SEGMENTS = 2000
CYCLE_TIMES = ("accel_time_s", "run_time_s", "decel_time_s", "pause_time_s")
USUAL_INPUTS = (
    "run_torque_nm",
    "run_time_s",
    "output_speed_rpm",
    "radial_load_n",
    "radial_distance_mm",
    "required_life_h",
    "duty_percent",
    "cycles_per_hour",
)
Factor = Annotated[float, Field(ge=1, le=100)]
Percent = Annotated[float, Field(ge=1e-3, le=100)]


class TakesRecording(Inputs):
    """The argument `recorded` comes from an attached file, never from a planner, so it is no field."""

    _recorded: Recording | None = None

    @property
    def recorded(self) -> Recording | None:
        return self._recorded

    @model_validator(mode="wrap")
    @classmethod
    def _take_recording(cls, arguments: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not (isinstance(arguments, dict) and isinstance(arguments.get("recorded"), Recording)):
            return validate(arguments)
        given = validate({name: value for name, value in arguments.items() if name != "recorded"})
        given._recorded = arguments["recorded"]
        return given


class SegmentInputs(Inputs):
    time_s: Positive
    speed_rpm: Signed
    """Mean speed; 0 in a pause."""
    torque_nm: Signed | None = None
    top_speed_rpm: Signed | None = None
    """Of a ramp."""
    radial_load_n: Signed | None = None
    axial_load_n: Signed | None = None


class CycleInputs(TakesRecording):
    ratio: Positive | None = None
    accel_time_s: NonNegative | None = None
    run_time_s: NonNegative | None = None
    decel_time_s: NonNegative | None = None
    pause_time_s: NonNegative | None = None
    cycle_time_s: Positive | None = None
    cycles_per_hour: Positive | None = None
    duty_percent: Percent | None = None
    minutes_per_hour: Annotated[float, Field(ge=1e-3, le=60)] | None = None
    continuous: bool | None = None
    """A steady load with no cycle."""
    accel_torque_nm: Signed | None = None
    """Peak torque at the output."""
    run_torque_nm: Signed | None = None
    """Steady torque at the output."""
    decel_torque_nm: Signed | None = None
    input_torque_nm: Positive | None = None
    """Steady torque at the motor."""
    input_power_kw: Positive | None = None
    output_speed_rpm: Positive | None = None
    """Top speed."""
    input_speed_rpm: Positive | None = None
    motor_peak_torque_nm: Positive | None = None
    segments: Annotated[list[SegmentInputs], Field(max_length=MOST_SEGMENTS)] | None = None
    """The cycle as a table, instead of times and torques."""
    at_motor: bool | None = None
    """The torques or segments are at the motor shaft."""


class LoadInputs(ElementInputs):
    family: ServoFamily | None = None
    edition: Edition | None = None
    radial_load_n: NonNegative | None = None
    radial_distance_mm: NonNegative | None = None
    """x, from the shaft shoulder."""
    axial_load_n: NonNegative | None = None
    axial_offset_mm: NonNegative | None = None
    """y, from the shaft's axis."""
    required_life_h: Positive | None = None
    """Of the bearings."""
    bearing_constant_nm: Positive | None = None
    """Ceq, which the catalogue lacks for the HTA."""
    hollow_shaft: bool | None = None
    """The HTA's HW version."""


class LimitInputs(Inputs):
    backlash_arcmin: Positive | None = None
    """At most."""
    stiffness_nm_arcmin: Positive | None = None
    """At least."""
    weight_limit_kg: Positive | None = None
    motor_shaft_diameter_mm: Positive | None = None


class ApplicationInputs(LimitInputs, CycleInputs, LoadInputs):
    """All that a gearbox has to bear."""

    emergency_torque_nm: Positive | None = None
    gear_life_h: Positive | None = None
    """MTA rating: 100000 (default) or 25000."""
    cycle_factor: Factor | None = None
    use_factor: Factor | None = None


def warn_unused(given: Inputs, names: Iterable[str], work: Worksheet) -> None:
    for name in names:
        if value := getattr(given, name):
            label, unit = input_label(name), split_unit(name)[1]
            is_figure = not isinstance(value, bool | list)
            shown = formula("{label} {value}", label=label, value=Q(value, unit)) if is_figure else label
            work.warn(say("This input played no part: {input}.", input=shown))
