"""The part of an answer that is scored. Another system's answers need only a status and a headline."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from assistant.answer import Usage
from assistant.errors import UserError
from evals.case import Case
from evals.records import read_records, refuse_if_any
from tools.core.result import Status, Verdict


class Call(BaseModel):
    name: str
    arguments: dict[str, Any] = {}


class Source(BaseModel):
    document: str
    lines: tuple[int, int] | None = None


class Response(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True, allow_inf_nan=False)

    id: str | None = None  # of the case, in a file of answers
    status: Status
    verdict: Verdict | None = None
    headline: str
    text: str = ""
    language: str | None = None
    warnings: list[str] = []
    citations: list[Source] = []
    tool_calls: list[Call] | None = None  # None: not reported, so tool and arguments are not scored
    usage: Usage = Usage()
    seconds: float | None = Field(default=None, ge=0)


def read_responses(path: Path, cases: Sequence[Case]) -> dict[str, Response]:
    """By case id. Answers without ids must be in the cases' order, one a case or one a turn."""
    records = read_records(path, Response)
    if any(response.id for _, response in records):
        return _by_id(records, cases)
    per_turn = [case for case in cases for _ in case.turns]
    if len(records) not in (len(cases), len(per_turn)):
        raise UserError(
            f"{path} holds {len(records)} answers for {len(cases)} cases of {len(per_turn)} turns in all. "
            "Give one answer a case or one a turn, or give each answer the id of its case."
        )
    order = cases if len(records) == len(cases) else per_turn
    return {case.id: response for case, (_, response) in zip(order, records, strict=True)}


def _by_id(records: list[tuple[str, Response]], cases: Sequence[Case]) -> dict[str, Response]:
    """A later answer to a case replaces an earlier one, as the last turn counts."""
    known = {case.id for case in cases}
    refuse_if_any([f"{place}: no case has the id {r.id!r}" for place, r in records if r.id not in known])
    return {str(response.id): response for _, response in records}
