"""Which input flange takes a motor, and whether a given flange does."""

from dataclasses import asdict
from typing import Literal

from tools.core.products import Edition, ServoFamily
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Inputs, Name, Positive, Size, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.fit.flanges import (
    Flange,
    Misfit,
    Motor,
    agrees,
    bores_of,
    cite_bores,
    edition_of,
    flanges_coded,
    flanges_of,
    matching_flanges,
    millimetres,
    no_such_flange,
    note_other_edition,
)
from tools.fit.units import Housing, name_for, units_meant

_MOST_NAMED = 3  # units in a headline, or offered instead
_MOST_CODES = 18  # in a headline
_MEASURES = {
    "shaft_diameter_mm": say("shaft diameter"),
    "shaft_length_mm": say("shaft length"),
    "pilot_diameter_mm": say("pilot"),
    "bolt_circle_mm": say("bolt circle"),
}


class MotorFitInputs(Inputs):
    family: ServoFamily | None = None
    size: Size | None = None
    stages: Literal[1, 2] | None = None
    ratio: Positive | None = None
    shaft_diameter_mm: Positive | None = None
    shaft_length_mm: Positive | None = None
    pilot_diameter_mm: Positive | None = None
    bolt_circle_mm: Positive | None = None
    flange: Name | None = None
    """A code to check, such as Q204."""
    edition: Edition | None = None


@tool(
    cues={
        "=pilot_diameter_mm|=bolt_circle_mm": 4.5,
        "=shaft_diameter_mm flanges|fit|check !?tightening": 4.5,
        "=shaft_diameter_mm motor": 1,
        "fit motor": 2,
        "#torque|#force": -2,
    },
    usual=("shaft_diameter_mm",),
    example={
        "family": "MTA",
        "size": 22,
        "stages": 1,
        "shaft_diameter_mm": 19,
        "pilot_diameter_mm": 95,
        "bolt_circle_mm": 115,
    },
)
def motor_fit(given: MotorFitInputs, work: Worksheet) -> Text:
    """Find the MTA/HTA input flanges and units that take a motor, from any of its dimensions."""
    motor = Motor(**given.model_dump(include=set(_MEASURES)))
    edition = given.edition or edition_of(given.flange)
    units = units_meant(given.family, given.size, given.stages, given.ratio, edition)
    if motor == Motor():
        question = say("What are the motor's shaft diameter and length, pilot diameter and bolt circle?")
        raise NeedsInput(question, *_MEASURES)
    work.not_checked += [name for field, name in _MEASURES.items() if getattr(motor, field) is None]
    fitting = [flange for unit in units for flange in matching_flanges(unit, motor)]
    if given.flange:
        return _check_flange(given.flange, units, motor, fitting, work)
    return _report_fit(fitting, motor, work) if fitting else _report_no_fit(units, motor, work)


def _check_flange(
    code: str, units: list[Housing], motor: Motor, fitting: list[Flange], work: Worksheet
) -> Text:
    named = flanges_coded(code, units)
    if good := [flange for flange in named if flange in fitting]:
        return _report_fit(good, motor, work)
    work.conclude("fail")
    alternatives = [other for other in fitting if not named or other.unit in {f.unit for f in named}]
    _offer(alternatives, work)
    if not named:
        return no_such_flange(code, units, work)
    flange = min(named, key=lambda candidate: (len(candidate.misfits(motor)), -len(candidate.bores)))
    _write_down(flange, work)
    return say(
        "Flange {code} on the {unit} does not take this motor: {reasons}.",
        code=flange.code,
        unit=flange.unit.name,
        reasons=_reasons(flange, motor),
    )


def _report_fit(fitting: list[Flange], motor: Motor, work: Worksheet) -> Text:
    work.conclude("pass")
    codes = list(dict.fromkeys(flange.code for flange in fitting))
    work.values["flanges"] = ", ".join(codes)
    by_unit: dict[Housing, list[str]] = {}
    for flange in fitting:
        by_unit.setdefault(flange.unit, []).append(flange.code)
    if len(fitting) <= _MOST_NAMED:
        for flange in fitting:
            _write_down(flange, work)
            note_other_edition(flange, work)
    else:
        rows = [(flange.unit.name, flange.code, flange.describe(work)) for flange in fitting]
        work.listing(say("Flanges that fit"), [say("unit"), say("flange"), say("dimensions")], rows)
    if motor.shaft_length_mm:
        work.warn(say("The catalogue limits the shaft's length, but gives no least length in the clamp."))
    if len(fitting) == 1:
        (only,) = fitting
        return say(
            "Flange {code} fits the {unit} to a motor with {motor}. Longest motor shaft: {most}.",
            code=only.code,
            unit=only.unit.name,
            motor=_describe(motor),
            most=Q(only.longest_shaft_mm[only.bores_for(motor)[0]], "mm"),
        )
    most = _MOST_CODES // min(len(by_unit), _MOST_NAMED)
    named = [
        formula("{unit}: {codes}", unit=unit.name, codes=found[:most] + ["…"] * (len(found) > most))
        for unit, found in by_unit.items()
    ]
    units = joined(named[:_MOST_NAMED], "; ")
    sentence = say("Flanges for a motor with {motor}: {units}.", motor=_describe(motor), units=units)
    if len(fitting) > _MOST_NAMED:
        sentence = say("Flanges that fit this motor: {units}.", units=units)
    return sentence if len(named) <= _MOST_NAMED else joined([sentence, say("More below.")])


