"""STM's checks of peak torque and input speed."""

import math
from collections.abc import Callable
from typing import Annotated

from pydantic import Field

from knowledge.tables import table
from tools.bevel.versions import INCREASERS
from tools.core.interval import Interval
from tools.core.products import StmFamily
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Efficiency, Inputs, NonNegative, Positive, Size, tool
from tools.core.worksheet import Declined, NeedsInput, Worksheet
from tools.stm.overload import braking_peak_nm, starting_peak_nm
from tools.stm.ranges import RIGHT_ANGLE
from tools.stm.ratings import general_efficiency, rated_torque
from tools.stm.speeds import check_input_speed, limit_depends_on_size
from tools.worm.efficiency import span
from tools.worm.product import product_name

PeakFormula = Callable[[float, float, float, float, float], float]


class OverloadInputs(Inputs):
    family: StmFamily | None = None
    size: Size | None = None
    second_size: Size | None = None
    version: Annotated[str, Field(max_length=10)] | None = None
    speed_increaser: bool | None = None
    ratio: Positive | None = None
    input_speed_rpm: Positive | None = None
    efficiency: Efficiency | None = None
    rated_torque_nm: Positive | None = None
    output_torque_nm: NonNegative | None = None
    """Running load T2n."""
    peak_torque_nm: Positive | None = None
    """At the output, if known."""
    starting_torque_nm: Positive | None = None
    """Side not stated."""
    motor_starting_torque_nm: Positive | None = None
    motor_peak_torque_nm: Positive | None = None
    braking_torque_nm: Positive | None = None
    """At the motor."""
    load_inertia_kgcm2: Positive | None = None
    """Machine and gearbox, at the motor shaft."""
    motor_inertia_kgcm2: Positive | None = None

    @property
    def is_increaser(self) -> bool:
        return bool(self.speed_increaser) or (self.version or "").strip().upper() in INCREASERS


@tool(
    cues={
        "@Z|@stm_worm|stm =peak_torque_nm|=starting_torque_nm|=braking_torque_nm|=motor_peak_torque_nm": 7.5,
        "@Z|@stm_worm|stm =motor_starting_torque_nm !=motor_peak_torque_nm": 7.5,
        "@Z|@stm_worm check =input_speed_rpm !#torque|#power|#force|thermal": 5.5,
        "@Z|@stm_worm run =input_speed_rpm !#torque|#power|?torque|thermal|what": 3,
        "@Z|@stm_worm question #speed !asked|what|check|run|thermal|oil|output|#torque|#power|#force": 3,
    },
    usual=("input_speed_rpm", "output_torque_nm"),
    example={"family": "RI", "size": 63, "rated_torque_nm": 140, "peak_torque_nm": 250},
)
def overload_check(given: OverloadInputs, work: Worksheet) -> Text:
    """Check an STM gearbox's starting or braking peak against twice its rated torque, and its input speed."""
    subject = (
        product_name(given.family, given.size, given.second_size) if given.family else say("The gearbox")
    )
    given = _with_starting_side(given, work)
    peaks = _peaks(given, work)
    remarks = _check_speed(given, work)
    if peaks or given.rated_torque_nm or not work.checks:
        remarks = [*_check_peaks(peaks, given, work), *remarks]
    else:
        work.not_checked.append(say("starting and braking overload"))
    return joined([work.verdict_sentence(subject), *remarks] if work.checks else remarks)


def _with_starting_side(given: OverloadInputs, work: Worksheet) -> OverloadInputs:
    """A starting torque is the motor's among other motor data, or where it could not start the load."""
    torque = given.starting_torque_nm
    if not torque:
        return given
    beside_motor = given.motor_peak_torque_nm or given.motor_inertia_kgcm2
    if not given.motor_starting_torque_nm and (beside_motor or torque < (given.output_torque_nm or 0)):
        return given.model_copy(update={"motor_starting_torque_nm": torque})
    work.assume(say("the starting torque of {torque} is the peak at the output", torque=Q(torque, "Nm")))
    return given.model_copy(update={"peak_torque_nm": max(torque, given.peak_torque_nm or 0)})


def _check_speed(given: OverloadInputs, work: Worksheet) -> list[Text]:
    if given.input_speed_rpm is None:
        work.not_checked.append(say("input speed"))
    elif given.family and (given.size or not limit_depends_on_size(given.family)):
        return check_input_speed(given.family, given.size, given.input_speed_rpm, work, given.is_increaser)
    elif work.values:
        work.not_checked.append(say("input speed, whose limit depends on the family and size"))
    else:
        raise NeedsInput(say("Which STM gearbox is it, such as RI 63?"), "family", "size")
    return []


