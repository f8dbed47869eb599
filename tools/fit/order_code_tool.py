"""Explain, validate, build and convert order codes."""

import re
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import Field

from tools.bevel import order_codes as bevel
from tools.core.products import Edition
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Inputs, Name, Positive, Size, tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.fit.code_report import PART_NAMES, completed, in_words, other_editions, report
from tools.fit.flanges import Motor, agrees, edition_of, tidy_code
from tools.fit.order_codes import OrderCode, read_code
from tools.servo import catalogue
from tools.servo.catalogue import CURRENT_EDITION, OLD_EDITION, name_of

Letters = Annotated[str, Field(min_length=1, max_length=10)]
_SHAFT_LETTERS = {"smooth": "PL", "keyed": "PC", "hollow": "HW"}
_BEVEL_INPUTS = ("size", "ratio", "version", "mounting_position", "motor_frame")
_MOTOR_INPUTS = {"shaft_length_mm", "pilot_diameter_mm", "bolt_circle_mm"}


class OrderCodeInputs(Inputs):
    code: Name | None = None
    """To explain, check or convert; leave out to build one."""
    family: Literal["MTA", "HTA", "Z"] | None = None
    size: Size | None = None
    stages: Literal[1, 2] | None = None
    ratio: Positive | None = None
    output_shaft: Literal["smooth", "keyed", "hollow"] | None = None
    version: Letters | None = None
    """Letters such as PL, HW2 or AX."""
    shaft_diameter_mm: Positive | None = None
    """The motor's."""
    shaft_length_mm: Positive | None = None
    pilot_diameter_mm: Positive | None = None
    bolt_circle_mm: Positive | None = None
    flange: Letters | None = None
    mounting_position: Letters | None = None
    motor_frame: Size | None = None
    """IEC frame, for a Z."""
    edition: Edition | None = None


@tool(
    cues={
        "=code": 4.5,
        "=code asked|oil|fill|#any !code|explain": -2.5,
        "=code explain|check|code|compare": 3,
        "code !@TTQM|bushing": 6,
        "=flange =edition": 4,
    },
    usual=("shaft_diameter_mm",),
    example={"code": "MTA 22 1 C 5 PL AU22 FLQ AE19 Q204 B5"},
)
def order_code(given: OrderCodeInputs, work: Worksheet) -> Text:
    """Explain and validate an MTA, HTA or Z order code, convert a 2017 one, or build one from its parts."""
    if given.code and re.match(r"\s*(STM\s*)?Z", given.code, re.IGNORECASE):
        _warn_of_unused(given, {"code", "family"}, work)
        return bevel.explain(re.sub(r"STM|[_/-]", " ", given.code.upper()), work)
    if given.family == "Z" and not given.code:
        _warn_of_unused(given, {"family", *_BEVEL_INPUTS}, work)
        return bevel.build(work, **{name: getattr(given, name) for name in _BEVEL_INPUTS})
    _warn_of_unused(given, set(OrderCodeInputs.model_fields) - {"motor_frame"}, work)
    code, stray = _starting_code(given)
    code = _with_inputs(code, given, work)
    motor = Motor(**given.model_dump(include=_MOTOR_INPUTS))
    edition = edition_of(code.flange) if code.family == "MTA" else None
    edition = edition or catalogue.edition_of(code.family, given.edition)
    if not given.code:
        code = completed(code, motor, edition, work)
    work.values["order_code"] = str(code)
    faults = report(code, motor, edition, work)
    if stray:
        faults.append(say("{pieces} has no place in the code.", pieces=" ".join(stray)[:40]))
    if faults:
        work.conclude("fail")
        work.step(formula("{code}: {words}", code=str(code), words=in_words(code)))
        for fault in faults:
            work.step(fault)
        return say("{code} is not valid. {faults}", code=str(code), faults=joined(faults[:2]))
    return _headline(code, given, edition, work)


