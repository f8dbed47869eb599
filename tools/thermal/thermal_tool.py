"""The thermal check, by STM's method or TRAMEC's."""

from collections.abc import Iterator
from typing import Any

from tools.bevel.ratings import efficiency as bevel_efficiency
from tools.core.interval import Interval
from tools.core.products import SERVO_FAMILIES, Family, Maker, maker_of
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Efficiency, Positive, Size, tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet, percent
from tools.thermal.drive import Drive, input_power_kw
from tools.thermal.factors import DEFAULT_AMBIENT_C, Cooling
from tools.thermal.limit import RATING_SYMBOLS, Limit, corrected_limit
from tools.thermal.ratings import RATED_FAMILIES, Rating, read_rating, sizes
from tools.thermal.remedies import Change, suggest


class ThermalInputs(Cooling, Drive):
    family: Family | None = None
    maker: Maker | None = None
    size: Size | None = None
    thermal_rating_kw: Positive | None = None
    """Uncorrected Ptn or Pt0. Known for Z, CR and CB."""
    efficiency: Efficiency | None = None

    @property
    def product(self) -> object:
        if self.family and self.size:
            return f"{self.family} {self.size}"
        return self.family or say("gearbox")


@tool(
    cues={
        "thermal": 7,
        "=thermal_rating_kw": 2,
        "=ambient_temperature_c #power": 1.5,
        "=fan|=closed_housing|=minutes_per_hour": 1,
        "=fan required #power !#speed": 1,
        "thermal explain !#any|=size": -3,
    },
    usual=(
        "input_power_kw",
        "ambient_temperature_c",
        "input_speed_rpm",
        "output_torque_nm",
        "run_time_h",
        "duty_percent",
    ),
    example={"family": "Z", "size": 24, "input_power_kw": 5.5, "ambient_temperature_c": 40},
)
def thermal_check(given: ThermalInputs, work: Worksheet) -> Text:
    """Will a worm or Z bevel gearbox overheat? Without a load, its corrected thermal limit."""
    makers = _makers(given, work)
    rating = _rating(given, work)
    limits = {maker: corrected_limit(maker, rating, given, work) for maker in makers}
    if all(limit.exempt for limit in limits.values()):
        work.conclude("pass")
        return joined([say("No thermal limit applies."), *(limit.run_note for limit in limits.values())])
    if rating is None:
        return _without_rating(given, limits, work)
    power = _input_power(given, work)
    for maker, limit in limits.items():
        if limit.power_kw:
            name = "thermal_limit_kw" if len(makers) == 1 else f"{maker.lower()}_thermal_limit_kw"
            work.values[name] = limit.power_kw.low
    if len(makers) > 1:
        return _both_methods(limits, power, work)
    (maker,) = makers
    limits[maker].check(say("thermal limit"), power, work)
    if power is not None and work.verdict != "pass":

        def limit_with(changed: dict[str, Any], scratch: Worksheet) -> Limit:
            tried = given.model_copy(update=changed)
            return corrected_limit(maker, _rating(tried, scratch), tried, scratch)

        suggest(maker, given, _larger_sizes(given), power, limit_with, work)
    return _headline(given, limits[maker], power)


def _makers(given: ThermalInputs, work: Worksheet) -> list[Maker]:
    if given.family is None:
        return [given.maker] if given.maker else ["STM", "TRAMEC"]
    maker = maker_of(given.family)
    if maker is None or given.family in SERVO_FAMILIES:
        raise NotCovered(
            say("The catalogues give no thermal rating or method for the {family}.", family=given.family)
        )
    if given.maker not in (None, maker):
        work.warn(
            say("The {family} is made by {maker}, whose method is used.", family=given.family, maker=maker)
        )
    return [maker]


def _rating(given: ThermalInputs, work: Worksheet) -> Rating | None:
    if given.thermal_rating_kw:
        if given.family in RATED_FAMILIES:
            work.warn(say("Your thermal rating is used in place of the catalogue's."))
        if given.ratio or given.input_speed_rpm:
            work.assume(say("your thermal rating holds at this ratio and speed"))
        return Rating(Interval.of(given.thermal_rating_kw), given.thermal_rating_kw)
    if given.family in RATED_FAMILIES and given.size:
        return read_rating(given.family, given.size, given.ratio, given.speeds_rpm()[0], work)
    return None


def _input_power(given: ThermalInputs, work: Worksheet) -> float | None:
    if not given.is_loaded:
        if given.efficiency:
            work.warn(say("The efficiency plays no part without a load."))
        return None
    efficiency = given.efficiency
    if given.input_is_loaded and (given.output_is_loaded or efficiency):
        work.warn(say("The input power is known, so the output load and the efficiency play no part."))
    elif given.family == "Z" and given.size in sizes("Z") and not (given.input_is_loaded or efficiency):
        efficiency = bevel_efficiency(given.size, work)
    work.values["input_power_kw"] = power = input_power_kw(given, efficiency, work)
    return power


