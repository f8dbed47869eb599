"""A cycle's formulas with their numbers: term by term where the terms are few, else as sums."""

import math
from collections.abc import Callable, Sequence

from tools.core.text import Q, Text, formula, joined
from tools.servo.cycle import SECONDS_PER_HOUR, Cycle, Segment, cubic_mean, mean_speed

_MOST_TERMS = 4


def _sum(terms: Sequence[Sequence[float]], template: str = "{a}", power: int = 1) -> object:
    """Σ of products of up to three factors, of which the last is raised to `power`."""
    if not 1 < len(terms) <= _MOST_TERMS:
        return float(sum(math.prod(factors[:-1]) * factors[-1] ** power for factors in terms))
    shown = (formula(template, **dict(zip("abc", map(float, term), strict=False))) for term in terms)
    return formula("({sum})", sum=joined(shown, " + "))


def _seconds(segments: Sequence[Segment]) -> object:
    return _sum([[s.time_s] for s in segments if s.time_s])


def _turns(segments: Sequence[Segment]) -> object:
    return _sum([[abs(s.speed_rpm), s.time_s] for s in segments if s.is_moving], "{a} · {b}")


def mean_speed_working(segments: Sequence[Segment]) -> Text:
    return formula(
        "n2E = Σ |n|·t / Σ t = {turns} / {time} = {speed}",
        turns=_turns(segments),
        time=_seconds(segments),
        speed=Q(mean_speed(segments), "rpm"),
    )


def cubic_mean_working(
    symbol: str, segments: Sequence[Segment], value: Callable[[Segment], float], unit: str
) -> Text:
    terms = [[abs(s.speed_rpm), s.time_s, abs(value(s))] for s in segments if s.is_moving]
    return formula(
        "{symbol} = ∛(Σ |n|·t·|{letter}|³ / Σ |n|·t) = ∛({cubes} / {turns}) = {mean}",
        symbol=symbol,
        letter=symbol[0],
        cubes=_sum(terms, "{a} · {b} · {c}³", power=3),
        turns=_turns(segments),
        mean=Q(cubic_mean(segments, value), unit),
    )


def duty_working(cycle: Cycle, duty: Q) -> Text:
    if not cycle.terms:
        return formula("KU = {duty}", duty=duty)
    return formula(
        "KU = 100 · (ta + tk + td) / (ta + tk + td + tp) = 100 · {running} / {period} = {duty}",
        running=_seconds([s for s in cycle.terms if s.is_moving]),
        period=_seconds(cycle.terms),
        duty=duty,
    )


def running_time_working(cycle: Cycle, minutes: Q) -> Text:
    seconds = 60 * (cycle.running_minutes or 0.0)
    return formula("KM = (ta + tk + td) / 60 = {seconds} / 60 = {minutes}", seconds=seconds, minutes=minutes)


def rate_working(cycle: Cycle, rate: Q) -> Text:
    """The terms may hold several cycles. A stated rate that they do not give stands alone."""
    cycles = (cycle.cycles_per_hour or 0) * sum(s.time_s for s in cycle.terms) / SECONDS_PER_HOUR
    if not cycles or not math.isclose(cycles, round(cycles), rel_tol=1e-4):
        return formula("Zh = {rate}", rate=rate)
    period_s = SECONDS_PER_HOUR / (cycle.cycles_per_hour or 1)
    return formula("Zh = 3600 / (ta + tk + td + tp) = 3600 / {period} = {rate}", period=period_s, rate=rate)


def torque_working(cycle: Cycle, torque: Q) -> Text:
    if not cycle.terms:
        return formula("T2E = T2k = {torque}", torque=torque)
    return cubic_mean_working("T2E", cycle.terms, lambda s: s.torque_nm, "Nm")


def speed_working(cycle: Cycle, speed: Q) -> Text:
    if cycle.terms:
        return mean_speed_working(cycle.terms)
    return formula(
        "n2E = n2max · KU = {top} · {duty} = {speed}",
        top=cycle.top_speed_rpm,
        duty=Q(cycle.duty_percent or 0, "%"),
        speed=speed,
    )
