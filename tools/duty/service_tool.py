"""The service factor of a duty, and the rating that it calls for."""

from typing import Literal

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.products import STM_WORM_FAMILIES, Maker, StmFamily, TramecWormFamily, maker_of
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Celsius, Efficiency, NonNegative, Positive, Size, tool
from tools.core.worksheet import Declined, NeedsInput, NotCovered, Worksheet
from tools.duty.service import DutyInputs, factor_of_duty, service_factor_for
from tools.mechanics.drive import solve
from tools.stm.ranges import VARIATORS
from tools.stm.ratings import rated_torque
from tools.worm.efficiency import span
from tools.worm.product import product_name

_SYMBOLS = {
    "output_torque_nm": "T2", "input_power_kw": "P1", "output_power_kw": "P2", "input_speed_rpm": "n1",
    "output_speed_rpm": "n2", "ratio": "i", "efficiency": "η",
}  # fmt: skip


class ServiceFactorInputs(DutyInputs):
    maker: Maker | None = None
    family: Literal[TramecWormFamily, StmFamily] | None = None
    size: Size | None = None
    second_size: Size | None = None
    starts_per_day: NonNegative | None = None
    cycle_time_s: Positive | None = None
    """From one start to the next."""
    ambient_temperature_c: Celsius | None = None
    output_torque_nm: Positive | None = None
    input_power_kw: Positive | None = None
    output_power_kw: Positive | None = None
    input_speed_rpm: Positive | None = None
    output_speed_rpm: Positive | None = None
    ratio: Positive | None = None
    efficiency: Efficiency | None = None
    rated_torque_nm: Positive | None = None
    """The gearbox's T2M, to check against."""


@tool(
    cues={
        "?service_factor": 6,
        "=machine|=load_class =hours_per_day|=starts_per_hour": 2,
        "=hours_per_day =starts_per_hour": 1,
        "@tramec_worm|@stm_worm|@variator #torque|#power check|select": 3.5,
        "@tramec_worm|@stm_worm|@variator #torque": 1,
        "=machine|=load_class =hours_per_day =starts_per_hour #torque !@family !bevel": 3,
        "@servo|@TTQM|bushing": -4,
    },
    usual=(
        "output_torque_nm",
        "input_power_kw",
        "ambient_temperature_c",
        "input_speed_rpm",
        "starts_per_hour",
        "hours_per_day",
    ),
    example={"maker": "STM", "machine": "belt conveyor", "hours_per_day": 16, "starts_per_hour": 32},
)
def service_factor(given: ServiceFactorInputs, work: Worksheet) -> Text:
    """Service factor of a duty (STM gearboxes, TRAMEC worms); with a torque or power, the rating needed."""
    _name(given)  # refuses a size that is not made
    given = given.model_copy(update={"starts_per_hour": _starts_per_hour(given, work)})
    if given.family in VARIATORS and given.starts_per_hour is not None:
        return _variator(given, work)
    asks_for_factor = given.describes_duty or given.service_factor or _has_load(given)
    if given.ambient_temperature_c is not None and _corrects_for_ambient(given) and not asks_for_factor:
        return say(
            "At {ambient}, multiply the service factor of an STM worm gearbox by {multiplier}.",
            ambient=Q(given.ambient_temperature_c, "°C"),
            multiplier=_ambient_multiplier(given.ambient_temperature_c, work),
        )
    return _factor_and_rating(given, work)


def _starts_per_hour(given: ServiceFactorInputs, work: Worksheet) -> float | None:
    """The highest rate, however it is given."""
    rates = [] if given.starts_per_hour is None else [given.starts_per_hour]
    if given.cycle_time_s:
        rates.append(3600 / given.cycle_time_s)
        work.step(
            say(
                "One start every {time} makes {rate}.",
                time=Q(given.cycle_time_s, "s"),
                rate=Q(rates[-1], "/h"),
            )
        )
    if given.starts_per_day is not None:
        if given.hours_per_day is None:
            raise NeedsInput(
                say("Over how many running hours a day are those starts spread?"), "hours_per_day"
            )
        rates.append(given.starts_per_day / given.hours_per_day)
        work.assume(
            say("the day's starts are spread evenly over its running hours: {rate}", rate=Q(rates[-1], "/h"))
        )
    return max(rates, default=None)


