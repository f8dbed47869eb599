"""What the pipeline gives a planner, and what it gets back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from assistant.answer import Turn, Usage
from tools.core.result import Result, Status, Step
from tools.core.text import Text, say
from tools.registry import get_tool

_OWN_CYCLE = {"segments", "accel_time_s", "run_time_s", "continuous"}


@dataclass(frozen=True)
class Attachment:
    """A duty-cycle file that comes with a question."""

    name: str
    content: bytes


@dataclass(frozen=True)
class Findings:
    """How a file was read. Every result that rests on the file shows it."""

    steps: Sequence[Text] = ()
    assumptions: Sequence[Text] = ()
    warnings: Sequence[Text] = ()
    is_new: bool = False  # the file came with this question

    def added_to(self, result: Result) -> Result:
        return result.model_copy(
            update={
                "steps": [*(Step(text=text) for text in self.steps), *result.steps],
                "assumptions": [*self.assumptions, *result.assumptions],
                "warnings": [*self.warnings, *result.warnings],
            }
        )


@dataclass(frozen=True)
class ToolRun:
    name: str
    arguments: dict[str, Any]
    result: Result


@dataclass(frozen=True)
class Request:
    question: str
    history: Sequence[Turn] = ()  # the latest turns, oldest first
    on_tool: Callable[[str], None] = lambda name: None
    attached: dict[str, Any] = field(default_factory=dict)  # tool arguments from a file; `run` adds them
    attached_summary: str = ""  # all that a model may see of the file
    findings: Findings = Findings()

    def takes_file(self, tool_name: str) -> bool:
        return bool(self.attached) and all(hasattr(get_tool(tool_name).inputs, key) for key in self.attached)

    def run(self, name: str, arguments: dict[str, Any]) -> ToolRun:
        """Planners call tools through here. Raises UnknownTool or InvalidArguments."""
        tool = get_tool(name)
        self.on_tool(name)
        if not self.takes_file(name):
            return ToolRun(name, arguments, tool(**arguments))
        if not self.findings.is_new and any(arguments.get(key) for key in _OWN_CYCLE):
            aside = Findings(assumptions=[say("the cycle in the question, not the one in the earlier file")])
            return ToolRun(name, arguments, aside.added_to(tool(**arguments)))
        return ToolRun(name, arguments, self.findings.added_to(tool(**(arguments | self.attached))))


@dataclass
class Outcome:
    runs: list[ToolRun] = field(default_factory=list)
    reply: tuple[Status, Text] | None = None  # the planner's own words, where no tool answers
    assumptions: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    explanation: str | None = None
    usage: Usage = field(default_factory=Usage)


class ModelUnavailable(Exception):
    """The model gave nothing usable. The reason is safe to show; the offline planner takes over."""

    def __init__(self, reason: Text, usage: Usage | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.usage = usage or Usage()
