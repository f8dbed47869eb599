"""Selection and check of a Trantorque M keyless bushing."""

from dataclasses import dataclass
from typing import Literal

from knowledge.tables import Row
from tools.bushing.catalogue import NEWTONS_PER_KN, bushings, find_bushing, part_number, shaft_of, size_of
from tools.bushing.conditions import Conditions, check_conditions
from tools.bushing.duty import Duty, service_factor
from tools.bushing.formulas import combined_torque_nm
from tools.bushing.hub import Hub, check_hub
from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import NonNegative, Positive, Size, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.mechanics.power import POWER_CONSTANT, torque_nm


class BushingInputs(Conditions, Hub, Duty):
    family: Literal["TTQM"] | None = None
    size: Size | None = None
    """2035 for TTQM2035."""
    shaft_diameter_mm: Positive | None = None
    torque_nm: NonNegative | None = None
    power_kw: Positive | None = None
    speed_rpm: Positive | None = None
    axial_load_n: NonNegative | None = None
    """Thrust."""


@dataclass(frozen=True)
class Load:
    torque_nm: float
    thrust_n: float
    factor: Interval


@tool(
    cues={
        "@TTQM|bushing #torque|#force|#power|#stress": 6,
        "@TTQM|bushing select|check|service_factor": 3,
        "@TTQM|bushing hub diameter|outer|min": 4,
        "@TTQM|bushing =shaft_diameter_mm": 1,
        "@TTQM|bushing =lubricated_shaft #torque|#force|#power": 3,
        "@TTQM|bushing =ambient_temperature_c|=min_temperature_c": 4,
        "@TTQM|bushing ?hub =shaft_diameter_mm !=size !tolerance|?pressure": 3,
        "hub #stress": 3,
        "!@TTQM|bushing|hub": -4,
    },
    usual=("shaft_diameter_mm", "yield_strength_mpa", "axial_load_n", "ambient_temperature_c"),
    example={"shaft_diameter_mm": 20, "torque_nm": 135, "machine": "concrete mixer"},
)
def bushing_check(given: BushingInputs, work: Worksheet) -> Text:
    """Select or check a Trantorque M keyless bushing: torque, thrust, service factor, hub diameter."""
    bushing = find_bushing(given.size, given.shaft_diameter_mm, work)
    load = _load(given, work)
    if load:
        sizing = _with_load(bushing, load, given, work)
    elif check_conditions(given, Worksheet()) and not (given.describes_hub or given.states_factor):
        sizing = None
        work.not_checked.append(say("torque and thrust (no load given)"))
    else:
        sizing = _without_load(bushing, given, work)
    return _with_conditions(sizing, given, work)


def _with_conditions(sizing: Text | None, given: BushingInputs, work: Worksheet) -> Text:
    """A use that the brochure rules out comes before any figure."""
    alone = Worksheet()
    check_conditions(given, alone)
    failed_already = work.verdict == "fail"
    findings = check_conditions(given, work)
    if alone.verdict != "fail":
        return joined(filter(None, [sizing, *findings]))
    lead = say("The Trantorque M fails on its conditions of use.")
    return joined(filter(None, [lead, *findings, sizing if failed_already else None]))


def _with_load(bushing: Row | None, load: Load, given: BushingInputs, work: Worksheet) -> Text:
    if bushing is None:
        work.assume(say("the shaft diameter is free, so the smallest size that carries the load is taken"))
        bushing = _smallest_for(load, given) or _smallest_for(load, Hub()) or bushings()[-1]
    _check_load(bushing, load, work)
    if work.verdict != "pass":
        _suggest_larger(bushing, load, given, work)
    hub = check_hub(bushing, given, work)
    subject = say("{part} ({shaft} shaft)", part=part_number(bushing), shaft=Q(shaft_of(bushing), "mm"))
    if hub and work.verdict == "fail" and all(check.verdict != "fail" for check in work.checks):
        return say("{subject} fails on the hub. {hub}", subject=subject, hub=hub)
    hub_governs = work.governing is not None and work.governing.at_least
    return joined(filter(None, [work.verdict_sentence(subject), None if hub_governs else hub]))


def _load(given: BushingInputs, work: Worksheet) -> Load | None:
    torque = _torque(given, work)
    if torque is None and given.axial_load_n is None:
        return None
    if torque is None:
        work.assume(say("no torque"))
    if given.axial_load_n is None:
        work.assume(say("no axial load"))
    return Load(torque or 0.0, given.axial_load_n or 0.0, service_factor(given, work))


