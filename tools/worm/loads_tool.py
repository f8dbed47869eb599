"""Shaft loads of TRAMEC's worm gearboxes: what is permitted, and whether given loads are."""

from collections.abc import Iterator
from typing import Any, Literal

from tools.axis.overhung import ElementInputs, radial_load_n, warn_of_unsized
from tools.core.interval import Interval
from tools.core.products import Maker, TramecWormFamily
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import NonNegative, Positive, Size, tool
from tools.core.worksheet import Declined, NeedsInput, NotCovered, Worksheet, judge, worst
from tools.servo.inputs import warn_unused
from tools.worm.loads import Loads, Speeds, double_shaft_share, input_loads, load_factor, output_loads
from tools.worm.product import Worm, assume_x_or_k, require_sized, sizes_of, worm_of

Position = Literal["one_third", "middle", "two_thirds", "shaft_end"]
_SHARES = {"one_third": 1 / 3, "middle": 1 / 2, "two_thirds": 2 / 3, "shaft_end": 1}
_SHARE_ROUNDING = 0.005  # 33.4 mm of 50 mm is two thirds


class WormLoadInputs(ElementInputs):
    family: TramecWormFamily | None = None
    maker: Maker | None = None
    size: Size | None = None
    second_size: Size | None = None
    ratio: Positive | None = None
    input_speed_rpm: Positive | None = None
    output_speed_rpm: Positive | None = None
    shaft: Literal["input", "output"] | None = None
    radial_load_n: NonNegative | None = None
    axial_load_n: NonNegative | None = None
    input_radial_load_n: NonNegative | None = None
    input_axial_load_n: NonNegative | None = None
    output_torque_nm: Positive | None = None
    input_torque_nm: Positive | None = None
    input_element_diameter_mm: Positive | None = None
    load_position: Position | None = None
    radial_distance_mm: NonNegative | None = None
    shaft_length_mm: Positive | None = None
    double_shaft: bool | None = None
    tapered_bearings: bool | None = None


@tool(
    cues={
        "@tramec_worm #force": 6,
        "@tramec_worm ?radial|?axial|?load": 6,
        "tramec worm =size #force|?radial|?axial !@family": 6,
        "@tramec_worm =element =element_diameter_mm|=input_element_diameter_mm !#force !?radial|?load": 6,
        "#torque !=element": -1.5,
        "!@tramec_worm|worm": -3,
    },
    usual=("radial_load_n", "radial_distance_mm", "output_speed_rpm", "output_torque_nm"),
    example={"family": "X", "size": 63, "ratio": 30, "radial_load_n": 3000},
)
def worm_loads(given: WormLoadInputs, work: Worksheet) -> Text:
    """Permissible radial and axial shaft loads of a TRAMEC worm gearbox, or a check of given loads."""
    worm = worm_of(_family(given, work), given.size, given.second_size)
    permitted = _assess(worm, given, work)
    if not work.checks:
        return joined(permitted)
    work.not_checked.append(say("torque and thermal ratings, which these texts lack"))
    if work.verdict == "fail":
        _suggest(worm, given, work)
    with_bearings = say("{worm} with tapered roller bearings", worm=str(worm))
    return work.verdict_sentence(with_bearings if given.tapered_bearings else str(worm))


def _family(given: WormLoadInputs, work: Worksheet) -> str | None:
    """X and K share their output loads; the K has no input shaft."""
    if given.family or not given.maker:
        return given.family
    if given.maker == "STM":
        raise NotCovered(say("These texts hold no shaft loads for STM's worm gearboxes."))
    on_input = given.shaft == "input" or given.input_radial_load_n or given.input_axial_load_n
    return assume_x_or_k(work) if given.size and not (on_input or given.second_size) else None


def _assess(worm: Worm, given: WormLoadInputs, work: Worksheet) -> list[Text]:
    """Check the loads given, and return a sentence on what each shaft concerned takes."""
    require_sized(worm)
    work.cite("worm.shaft_loads")
    output_radial, input_radial = _radial_loads(given, work)
    on_output, on_input = (output_radial, given.axial_load_n), (input_radial, given.input_axial_load_n)
    if given.shaft == "input" and on_input == (None, None):
        on_input, on_output = on_output, on_input
    speeds = Speeds(given.ratio, given.input_speed_rpm, given.output_speed_rpm)
    uses_input = given.shaft == "input" or on_input != (None, None)
    sentences = []
    if not uses_input or given.shaft == "output" or on_output != (None, None):
        sentences.append(_output_shaft(worm, speeds, given, *on_output, work))
    elif given.tapered_bearings:
        work.warn(say("Tapered roller bearings carry the output shaft: the input loads stay the same."))
    if uses_input:
        sentences.append(_input_shaft(worm, speeds, given, *on_input, work))
    return sentences


