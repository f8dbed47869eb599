"""Explain an MTA or HTA order code part by part, or complete one as far as it can be."""

from dataclasses import replace

from tools.core.text import Text, formula, joined, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.fit.code_check import OUTPUT_SHAFTS, faults_of, output_diameters, units_coded
from tools.fit.flanges import (
    Flange,
    Motor,
    bores_of,
    flanges_coded,
    in_other_edition,
    matching_flanges,
    millimetres,
)
from tools.fit.order_codes import LAYOUTS, OUTPUT_FLANGE, OrderCode
from tools.fit.units import Housing, units_meant
from tools.servo.catalogue import OLD_EDITION, describe_stages, ratios, stages_of

PART_NAMES = {
    "family": say("series"),
    "size": say("size"),
    "stages": say("stages"),
    "layout": say("layout"),
    "ratio": say("ratio"),
    "output_shaft": say("output shaft"),
    "output_diameter": say("output shaft diameter"),
    "output_flange": say("output flange"),
    "bore": say("input bore"),
    "flange": say("input flange"),
    "mounting_position": say("mounting position"),
}
_LETTERS = {
    "MTA": say("planetary servo gearbox"),
    "HTA": say("hypoid servo gearbox"),
    "C": say("coaxial"),
    "T": say("right-angle"),
    "PL": say("smooth solid shaft"),
    "PC": say("keyed solid shaft"),
    "HW": say("hollow shaft with one shrink disk"),
    "HW2": say("hollow shaft with two shrink disks"),
    "FLQ": say("square flange"),
    "NF": say("no input flange"),
}


def completed(code: OrderCode, motor: Motor, edition: int | None, work: Worksheet) -> OrderCode:
    """With every part filled in that has only one choice. Raises NotCovered for a unit that is not made."""
    units = units_coded(code, edition)
    fitting = _fitting(replace(code, flange=None), units, motor)
    face_known = code.bore and motor.pilot_diameter_mm and motor.bolt_circle_mm
    return replace(
        code,
        stages=_only({unit.stages for unit in units}),
        layout=LAYOUTS[code.family],
        output_diameter=_only(set(output_diameters(code, code.size, work))) if code.size else None,
        output_flange=OUTPUT_FLANGE,
        bore=code.bore or _only({b for f in flanges_coded(code.flange or "", units) for b in f.bores}),
        flange=code.flange or (fitting[0].code if face_known and len(fitting) == 1 else None),
    )


def _only(choices: set[int]) -> int | None:
    return choices.pop() if len(choices) == 1 else None


def report(code: OrderCode, motor: Motor, edition: int | None, work: Worksheet) -> list[Text]:
    """Write down the code's parts and the choices still open. Returns its faults."""
    try:
        units = units_coded(code, edition)
    except NotCovered as refusal:
        work.cite_row(units_meant(code.family)[0].designation())
        return [refusal.reason]
    faults = faults_of(code, units, work)
    fitting = _fitting(code, units, motor)
    if motor != Motor() and (code.flange or "").startswith("NF"):
        work.not_checked.append(say("the motor's fit (the code has no input flange)"))
    elif motor != Motor() and not faults and not fitting:
        faults.append(say("The motor's dimensions suit no input flange that this code allows."))
    if faults:
        _offer_flanges(code, units, motor, work)
        return faults
    work.step(say("The parts go together as far as they are given."))
    if code.output_shaft in ("PL", "PC"):
        work.assume(say("PL is the smooth and PC the keyed shaft; only the drawings tell them apart"))
    rows = [
        (name, code.part(part), _meaning(code, part, fitting, work))
        if getattr(code, part) is not None
        else (name, say("open"), _choices(part, units, fitting))
        for part, name in PART_NAMES.items()
    ]
    work.listing(
        formula("{code}", code=str(code)), [say("part"), say("code"), say("meaning or choices")], rows
    )
    return []


def _fitting(code: OrderCode, units: list[Housing], motor: Motor) -> list[Flange]:
    motor = replace(motor, shaft_diameter_mm=code.bore)
    found = [flange for unit in units for flange in matching_flanges(unit, motor)]
    return [flange for flange in found if code.flange in (None, flange.code)]


def _offer_flanges(code: OrderCode, units: list[Housing], motor: Motor, work: Worksheet) -> None:
    others = _fitting(replace(code, flange=None), units, motor) if code.bore and code.flange else []
    mended = [f for f in others if not faults_of(replace(code, flange=f.code), units, Worksheet())]
    if mended:
        for flange in mended:
            work.cite_row(flange.row)
        codes = list(dict.fromkeys(flange.code for flange in mended))
        work.would_pass(say("with AE{bore}, flange {codes}", bore=code.bore, codes=joined(codes, " / ")))


def _meaning(code: OrderCode, part: str, fitting: list[Flange], work: Worksheet) -> object:
    value = getattr(code, part)
    if part in ("output_diameter", "bore"):
        return millimetres([value])
    if part == "flange":
        if value.startswith("NF"):
            return _LETTERS["NF"]
        # A 2017 code names another flange on each unit.
        one_flange = len(fitting) == 1 or fitting[0].unit.edition != OLD_EDITION
        return fitting[0].describe(work) if one_flange else say("depends on size and stages")
    return _LETTERS.get(value, "")


def _choices(part: str, units: list[Housing], fitting: list[Flange]) -> object:
    family, stages = units[0].family, sorted({unit.stages for unit in units})
    choices: dict[str, object] = {
        "size": sorted({unit.size for unit in units}),
        "stages": stages,
        "layout": LAYOUTS[family],
        "ratio": [ratio for ratio in ratios(family) if stages_of(ratio) in stages],
        "output_shaft": OUTPUT_SHAFTS[family],
        "output_diameter": units[0].designation()["output_diameter"].text,
        "output_flange": OUTPUT_FLANGE,
        "bore": millimetres(
            sorted({b for f in fitting for b in f.bores} or {b for unit in units for b in bores_of(unit)})
        ),
        "flange": [*dict.fromkeys(flange.code for flange in fitting), "NF"],
        "mounting_position": units[0].designation()["mounting_position"].text.split(),
    }
    return choices[part]


def in_words(code: OrderCode) -> list[Text]:
    """The main parts of a valid code, for a headline."""
    words = [
        _LETTERS[code.family],
        code.size and say("size {size}", size=code.size),
        code.stages and describe_stages(code.stages),
        code.ratio and say("ratio {ratio}", ratio=code.ratio),
        code.output_shaft and _LETTERS[code.output_shaft],
        code.bore and say("motor shaft {bore}", bore=millimetres([code.bore])),
    ]
    return [word for word in words if isinstance(word, Text)]


def other_editions(code: OrderCode, edition: int | None, work: Worksheet) -> list[OrderCode]:
    """A valid MTA code as the other edition writes it: one for each unit that it may mean."""
    found = []
    for flange in flanges_coded(code.flange or "", units_coded(code, edition)):
        other = in_other_edition(flange)
        if other and code.bore in (None, *other.bores):
            work.cite_row(other.row)
            found.append(replace(code, size=other.unit.size, stages=other.unit.stages, flange=other.code))
    return found