def _name(given: ServiceFactorInputs) -> object:
    return product_name(given.family, given.size, given.second_size) if given.family else say("The gearbox")


def _has_load(given: ServiceFactorInputs) -> bool:
    return bool(given.output_torque_nm or given.input_power_kw or given.output_power_kw)


def _corrects_for_ambient(given: ServiceFactorInputs) -> bool:
    return given.family in STM_WORM_FAMILIES if given.family else given.maker != "TRAMEC"


def _factor_and_rating(given: ServiceFactorInputs, work: Worksheet) -> Text:
    maker = maker_of(given.family) if given.family else given.maker
    makers: tuple[Maker, ...] = (maker,) if maker else ("STM", "TRAMEC")
    factors = {each: _factor(each, given, work) for each in makers}
    work.values |= {f"{each.lower()}_service_factor": factor.high for each, factor in factors.items()}
    if not maker:
        work.warn(say("No maker is named. Each table holds only for its own maker's gearboxes."))
    shown = [formula("{factor} ({maker})", factor=factor, maker=each) for each, factor in factors.items()]
    sentence = say("Service factor {factors}.", factors=joined(shown, ", "))
    rating = _rating(list(factors.values()), given, work)
    return joined([*rating, sentence] if work.checks else [sentence, *rating])


def _factor(maker: Maker, given: ServiceFactorInputs, work: Worksheet) -> Interval:
    # Service factor 1 is a default for checking a gearbox, not an answer to the question for the factor.
    needs_no_duty = given.service_factor or (_has_load(given) and (given.rated_torque_nm or given.size))
    factor = (service_factor_for if needs_no_duty else factor_of_duty)(maker, given, work)
    if given.ambient_temperature_c is None:
        return factor
    if maker == "TRAMEC" or not _corrects_for_ambient(given):
        work.warn(
            say("Only STM's worm gearboxes have their service factor corrected for the ambient temperature.")
        )
        return factor
    if given.family is None:
        work.assume(say("a worm gearbox, as STM corrects no other for the ambient temperature"))
    multiplier = _ambient_multiplier(given.ambient_temperature_c, work)
    product = formula("FS = {a} · {b} = {c}", a=factor, b=multiplier, c=factor * multiplier)
    work.step(
        say("At {ambient} ambient: {product}", ambient=Q(given.ambient_temperature_c, "°C"), product=product)
    )
    return factor * multiplier


def _ambient_multiplier(ambient_c: float, work: Worksheet) -> Interval:
    """STM Tab. 1.4. Neighbouring bands share their border, where either may apply."""
    work.cite("duty.ambient")
    bands = table("duty.stm_ambient").rows
    coolest, hottest = bands[0]["ambient_c"].bounds[0], bands[-1]["ambient_c"].bounds[1]
    if ambient_c > hottest:
        raise NotCovered(
            say("STM's ambient correction ends at {last}; above that, ask STM.", last=Q(hottest, "°C"))
        )
    multipliers = [Interval.of(1.0)] if ambient_c <= coolest else []
    for band in bands:
        low, high = band["ambient_c"].bounds
        if low <= ambient_c <= high:
            multipliers.append(work.interval(band["multiplier"]))
    if len(multipliers) > 1:
        work.warn(
            say(
                "{ambient} is the border of two ambient bands: size by the higher factor.",
                ambient=Q(ambient_c, "°C"),
            )
        )
    return span(multipliers)


