"""One look-up for every plain catalogue value."""

import re
from itertools import groupby
from typing import Annotated

from pydantic import Field, WithJsonSchema

from tools.core.products import TRAMEC_WORM_FAMILIES, Family, maker_of
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Name, tool
from tools.core.worksheet import Declined, NeedsInput, NotCovered, Worksheet
from tools.lookup.facts import Fact, Finding, Variant
from tools.registry import declared
from tools.worm.product import assume_x_or_k, is_worm_size_only

FACTS = tuple(declared(Fact, "_facts"))
# A loose word stands for whichever of these properties the product has.
_LOOSE = {
    "torque": ("rated_torque", "accel_torque", "emergency_torque"),
    "max_torque": ("accel_torque", "rated_torque", "emergency_torque"),
    "speed": ("rated_speed", "max_speed"),
    "max_output_speed": ("max_output_speed", "max_speed"),
    "input_torque": ("input_torque",),  # no table has it, and an output torque must not stand in
    "power": ("rated_power",),
    "load": ("radial_load", "axial_load"),
    "diameter": ("dimensions",),
    "length": ("dimensions",),
    "pilot": ("flanges",),
    "bolt_circle": ("flanges",),
    "output_bore": ("output_bore", "shrink_disk"),
    "motor_shaft": ("input_bores", "iec_motors"),
}
PROPERTIES = tuple(sorted({fact.property for fact in FACTS} | set(_LOOSE)))
_HEADLINE_ROOM = 230  # leaves space for translations and converted units

Property = Annotated[Name, WithJsonSchema({"type": "string", "enum": list(PROPERTIES)})]


class Lookup(Variant):
    properties: Annotated[list[Property], Field(max_length=20)] = []
    """What to read; none gives the main data."""


@tool(
    cues={
        "=properties": 3.5,
        "=size": 1.5,
        "!=properties unknown|asked|question !overview": -4,
        "=size overview": 2,
        "#number !=size|=ratio|=stages": -3,
        "?output ?speed #speed": -3,
        "?output ?torque #torque|#power": -3,
        "=size =properties": 0.5,
        "@servo ?radial #length|#time": -3,
        "@Z =motor_frame !=properties !#torque|#power": 7,
        "!=family|=flange|=maker|=shaft_diameter_mm": -1.5,
    },
    usual=("input_speed_rpm", "gear_life_h", "shaft_diameter_mm"),
    example={"family": "MTA", "size": 32, "ratio": 10, "properties": ["rated_torque"]},
)
def catalogue_lookup(given: Lookup, work: Worksheet) -> Text:
    """Read plain catalogue values of one product: ratings, speeds, backlash, weight, dimensions..."""
    facts = _facts_of(given)
    findings: list[Finding] = []
    declined: list[Declined] = []
    wanted = given.properties or (["iec_motors"] if given.motor_frame and given.family == "Z" else [])
    asked = [exact for name in wanted for exact in _exact(name, facts)]
    for name in dict.fromkeys(asked or [fact.property for fact in facts if fact.in_overview]):
        try:
            findings += [found for found in read_property(name, given, work) if found not in findings]
        except Declined as reason:
            declined.append(reason)
    if not findings:
        known = [_in_words(name) for name in sorted({fact.property for fact in facts})]
        raise next(
            iter(declined), NeedsInput(say("Which value? I have: {known}.", known=known), "properties")
        )
    for skipped in declined:
        work.warn(skipped.reason)
    subjects = [finding.subject for finding in findings]
    return _headline(sorted(findings, key=lambda finding: subjects.index(finding.subject)))


def sizes_of(family: Family) -> list[int]:
    """Empty where the catalogues list none."""
    try:
        findings = read_property("sizes", Variant(family=family), Worksheet())
    except Declined:
        return []
    return [int(size) for size in re.findall(r"\d+", str(formula("{sizes}", sizes=findings[0].value)))]


def _in_words(name: str) -> Text:
    return Text(name.replace("_", " "))


def _exact(name: str, facts: list[Fact]) -> list[str]:
    held = {fact.property for fact in facts}
    return [exact for exact in _LOOSE.get(name, ()) if exact in held] or [_LOOSE.get(name, (name,))[0]]


def _facts_of(given: Variant) -> list[Fact]:
    if given.flange and not given.family:
        return [fact for fact in FACTS if "MTA" in fact.families]
    if given.family:
        return [fact for fact in FACTS if given.family in fact.families]
    return [f for f in FACTS if not given.maker or any(maker_of(name) == given.maker for name in f.families)]


def read_property(name: str, given: Variant, work: Worksheet) -> list[Finding]:
    if not given.family and is_worm_size_only(given.maker, given.size):
        if given.second_size or _values(name, given, "X") != _values(name, given, "K"):
            question = say("For which product family: {families}?", families=TRAMEC_WORM_FAMILIES)
            raise NeedsInput(question, "family")
        given = given.model_copy(update={"family": assume_x_or_k(work)})
    matching = [fact for fact in _facts_of(given) if fact.property == name]
    if not matching:
        raise NotCovered(
            say(
                "The catalogues give no {name} for {product}.",
                name=_in_words(name),
                product=given.family or given.maker or say("any product"),
            )
        )
    says_which = given.flange or given.maker == "STM" or name == "clamp_torque"
    if not given.family and (len(matching) > 1 or given.size or not says_which):
        families = list(dict.fromkeys(family for fact in matching for family in fact.families))
        raise NeedsInput(say("For which product family: {families}?", families=families), "family")
    findings = []
    for finding in matching[0].read(given, work):
        work.step(formula("{subject}: {label} = {value}", **vars(finding)))
        if isinstance(finding.value, Q):
            work.values[f"{finding.subject}: {finding.label}"] = str(formula("{q}", q=finding.value))
        findings.append(finding)
    return findings


def _values(name: str, given: Variant, family: Family) -> list[object]:
    try:
        findings = read_property(name, given.model_copy(update={"family": family}), Worksheet())
    except Declined:
        return []
    return [finding.value for finding in findings]


def _headline(findings: list[Finding]) -> Text:
    """As many findings as fit; the steps hold them all."""
    for count in range(len(findings), 0, -1):
        sentence = joined(
            formula(
                "{subject}: {values}.",
                subject=subject,
                values=joined(
                    (formula("{label} {value}", label=f.label, value=f.value) for f in group), "; "
                ),
            )
            for subject, group in groupby(findings[:count], key=lambda finding: finding.subject)
        )
        if len(str(sentence)) <= _HEADLINE_ROOM:
            break
    return sentence if count == len(findings) else joined([sentence, say("More below.")])
