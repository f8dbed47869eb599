"""A run's figures, as the terminal and the HTML report both show them."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from evals.run import GRADES, Scored
from evals.runner import total_usage
from evals.scorers import ASPECTS

_GROUPINGS = ("split", "area", "kind", "language")


@dataclass(frozen=True)
class Tally:
    columns: list[str]
    rows: list[list[str]]


def percent_right(results: Sequence[Scored]) -> float:
    return 100 * sum(result.grade == "right" for result in results) / len(results)


def passes(results: Sequence[Scored], threshold: float) -> bool:
    return percent_right(results) >= threshold and all(result.grade != "wrong" for result in results)


def overall(results: Sequence[Scored]) -> str:
    count = Counter(result.grade for result in results)
    right = f"{count['right']}/{len(results)} right ({_share(count['right'], len(results))})"
    return f"{right}, {count['miss']} missed, {count['wrong']} wrong"


def by_aspect(results: Sequence[Scored]) -> dict[str, tuple[int, int]]:
    """Each aspect's points, and the cases that test it."""
    tested = Counter(aspect for result in results for aspect in result.aspects)
    met = Counter(aspect for result in results for aspect, is_met in result.aspects.items() if is_met)
    return {aspect: (met[aspect], tested[aspect]) for aspect in [*ASPECTS, *tested] if tested[aspect]}


def tallies(results: Sequence[Scored]) -> list[Tally]:
    """The aspects, then each grouping that divides the cases."""
    rows = [[name, str(n), str(met), _share(met, n)] for name, (met, n) in by_aspect(results).items()]
    groups = [_grouped(results, key) for key in _GROUPINGS]
    return [Tally(["aspect", "cases", "right", "score"], rows), *(g for g in groups if len(g.rows) > 1)]


def _grouped(results: Sequence[Scored], key: str) -> Tally:
    rows = []
    for name in sorted({getattr(result, key) for result in results}):
        count = Counter(result.grade for result in results if getattr(result, key) == name)
        rows.append([name, *(str(count[grade]) for grade in GRADES), _share(count["right"], count.total())])
    return Tally([key, *GRADES, "score"], rows)


def _share(part: int, whole: int) -> str:
    """Rounded down, so that a score below a threshold never reads as the threshold."""
    return f"{1000 * part // whole / 10:g}%"


def cost(results: Sequence[Scored]) -> str:
    usage = total_usage([result.usage for result in results])
    tokens = f"Tokens: {usage.input_tokens} in, {usage.output_tokens} out. Model calls: {usage.model_calls}."
    times = sorted(result.seconds for result in results if result.seconds is not None)
    if not times:
        return tokens
    median, high, most = (1000 * times[math.ceil(share * len(times)) - 1] for share in (0.5, 0.95, 1))
    return f"Per turn: median {median:,.0f} ms, 95% within {high:,.0f} ms, slowest {most:,.0f} ms. {tokens}"


def failures(results: Sequence[Scored]) -> list[Scored]:
    """Those that may be shown, the wrong ones first."""
    shown = [result for result in results if result.grade != "right" and result.detail]
    return sorted(shown, key=lambda result: result.grade != "wrong")


def withheld(results: Sequence[Scored]) -> str:
    count = sum(result.grade != "right" and not result.detail for result in results)
    return f"Held-back failures not shown: {count}. --show-held-back spends the split." if count else ""
