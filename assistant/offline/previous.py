"""The latest tool call of a conversation, whichever planner made it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from assistant.answer import Turn
from assistant.offline.reading import read
from assistant.plan import ToolRun
from tools.core.tool import Tool
from tools.registry import all_tools

DESIGNATION = ("family", "size", "second_size")


@dataclass(frozen=True)
class Previous:
    tool: Tool
    arguments: dict[str, Any]
    missing: list[str]
    suggestion: dict[str, Any]
    is_open: bool  # it ended in a question back
    selected: dict[str, Any]  # the product that a selection arrived at

    @property
    def known(self) -> dict[str, Any]:
        return self.code_parts | self.selected | self.arguments

    @cached_property
    def code_parts(self) -> dict[str, Any]:
        settings = read(self.arguments["code"]).settings if "code" in self.arguments else []
        return settings[0].parts if settings else {}

    @classmethod
    def in_history(cls, history: Sequence[Turn]) -> "Previous | None":
        """A turn with no tool call is looked past only if it was a question back."""
        for turn in reversed(history):
            if calls := [call for call in turn.answer.tool_calls if call.name in all_tools()]:
                call = next((c for c in calls if c.result["status"] == "needs_input"), calls[-1])
                return cls._of(call.name, call.arguments, call.result)
            if turn.answer.status != "needs_input":
                break
        return None

    @classmethod
    def of_run(cls, run: ToolRun) -> "Previous":
        result = run.result.model_dump(include={"status", "missing", "suggestion", "values"})
        return cls._of(run.name, run.arguments, result)

    @classmethod
    def _of(cls, name: str, arguments: dict[str, Any], result: dict[str, Any]) -> "Previous":
        values = result.get("values", {})
        selected = {
            key: values[key] for key in ("family", "size", "ratio") if key in values and "size" in values
        }
        return cls(
            all_tools()[name],
            {key: value for key, value in arguments.items() if value is not None},
            result.get("missing", []),
            result.get("suggestion", {}),
            result["status"] == "needs_input",
            selected | ({"size": int(selected["size"])} if selected else {}),
        )