def _torque(given: BushingInputs, work: Worksheet) -> float | None:
    if given.power_kw is None or (given.speed_rpm is None and given.torque_nm is not None):
        if given.power_kw or given.speed_rpm:
            work.warn(say("Power and speed count only together, so the one given played no part."))
        return given.torque_nm
    if given.speed_rpm is None:
        raise NeedsInput(say("At what speed does the shaft turn?"), "speed_rpm")
    torque = torque_nm(given.power_kw, given.speed_rpm)
    work.cite("bushing.torque_from_power")
    work.step(
        formula(
            "Mt = {constant} · P / n = {constant} · {power} / {speed} = {torque}",
            constant=POWER_CONSTANT,
            power=given.power_kw,
            speed=given.speed_rpm,
            torque=Q(torque, "Nm"),
        )
    )
    if given.torque_nm is not None:
        work.warn(say("Both a torque and a power were given; the higher torque is used."))
    return max(torque, given.torque_nm or 0.0)


def _check_load(bushing: Row, load: Load, work: Worksheet) -> None:
    shaft = work.number(bushing["shaft_diameter_mm"])
    combined = combined_torque_nm(load.torque_nm, load.thrust_n, shaft)
    if load.thrust_n:
        work.cite("bushing.thrust")
        work.step(
            formula(
                "Mtt = √(Mt² + (Mth · d / 2)²) = √({torque}² + ({thrust} · {shaft} / 2)²) = {combined}",
                torque=load.torque_nm,
                thrust=load.thrust_n,
                shaft=shaft / 1000,
                combined=Q(combined, "Nm"),
            )
        )
    demand = combined * load.factor
    work.cite("bushing.selection")
    work.step(
        formula(
            "Mtt · SF = {combined} · {factor} = {demand}",
            combined=combined,
            factor=load.factor,
            demand=Q(demand, "Nm"),
        )
    )
    work.check(say("torque"), demand, work.number(bushing["torque_nm"]), "Nm")
    if load.thrust_n:
        limit = work.number(bushing["thrust_kn"]) * NEWTONS_PER_KN
        work.check(say("thrust"), load.thrust_n * load.factor, limit, "N")
    work.values |= {
        "part_number": part_number(bushing),
        "combined_torque_nm": combined,
        "design_torque_nm": demand.high,
    }
    work.step(_describe(bushing, work))


def _smallest_for(load: Load, hub: Hub, above_shaft_mm: float = 0) -> Row | None:
    for bushing in bushings():
        if shaft_of(bushing) > above_shaft_mm:
            trial = Worksheet()
            _check_load(bushing, load, trial)
            check_hub(bushing, hub, trial)
            if trial.verdict == "pass":
                return bushing
    return None


def _suggest_larger(bushing: Row, load: Load, hub: Hub, work: Worksheet) -> None:
    with_hub = _smallest_for(load, hub, shaft_of(bushing))
    larger = with_hub or _smallest_for(load, Hub(), shaft_of(bushing))
    if larger is None:
        work.warn(say("No larger Trantorque M carries this load."))
        return
    part, shaft = work.text(larger["part_number"]), shaft_of(larger)
    change = say("the {part} on a {shaft} shaft", part=part, shaft=Q(shaft, "mm"))
    if with_hub:
        work.would_pass(change, size=size_of(larger), shaft_diameter_mm=shaft)
    else:
        work.warn(say("The load needs {change}, which this hub cannot take.", change=change))


def _without_load(bushing: Row | None, given: BushingInputs, work: Worksheet) -> Text:
    if bushing is None and (given.describes_hub or not given.is_described):
        raise NeedsInput(
            say("What is the shaft diameter, or the Trantorque part number?"), "shaft_diameter_mm"
        )
    if given.describes_hub and given.service_factor and not given.hub_safety_factor:
        work.assume(say("with no load given, the factor is a safety factor on the hub's yield strength"))
        given = given.model_copy(update={"hub_safety_factor": given.service_factor, "service_factor": None})
    factor = service_factor(given, work) if given.states_factor else None
    if bushing is None:
        return say("Trantorque M service factor: {factor}.", factor=factor)
    work.values["part_number"] = part_number(bushing)
    work.not_checked.append(say("torque and thrust (no load given)"))
    described = _describe(bushing, work)
    work.step(described)
    if factor:
        allowed = work.number(bushing["torque_nm"]) / factor
        allowance = say(
            "At service factor {factor} it may carry {torque}.", factor=factor, torque=Q(allowed.low, "Nm")
        )
        work.step(allowance)
        described = joined([described, allowance])
    hub = check_hub(bushing, given, work)
    if work.checks:
        return work.verdict_sentence(part_number(bushing))
    return formula("{part}: {hub}", part=part_number(bushing), hub=hub) if hub else described


def _describe(bushing: Row, work: Worksheet) -> Text:
    return say(
        "{part}: {shaft} shaft, {bore} hub bore, up to {torque} or {thrust} of thrust; "
        "tighten to {tightening}.",
        part=part_number(bushing),
        shaft=Q(work.number(bushing["shaft_diameter_mm"]), "mm"),
        bore=Q(work.number(bushing["hub_bore_mm"]), "mm"),
        torque=Q(work.number(bushing["torque_nm"]), "Nm"),
        thrust=Q(work.number(bushing["thrust_kn"]), "kN"),
        tightening=Q(work.number(bushing["installation_torque_nm"]), "Nm"),
    )
