"""What changed between two runs, over the cases that both hold."""

from dataclasses import dataclass

from assistant.errors import UserError
from evals.run import GRADES, Run, Scored
from evals.summary import Tally, by_aspect

Change = tuple[Scored, Scored]  # before, after


@dataclass(frozen=True)
class Comparison:
    before: list[Scored]
    after: list[Scored]  # the same cases, in the same order
    left_out: int  # cases in one run only

    @property
    def worse(self) -> list[Change]:
        return [pair for pair in zip(self.before, self.after, strict=True) if _steps_down(pair) > 0]

    @property
    def better(self) -> list[Change]:
        return [pair for pair in zip(self.before, self.after, strict=True) if _steps_down(pair) < 0]

    @property
    def aspects(self) -> Tally:
        sides = by_aspect(self.before), by_aspect(self.after)
        rows = [
            [aspect, *("{}/{}".format(*side[aspect]) if aspect in side else "-" for side in sides)]
            for aspect in sides[0] | sides[1]
        ]
        return Tally(["aspect", "before", "after"], rows)


def compare(before: Run, after: Run) -> Comparison:
    old, new = ({result.id: result for result in run.results} for run in (before, after))
    shared = [name for name in new if name in old]
    if not shared:
        raise UserError("The two runs have no case in common.")
    return Comparison([old[name] for name in shared], [new[name] for name in shared], len(old.keys() ^ new))


def _steps_down(change: Change) -> int:
    return GRADES.index(change[1].grade) - GRADES.index(change[0].grade)
