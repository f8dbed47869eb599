"""The asker's own limits on a unit: backlash, stiffness, weight, and a bore for the motor's shaft."""

from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.fit.flanges import agrees, bores_of, cite_bores, millimetres
from tools.fit.units import Housing
from tools.servo.catalogue import RATINGS, Unit
from tools.servo.inputs import LimitInputs


def check_limits(given: LimitInputs, unit: Unit, work: Worksheet) -> None:
    if given.backlash_arcmin:
        work.check(say("backlash"), _read(unit, "αmax", work), given.backlash_arcmin, "arcmin")
    if given.stiffness_nm_arcmin:
        stiffness = _read(unit, "Rt", work)
        work.check(say("stiffness"), given.stiffness_nm_arcmin, stiffness, "Nm/arcmin", at_least=True)
    if given.weight_limit_kg:
        work.check(say("weight"), _read(unit, "kg", work), given.weight_limit_kg, "kg")


def _read(unit: Unit, symbol: str, work: Worksheet) -> Interval:
    value = unit.read(symbol, work)
    label, unit_of_measure = RATINGS[symbol]
    work.step(formula("{label} = {value}", label=label, value=Q(value, unit_of_measure)))
    return value


def check_bore(given: LimitInputs, unit: Unit, work: Worksheet) -> Text | None:
    """Returns the objection where no input bore takes the motor's shaft."""
    if not given.motor_shaft_diameter_mm:
        return None
    facts = {"shaft": Q(given.motor_shaft_diameter_mm, "mm"), "bores": cite_bores(_housing(unit), work)}
    if _takes_shaft(given, unit):
        work.step(say("An input bore takes the {shaft} motor shaft: {bores}.", **facts))
        work.not_checked.append(say("the motor's flange"))
        return None
    objection = say("No input bore takes a {shaft} motor shaft: {bores}.", **facts)
    work.step(objection)
    work.conclude("fail")
    return objection


def with_bore(given: LimitInputs, units: list[Unit]) -> list[Unit]:
    """Those of one family's units that take the motor's shaft."""
    if fitting := [unit for unit in units if _takes_shaft(given, unit)]:
        return fitting
    reason = say(
        "No {family} has an input bore for this motor shaft; the bores are {bores}.",
        family=units[0].family,
        bores=millimetres(sorted({bore for unit in units for bore in bores_of(_housing(unit))})),
    )
    raise NotCovered(reason, "motor_shaft_diameter_mm")


def _takes_shaft(given: LimitInputs, unit: Unit) -> bool:
    shaft = given.motor_shaft_diameter_mm
    return shaft is None or any(agrees(shaft, bore) for bore in bores_of(_housing(unit)))


def _housing(unit: Unit) -> Housing:
    return Housing(unit.family, unit.size, unit.stages, unit.edition)
