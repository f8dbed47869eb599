"""Ratings, efficiency and speeds from STM's general section, and the worm ratings that the texts lack."""

from collections.abc import Iterator

from knowledge.tables import Row, table
from tools.core.interval import Interval
from tools.core.products import STM_FAMILIES, STM_WORM_FAMILIES, TRAMEC_WORM_FAMILIES
from tools.core.steps import MOTOR_SPEED_TOLERANCE
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.lookup.facts import Finding, Variant, fact
from tools.stm.ranges import VARIATORS
from tools.stm.ratings import general_efficiency, is_sample, no_ratings, sample_speeds, sample_value
from tools.stm.speeds import fast_sizes, limit_depends_on_size, rated_speeds, speed_limit
from tools.worm.product import product_name

_WORM_FAMILIES = (*TRAMEC_WORM_FAMILIES, *STM_WORM_FAMILIES)
_UNRATED = (*_WORM_FAMILIES, "ZL", *VARIATORS)


def family_of(given: Variant) -> str:
    if given.family is None:
        raise NeedsInput(say("Which STM gearbox is it, such as RI 63?"), "family")
    return given.family


def subject_of(given: Variant) -> Text:
    return formula("{name}", name=product_name(family_of(given), given.size, given.second_size))


@fact("rated_torque", _UNRATED, in_overview=True)
def rated_torque(given: Variant, work: Worksheet) -> Iterator[Finding]:
    for subject, row in _variator_samples(given, work):
        for end, label in (("top", say("torque at top speed")), ("lowest", say("torque at lowest speed"))):
            torque, speed = work.number(row[f"torque_at_{end}_nm"]), work.number(row[f"{end}_speed_rpm"])
            yield Finding(
                subject, label, formula("{torque} ({speed})", torque=Q(torque, "Nm"), speed=Q(speed, "rpm"))
            )
    if not _variator_rows(given):
        yield from _sample("torque_{:g}_nm", say("rated torque T2M"), "Nm", given, work)


@fact("rated_power", _UNRATED)
def rated_power(given: Variant, work: Worksheet) -> Iterator[Finding]:
    return _sample("power_{:g}_kw", say("rated input power P"), "kW", given, work)


@fact("efficiency", _WORM_FAMILIES)
def worm_efficiency(given: Variant, work: Worksheet) -> Iterator[Finding]:
    if is_sample(given.family, given.size):
        return _sample("efficiency_{:g}_percent", say("dynamic efficiency RD"), "%", given, work)
    work.cite("worm.efficiency" if given.family in TRAMEC_WORM_FAMILIES else "stm.worm_efficiency")
    raise NotCovered(
        say(
            "The dynamic efficiency of the {product} is in rating tables that these texts lack. "
            "Ask for its static efficiency, which they do give.",
            product=subject_of(given),
        )
    )


@fact("efficiency", ("ZL", *VARIATORS), in_overview=True)
def efficiency(given: Variant, work: Worksheet) -> Iterator[Finding]:
    label = say("efficiency at top speed") if given.family in VARIATORS else say("dynamic efficiency RD")
    yield Finding(subject_of(given), label, Q(general_efficiency(given.family, work)))


@fact("weight", ("UI",))
def weight(given: Variant, work: Worksheet) -> Iterator[Finding]:
    subject = subject_of(given)
    if not is_sample(given.family, given.size):
        raise NotCovered(say("Of the worm gearboxes, these texts give only the weight of the UI 40."))
    yield Finding(subject, say("weight"), Q(work.number(table("stm.ui40_weight").one()["weight_kg"]), "kg"))


@fact("max_speed", STM_FAMILIES, in_overview=True)
def max_speed(given: Variant, work: Worksheet) -> Iterator[Finding]:
    family, subject = family_of(given), subject_of(given)
    if limit_depends_on_size(family) and not given.size:
        largest = max(fast_sizes())
        small = say("{family} up to size {size}", family=family, size=largest)
        yield _top_speed(small, speed_limit(family, largest, work))
        subject = say("{family} above size {size}", family=family, size=largest)
    yield _top_speed(subject, speed_limit(family, given.size, work))


@fact("rated_speed", STM_FAMILIES)
def rated_speed(given: Variant, work: Worksheet) -> Iterator[Finding]:
    speeds = [Q(speed, "rpm") for speed in rated_speeds(family_of(given), work)]
    yield Finding(subject_of(given), say("rated at input speeds of"), speeds)


def _top_speed(subject: Text, limit: Interval) -> Finding:
    label = say("maximum input speed") if limit.is_sure else say("highest input speed without consulting STM")
    return Finding(subject, label, Q(limit.low, "rpm"))


def _sample(column: str, label: Text, unit: str, given: Variant, work: Worksheet) -> Iterator[Finding]:
    name = subject_of(given) if given.family else None
    if not is_sample(given.family, given.size):
        raise no_ratings(given.family, work)
    slowest = min(sample_speeds())
    # Only the torque rises as the speed falls, so only it may be read below the slowest column.
    asked_rpm = given.input_rpm(given.ratio)
    if unit != "Nm" and (asked_rpm or slowest) < slowest * (1 - MOTOR_SPEED_TOLERANCE):
        raise NotCovered(say("The sample table of the UI 40 goes down to {last}.", last=Q(slowest, "rpm")))
    subject = say("{worm}, ratio {ratio}", worm=name, ratio=given.ratio)
    for speed in [asked_rpm] if asked_rpm else sample_speeds():
        value = Q(sample_value(column, given.ratio, speed, work), unit)
        yield Finding(subject, say("{label} at {speed}", label=label, speed=Q(speed, "rpm")), value)


def _variator_rows(given: Variant) -> tuple[Row, ...]:
    return table("stm.variator_ratings").find(product=f"{given.family} {given.size}")


def _variator_samples(given: Variant, work: Worksheet) -> Iterator[tuple[Text, Row]]:
    for row in _variator_rows(given):
        work.warn(say("These variator figures are from the catalogue's sample table."))
        power, speed = Q(work.number(row["power_kw"]), "kW"), Q(work.number(row["input_speed_rpm"]), "rpm")
        yield formula("{name}, {power}, {speed}", name=row["product"].text, power=power, speed=speed), row
