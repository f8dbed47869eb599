"""Shaft loads and output bearing life of an MTA or HTA."""

import math
from dataclasses import replace

from tools.core.text import Q, Text, joined, say
from tools.core.tool import tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.servo.application import read_loads
from tools.servo.bearing_inputs import BearingInputs, read_motion
from tools.servo.bearings import (
    Load,
    NoLife,
    Shaft,
    ShaftLoads,
    check_forces,
    check_life,
    check_loads,
    life_formula,
    missing_ceq,
    note_no_life,
    permissible_radial_load,
)
from tools.servo.catalogue import STAGE_COLUMNS, describe_stages, find_units, name_of, sizes
from tools.servo.plots import life_plot


@tool(
    cues={
        "@servo bearing life": 4,
        "@servo ?life !gear": 2.5,
        "@servo #force": 4,
        "@servo ?radial =radial_distance_mm|=required_life_h|=element_diameter_mm": 5.5,
        "@servo bearing|life =element_diameter_mm =output_torque_nm !=ratio": 5,
        "bearing life !rolling": 2.5,
        "#torque !constant !=element_diameter_mm": -4,
    },
    usual=(
        "radial_load_n",
        "radial_distance_mm",
        "output_speed_rpm",
        "required_life_h",
        "duty_percent",
        "output_torque_nm",
    ),
    example={
        "family": "MTA",
        "size": 22,
        "radial_load_n": 2000,
        "radial_distance_mm": 20,
        "output_speed_rpm": 150,
    },
)
def bearing_life(given: BearingInputs, work: Worksheet) -> Text:
    """Output bearing life of an MTA or HTA, with the radial, axial and tilting checks.

    Without a speed it checks the loads only; without a radial load it gives the permissible one.
    """
    shaft = _shaft(given)
    wanted = bool(given.life_wanted or given.required_life_h)
    if wanted and shaft.family == "HTA" and not given.bearing_constant_nm:
        work.cite("servo.hta_external_loads")
        raise NotCovered(missing_ceq(), "bearing_constant_nm")
    segments, speed = read_motion(given, work)
    loads = read_loads(given, shaft.family, segments, Load.steady(given.output_torque_nm or 0), work)
    if given.output_torque_nm:
        work.not_checked.append(say("torque"))
    if (
        loads.radial.peak
        and given.radial_distance_mm is None
        and not wanted
        and _fails_anywhere(loads, shaft)
    ):
        check_forces(loads, shaft, work)
        work.not_checked += [say("tilting moment"), say("bearing life")]
        return work.verdict_sentence(shaft.name)
    _require_inputs(given, loads, speed)
    if _asks_permissible(given, loads):
        return _permissible(loads, shaft, speed, work)
    life_sentence = _check(loads, shaft, speed, wanted, work)
    if work.verdict != "pass":
        _suggest(loads, shaft, speed, wanted, work)
    return joined([*life_sentence, *_verdict(loads, shaft, work)])


def _shaft(given: BearingInputs) -> Shaft:
    if not given.family or not given.size:
        missing = [name for name in ("family", "size") if not getattr(given, name)]
        raise NeedsInput(say("Which gearbox is it: MTA or HTA, and what size?"), *missing)
    units = find_units(given.family, given.size, given.ratio, given.stages, given.edition)
    stages = units[0].stages if given.ratio else given.stages
    return Shaft(
        given.family, given.size, stages, units[0].edition, bool(given.hollow_shaft) and given.family == "HTA"
    )


def _require_inputs(given: BearingInputs, loads: ShaftLoads, speed: float | None) -> None:
    """Asks for all that is missing at once. A distance alone is enough for the permissible load."""
    has_load, has_distance = loads.radial.peak or loads.axial.peak, given.radial_distance_mm is not None
    only_life_wanted = given.life_wanted and not given.required_life_h
    missing = {}
    if not has_load and (only_life_wanted or not (given.required_life_h or _asks_permissible(given, loads))):
        missing["radial_load_n"] = say("the radial load")
    if not has_distance and (loads.radial.peak or not has_load):
        missing["radial_distance_mm"] = say("the radial load's distance from the shaft shoulder")
    if (given.life_wanted or given.required_life_h) and not speed:
        missing["output_speed_rpm"] = say("the output speed")
    if missing:
        question = say("For the output bearings I need {missing}.", missing=list(missing.values()))
        raise NeedsInput(question, *missing)


def _asks_permissible(given: BearingInputs, loads: ShaftLoads) -> bool:
    return not loads.radial.peak and given.radial_load_n is None and given.radial_distance_mm is not None