def _report_no_fit(units: list[Housing], motor: Motor, work: Worksheet) -> Text:
    work.conclude("fail")
    first = units[0]
    stages = {unit.stages for unit in units}  # another number of stages would mean another ratio
    in_reach = (unit for unit in units_meant(first.family, edition=first.edition) if unit.stages in stages)
    others = [unit for unit in in_reach if matching_flanges(unit, motor)]
    others.sort(key=lambda unit: abs(unit.size - first.size))
    _offer([matching_flanges(unit, motor)[0] for unit in others], work)
    bores = sorted({bore for unit in units for bore in bores_of(unit)})
    if not any(agrees(motor.shaft_diameter_mm, bore) for bore in bores):
        for unit in units:
            work.step(say("{unit}: input bores {bores}", unit=unit.name, bores=cite_bores(unit, work)))
        return say(
            "The {units} has no input bore for a {shaft} shaft; its bores are {bores}.",
            units=name_for(units),
            shaft=Q(motor.shaft_diameter_mm or 0, "mm"),
            bores=millimetres(bores),
        )
    with_bore = [flange for unit in units for flange in flanges_of(unit) if flange.bores_for(motor)]
    nearest = min(with_bore, key=lambda flange: (len(flange.misfits(motor)), _distance(flange, motor)))
    _write_down(nearest, work)
    work.cite("fit.own_flange" if first.family == "MTA" else "fit.own_flange_hta")
    work.step(say("The unit can be ordered without a flange (NF), for a flange of your own."))
    return say(
        "No catalogue flange of the {units} takes this motor. Nearest is {code}: {reasons}.",
        units=name_for(units),
        code=nearest.code,
        reasons=_reasons(nearest, motor),
    )


def _distance(flange: Flange, motor: Motor) -> float:
    pairs = (
        (motor.pilot_diameter_mm, flange.pilot_mm),
        (motor.bolt_circle_mm, flange.bolt_circle_mm),
        (motor.shaft_length_mm, max(flange.longest_shaft_mm.values())),
    )
    return sum(abs(given - made) for given, made in pairs if given)


def _offer(flanges: list[Flange], work: Worksheet) -> None:
    for flange in flanges[:_MOST_NAMED]:
        unit = flange.unit
        _write_down(flange, work)
        work.would_pass(
            say("flange {code} on the {unit}", code=flange.code, unit=unit.name),
            family=unit.family,
            size=unit.size,
            stages=unit.stages,
            flange=flange.code,
        )


def _write_down(flange: Flange, work: Worksheet) -> None:
    details = flange.describe(work)
    work.step(formula("{unit}, {code}: {details}", unit=flange.unit.name, code=flange.code, details=details))


def _describe(motor: Motor) -> list[Text]:
    known = {field: value for field, value in asdict(motor).items() if value}
    return [joined([_MEASURES[field], Q(value, "mm")]) for field, value in known.items()]


def _reasons(flange: Flange, motor: Motor) -> Text:
    bore = (flange.bores_for(motor) or flange.bores)[0]
    reasons: dict[Misfit, Text] = {
        "bore": say("its bores are {bores}", bores=millimetres(flange.bores)),
        "pilot": say("its pilot is {pilot}", pilot=Q(flange.pilot_mm, "mm")),
        "bolt_circle": say("its bolt circle is {circle}", circle=Q(flange.bolt_circle_mm, "mm")),
        "length": say(
            "the shaft must be over {least} and at most {most} long",
            least=Q(flange.gap_mm(bore), "mm"),
            most=Q(flange.longest_shaft_mm[bore], "mm"),
        ),
    }
    return joined((reasons[misfit] for misfit in flange.misfits(motor)), "; ")
