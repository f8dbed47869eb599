"""Whether a worm gearbox can be driven from its output, by each maker's limits (TRAMEC worm 1.7; STM 1.4)."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.products import Maker
from tools.core.text import Text, say
from tools.core.worksheet import Worksheet

Kind = Literal["static", "dynamic"]


class Locking(IntEnum):
    LOCKS = 0
    UNCERTAIN = 1
    REVERSES = 2

    @property
    def words(self) -> Text:
        return (say("self-locking"), say("self-locking uncertain"), say("reversible, not self-locking"))[self]


@dataclass(frozen=True)
class Limits:
    locks_below: float
    reverses_above: float | None  # STM has no uncertain band

    def judge(self, efficiency: Interval) -> Locking:
        if efficiency.high < self.locks_below:
            return Locking.LOCKS
        if self.reverses_above is None:
            return Locking.REVERSES if efficiency.low >= self.locks_below else Locking.UNCERTAIN
        return Locking.REVERSES if efficiency.low > self.reverses_above else Locking.UNCERTAIN

    @property
    def words(self) -> Text:
        if self.reverses_above is None:
            return say("locks below {low}", low=self.locks_below)
        return say("locks below {low}, reverses above {high}", low=self.locks_below, high=self.reverses_above)


def limits_of(maker: Maker, kind: Kind, work: Worksheet) -> Limits:
    row = table(f"worm.locking_limits_{maker.lower()}").one(kind=kind)
    return Limits(
        work.number(row["locks_below"]), work.number(row["reverses_above"]) if maker == "TRAMEC" else None
    )


def judge_train(limits: Limits, stages: list[Interval]) -> Locking:
    """A train locks where one of its stages does. Reversible stages with a low product prove nothing."""
    best = min(limits.judge(stage) for stage in stages)
    if best is Locking.REVERSES and limits.judge(overall(stages)) is not Locking.REVERSES:
        return Locking.UNCERTAIN
    return best


def overall(stages: list[Interval]) -> Interval:
    """Rs = Rs1 · Rs2 for gearboxes in series."""
    return stages[0] * overall(stages[1:]) if stages[1:] else stages[0]
