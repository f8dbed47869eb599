"""The chosen gearbox on the worksheet: the short list, the best unit's full check, and its order code."""

from tools.axis.choice import candidates, families, short_list, suggest
from tools.axis.inputs import AxisInputs
from tools.axis.motor import Gearing, motor_duty
from tools.axis.profile import Profile
from tools.axis.trial import check_on_axis, flanges_for, gearing_of, motor_face
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import NeedsInput, Worksheet, percent
from tools.fit.flanges import Motor, cite_bores
from tools.fit.order_codes import partial_code
from tools.fit.units import Housing, units_meant
from tools.servo.catalogue import Unit
from tools.servo.covered import covered
from tools.servo.inputs import warn_unused
from tools.servo.plots import show_cycle
from tools.servo.selection import Trial


def choose(given: AxisInputs, profile: Profile, work: Worksheet) -> tuple[Gearing | None, Text]:
    """The best unit's gearing and the verdict's sentences. No gearing where no flange takes the motor."""
    if not profile.radial_load.peak:
        warn_unused(given, ["radial_distance_mm"], work)
    elif given.required_life_h and given.radial_distance_mm is None:
        raise NeedsInput(
            say("How far from the shaft shoulder does the radial load act?"), "radial_distance_mm"
        )
    work.cite(f"servo.{families(given)[0].lower()}_selection")
    units = candidates(given, profile, work)
    if not units:
        return None, _no_flange(given, profile, work)
    trials = short_list(given, profile, units)
    unit = trials[0].unit
    work.remark(say("The check of the {product}:", product=unit.name))
    check_on_axis(given, profile, unit, work)
    _write_fit(given, unit, work)
    show_cycle(profile.cycle, unit, work)
    if work.verdict != "fail":
        work.values.update(family=unit.family, size=unit.size, order_code=_code(given, unit))
        _list(given, profile, trials, work)
    if work.verdict != "pass":
        suggest(given, profile, work)
    is_brief = any(name != "selection" for name in given.wanted)  # the figures asked for come first
    return gearing_of(given, unit, work), _verdict(unit, len(units) > 1, is_brief, work)


def _verdict(unit: Unit, had_choice: bool, is_brief: bool, work: Worksheet) -> Text:
    if work.verdict != "pass":
        none = [say("No unit passes.")] if had_choice and work.verdict == "fail" else []
        return joined([*none, work.verdict_sentence(unit.name)])
    subject = say("Best choice {product}", product=unit.name) if had_choice else unit.name
    kinds = covered(work, most_named=1)
    if is_brief:
        return say("{subject} passes on {names}.", subject=subject, names=kinds)
    sentences = [work.verdict_sentence(subject, kinds)]
    if "duty_type" not in work.values:
        sentences.append(say("The duty cycle was not checked."))
    if isinstance(reach := work.values.get("largest_radial_distance_mm"), int | float):
        sentences.append(say("Overhang x at most {x}.", x=Q(reach, "mm")))
    return joined(sentences)


def _no_flange(given: AxisInputs, profile: Profile, work: Worksheet) -> Text:
    for housing in units_meant(given.family, given.size, ratio=given.ratio):
        work.step(
            say("Input bores of the {unit}: {bores}", unit=housing.name, bores=cite_bores(housing, work))
        )
    work.conclude("fail")
    suggest(given, profile, work)
    return say("No unit in question has an input flange that takes this motor.")


def _write_fit(given: AxisInputs, unit: Unit, work: Worksheet) -> None:
    if motor_face(given) == Motor():
        work.not_checked.append(say("motor fit"))
    else:
        flanges = flanges_for(given, unit)
        for flange in flanges:
            flange.cite(work)
        work.step(
            say("Flanges that suit what is known of the motor: {codes}", codes=[f.code for f in flanges])
        )
        work.assume(say("only units with a flange for this motor are considered"))
    work.cite_row(Housing(unit.family, unit.size, unit.stages).designation())
    work.step(say("Order code, as far as it is known: {code}", code=_code(given, unit)))


def _code(given: AxisInputs, unit: Unit) -> str:
    return str(partial_code(unit.family, unit.size, unit.ratio, motor_face(given)))


def _list(given: AxisInputs, profile: Profile, trials: list[Trial], work: Worksheet) -> None:
    rows = []
    for trial in trials:
        unit, check = trial.unit, trial.governing
        duty = motor_duty(given, profile, gearing_of(given, unit, Worksheet()))
        for symbol in ("T2N", "T2A"):
            unit.read(symbol, work)
        rows.append(
            (
                unit.name,
                formula("{name} {share}", name=check.name, share=percent(check.utilisation)),
                Q(duty.speed_rpm or 0, "rpm"),
                Q(duty.peak_torque_nm or duty.run_torque_nm, "Nm"),
                _code(given, unit),
            )
        )
    title = say("Units that pass, best first") if trials[0].passes else say("Units that may pass, best first")
    columns = [
        say("unit"),
        say("governing check"),
        say("motor speed"),
        say("motor torque"),
        say("order code"),
    ]
    work.listing(title, columns, rows)
    work.remark(
        say("Ranked by size, then by the highest ratio; ratios that waste the motor's speed come last")
    )
