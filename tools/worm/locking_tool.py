"""Is a worm gearbox self-locking?"""

from itertools import product
from typing import Literal

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.products import Maker, StmWormFamily, TramecWormFamily, maker_of
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Efficiency, Inputs, Positive, Size, tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.stm.ranges import HELICAL
from tools.stm.ratings import is_sample
from tools.worm.efficiency import efficiency_cells, require_worm_ratio, span, static_efficiency
from tools.worm.locking import Kind, Limits, Locking, judge_train, limits_of, overall
from tools.worm.product import Worm, assume_x_or_k, require_sized, with_ratio, worm_of

_PASSAGES = {"TRAMEC": "worm.self_locking", "STM": "stm.self_locking"}


class LockingInputs(Inputs):
    family: Literal[TramecWormFamily, StmWormFamily] | None = None
    maker: Maker | None = None
    size: Size | None = None
    second_size: Size | None = None
    ratio: Positive | None = None
    second_ratio: Positive | None = None
    """Of the output worm stage alone, in a combined or CR unit."""
    static_efficiency: Efficiency | None = None
    efficiency: Efficiency | None = None
    """Dynamic."""
    running_in: bool | None = None
    dynamic_locking: bool | None = None
    """Asked about a moving load."""


@tool(
    cues={
        "self_locking": 6,
        "self_locking =size|#number": 2,
        "=static_efficiency": 2,
        "?static running_in": 6,
    },
    usual=("static_efficiency",),
    example={"family": "X", "size": 50, "ratio": 80},
)
def self_locking(given: LockingInputs, work: Worksheet) -> Text:
    """Whether a worm gearbox is self-locking or can be back-driven, by size and ratio or by efficiency."""
    maker = maker_of(given.family) if given.family else given.maker
    makers: tuple[Maker, ...] = (maker,) if maker else ("TRAMEC", "STM")
    if maker == "TRAMEC" and given.size and not (given.family or given.second_size):
        given = given.model_copy(update={"family": assume_x_or_k(work)})
    findings = [finding for each in makers for finding in _findings(each, given, work)]
    work.warn(say("A gearbox is no safety device: shocks or vibration can make it creep, so fit a brake."))
    states = {state for _, state in findings if state is not None}
    sentences = [*(sentence for sentence, _ in findings), say("Holding a load takes a brake.")]
    if given.dynamic_locking and (states or given.family) and not given.efficiency:
        if is_sample(given.family, given.size):
            work.warn(say("The UI 40's sample table prints Rd for some ratios: ask me for its efficiency."))
        raise _no_dynamic_efficiency(makers, work)
    # Locking earns no "pass", which would read as leave to do without the brake.
    if states - {Locking.LOCKS}:
        work.conclude("fail" if states == {Locking.REVERSES} else "undetermined")
    lead = [say("It fails to hold: it can be back-driven.")] if work.verdict == "fail" else []
    return joined([*lead, *sentences])


def _no_dynamic_efficiency(makers: tuple[Maker, ...], work: Worksheet) -> NotCovered:
    rules = [
        formula("{maker}: {rule}", maker=maker, rule=limits_of(maker, "dynamic", work).words)
        for maker in makers
    ]
    reason = say(
        "Dynamic self-locking depends on the dynamic efficiency Rd, and these texts lack the rating tables. "
        "Give Rd at your speed ({rules}).",
        rules=joined(rules, "; "),
    )
    return NotCovered(joined([reason, say("Holding a load takes a brake.")]), "efficiency")


def _findings(maker: Maker, given: LockingInputs, work: Worksheet) -> list[tuple[Text, Locking | None]]:
    work.cite(_PASSAGES[maker])
    names_product = any((given.family, given.size, given.second_size, given.ratio, given.second_ratio))
    findings: list[tuple[Text, Locking | None]] = []
    if given.static_efficiency:
        if given.size or given.ratio:
            work.warn(say("The static efficiency was taken as given, not read from the table."))
        findings.append(
            _judged(maker, maker, "static", [[Interval.of(given.static_efficiency)]], given, work)
        )
    elif names_product and (not given.efficiency or (given.family and given.ratio)):
        findings.append(_from_table(maker, given, work))
    if given.efficiency:
        findings.append(_judged(maker, maker, "dynamic", [[Interval.of(given.efficiency)]], given, work))
    else:
        work.not_checked.append(say("stopping a moving load, which needs the dynamic efficiency"))
    if findings:
        return findings
    rule = limits_of(maker, "dynamic" if given.dynamic_locking else "static", work).words
    return [(say("{maker}: by its efficiency, a worm gearbox {rule}.", maker=maker, rule=rule), None)]


def _from_table(maker: Maker, given: LockingInputs, work: Worksheet) -> tuple[Text, Locking | None]:
    worm = worm_of(given.family, given.size, given.second_size)
    if worm.is_combined:
        trains = _trains(worm, given, work)
        return _judged(maker, with_ratio(worm, given.ratio), "static", trains, given, work)
    ratio = given.ratio
    if given.second_ratio and worm.family in HELICAL:
        ratio = given.second_ratio
    elif given.second_ratio:
        work.warn(say("The {worm} has one worm stage: the second ratio played no part.", worm=str(worm)))
    if ratio is None:
        return _by_ratio(worm, limits_of(maker, "static", work), work), None
    return _judged(
        maker, with_ratio(worm, ratio), "static", [[static_efficiency(worm, ratio, work)]], given, work
    )


