"""What a question takes over from the one before it. A new subject takes the product at most."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from assistant.answer import Turn
from assistant.offline.binding import bind
from assistant.offline.ranking import Candidate, assess
from assistant.offline.reading import Reading
from assistant.offline.slots import slots_of
from assistant.offline.vocabulary import data
from assistant.plan import ToolRun
from tools.core.tool import Tool
from tools.registry import all_tools

PLAIN_REQUEST = 2.5  # cues of this weight make a question stand on its own
_AWAITED, _GIVEN_BEFORE = 2.0, 0.9
_PRODUCT = ("family", "size", "second_size", "ratio", "stages", "edition", "version", "mounting_position")
_REQUEST_ONLY = ("properties", "wanted", "query", "own_documents_only", "life_wanted")


@dataclass(frozen=True)
class Previous:
    """The latest tool call, whichever planner made it."""

    tool: Tool
    arguments: dict[str, Any]
    missing: list[str] = field(default_factory=list)
    suggestion: dict[str, Any] = field(default_factory=dict)
    is_open: bool = False  # it ended in a question back
    chosen: dict[str, Any] = field(default_factory=dict)  # the product that a selection arrived at

    @classmethod
    def in_history(cls, history: Sequence[Turn]) -> "Previous | None":
        """A turn with no tool call is looked past only if it was our question back."""
        for turn in reversed(history):
            if calls := [call for call in turn.answer.tool_calls if call.name in all_tools()]:
                call = next((c for c in calls if c.result["status"] == "needs_input"), calls[-1])
                return cls._of(call.name, call.arguments, call.result)
            if turn.answer.status != "needs_input":
                break
        return None

    @classmethod
    def of_run(cls, run: ToolRun) -> "Previous":
        kept = {"status", "missing", "suggestion", "values"}
        return cls._of(run.name, run.arguments, run.result.model_dump(include=kept))

    @classmethod
    def _of(cls, name: str, arguments: dict[str, Any], result: dict[str, Any]) -> "Previous":
        chosen = {key: result["values"][key] for key in _PRODUCT[:4] if key in result.get("values", {})}
        return cls(
            all_tools()[name],
            {key: value for key, value in arguments.items() if value is not None},
            result.get("missing", []),
            result.get("suggestion", {}),
            result["status"] == "needs_input",
            {
                key: int(value) if key != "ratio" and isinstance(value, float) else value
                for key, value in chosen.items()
            },
        )


def continue_from(previous: Previous, reading: Reading, best: Candidate) -> tuple[Candidate, dict[str, Any]]:
    """The tool to use, and the earlier arguments that still hold."""
    favoured = dict.fromkeys(previous.arguments, _GIVEN_BEFORE) | dict.fromkeys(previous.missing, _AWAITED)
    same = assess(reading, bind(reading, previous.tool, favoured))
    if _stays_on_subject(previous, reading, same, best):
        return same, _still_valid(previous, same, previous.arguments)
    slots = slots_of(best.tool.inputs)
    earlier = {name: value for name, value in (previous.chosen | previous.arguments).items() if name in slots}
    earlier = {name: value for name, value in earlier.items() if name not in _REQUEST_ONLY}
    if not _refers_back(previous, reading, best):
        return best, {}
    if not _shares_the_duty(previous, reading, best):
        earlier = {name: value for name, value in earlier.items() if name in _PRODUCT}
    if "select" in reading.concepts and not reading.products:
        earlier.pop("size", None)
    return best, _still_valid(previous, best, earlier)


def _stays_on_subject(previous: Previous, reading: Reading, same: Candidate, best: Candidate) -> bool:
    if (
        same.binding.wrong_product
        or "query" in previous.arguments
        or not (same.binding.used or same.binding.cleared)
    ):
        return False
    if "select" in reading.concepts and "size" in previous.arguments and not previous.is_open:
        return False
    takes_as_much = len(same.unplaced) <= len(best.unplaced)
    if best.asked_for < PLAIN_REQUEST:
        return takes_as_much and not _stands_alone(previous, reading, same)
    goes_on = _is_elliptic(reading) or (previous.is_open and _fills_a_gap(previous, same))
    if best.tool is previous.tool:
        return goes_on or not (reading.products or _stands_alone(previous, reading, same))
    # "With a fan" or "a belt conveyor" may be other tools' cues, yet only add to this one's inputs.
    asks_nothing_new = not best.binding.answered and "what" not in reading.concepts - _fillers(reading)
    return (
        takes_as_much
        and asks_nothing_new
        and _explains(same, best, reading)
        and (goes_on or not reading.products)
    )


def _fillers(reading: Reading) -> set[str]:
    return {"what"} if "continue" in reading.concepts else set()


def _explains(same: Candidate, best: Candidate, reading: Reading) -> bool:
    """Whether every word that points to the other tool is taken up by this one."""
    pointing = {t.lstrip("?") for cue in best.cues for term in cue.split() for t in term.split("|")} - {
        "check",
        "oil",
    }
    taken = {word for label in reading.labels if label.owner in same.binding.used for word in label.words}
    own = {t.lstrip("?") for cue in same.tool.cues for term in cue.split() for t in term.split("|")}
    return all(
        word in same.binding.used
        or word in taken
        or word.negated
        or pointing.intersection(word.concepts) <= own
        for word in reading.words
    )


def _is_elliptic(reading: Reading) -> bool:
    opens_with_and = bool(reading.tokens) and "and" in getattr(reading.tokens[0], "concepts", ())
    return opens_with_and or "continue" in reading.concepts


def _fills_a_gap(previous: Previous, same: Candidate) -> bool:
    given = same.binding.arguments
    same_product = all(
        previous.arguments.get(name, given[name]) == given[name] for name in _PRODUCT[:2] if name in given
    )
    return same_product and bool(set(previous.missing) & set(given))


def _stands_alone(previous: Previous, reading: Reading, same: Candidate) -> bool:
    """A whole new case for the same tool, rather than a change to the last one."""
    if _is_elliptic(reading) or (previous.is_open and _fills_a_gap(previous, same)):
        return False
    restated = {placement.slot.name for placement in same.binding.placements} - set(_PRODUCT)
    return len(restated) >= 2 and (
        bool(reading.products) or "family" not in previous.arguments and same.asked_for >= 1
    )


def _refers_back(previous: Previous, reading: Reading, best: Candidate) -> bool:
    """Whether a new subject is still about the same product."""
    earlier = previous.chosen | previous.arguments
    if "family" not in slots_of(best.tool.inputs) or "maker" in best.binding.arguments:
        return False
    if "family" in earlier and bind_refuses(best.tool, earlier["family"]):
        return False
    if reading.products:
        named = reading.products[0]
        return _is_elliptic(reading) or "compare" in reading.concepts or (
            "it" in reading.concepts and all(earlier.get(key) == value for key, value in named.items())
        ) or (previous.chosen != {} and not reading.figures and best.asked_for < PLAIN_REQUEST + 1)  # fmt: skip
    says_so = _is_elliptic(reading) or "it" in reading.concepts
    self_contained = (
        len(best.binding.placements) >= 2
        or "oil" in best.binding.arguments
        or "query" in slots_of(best.tool.inputs)
    )
    return says_so or not (self_contained and not _needs_a_product(best.tool))


def bind_refuses(tool: Tool, family: str) -> bool:
    return family not in (slots_of(tool.inputs)["family"].options or (family,))


def _needs_a_product(tool: Tool) -> bool:
    return {"family", "size"} <= set(tool.example)


def _shares_the_duty(previous: Previous, reading: Reading, best: Candidate) -> bool:
    """ "Which size would do?" and "will it overheat?" are about the same load case."""
    if "properties" in slots_of(best.tool.inputs):
        return False
    return _is_elliptic(reading) or "it" in reading.concepts or len(best.binding.placements) == 0


def _still_valid(previous: Previous, candidate: Candidate, earlier: dict[str, Any]) -> dict[str, Any]:
    given, kept = candidate.binding.arguments, dict(earlier)
    if (
        "other_size" in slots_of(candidate.tool.inputs)
        and "size" in given
        and "other_size" not in given
        and "size" in kept
    ):
        if previous.tool is not candidate.tool:
            given.update({f"other_{name}": given.pop(name) for name in ("family", "size") if name in given})
    if given.get("family", kept.get("family")) != kept.get("family"):
        kinds = data("common")["kinds"].values()
        alike = any({given["family"], kept.get("family")} <= set(members) for members in kinds)
        dropped = (
            ("second_size", "version", "maker", "code") if alike or "family" not in kept else _PRODUCT[1:]
        )
        kept = {
            name: value
            for name, value in kept.items()
            if name not in dropped or (name == "ratio" and not alike)
        }
    if "maker" in given:
        kept = {name: value for name, value in kept.items() if name not in _PRODUCT[:3]}
    for group in map(str.split, data("common")["alternatives"]):
        if set(group) & set(given) - set(previous.missing):
            kept = {name: value for name, value in kept.items() if name not in group}
    if "ratio" not in given and {"input_speed_rpm", "output_speed_rpm"} & set(given) and "ratio" in kept:
        kept.pop("input_speed_rpm", None), kept.pop("output_speed_rpm", None)
    return {
        name: value
        for name, value in kept.items()
        if name not in given and name not in candidate.binding.cleared
    }