def _radial_loads(given: WormLoadInputs, work: Worksheet) -> tuple[Interval | None, Interval | None]:
    """On the output shaft and on the input shaft."""
    outer_mm, inner_mm = given.element_diameter_mm, given.input_element_diameter_mm
    if given.shaft == "input" and given.input_torque_nm and not inner_mm:
        outer_mm, inner_mm = None, outer_mm
    if given.element and inner_mm and not given.input_torque_nm and given.input_radial_load_n is None:
        raise NeedsInput(say("What is the torque at the input?"), "input_torque_nm")
    warn_unused(given, ["output_torque_nm"] * (not outer_mm) + ["input_torque_nm"] * (not inner_mm), work)
    loads = (
        radial_load_n(given, outer_mm, given.output_torque_nm, given.radial_load_n, work),
        radial_load_n(given, inner_mm, given.input_torque_nm, given.input_radial_load_n, work),
    )
    if not any(loads):
        warn_of_unsized(given, work)
    return loads


def _input_shaft(
    worm: Worm,
    speeds: Speeds,
    given: WormLoadInputs,
    radial: Interval | None,
    axial: float | None,
    work: Worksheet,
) -> Text:
    most_radial, most_axial, _ = _permitted("1", input_loads(worm, speeds, work), given, work)
    if radial is not None:
        work.check(say("input radial load"), radial, most_radial, "N")
    if axial is not None:
        work.check(say("input axial load"), axial, most_axial, "N")
    return _permits(say("{worm} input shaft", worm=str(worm)), most_radial, most_axial, given)


def _output_shaft(
    worm: Worm,
    speeds: Speeds,
    given: WormLoadInputs,
    radial: Interval | None,
    axial: float | None,
    work: Worksheet,
) -> Text:
    loads = output_loads(worm, speeds, bool(given.tapered_bearings), work)
    most_radial, most_axial, factor = _permitted("2", loads, given, work)
    sentence = _permits(say("{worm} output shaft", worm=str(worm)), most_radial, most_axial, given)
    if given.tapered_bearings:
        work.warn(say("With tapered roller bearings the axial load must press on the output flange."))
        cases = _combined_limits(loads, factor, work)
        sentence = joined([sentence, say("With tapered roller bearings, not both at once.")])
        if radial and radial.high and axial:
            most_radial, most_axial = _governing_case(cases, radial, axial)
    elif given.tapered_bearings is None:
        work.assume(say("standard ball bearings"))
    if radial and radial.high and axial and not given.tapered_bearings:
        work.assume(
            say("each load against its own limit: the rule for combined loads is for tapered bearings")
        )
    if radial is not None:
        work.check(say("output radial load"), radial, most_radial, "N")
    if axial is not None:
        work.check(say("output axial load"), axial, most_axial, "N")
    return sentence


def _permitted(
    side: str, loads: Loads, given: WormLoadInputs, work: Worksheet
) -> tuple[Interval, Interval, float]:
    """Radial and axial limit, and the factor on the radial one for its position and a double shaft."""
    radial, axial = work.interval(loads.radial), work.interval(loads.axial)
    work.step(
        formula(
            "Fr{side} = {radial}, Fa{side} = {axial}", side=side, radial=Q(radial, "N"), axial=Q(axial, "N")
        )
    )
    factor = _position_factor(given, work)
    if given.double_shaft:
        factor *= double_shaft_share(work)
        work.assume(say("equal loads in the same direction on both shaft ends; the radial load is per end"))
    if factor != 1:
        work.step(
            formula(
                "Fr{side}' = {radial} · {factor} = {result}",
                side=side,
                radial=radial,
                factor=factor,
                result=Q(radial * factor, "N"),
            )
        )
    prefix = "input_" if side == "1" else ""
    work.values |= {f"{prefix}radial_limit_n": radial.low * factor, f"{prefix}axial_limit_n": axial.low}
    return radial * factor, axial, factor


