"""Choose the smallest MTA or HTA for a duty cycle."""

from tools.core.products import SERVO_FAMILIES
from tools.core.result import Check
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet, percent
from tools.servo.application import (
    has_loads,
    has_output_torque,
    has_torque,
    read_application,
    read_gear_life,
    read_ratio,
)
from tools.servo.bearings import ShaftLoads
from tools.servo.catalogue import Unit, find_units
from tools.servo.check import check_unit, motor_drives
from tools.servo.cycle import Cycle
from tools.servo.inputs import USUAL_INPUTS, ApplicationInputs
from tools.servo.limits import check_bore, check_limits, with_bore
from tools.servo.plots import show_cycle
from tools.servo.selection import Demand, SizeTrials, try_sizes


@tool(
    cues={
        "bevel !=family !servo_unit": -3,
        "servo_unit select|recommend|what|required !@size !asked !topic": 3,
        "select|recommend #torque|#power|@file": 4.5,
        "@servo !@size #torque|#power|@file": 4,
        "@servo select !oil !flanges !@size": 2.5,
        "select !@size !oil !unknowns": 2,
        "=accel_time_s|=run_time_s|=pause_time_s|#frequency|#share #torque|#power|@file": 1,
    },
    usual=USUAL_INPUTS,
    example={"ratio": 10, "continuous": True, "run_torque_nm": 80, "output_speed_rpm": 200},
)
def servo_select(given: ApplicationInputs, work: Worksheet) -> Text:
    """Find the smallest MTA or HTA servo gearbox for a duty cycle. Without a ratio, all ratios are tried."""
    if not has_torque(given) and not has_loads(given):
        question = say(
            "To choose a gearbox I need the ratio or both speeds, and the cycle: times and output "
            "torques for accelerating, running, braking and the pause."
        )
        raise NeedsInput(question, "ratio", "output_speed_rpm", "accel_torque_nm", "run_torque_nm")
    families = _try_families(given, work)
    finalists = [sizes[-1][0] for sizes in families]
    _list_trials(families, has_torque(given), work)
    chosen = [trial for trial in finalists if trial.passes]
    if not chosen:
        return _none_passes(given, families, work)
    best = min(chosen, key=lambda trial: trial.unit.size)
    _show_working(given, best.unit, work)
    work.values.update(family=best.unit.family, size=best.unit.size, ratio=best.unit.ratio)
    families.sort(key=lambda sizes: sizes[-1][0] is not best)
    return joined([_winner(families[0], work), *map(_runner_up, families[1:])])


def _try_families(given: ApplicationInputs, work: Worksheet) -> list[SizeTrials]:
    """A family that the catalogue does not rate for this is left out, with a warning."""
    demands: dict[tuple[str, int], tuple[Cycle, ShaftLoads | None]] = {}

    def demand(unit: Unit) -> tuple[Cycle, ShaftLoads | None]:
        if (unit.family, unit.ratio) not in demands:
            demands[unit.family, unit.ratio] = read_application(given, unit, Worksheet())
        return demands[unit.family, unit.ratio]

    tried, refusals = [], []
    for family in [given.family] if given.family else ["HTA"] if given.hollow_shaft else SERVO_FAMILIES:
        try:
            ratio, life = read_ratio(given, family, work), read_gear_life(given, family, work)
            units = with_bore(given, find_units(family, ratio=ratio, edition=given.edition, gear_life_h=life))
        except NotCovered as refusal:
            refusals.append(refusal)
            continue
        if ratio is None:
            units = _any_ratio(given, units, demand, work)
        try:
            tried.append(try_sizes(units, demand, given))
        except NotCovered:
            work.cite(f"servo.{family.lower()}_cycle_factor")
            raise
    if not tried:
        raise refusals[0]
    for refusal_of_one in refusals:
        work.warn(refusal_of_one.reason)
    return tried


