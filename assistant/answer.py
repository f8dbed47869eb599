"""The answer that every channel shows, already in the asker's language and units."""

from typing import Any, Literal

from pydantic import BaseModel

from knowledge.documents import Citation
from tools.core.result import Status, Verdict

PlannerName = Literal["offline", "llm"]
MAX_HEADLINE = 300


class ToolCall(BaseModel):
    name: str
    arguments: dict[str, Any]
    result: dict[str, Any]


class ShownStep(BaseModel):
    text: str
    sources: list[int]  # numbers of the answer's citations, from 1


class ShownCheck(BaseModel):
    name: str
    demand: str
    limit: str
    utilisation: float
    share: str  # the utilisation as shown, "109%"
    verdict: Verdict
    governs: bool


class ShownListing(BaseModel):
    title: str
    columns: list[str]
    rows: list[list[str]]


class ShownSeries(BaseModel):
    name: str
    points: list[tuple[float, float]]
    kind: Literal["curve", "limit", "marker"]


class ShownPlot(BaseModel):
    title: str
    x_label: str
    y_label: str
    series: list[ShownSeries]
    log_y: bool


class Part(BaseModel):
    """One tool's result. A message with two questions has two."""

    tool: str
    verdict: Verdict | None
    headline: str
    inputs: list[str]
    steps: list[ShownStep]
    checks: list[ShownCheck]
    not_checked: list[str]
    listings: list[ShownListing]
    would_pass: list[str]
    plots: list[ShownPlot]


class Usage(BaseModel):
    model_calls: int = 0
    input_tokens: int = 0
    output_tokens: int = 0


class Answer(BaseModel):
    status: Status
    verdict: Verdict | None
    headline: str
    text: str
    assumptions: list[str]
    warnings: list[str]
    citations: list[Citation]
    tool_calls: list[ToolCall]
    planner: PlannerName
    conversation: str
    language: str = "en"
    units: dict[str, str] = {}  # by dimension, where not the catalogues'
    parts: list[Part] = []
    explanation: str | None = None  # the model's prose, only where it passed grounding
    usage: Usage = Usage()


class Turn(BaseModel):
    """A question and its answer, as the conversation store keeps them."""

    question: str
    answer: Answer
