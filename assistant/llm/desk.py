"""Where one question's tool calls are taken: vetted, run, and kept or superseded."""

import logging
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from assistant.grounding.arguments import Review, review
from assistant.grounding.figures import is_number, leaves
from assistant.grounding.stated import Stated
from assistant.llm.prompt import result_message
from assistant.llm.schemas import Json, fields_of, function, schema_of
from assistant.plan import Request, ToolRun
from tools.core.text import Text, say
from tools.core.tool import InvalidArguments
from tools.registry import UnknownTool, all_tools

_MOST_CALLS = 12
_DECLINES = {
    "other_maker": say(
        "That product is not covered: the catalogues here are TRAMEC's, STM's and the Trantorque M brochure."
    ),
    "not_in_catalogues": say("The catalogues do not give this."),
    "off_topic": say("Gearwise answers questions on gearboxes, bushings and drive calculations only."),
}
_DECLINE = function(
    "decline",
    "For a product not by TRAMEC, STM or Trantorque; prices, noise or stock; or another subject.",
    {"reason": {"type": "string", "enum": list(_DECLINES)}},
)

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Kept:
    run: ToolRun
    step: int  # the model call that asked for it
    assumed: list[str] = field(default_factory=list)  # names of the arguments that the model chose


class Desk:
    def __init__(self, request: Request, stated: Stated, offered: list[str]) -> None:
        self.request = request
        self.stated = stated
        self.offered = offered
        self.kept: list[Kept] = []
        self.declined: Text | None = None
        self.calls = 0
        self.asks_for_refused = False  # a tool lacks an input only because the model's was refused
        self.unresolved: dict[str, int] = {}  # tool -> the step of a failed call that nothing has replaced

    def schemas(self) -> list[Json]:
        others = {"type": "string", "enum": [name for name in all_tools() if name not in self.offered]}
        more = [function("load_tool", "Get a tool that fits better.", {"name": others})]
        return [*map(schema_of, self.offered), _DECLINE, *(more if others["enum"] else [])]

    def take(self, name: str, arguments: dict[str, Any], step: int) -> str:
        """The reply to the model. A call that fails is explained to it, and never raises."""
        self.calls += 1
        if name == "decline":
            self.declined = _DECLINES.get(str(arguments.get("reason")), _DECLINES["not_in_catalogues"])
            return "The user has been told."
        try:
            if name == "load_tool":
                return self._load(str(arguments.get("name")))
            if self.unresolved.get(name, step) < step:
                del self.unresolved[name]
            return self._run(name, {k: v for k, v in arguments.items() if v is not None}, step)
        except UnknownTool as error:
            return f"error: {error}"
        except InvalidArguments as error:
            return self.reject(name, step, str(error))
        except Exception:  # a tool's own fault must not cost the results so far
            log.exception("The tool %s failed", name)
            return self.reject(name, step, "The tool failed.")

    def reject(self, name: str, step: int, reason: str) -> str:
        if name in all_tools():
            self.unresolved[name] = step
        return f"error: {reason}"

    def _load(self, name: str) -> str:
        schema_of(name)  # raises UnknownTool
        if name not in self.offered:
            self.offered.append(name)
        return f"You can now call {name}."

    def _run(self, name: str, arguments: dict[str, Any], step: int) -> str:
        self._load(name)  # a model that calls a tool unseen needs its schema for the retry
        fields = fields_of(name)
        if self.calls > _MOST_CALLS:
            return self.reject(name, step, "Too many tool calls.")
        if unknown := [key[:40] for key in arguments if key not in fields]:
            return self.reject(name, step, f"No input {unknown[0]}; the inputs are {', '.join(fields)}.")
        run = self._call(name, arguments)
        found = review(run.arguments, fields, self.stated)
        if found.invented or found.guessed:
            return self._settle(run, found, step)
        return self._keep(Kept(run, step, found.reused))

    def _settle(self, run: ToolRun, found: Review, step: int) -> str:
        """Decide on arguments that nobody gave, by what the tool says without them."""
        doubtful = found.invented + found.guessed
        refusal = (
            f"The user did not give this value of {', '.join(doubtful)}. "
            "Pass what the user wrote, in the argument's unit, or leave it out."
        )
        try:
            plain = self._call(run.name, {k: v for k, v in run.arguments.items() if k not in doubtful})
        except InvalidArguments:
            return self.reject(run.name, step, refusal)
        if str(plain.result.headline) == str(run.result.headline):  # the tool's own defaults, spelt out
            ignored = f"Ignored, as the user did not give this value: {', '.join(found.invented)}.\n"
            return ignored * bool(found.invented) + self._keep(Kept(plain, step, found.reused))
        sways_verdict = plain.result.status == "answered" and plain.result.verdict != run.result.verdict
        if not found.invented and not sways_verdict:
            return self._keep(Kept(run, step, found.guessed + found.reused))
        if plain.result.status == "needs_input":
            self.asks_for_refused = True
            return f"{refusal} Without it:\n{self._keep(Kept(plain, step))}"
        return self.reject(run.name, step, refusal)

    def _call(self, name: str, arguments: dict[str, Any]) -> ToolRun:
        """With the model's arguments as the tool read them ("5.5" is a number), without a file's."""
        result = self.request.run(name, arguments).result
        return ToolRun(name, {k: v for k, v in result.inputs.items() if k in arguments}, result)

    def _keep(self, new: Kept) -> str:
        self.kept = [*(old for old in self.kept if not _supersedes(new, old)), new]
        self.stated.learn(new.run.result)
        return result_message(new.run.result)


def _supersedes(new: Kept, old: Kept) -> bool:
    """A repeat or a later correction does. A call about another size, load or property stands beside it."""
    if (new.run.name, new.run.arguments) == (old.run.name, old.run.arguments):
        return True
    if new.step == old.step:
        return False
    was_answered, is_answered = (kept.run.result.status == "answered" for kept in (old, new))
    if new.run.name != old.run.name:  # the first tool was the wrong one
        return is_answered and not was_answered and _values(old, numbers_only=True) <= _values(new)
    if "query" in old.run.arguments:  # a reworded search
        return is_answered or not was_answered
    return _values(old) <= _values(new)


def _values(kept: Kept, numbers_only: bool = False) -> Counter[object]:
    """What a call says, whichever fields it put it in."""
    given = {name: value for name, value in kept.run.arguments.items() if name not in kept.assumed}
    return Counter(value for _, value in leaves(given) if is_number(value) or not numbers_only)