def _starting_code(given: OrderCodeInputs) -> tuple[OrderCode, list[str]]:
    is_old = OLD_EDITION in (given.edition, edition_of(given.flange), edition_of(given.code))
    family = given.family or ("MTA" if is_old else None)  # the only series that 2017 knows
    if given.code:
        if read := read_code(given.code) or (family and read_code(f"{family} {given.code}")):
            return read
        if edition_of(given.code):
            raise NeedsInput(
                say("That is an input flange. For an MTA or an HTA, of which size?"), "family", "size"
            )
        raise NotCovered(say("I know the order codes of the MTA, HTA and Z only; this is none of them."))
    if family:
        return OrderCode(family), []
    raise NeedsInput(say("Which order code? To build one: MTA, HTA or Z, and its size and ratio?"), "family")


def _with_inputs(code: OrderCode, given: OrderCodeInputs, work: Worksheet) -> OrderCode:
    """The other inputs fill the parts that the code leaves open."""
    shaft = given.shaft_diameter_mm
    if shaft and not agrees(shaft, round(shaft)):
        raise NotCovered(say("There is no input bore for a {shaft} shaft.", shaft=Q(shaft, "mm")))
    if given.version and given.output_shaft:
        _warn_of_unused(given, set(OrderCodeInputs.model_fields) - {"output_shaft"}, work)
    parts: dict[str, Any] = given.model_dump(include={"family", "size", "stages", "ratio"}) | {
        "output_shaft": tidy_code(given.version or "") or _SHAFT_LETTERS.get(given.output_shaft or ""),
        "bore": shaft and round(shaft),
        "flange": tidy_code(given.flange or "") or None,
        "mounting_position": tidy_code(given.mounting_position or "") or None,
    }
    for part, value in parts.items():
        if getattr(code, part) is None:
            code = replace(code, **{part: value})
        elif value not in (None, getattr(code, part)):
            work.warn(say("The code's own {part} counts, not {value}.", part=PART_NAMES[part], value=value))
    return code


def _warn_of_unused(given: OrderCodeInputs, used: set[str], work: Worksheet) -> None:
    if unused := given.model_dump(exclude=used, exclude_none=True):
        work.warn(say("These inputs play no part in this code: {names}.", names=list(unused)))


def _renamed_flange(code: OrderCode, converted: list[OrderCode]) -> Text:
    units = [
        say("{code} on the {unit}", code=new.flange, unit=name_of(new.family, new.size, new.stages))
        for new in converted
        if new.size
    ]
    if len(units) > 2:
        return say(
            "In 2023, {old} is one of {codes}, by size and stages.",
            old=code.flange,
            codes=sorted({str(new.flange) for new in converted}),
        )
    return say("The 2017 flange {old} is now coded {new}.", old=code.flange, new=units)


def _headline(code: OrderCode, given: OrderCodeInputs, edition: int | None, work: Worksheet) -> Text:
    still_open = [name for part, name in PART_NAMES.items() if getattr(code, part) is None]
    converted = other_editions(code, edition, work)
    others = [str(other) for other in converted]
    if given.code:
        work.conclude("pass")
    if edition == OLD_EDITION and others:
        work.values["order_code_2023"] = "; ".join(others)
        if code.ratio is None:
            return _renamed_flange(code, converted)
        return say("The 2017 code {code} is valid; in 2023 it is {new}.", code=str(code), new=others)
    if others:
        older = say("In the 2017 edition it is {old}.", old=others)
        work.step(older)
    else:
        older = say("The 2017 edition has no such code.")
    if not given.code:
        sentence = say("Order code: {code}.", code=str(code))
    elif still_open or work.not_checked:
        sentence = say(
            "{code} is valid as far as it can be checked: {words}.", code=str(code), words=in_words(code)
        )
    else:
        sentence = say("{code} is valid: {words}.", code=str(code), words=in_words(code))
    if given.edition == OLD_EDITION and edition == CURRENT_EDITION:
        return joined([sentence, older])
    return joined([sentence, say("Still open: {parts}.", parts=still_open)]) if still_open else sentence
