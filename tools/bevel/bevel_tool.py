"""Check a Z bevel gearbox, or select the smallest that passes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from knowledge.tables import table
from tools.axis.overhung import warn_of_unsized
from tools.bevel.checks import SPEED, THERMAL, check_size
from tools.bevel.duty import BevelInputs, Duty, settle
from tools.bevel.ratings import product_name, sizes
from tools.bevel.versions import STANDARD, TAPERED_BEARINGS
from tools.core.products import require_size
from tools.core.result import Result
from tools.core.text import Q, Text, joined, say
from tools.core.tool import tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.thermal.limit import better_cooling


@tool(
    cues={
        "@Z|@ZL|bevel #torque|#force": 3.5,
        "@Z|@ZL|bevel #power": 2.5,
        "@Z|@ZL|bevel check #any": 1,
        "@Z|@ZL|bevel select !oil !?sizes": 3.5,
        "@Z|bevel check !oil !thermal !topic": 1.5,
        "!@Z|@ZL|bevel": -4,
    },
    usual=(
        "input_speed_rpm",
        "output_torque_nm",
        "input_power_kw",
        "ambient_temperature_c",
        "radial_load_n",
        "radial_distance_mm",
        "hours_per_day",
    ),
    example={"ratio": 2, "input_speed_rpm": 1400, "output_torque_nm": 60, "service_factor": 1.5},
)
def bevel_check(given: BevelInputs, work: Worksheet) -> Text:
    """Check an STM Z bevel (right-angle) gearbox, or select one: torque, speed, shaft loads and heat."""
    if given.family == "ZL":
        raise NotCovered(say("The catalogue text has no ratings for the ZL, only for the Z."), "family")
    if given.size:
        require_size("Z", given.size, sizes())
    duty = settle(given, work)
    _warn_of_unused(given, work)
    return _check(given.size, duty, work) if given.size else _select(duty, work)


def _warn_of_unused(given: BevelInputs, work: Worksheet) -> None:
    placed = given.radial_distance_mm is not None or given.radial_position is not None
    if not (given.loads_output_radially or given.loads_input_radially):
        warn_of_unsized(given, work)
        if placed:
            raise NeedsInput(
                say("A position on the shaft is given, but no load. What is the radial load?"),
                "radial_load_n",
            )
    if given.states_cooling and not given.is_loaded:
        work.warn(say("The cooling conditions play no part without a torque or a power."))


def _check(size: int, duty: Duty, work: Worksheet) -> Text:
    check_size(size, duty, work)
    work.cite("bevel.selection")
    if work.verdict != "pass":
        _suggest(size, duty, work)
    return work.verdict_sentence(_subject(size, duty))


def _select(duty: Duty, work: Worksheet) -> Text:
    trials = {size: _trial(size, duty) for size in sizes()}
    checked = [size for size, trial in trials.items() if trial.status == "answered"]
    size = next((size for size in checked if trials[size].verdict == "pass"), None)
    if size is None:
        return _none_passes(checked, trials, duty, work)
    check_size(size, duty, work)
    work.values.update(family="Z", size=size)
    if smaller := [other for other in trials if other < size]:
        _say_why_not(smaller[-1], trials[smaller[-1]], work)
        for phrase, _ in _remedies(smaller[-1], duty):
            work.step(say("With {change}, the Z {size} would do.", change=phrase, size=smaller[-1]))
    work.cite("bevel.selection")
    verdict = work.verdict_sentence(say("It"))
    return say("Smallest that passes: {subject}. {verdict}", subject=_name(size, duty), verdict=verdict)


def _none_passes(checked: list[int], trials: dict[int, Result], duty: Duty, work: Worksheet) -> Text:
    """Report the best there is. If no size can be checked, the largest one's refusal is the answer."""
    doubtful = [size for size in checked if trials[size].verdict == "undetermined"]
    closest = sorted(checked, key=lambda size: (max(c.utilisation for c in trials[size].checks), -size))
    size = (doubtful or closest or sizes()[-1:])[0]
    verdict = _check(size, duty, work)
    if larger := [other for other in trials if other > size and other not in checked]:
        _say_why_not(larger[0], trials[larger[0]], work)
    lead = say("No Z gearbox is sure to pass.") if doubtful else say("No Z gearbox passes.")
    return joined([lead, verdict])


def _trial(size: int, duty: Duty) -> Result:
    scratch = Worksheet()
    try:
        check_size(size, duty, scratch)
    except NotCovered as refusal:
        return scratch.result(refusal.status, refusal.reason, {})
    return scratch.result("answered", scratch.verdict_sentence(say("The Z {size}", size=size)), {})


def _say_why_not(size: int, trial: Result, work: Worksheet) -> None:
    """Another size's verdict, with the ratings and the catalogue faults behind it."""
    for citation in trial.citations:
        if citation.rows and citation.id != "thermal.stm_factors":  # the factors are the same for every size
            for row in table(citation.id).rows:
                if row.line in citation.rows:
                    work.cite_row(row)
    for warning in trial.warnings:
        work.warn(warning)
    work.step(
        trial.headline
        if trial.verdict
        else say("Not the Z {size}. {reason}", size=size, reason=trial.headline)
    )


def _suggest(size: int, duty: Duty, work: Worksheet) -> None:
    for phrase, changed in _remedies(size, duty):
        work.would_pass(phrase, **changed)
    for other in sizes():
        if other > size and _trial(other, duty).verdict == "pass":
            work.would_pass(say("the {product}", product=product_name(other, duty.increaser)), size=other)
            break


def _remedies(size: int, duty: Duty) -> Iterator[tuple[Text, dict[str, Any]]]:
    """Changes with which this size passes every check: the first of each kind."""
    given = duty.given
    trial = _trial(size, duty)
    checks = {check.name.template: check for check in trial.checks}
    kinds: list[list[tuple[Text, dict[str, Any]]]] = []
    if THERMAL.template in checks:
        kinds.append(list(better_cooling("STM", given)))
    if speed := checks.get(SPEED.template):
        slower = say("an input speed of at most {speed}", speed=Q(speed.limit, "rpm"))
        kinds.append([(slower, {"input_speed_rpm": speed.limit})])
    if duty.arrangement in (None, STANDARD):
        kinds.append([(say("version {version}", version=TAPERED_BEARINGS), {"version": TAPERED_BEARINGS})])
    for changes in kinds:
        for phrase, changed in changes:
            arrangement = changed.get("version", duty.arrangement)
            tried = replace(duty, given=given.model_copy(update=changed), arrangement=arrangement)
            if _trial(size, tried).verdict == "pass":
                yield phrase, changed
                break


def _name(size: int, duty: Duty) -> object:
    version = duty.given.version
    product = f"Z {size} {version.strip().upper()}" if version else product_name(size, duty.increaser)
    if duty.given.ratio is None:
        return product
    return say("{product} in ratio {ratio}", product=product, ratio=duty.given.ratio)


def _subject(size: int, duty: Duty) -> Text:
    return say("The {product}", product=_name(size, duty))
