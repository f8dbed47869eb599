"""What would bring a gearbox back within its thermal limit. Each remedy is tried before it is named."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from knowledge.tables import table
from tools.core.products import Maker
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import Declined, Worksheet
from tools.thermal.factors import MINUTES_IN_HOUR, Cooling
from tools.thermal.limit import Limit, better_cooling

Change = tuple[Text, dict[str, Any]]


def suggest(
    maker: Maker,
    given: Cooling,
    larger_sizes: Iterable[Change],
    power_kw: float,
    limit_with: Callable[[dict[str, Any], Worksheet], Limit],
    work: Worksheet,
) -> None:
    """The first change of cooling and the first size that pass; failing both, a shorter on-time."""

    def first_passing(changes: Iterable[Change]) -> Change | None:
        for phrase, changed in changes:
            try:
                limit = limit_with(changed, Worksheet())
            except Declined:
                continue
            if limit.power_kw and limit.verdict(power_kw) == "pass":
                return formula(
                    "{phrase} ({limit})", phrase=phrase, limit=Q(limit.power_kw.low, "kW")
                ), changed
        return None

    cooling, larger = first_passing(better_cooling(maker, given)), first_passing(larger_sizes)
    if cooling and larger:
        work.would_pass(say("{first}, or {second}", first=cooling[0], second=larger[0]), **cooling[1])
    elif only := cooling or larger or first_passing(_shorter_on_times(maker, given)):
        work.would_pass(only[0], **only[1])
    elif (limit := limit_with({}, Worksheet())).power_kw and not limit.upper_bound_only:
        work.would_pass(say("an input power of at most {limit}", limit=Q(limit.power_kw.low, "kW")))


def _shorter_on_times(maker: Maker, given: Cooling) -> Iterator[Change]:
    for row in reversed(table(f"thermal.{maker.lower()}_factors").find(factor="fu")):
        minutes = float(row["at"].text)
        if minutes < (given.busiest_hour_minutes or MINUTES_IN_HOUR):
            changed = {"minutes_per_hour": minutes, "duty_percent": None, "run_time_h": None}
            yield say("running at most {minutes}", minutes=Q(minutes, "min/h")), changed
