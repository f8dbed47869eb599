"""Which mechanism it is, and how far it travels for a turn of the gearbox's output."""

import math
from dataclasses import dataclass

from tools.axis.inputs import AxisInputs, MechanismKind, one_diameter_mm
from tools.axis.overhung import ELEMENT_NAMES, Element, pitch_diameter_mm
from tools.core.text import Text, formula, say
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.bearings import MM_PER_M
from tools.servo.inputs import warn_unused

_SCREW_INPUTS = ("lead_mm", "length_mm")
_FOREIGN_INPUTS: dict[MechanismKind, tuple[str, ...]] = {
    "ball_screw": ("teeth", "module_mm"),
    "belt": (*_SCREW_INPUTS, "module_mm"),
    "rack_and_pinion": _SCREW_INPUTS,
    "rotary_table": (*_SCREW_INPUTS, "teeth", "module_mm", "counterweight_kg", "incline_deg", "vertical"),
    "hoist": (*_SCREW_INPUTS, "teeth", "module_mm"),
}


@dataclass(frozen=True)
class Geometry:
    kind: MechanismKind
    diameter_mm: float  # zero where it is unknown and not needed
    radius_m: float  # the travel per radian
    element: Element | None


def read_geometry(given: AxisInputs, needs_load: bool, work: Worksheet) -> Geometry:
    """Asks in one question for all that the mechanism lacks."""
    kind = _kind(given)
    warn_unused(given, _FOREIGN_INPUTS[kind], work)
    diameter = one_diameter_mm(given.diameter_mm, given.radius_mm) or 0
    if kind == "rack_and_pinion" and not diameter and given.module_mm and given.teeth:
        diameter = pitch_diameter_mm(given.module_mm, given.teeth, work)
    if missing := _missing(given, kind, diameter, needs_load):
        raise NeedsInput(say("For this axis I need {missing}.", missing=list(missing.values())), *missing)
    radius_m = diameter / 2 / MM_PER_M
    if kind == "ball_screw" and given.lead_mm:
        radius_m = given.lead_mm / math.tau / MM_PER_M
        work.cite("axis.load_torque")
        work.step(formula("r = p / 2π = {lead} mm / 2π = {r} m", lead=given.lead_mm, r=radius_m))
    return Geometry(kind, diameter, radius_m, _element(given, kind, work))


def _kind(given: AxisInputs) -> MechanismKind:
    clues: dict[MechanismKind, object] = {
        "ball_screw": given.lead_mm,
        "belt": given.belt_type,
        "rack_and_pinion": given.module_mm,
        "rotary_table": given.travel_angle_deg,
    }
    if kind := given.mechanism or next((kind for kind, clue in clues.items() if clue), None):
        return kind
    question = say(
        "Is it a ball screw, a belt or conveyor, a rack and pinion, a rotary table or a hoist? "
        "I also need its mass, its diameter or lead, and the move."
    )
    raise NeedsInput(question, "mechanism")


def _missing(given: AxisInputs, kind: MechanismKind, diameter_mm: float, needs_load: bool) -> dict[str, Text]:
    if kind == "rotary_table":
        needs_mass = needs_load and not given.load_inertia_kgcm2
        needs_diameter = needs_mass or bool(given.travel_mm or given.velocity_m_s or given.acceleration_m_s2)
    else:
        needs_mass = needs_load and not (given.process_force_n or given.process_torque_nm)
        needs_diameter = kind != "ball_screw"
    needs = [
        (needs_mass and not given.mass_kg, "mass_kg", say("the moving mass")),
        (kind == "ball_screw" and not given.lead_mm, "lead_mm", say("the screw's lead")),
        (
            needs_diameter and not diameter_mm,
            "diameter_mm",
            say("the diameter of the pulley, pinion, table or drum"),
        ),
    ]
    return {name: words for lacking, name, words in needs if lacking}


def _element(given: AxisInputs, kind: MechanismKind, work: Worksheet) -> Element | None:
    if kind != "belt":
        if given.belt_type:
            work.warn(say("This input played no part: {input}.", input=ELEMENT_NAMES[given.belt_type]))
        return "pinion" if kind == "rack_and_pinion" else None
    if given.belt_type:
        return given.belt_type
    if given.continuous or not (given.travel_mm or given.accel_time_s or given.acceleration_m_s2):
        work.assume(say("a conveyor with a flat belt"))
        return "flat_belt"
    work.assume(say("a toothed belt"))
    return "toothed_belt"
