"""The corrected thermal limit Ptc, held against the input power P1: P1 ≤ Ptc, in kW."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod
from typing import Any

from tools.core.interval import Interval
from tools.core.products import Maker
from tools.core.result import Verdict
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import Worksheet, judge
from tools.thermal.factors import Cooling, correction_factors, exemption
from tools.thermal.oil import is_mineral
from tools.thermal.ratings import Rating

RATING_SYMBOLS: dict[Maker, str] = {"STM": "Ptn", "TRAMEC": "Pt0"}


@dataclass(frozen=True)
class Limit:
    """One maker's method applied to one set of conditions."""

    factor: Interval
    power_kw: Interval | None  # None without a rating
    exempt: bool
    run_note: Text | None  # why the run is exempt, or is not
    upper_bound_only: bool  # a closed housing, for which STM has no factor

    def verdict(self, input_power_kw: float | None) -> Verdict | None:
        if self.exempt:
            return "pass"
        if self.power_kw is None or input_power_kw is None:
            return None
        verdict = judge(input_power_kw, self.power_kw)
        return "undetermined" if verdict == "pass" and self.upper_bound_only else verdict

    def check(self, name: Text, input_power_kw: float | None, work: Worksheet) -> None:
        if self.power_kw is not None and input_power_kw is not None and not self.exempt:
            work.check(name, input_power_kw, self.power_kw, "kW")
        if verdict := self.verdict(input_power_kw):
            work.conclude(verdict)


def corrected_limit(maker: Maker, rating: Rating | None, given: Cooling, work: Worksheet) -> Limit:
    factors = correction_factors(maker, given, work)
    factor = prod(factors.values(), start=Interval.of(1.0))
    power = rating.power_kw * factor if rating else None
    symbols, figures = " · ".join(factors), joined(factors.values(), " · ")
    if rating and power:
        step = formula(
            "Ptc = {symbol} · {symbols} = {rated} · {figures} = {limit}",
            symbol=RATING_SYMBOLS[maker],
            symbols=symbols,
            rated=rating.shown,
            figures=figures,
            limit=Q(power, "kW"),
        )
    else:
        step = formula("{symbols} = {figures} = {factor}", symbols=symbols, figures=figures, factor=factor)
    work.step(step)
    exempt, note = exemption(maker, given, work) or (False, None)
    return Limit(factor, power, exempt, note, upper_bound_only=maker == "STM" and bool(given.closed_housing))


def better_cooling(maker: Maker, given: Cooling) -> Iterator[tuple[Text, dict[str, Any]]]:
    """Changes to the installation that raise the limit, as a phrase and the changed arguments."""
    if given.closed_housing:
        yield say("free air around the gearbox"), {"closed_housing": False}
        yield say("free air and forced ventilation"), {"closed_housing": False, "fan": True}
    elif not given.fan:
        yield say("forced ventilation"), {"fan": True}
    if maker == "STM" and is_mineral(given.oil, given.oil_type, Worksheet()):
        synthetic = {"oil_type": "synthetic"} | ({"oil": "synthetic"} if given.oil else {})
        yield say("synthetic oil"), synthetic
        yield say("forced ventilation and synthetic oil"), {"fan": True, **synthetic}