def _position_factor(given: WormLoadInputs, work: Worksheet) -> float:
    share = _SHARES[given.load_position or "middle"]
    if given.radial_distance_mm is not None:
        if given.shaft_length_mm is None:
            question = say(
                "TRAMEC rates the load by its place along the shaft. How long is the projecting shaft?"
            )
            raise NeedsInput(question, "shaft_length_mm")
        share = max(given.radial_distance_mm / given.shaft_length_mm, share if given.load_position else 0)
    elif given.load_position is None:
        if given.shaft_length_mm:
            work.warn(say("The shaft's length plays no part without the load's distance from the shoulder."))
        work.assume(say("radial load at mid-shaft"))
    position = next((name for name, step in _SHARES.items() if share <= step + _SHARE_ROUNDING), "shaft_end")
    if position == "shaft_end":
        raise NotCovered(
            say(
                "TRAMEC rates radial loads only up to 2/3 of the shaft's length, and nothing is extrapolated."
            )
        )
    if _SHARES[position] - share > _SHARE_ROUNDING:
        at, read_at = (Q(round(100 * value), "%") for value in (share, _SHARES[position]))
        work.assume(say("a load at {at} of the shaft read at the printed {step}", at=at, step=read_at))
    return 1 if position == "middle" else load_factor(position, work)


def _combined_limits(loads: Loads, factor: float, work: Worksheet) -> list[tuple[Interval, Interval]]:
    """(radial, axial) limits where the radial load prevails, and where the axial load does."""
    work.cite("worm.combined_loads")
    radial, axial = work.interval(loads.radial), work.interval(loads.axial)
    beside = load_factor("axial_beside_radial", work)
    first = (radial * factor, radial * beside)
    work.step(
        say(
            "Both loads, mainly radial: Fr up to {fr}, Fa up to {k} · Fr2 = {fa}",
            fr=Q(first[0], "N"),
            k=beside,
            fa=Q(first[1], "N"),
        )
    )
    prevailing, beside = (
        load_factor("prevailing_axial", work),
        load_factor("radial_beside_axial", work) * factor,
    )
    second = (axial * beside, axial * prevailing)
    work.step(
        say(
            "Both loads, mainly axial: Fa up to {k} · Fa2 = {fa}, Fr up to {m} · Fa2 = {fr}",
            k=prevailing,
            fa=Q(second[1], "N"),
            m=beside,
            fr=Q(second[0], "N"),
        )
    )
    return [first, second]


def _governing_case(
    cases: list[tuple[Interval, Interval]], radial: Interval, axial: float
) -> tuple[Interval, Interval]:
    """That of the prevailing load, unless only the other holds: else more load could cure a fail."""
    ordered = cases if radial.high >= axial else cases[::-1]
    verdicts = [
        worst([judge(radial, most_radial), judge(axial, most_axial)]) for most_radial, most_axial in ordered
    ]
    return ordered[1] if verdicts[0] != "pass" and verdicts[1] == "pass" else ordered[0]


def _permits(subject: Text, radial: Interval, axial: Interval, given: WormLoadInputs) -> Text:
    if given.double_shaft:
        return say(
            "{subject}: up to {radial} radial on each end, {axial} axial.",
            subject=subject,
            radial=Q(radial, "N"),
            axial=Q(axial, "N"),
        )
    return say(
        "{subject}: up to {radial} radial, {axial} axial.",
        subject=subject,
        radial=Q(radial, "N"),
        axial=Q(axial, "N"),
    )


def _suggest(worm: Worm, given: WormLoadInputs, work: Worksheet) -> None:
    if _passes(worm, given.model_copy(update={"tapered_bearings": True})):
        work.would_pass(say("tapered roller bearings"), tapered_bearings=True)
    for larger, changes in _larger_sizes(worm):
        if _passes(larger, given):
            work.would_pass(say("the {worm}", worm=str(larger)), **changes)
            return


def _larger_sizes(worm: Worm) -> Iterator[tuple[Worm, dict[str, Any]]]:
    sizes = sizes_of(worm, Worksheet())
    for larger in sizes[sizes.index(worm) + 1 :]:
        yield (
            larger,
            {"size": larger.size} | ({"second_size": larger.second_size} if worm.is_combined else {}),
        )


def _passes(worm: Worm, given: WormLoadInputs) -> bool:
    scratch = Worksheet()
    try:
        _assess(worm, given, scratch)
    except Declined:
        return False
    return scratch.verdict == "pass"