def _any_ratio(given: ApplicationInputs, units: list[Unit], demand: Demand, work: Worksheet) -> list[Unit]:
    """Leaves out the ratios at which the motor is too weak, unless it is at all of them."""
    if has_torque(given) and not has_output_torque(given):
        raise NeedsInput(say("What is the ratio, or what are the motor speed and the output speed?"), "ratio")
    work.assume(say("any ratio will do, as neither it nor both speeds are given"))
    return [unit for unit in units if motor_drives(demand(unit)[0], unit)] or units


def _show_working(given: ApplicationInputs, unit: Unit, work: Worksheet) -> None:
    work.remark(say("The check of the {product}:", product=unit.name))
    cycle, loads = read_application(given, unit, work)
    check_unit(cycle, unit, loads, work)
    check_limits(given, unit, work)
    check_bore(given, unit, work)
    show_cycle(cycle, unit, work)


def _list_trials(families: list[SizeTrials], cite_torques: bool, work: Worksheet) -> None:
    """The last two sizes tried of each family, with the catalogue rows behind them."""
    rows = []
    for trials in (trials for sizes in families for trials in sizes[-2:]):
        trial = trials[0]
        verdict = {"pass": say("passes"), "fail": say("fails")}.get(
            trial.work.verdict or "", say("undetermined")
        )
        rows.append((trial.unit.name, verdict, _describe(trial.governing)))
        for symbol in ("T2N", "T2A") if cite_torques else ():
            trial.unit.read(symbol, work)
        if len(passing := sorted(other.unit.ratio for other in trials if other.passes)) > 1:
            work.step(
                say(
                    "The {family} {size} passes in ratios {ratios}",
                    family=trial.unit.family,
                    size=trial.unit.size,
                    ratios=passing,
                )
            )
    work.listing(
        say("The smallest units that pass, and the next smaller"),
        [say("unit"), say("verdict"), say("governing check")],
        rows,
    )


def _describe(check: Check) -> Text:
    return say(
        "{name}, {demand} against {limit} ({share})",
        name=check.name,
        demand=Q(check.demand, check.unit),
        limit=Q(check.limit, check.unit),
        share=percent(check.utilisation),
    )


def _brief(check: Check) -> Text:
    return formula("{name} {share}", name=check.name, share=percent(check.utilisation))


def _winner(sizes: SizeTrials, work: Worksheet) -> Text:
    best = sizes[-1][0]
    sentences = [
        say(
            "Smallest that passes: {product}; governing: {check}.",
            product=best.unit.name,
            check=_describe(best.governing),
        )
    ]
    if len(sizes) > 1:
        smaller = sizes[-2][0]
        if smaller.work.verdict == "fail":
            sentences.append(
                say("Size {size} fails ({check}).", size=smaller.unit.size, check=_brief(smaller.governing))
            )
        else:
            sentences.append(
                say(
                    "Size {size} is undetermined ({check}).",
                    size=smaller.unit.size,
                    check=_brief(smaller.governing),
                )
            )
    if "duty_type" not in work.values:
        sentences.append(say("The duty cycle was not checked."))
    return joined(sentences)


def _runner_up(sizes: SizeTrials) -> Text:
    last = sizes[-1][0]
    if last.passes:
        return say("Also: {product}.", product=last.unit.name)
    if any(trials[0].work.verdict == "undetermined" for trials in sizes):
        return say("No {family} is sure to pass.", family=last.unit.family)
    return say("No {family} passes.", family=last.unit.family)


def _none_passes(given: ApplicationInputs, families: list[SizeTrials], work: Worksheet) -> Text:
    """The smallest undetermined unit, or else the failure that comes closest."""
    trials = [trials[0] for sizes in families for trials in sizes]
    undetermined = [trial for trial in trials if trial.work.verdict == "undetermined"]
    closest = undetermined[0] if undetermined else min(trials, key=lambda trial: trial.governing.utilisation)
    _show_working(given, closest.unit, work)
    return joined([*map(_runner_up, families), work.verdict_sentence(closest.unit.name)])