def _trains(worm: Worm, given: LockingInputs, work: Worksheet) -> list[list[Interval]]:
    """Both stages' Rs, for every way in which their ratios multiply to the one given."""
    require_sized(worm)
    if given.ratio is None:
        raise NeedsInput(say("What is the overall ratio of the {worm}?", worm=str(worm)), "ratio")
    require_worm_ratio(worm, given.ratio, work)
    first, second = worm.stages
    pairs = list(product(efficiency_cells(first), efficiency_cells(second)))
    if given.second_ratio:
        require_worm_ratio(second, given.second_ratio, work)
        pairs = [(i1, i2) for i1, i2 in pairs if i2 == given.second_ratio]
    splits = [(i1, i2) for i1, i2 in pairs if i1 * i2 == given.ratio]
    if not splits:
        totals = sorted({i1 * i2 for i1, i2 in pairs})
        near = [i for i in totals if i < given.ratio][-1:] + [i for i in totals if i > given.ratio][:1]
        reason = say(
            "No two stage ratios of the {worm} give {ratio}; nearest: {near}.",
            worm=str(worm),
            ratio=given.ratio,
            near=near,
        )
        raise NotCovered(reason, "ratio")
    work.assume(
        say("each stage has the efficiency of the single gearbox; the unit locks where one stage does")
    )
    if len(splits) > 1:
        work.warn(
            say("The catalogue does not say how this ratio is split, so every possible split is judged.")
        )
    trains = []
    for i1, i2 in splits:
        stages = [static_efficiency(first, i1, work), static_efficiency(second, i2, work)]
        work.step(
            formula(
                "i = {i1} · {i2}: Rs = {a} · {b} = {c}",
                i1=i1,
                i2=i2,
                a=stages[0],
                b=stages[1],
                c=overall(stages),
            )
        )
        trains.append(stages)
    return trains


def _judged(
    maker: Maker,
    subject: object,
    kind: Kind,
    trains: list[list[Interval]],
    given: LockingInputs,
    work: Worksheet,
) -> tuple[Text, Locking]:
    limits = limits_of(maker, kind, work)
    states = {judge_train(limits, stages) for stages in trains}
    state = states.pop() if len(states) == 1 else Locking.UNCERTAIN
    efficiency = span([overall(stages) for stages in trains])
    work.values[f"{kind}_efficiency"] = efficiency.high
    work.values[f"{maker.lower()}_{kind}_locking"] = state.name.lower()
    figure = formula("{symbol} = {value}", symbol="Rs" if kind == "static" else "Rd", value=efficiency)
    rule = say("each stage {rule}", rule=limits.words) if len(trains[0]) > 1 else limits.words
    when = say("at rest") if kind == "static" else say("in motion")
    finding = {"subject": subject, "state": state.words, "when": when, "figure": figure}
    sentence = say("{subject}: {state} {when}, {figure} ({rule}).", **finding, rule=rule)
    work.step(sentence)
    if not (given.family or given.maker) or (given.efficiency and (given.static_efficiency or given.ratio)):
        # One of several findings: the headline has no room for each one's rule.
        sentence = say("{subject}: {state} {when}, {figure}.", **finding)
    if given.running_in:
        sentence = joined([sentence, _running_in(maker, efficiency, work)])
    return sentence, state


def _running_in(maker: Maker, efficiency: Interval, work: Worksheet) -> Text:
    work.warn(say("Self-locking is judged after running in: a new gearbox that holds may let go later."))
    if maker == "STM":
        work.cite("stm.worm_efficiency")
        return say("STM gives no figure for running in.")
    row = table("worm.running_in").one()
    loss, hours = work.number(row["loss_percent"]), work.interval(row["hours"])
    reduced = efficiency * (1 - loss / 100)
    work.step(
        formula("{value} · (1 − {loss}) = {reduced}", value=efficiency, loss=Q(loss, "%"), reduced=reduced)
    )
    return say("While running in ({hours}): {reduced}.", hours=Q(hours, "h"), reduced=reduced)


def _by_ratio(worm: Worm, limits: Limits, work: Worksheet) -> Text:
    efficiencies = {ratio: static_efficiency(worm, ratio, work) for ratio in efficiency_cells(worm)}
    states = {ratio: limits.judge(efficiency) for ratio, efficiency in efficiencies.items()}
    work.listing(
        formula("{worm}", worm=str(worm)),
        [say("ratio"), formula("Rs"), say("at rest")],
        ([ratio, efficiencies[ratio], state.words] for ratio, state in states.items()),
    )
    loose = max(ratio for ratio, state in states.items() if state is not Locking.LOCKS)
    first = min(ratio for ratio in states if ratio > loose)
    return say(
        "{worm}: self-locking at rest from ratio {ratio} up, Rs = {value} there ({rule}).",
        worm=str(worm),
        ratio=first,
        value=efficiencies[first],
        rule=limits.words,
    )