def _rating(factors: list[Interval], given: ServiceFactorInputs, work: Worksheet) -> list[Text]:
    """T2M ≥ T2 · FS, or P ≥ P1 · FS where no torque follows from the inputs."""
    known = {symbol: value for name, symbol in _SYMBOLS.items() if (value := getattr(given, name))}
    drive = solve(known, work)
    torque, power = drive.get("T2"), drive.get("P1") or drive.get("P2")
    rated = given.rated_torque_nm
    if not rated and given.size and torque:
        try:
            rated = rated_torque(given.family, given.size, drive.get("i"), drive.get("n1"), work)
        except Declined as absent:
            if not (given.describes_duty or given.service_factor):
                raise
            work.warn(absent.reason)
            work.not_checked.append(say("the gearbox's rated torque"))
    if torque:
        return _torque_rating(factors, torque, rated, given, work)
    if rated and power:
        question = say(
            "To turn the power into a torque I need the output speed and, for an input power, the efficiency."
        )
        raise NeedsInput(question, "output_speed_rpm", "efficiency")
    if rated:
        allowed = [Q(rated / factor, "Nm") for factor in factors]
        work.step(
            formula(
                "T2 ≤ T2M / FS = {rated} / {factors} = {allowed}",
                rated=rated,
                factors=factors,
                allowed=allowed,
            )
        )
        return [say("A rating of {rated} then allows {allowed}.", rated=Q(rated, "Nm"), allowed=allowed)]
    if power:
        return [say("Rated power needed: {needed}.", needed=_times("P", Q(power, "kW"), factors, work))]
    if known or given.size:
        work.warn(say("Size, ratio, speeds and efficiency do not change the service factor."))
    return []


def _torque_rating(
    factors: list[Interval], torque: float, rated: float | None, given: ServiceFactorInputs, work: Worksheet
) -> list[Text]:
    needed = _times("T2M", Q(torque, "Nm"), factors, work)
    work.values["required_torque_nm"] = span(factors).high * torque
    if not rated:
        unchecked = (
            [say("The {product} itself is not checked.", product=_name(given))]
            if given.family and given.size
            else []
        )
        return [say("Rated torque needed: {needed}.", needed=needed), *unchecked]
    work.step(
        formula("FS' = T2M / T2 = {rated} / {torque} = {own}", rated=rated, torque=torque, own=rated / torque)
    )
    check = work.check(say("torque with service factor"), span(factors) * torque, rated, "Nm")
    work.not_checked.append(say("shaft loads and thermal limit"))
    if check.verdict != "pass":
        work.would_pass(
            say("a rated torque of {torque}", torque=Q(check.demand, "Nm")), rated_torque_nm=check.demand
        )
    subject = _name(given)
    return [work.verdict_sentence(subject), say("Its own factor FS' is {own}.", own=rated / torque)]


def _times(symbol: str, demand: Q, factors: list[Interval], work: Worksheet) -> list[Q]:
    needed = [Q(factor * demand.value, demand.unit) for factor in factors]
    for factor, result in zip(factors, needed, strict=True):
        work.step(
            formula(
                "{symbol} ≥ {demand} · {factor} = {result}",
                symbol=symbol,
                demand=demand,
                factor=factor,
                result=result,
            )
        )
    return needed


def _variator(given: ServiceFactorInputs, work: Worksheet) -> Text:
    """The limit on starts stands even where the duty is incomplete or beyond the table of factors."""
    work.cite("duty.variator")
    per_minute = work.interval(table("duty.variator_starts").one()["starts_per_minute"])
    limit = say("A variator takes at most {starts} starts a minute.", starts=per_minute)
    work.step(limit)
    work.check(say("starts"), given.starts_per_hour or 0, per_minute * 60, "/h")
    try:
        factor = _factor_and_rating(given, work)
    except Declined as reason:
        work.warn(reason.reason)
        work.not_checked.append(say("service factor"))
        factor = limit
    return factor if len(work.checks) > 1 else joined([work.verdict_sentence(_name(given)), factor])
