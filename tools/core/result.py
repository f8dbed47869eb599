"""What every tool returns."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from knowledge.documents import Citation
from tools.core.text import Text

Status = Literal["answered", "needs_input", "not_covered", "error"]
Verdict = Literal["pass", "fail", "undetermined"]


class _Model(BaseModel):
    model_config = ConfigDict(defer_build=True)


class Step(_Model):
    """A formula with its numbers, or a finding."""

    text: Text
    sources: list[int] = []  # positions in the result's citations


class Check(_Model):
    """Demand against limit, each at its unfavourable end."""

    name: Text
    demand: float
    limit: float
    unit: str
    utilisation: float  # 1.0 is the limit
    verdict: Verdict
    at_least: bool = False  # the demand is a minimum that `limit` must reach, as for a life


class Listing(_Model):
    """A small table in an answer: a short list, a comparison, a set of equivalents."""

    title: Text
    columns: list[Text]
    rows: list[list[Text]]


class Series(_Model):
    name: Text
    points: list[tuple[float, float]]
    kind: Literal["curve", "limit", "marker"] = "curve"


class Plot(_Model):
    title: Text
    x_label: Text
    x_unit: str
    y_label: Text
    y_unit: str
    series: list[Series]
    log_y: bool = False


class Result(_Model):
    status: Status
    verdict: Verdict | None = None
    headline: Text
    inputs: dict[str, Any] = {}  # the arguments as given
    values: dict[str, float | str] = {}  # the main results, with the unit in the name
    steps: list[Step] = []
    checks: list[Check] = []
    governing: Text | None = None  # the name of the check that decides
    not_checked: list[Text] = []
    listings: list[Listing] = []
    would_pass: list[Text] = []
    assumptions: list[Text] = []
    warnings: list[Text] = []
    citations: list[Citation] = []
    plots: list[Plot] = []
    missing: list[str] = []  # the inputs that a `needs_input` asks for
    suggestion: dict[str, Any] = {}  # the changed arguments behind the first thing that would pass