def _peaks(given: OverloadInputs, work: Worksheet) -> list[tuple[Text, Interval]]:
    _require_inputs(given)
    peaks = []
    if given.peak_torque_nm:
        peaks.append((say("peak torque"), Interval.of(given.peak_torque_nm)))
    if given.motor_starting_torque_nm and given.motor_peak_torque_nm:
        share = _constant("mean_starting_share", work)
        motor_nm = share * (given.motor_starting_torque_nm + given.motor_peak_torque_nm)
        work.step(
            formula(
                "T1 = {share} · (T1s + T1max) = {share} · ({start} + {most}) = {mean}",
                share=share,
                start=given.motor_starting_torque_nm,
                most=given.motor_peak_torque_nm,
                mean=Q(motor_nm, "Nm"),
            )
        )
        symbols = "T2acc = ({T1} · {i} · {η} − {T2n}) · {J} / ({J} + {J0} · {η}) + {T2n} = {peak}"
        peaks.append((say("starting torque"), _peak(starting_peak_nm, symbols, motor_nm, given, work)))
    if given.braking_torque_nm:
        symbols = "T2dec = ({T1} · {i} / {η} − {T2n}) · {J} / ({J} + {J0} / {η}) + {T2n} = {peak}"
        peaks.append(
            (say("braking torque"), _peak(braking_peak_nm, symbols, given.braking_torque_nm, given, work))
        )
    if peaks:
        work.values["peak_torque_nm"] = max(peak.high for _, peak in peaks)
    return peaks


def _require_inputs(given: OverloadInputs) -> None:
    starts = given.motor_starting_torque_nm or given.motor_peak_torque_nm
    if not (starts or given.braking_torque_nm):
        return
    wanted = {"ratio": say("the ratio"), "output_torque_nm": say("the running output torque")}
    if starts:
        wanted["motor_starting_torque_nm"] = say("the motor's starting torque")
        wanted["motor_peak_torque_nm"] = say("the motor's maximum torque")
    if given.family not in RIGHT_ANGLE:
        wanted["efficiency"] = say("the gearbox's efficiency")
    if missing := {name: words for name, words in wanted.items() if getattr(given, name) is None}:
        raise NeedsInput(say("For the peak torque I need {wanted}.", wanted=list(missing.values())), *missing)


def _peak(
    peak_nm: PeakFormula, symbols: str, motor_nm: float, given: OverloadInputs, work: Worksheet
) -> Interval:
    """The peak over every efficiency and share of inertia that the inputs leave open."""
    work.cite("stm.overload")
    efficiency = Interval.of(given.efficiency or general_efficiency(given.family, work))
    if not efficiency.is_sure:
        work.assume(say("efficiency {efficiency}", efficiency=efficiency))
    load, motor = given.load_inertia_kgcm2, given.motor_inertia_kgcm2
    if not (load and motor):
        work.warn(say("Without both inertias the peak is a range, up to the motor's whole torque."))
    ratio, load_nm = given.ratio or 0, given.output_torque_nm or 0
    peak = span(
        [
            Interval.of(peak_nm(motor_nm, ratio, eta, load_nm, inertia_ratio))
            for eta in (efficiency.low, efficiency.high)
            for inertia_ratio in ([motor / load] if load and motor else [0, math.inf])
        ]
    )
    if peak_nm is starting_peak_nm and motor_nm * ratio * efficiency.low < load_nm:
        work.warn(say("The motor's mean starting torque is below the running load: the drive may not start."))
    figures = {
        "T1": motor_nm,
        "i": ratio,
        "η": efficiency,
        "T2n": load_nm,
        "J": load or "J",
        "J0": motor or "J0",
    }
    work.step(formula(symbols, **figures, peak=Q(peak, "Nm")))
    return peak


def _check_peaks(peaks: list[tuple[Text, Interval]], given: OverloadInputs, work: Worksheet) -> list[Text]:
    work.cite("stm.overload")
    multiple = _constant("rated_torque_multiple", work)
    rated = _rated(given, work)
    if rated is None:
        if not peaks:
            question = say(
                "What is the peak output torque (or the motor's starting and maximum torque, or its "
                "braking torque), and what is the gearbox's rated torque T2M?"
            )
            raise NeedsInput(question, "peak_torque_nm", "rated_torque_nm")
        work.not_checked.append(say("overload, which needs the rated torque T2M"))
        if work.checks:
            work.conclude("undetermined")
        highest = max((peak for _, peak in peaks), key=lambda peak: peak.high)
        needed = highest.high / multiple
        return [
            say(
                "Peak output torque {peak}: the rated torque T2M must exceed {needed}.",
                peak=Q(highest, "Nm"),
                needed=Q(needed, "Nm"),
            )
        ]
    limit = Q(multiple * rated, "Nm")
    work.step(
        formula(
            "T2max < {multiple} · T2M = {multiple} · {rated} = {limit}",
            multiple=multiple,
            rated=rated,
            limit=limit,
        )
    )
    for name, peak in peaks:
        check = work.check(name, peak, multiple * rated, "Nm")
        if peak.low >= check.limit:  # STM's inequality is strict
            work.conclude("fail")
            work.would_pass(say("a rated torque above {torque}", torque=Q(peak.high / multiple, "Nm")))
    return (
        []
        if peaks
        else [say("Starting and braking peaks must stay below {limit}, twice the rated torque.", limit=limit)]
    )


def _rated(given: OverloadInputs, work: Worksheet) -> float | None:
    if given.rated_torque_nm or not given.size:
        return given.rated_torque_nm
    try:
        return rated_torque(
            given.family, given.size, given.ratio, given.input_speed_rpm, work, given.is_increaser
        )
    except Declined as absent:
        work.warn(absent.reason)
        return None


def _constant(name: str, work: Worksheet) -> float:
    return work.number(table("stm.overload").one(constant=name)["value"])
