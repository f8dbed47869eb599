"""The record of a run, which is also its JSON report."""

from pathlib import Path
from typing import Literal, Self

from pydantic import BaseModel, ValidationError

from assistant.answer import Usage
from assistant.errors import UserError
from evals.case import Case, Split
from evals.records import describe, read_text
from evals.response import Response
from evals.scorers import Fault

Grade = Literal["right", "miss", "wrong"]
GRADES: tuple[Grade, ...] = ("right", "miss", "wrong")  # best first


class Detail(BaseModel):
    turns: list[str]
    working: str
    faults: list[str]
    response: Response


class Scored(BaseModel):
    id: str
    area: str
    language: str
    kind: str
    split: Split
    grade: Grade
    aspects: dict[str, bool]
    seconds: float | None
    usage: Usage
    detail: Detail | None  # None for a held-back case, unless it was asked for

    @classmethod
    def of(cls, case: Case, response: Response, scores: dict[str, list[Fault]], reveal: bool) -> Self:
        faults = [(aspect, fault) for aspect, found in scores.items() for fault in found]
        reasons = [f"{aspect}: {fault.reason}" for aspect, fault in faults]
        detail = Detail(turns=case.turns, working=case.working, faults=reasons, response=response)
        return cls(
            **case.model_dump(include={"id", "area", "language", "kind", "split"}),
            grade="wrong" if any(fault.wrong for _, fault in faults) else "miss" if faults else "right",
            aspects={aspect: not found for aspect, found in scores.items()},
            seconds=response.seconds,
            usage=response.usage,
            detail=detail if reveal or case.split == "dev" else None,
        )


class Run(BaseModel):
    format_version: Literal[1]
    started: str
    planner: str  # "offline", "llm", or "file" for answers from elsewhere
    model: str | None
    version: str
    commit: str | None
    settings: dict[str, str]
    results: list[Scored]

    @property
    def title(self) -> str:
        source = self.settings.get("answers") or f"{self.planner} planner"
        about = [source, self.model, f"Gearwise {self.version}", self.commit, self.started]
        return ", ".join(filter(None, about))


def read_run(path: Path) -> Run:
    try:
        return Run.model_validate_json(read_text(path))
    except ValidationError as error:
        cause = describe(error.errors()[0])
        raise UserError(f"{path} is not a report that this version's --json writes ({cause}).") from None
