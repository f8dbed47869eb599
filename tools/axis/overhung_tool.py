"""The radial load that a pinion, sprocket or pulley puts on its shaft."""

from tools.axis.overhung import (
    ELEMENT_NAMES,
    Element,
    element_factor,
    overhung_formula,
    overhung_load_n,
    pitch_diameter_mm,
)
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Inputs, Positive, Size, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.mechanics.power import POWER_CONSTANT, torque_nm
from tools.servo.inputs import warn_unused


class OverhungInputs(Inputs):
    element: Element | None = None
    diameter_mm: Positive | None = None
    """Pitch diameter."""
    radius_mm: Positive | None = None
    teeth: Size | None = None
    module_mm: Positive | None = None
    torque_nm: Positive | None = None
    power_kw: Positive | None = None
    speed_rpm: Positive | None = None


@tool(
    cues={
        "?radial|?load #torque|#power =diameter_mm|=radius_mm": 7,
        "=element =diameter_mm|=radius_mm": 1,
        "@servo|@tramec_worm|@Z @size check|life": -5,
    },
    usual=("diameter_mm",),
    example={"element": "sprocket", "teeth": 17, "diameter_mm": 110, "torque_nm": 200},
)
def overhung_load(given: OverhungInputs, work: Worksheet) -> Text:
    """The radial (overhung) load of a pinion, sprocket or pulley, from its torque and diameter."""
    torque, diameter = _torque_nm(given, work), _diameter_mm(given, work)
    if not torque or not diameter:
        needs = {
            "torque_nm": say("the torque (or power and speed)"),
            "diameter_mm": say("the pitch diameter"),
        }
        missing = [name for name, known in zip(needs, (torque, diameter), strict=True) if not known]
        question = say("For the overhung load I need {missing}.", missing=[needs[name] for name in missing])
        raise NeedsInput(question, *missing)
    duty = say("{torque} on a diameter of {diameter}", torque=Q(torque, "Nm"), diameter=Q(diameter, "mm"))
    if not given.element:
        each = []
        for element, name in ELEMENT_NAMES.items():
            factor = element_factor(element, given.teeth, work).high
            work.step(joined([name, overhung_formula(torque, factor, diameter)], ": "))
            each.append(joined([name, Q(overhung_load_n(torque, factor, diameter), "N")]))
        return say("Overhung load for {duty}: {loads}.", duty=duty, loads=joined(each, "; "))
    factors = element_factor(given.element, given.teeth, work)
    work.step(overhung_formula(torque, factors.high, diameter))
    load = overhung_load_n(torque, factors.high, diameter)
    work.values.update(radial_load_n=load, element_factor=factors.high)
    headline = say(
        "Overhung load {load}, for {duty} ({element}, k = {k}).",
        load=Q(load, "N"),
        duty=duty,
        element=ELEMENT_NAMES[given.element],
        k=factors.high,
    )
    if factors.is_sure:
        return headline
    least = Q(overhung_load_n(torque, factors.low, diameter), "N")
    return joined([headline, say("With enough teeth it falls to {load}.", load=least)])


def _torque_nm(given: OverhungInputs, work: Worksheet) -> float | None:
    if given.torque_nm or not (given.power_kw and given.speed_rpm):
        warn_unused(given, ["power_kw", "speed_rpm"] if given.torque_nm else [], work)
        return given.torque_nm
    torque = torque_nm(given.power_kw, given.speed_rpm)
    work.cite("mechanics.power")
    work.step(
        formula(
            "T = {c} · P / n = {c} · {power} / {speed} = {torque}",
            c=POWER_CONSTANT,
            power=given.power_kw,
            speed=given.speed_rpm,
            torque=Q(torque, "Nm"),
        )
    )
    return torque


def _diameter_mm(given: OverhungInputs, work: Worksheet) -> float | None:
    if given.radius_mm and not given.diameter_mm:
        warn_unused(given, ["module_mm"], work)
        work.step(formula("d = 2 · r = 2 · {r} = {d}", r=given.radius_mm, d=Q(2 * given.radius_mm, "mm")))
        return 2 * given.radius_mm
    if given.diameter_mm or not (given.teeth and given.module_mm):
        warn_unused(given, ["radius_mm", "module_mm"] if given.diameter_mm else [], work)
        return given.diameter_mm
    return pitch_diameter_mm(given.module_mm, given.teeth, work)