def _fails_anywhere(loads: ShaftLoads, shaft: Shaft) -> bool:
    scratch = Worksheet()
    check_forces(loads, shaft, scratch)
    return scratch.verdict == "fail"


def _check(loads: ShaftLoads, shaft: Shaft, speed: float | None, wanted: bool, work: Worksheet) -> list[Text]:
    """Make the checks; the sentence on the life is returned, if there is anything to say."""
    check_loads(loads, shaft, work)
    if not speed:
        work.not_checked.append(say("bearing life"))
        return []
    try:
        life = life_formula(loads, shaft, speed, work)
        hours = check_life(loads, shaft, life, work)
    except NoLife as no_life:
        # A speed given with an MTA's loads serves no other purpose than the life.
        note_no_life(no_life.reason, wanted or shaft.family == "MTA", work)
        return [no_life.reason]
    permissible_n = permissible_radial_load(loads, shaft, None, Worksheet())
    work.plots.append(life_plot(loads, life, shaft.b_mm(Worksheet()), permissible_n))
    return [say("Bearing life L10h: {life}.", life=Q(hours, "h"))]


def _trial(loads: ShaftLoads, shaft: Shaft, speed: float | None, wanted: bool) -> str | None:
    scratch = Worksheet()
    _check(loads, shaft, speed, wanted, scratch)
    return scratch.verdict


def _verdict(loads: ShaftLoads, shaft: Shaft, work: Worksheet) -> list[Text]:
    if (
        shaft.stages is None
        and any(check.verdict == "undetermined" for check in work.checks)
        and work.verdict != "fail"
    ):
        return [
            say("The loads are too high with 1 stage and allowed with 2 stages."),
            work.verdict_sentence(shaft.name),
        ]
    if shaft.stages is None:
        work.assume(say("either number of stages; the limits shown are the lower ones"))
    if work.verdict == "undetermined":
        return [say("The loads themselves are allowed on the {product}.", product=shaft.name)]
    return [work.verdict_sentence(shaft.name)]


def _suggest(loads: ShaftLoads, shaft: Shaft, speed: float | None, wanted: bool, work: Worksheet) -> None:
    if shaft.stages != 2 and _trial(loads, replace(shaft, stages=2), speed, wanted) == "pass":
        work.would_pass(
            say("the {product}", product=name_of(shaft.family, shaft.size, 2)),
            **({} if shaft.stages else {"stages": 2}),
        )
    # The user's own Ceq belongs to this size alone.
    for size in () if loads.bearing_constant_nm else sizes(shaft.family):
        if size > shaft.size and _trial(loads, replace(shaft, size=size), speed, wanted) == "pass":
            work.would_pass(say("the {product}", product=name_of(shaft.family, size)), size=size)
            break
    try:
        life = life_formula(loads, shaft, speed, Worksheet())
    except NoLife:
        life = None
    load_n = math.floor(permissible_radial_load(loads, shaft, life, Worksheet()))
    if (
        0 < load_n < loads.radial.peak
        and _trial(replace(loads, radial=Load.steady(load_n)), shaft, speed, wanted) == "pass"
    ):
        work.would_pass(say("a radial load of at most {load}", load=Q(load_n, "N")), radial_load_n=load_n)


def _permissible(loads: ShaftLoads, shaft: Shaft, speed: float | None, work: Worksheet) -> Text:
    work.cite(f"servo.{shaft.family.lower()}_external_loads")
    if loads.axial.peak:
        check_loads(loads, shaft, work)
        if work.verdict != "pass":
            return work.verdict_sentence(shaft.name)
    life = life_formula(replace(loads, axial=Load()), shaft, speed, work) if loads.required_life_h else None
    if not life:
        work.not_checked.append(say("bearing life"))
    answers = []
    for stages in [shaft.stages] if shaft.stages else STAGE_COLUMNS:
        load_n = permissible_radial_load(loads, replace(shaft, stages=stages), life, work)
        if life:
            try:
                life_formula(replace(loads, radial=Load.steady(load_n)), shaft, speed, work)
            except NoLife as no_life:
                raise NotCovered(no_life.reason) from None
        work.values[f"permissible_radial_load_{STAGE_COLUMNS[stages]}_n"] = load_n
        answers.append(say("{load} with {stages}", load=Q(load_n, "N"), stages=describe_stages(stages)))
    return say(
        "Permissible radial load on the {product} at {distance} from the shoulder: {loads}.",
        product=name_of(shaft.family, shaft.size),
        distance=Q(loads.radial_distance_mm, "mm"),
        loads=answers,
    )