def _without_rating(given: ThermalInputs, limits: dict[Maker, Limit], work: Worksheet) -> Text:
    """The factors alone, where no particular gearbox or load is asked about; else the rating is wanted."""
    notes = [limit.run_note for limit in limits.values() if limit.run_note]
    corrections = joined(
        (
            formula(
                "{maker}: Ptc = {symbol} · {f}", maker=maker, symbol=RATING_SYMBOLS[maker], f=limit.factor
            )
            for maker, limit in limits.items()
        ),
        "; ",
    )
    if any(limit.exempt for limit in limits.values()):
        work.conclude("undetermined")
        return joined([say("It depends on the maker."), *notes])
    if given.states_cooling and not (given.size or given.is_loaded or given.family in RATED_FAMILIES):
        if len(limits) == 1:
            work.values["thermal_factor"] = next(iter(limits.values())).factor.low
        return joined([*notes, say("Thermal correction by {corrections}.", corrections=corrections)])
    if given.family in RATED_FAMILIES:
        made = sizes(given.family)
        raise NeedsInput(say("Which {family} size: {sizes}?", family=given.family, sizes=made), "size")
    if given.family is None and given.maker != "TRAMEC":
        question = say("Which gearbox (Z, CR or CB, and its size), or what is its thermal rating in kW?")
        raise NeedsInput(joined([*notes, question]), "family", "thermal_rating_kw")
    (maker,) = limits
    work.cite(f"thermal.{maker.lower()}_limit")
    absent = say(
        "The catalogue text has no thermal rating for the {product}. Give it in kW and I will finish the "
        "check ({corrections}).",
        product=given.product,
        corrections=corrections,
    )
    raise NotCovered(joined([*notes, absent]), "thermal_rating_kw")


def _both_methods(limits: dict[Maker, Limit], power_kw: float | None, work: Worksheet) -> Text:
    work.warn(say("No maker is named: use the method of the one who made the gearbox."))
    verdicts = {maker: limit.verdict(power_kw) for maker, limit in limits.items()}
    figures = [
        say("{maker}: exempt", maker=maker)
        if limit.exempt or not limit.power_kw
        else formula("{maker}: {limit}", maker=maker, limit=Q(limit.power_kw.low, "kW"))
        for maker, limit in limits.items()
    ]
    facts = {"figures": joined(figures, "; "), "power": Q(power_kw or 0, "kW")}
    if power_kw is None:
        return say("Corrected thermal limit by each maker's method. {figures}.", **facts)
    if set(verdicts.values()) not in ({"pass"}, {"fail"}):
        work.conclude("undetermined")
        return say("Undetermined: the two methods do not settle {power} alike. {figures}.", **facts)
    for maker, limit in limits.items():
        limit.check(say("thermal limit by {maker}", maker=maker), power_kw, work)
    if work.verdict == "pass":
        return say("Within the thermal limit at {power} by both methods. {figures}.", **facts)
    least = min(limit.power_kw.low for limit in limits.values() if limit.power_kw)
    work.would_pass(say("an input power of at most {limit}", limit=Q(least, "kW")))
    return say("Over the thermal limit at {power} by both methods. {figures}.", **facts)


def _larger_sizes(given: ThermalInputs) -> Iterator[Change]:
    if given.family in RATED_FAMILIES and given.size and not given.thermal_rating_kw:
        for size in sizes(given.family):
            if size > given.size:
                yield say("the {family} {size}", family=given.family, size=size), {"size": size}


def _headline(given: ThermalInputs, limit: Limit, power_kw: float | None) -> Text:
    allowed = limit.power_kw or Interval.of(0.0)
    ambient = DEFAULT_AMBIENT_C if given.ambient_temperature_c is None else given.ambient_temperature_c
    # The headline shows a fan or mineral oil, because the result stands or falls with them.
    product = say("{product} with a fan", product=given.product) if given.fan else given.product
    if given.oil_type == "mineral":
        product = say("{product} on mineral oil", product=product)
    facts = {"limit": Q(allowed, "kW"), "product": product, "ambient": Q(ambient, "°C")}
    if power_kw is None:
        if limit.upper_bound_only:
            return say(
                "In a closed housing the {product} takes less than its free-air limit of {limit}.", **facts
            )
        return say("The corrected thermal limit is {limit} for the {product} at {ambient}.", **facts)
    comparison = say(
        "{power} against {limit} for the {product} at {ambient} ({share})",
        power=Q(power_kw, "kW"),
        share=percent(power_kw / allowed.low),
        **facts,
    )
    match limit.verdict(power_kw):
        case "pass":
            return say("Within the thermal limit: {comparison}.", comparison=comparison)
        case "fail":
            return say("Over the thermal limit: {comparison}.", comparison=comparison)
    return say("Undetermined, as the thermal limit is uncertain: {comparison}.", comparison=comparison)
