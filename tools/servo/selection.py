"""The smallest unit that passes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby

from knowledge.passages import Passage, passage
from knowledge.tables import Cell
from tools.core.interval import Interval
from tools.core.result import Check
from tools.core.text import Text
from tools.core.worksheet import Worksheet, judge
from tools.servo.bearings import ShaftLoads
from tools.servo.catalogue import Unit
from tools.servo.check import make_checks
from tools.servo.cycle import Cycle
from tools.servo.inputs import LimitInputs
from tools.servo.limits import check_limits

Demand = Callable[[Unit], tuple[Cycle, ShaftLoads | None]]
_VERDICTS = ("pass", "undetermined", "fail")


@dataclass(frozen=True)
class Trial:
    """A unit with its check, on a worksheet of its own."""

    unit: Unit
    work: Worksheet

    @property
    def passes(self) -> bool:
        return self.work.verdict == "pass"

    @property
    def governing(self) -> Check:
        if self.work.governing is None:
            raise ValueError("the cycle allows no check")
        return self.work.governing


SizeTrials = list[list[Trial]]  # for each size tried, its ratios, the best first


class _ChecksOnly(Worksheet):
    """Up to 150 units are tried and one is shown, so the trials keep no working and no sources."""

    def step(self, text: Text) -> None:
        pass

    def interval(self, cell: Cell) -> Interval:
        return Interval(*cell.bounds)

    def cite(self, passage_id: str) -> Passage:
        return passage(passage_id)


def try_unit(unit: Unit, demand: Demand, limits: LimitInputs) -> Trial:
    work = _ChecksOnly()
    cycle, loads = demand(unit)
    make_checks(cycle, unit, loads, work)
    check_limits(limits, unit, work)
    return Trial(unit, work)


def try_sizes(units: Iterable[Unit], demand: Demand, limits: LimitInputs) -> SizeTrials:
    """Try the sizes of one family in order, up to the first that passes."""
    sizes = [list(same_size) for _, same_size in groupby(units, key=lambda unit: unit.size)]
    # Of the sizes that are plainly too small, only the last is worth a full check: it shows why.
    while len(sizes) > 1 and all(_is_too_small(unit, demand) for unit in (*sizes[0], *sizes[1])):
        del sizes[0]
    tried = []
    for same_size in sizes:
        trials = sorted((try_unit(unit, demand, limits) for unit in same_size), key=_merit)
        tried.append(trials)
        if trials[0].passes:
            break
    return tried


def _is_too_small(unit: Unit, demand: Demand) -> bool:
    cycle, _ = demand(unit)
    return judge(cycle.peak_torque_nm or 0, unit.cell("T2A").bounds[1]) == "fail"


def _merit(trial: Trial) -> tuple[int, float]:
    return _VERDICTS.index(trial.work.verdict or "fail"), trial.governing.utilisation
