"""The planner that needs no model, and the parts of its reading that the model's planner shares."""

from collections import defaultdict
from typing import Any

from assistant.offline.binding import bind
from assistant.offline.conversation import choose
from assistant.offline.planner import plan
from assistant.offline.previous import Previous
from assistant.offline.ranking import rank
from assistant.offline.reading import Reading, read, read_in
from assistant.offline.style import style_for_question
from assistant.plan import Outcome, Request
from tools.core.text import Q, Style
from tools.registry import all_tools


def _reading(request: Request) -> Reading:
    return read(request.question, request.history[-1].answer.language if request.history else None)


def plan_offline(request: Request) -> Outcome:
    return plan(request, _reading(request))


def style_of(request: Request) -> Style:
    return style_for_question(_reading(request), request.history[-1].answer.units if request.history else {})


def relevant_tools(request: Request) -> list[str]:
    """Every tool's name, the likeliest first."""
    reading, has_file = _reading(request), bool(request.attached)
    previous = Previous.in_history(request.history)
    choice = choose(reading, previous, has_file)
    # In a follow-up the rivals may be narrowed to the earlier subject; otherwise they are the whole ranking.
    candidates = [choice.candidate, *choice.rivals, *(rank(reading, has_file) if previous else ())]
    return list(dict.fromkeys([*(candidate.tool.name for candidate in candidates), *all_tools()]))


def stated_figures(text: str, language: str = "en") -> list[Q]:
    """Every number outside a designation, with its unit. An ambiguous "1,200" gives both readings."""
    figures = read_in(text, language).figures
    others = [
        Q(f.value / 1000 if f.value >= 1000 else f.value * 1000, f.unit) for f in figures if f.ambiguous
    ]
    return [Q(figure.value, figure.unit) for figure in figures] + others


def stated_values(text: str) -> dict[str, set[Any]]:
    """What a question states in words or codes, by input name, for any tool."""
    values: dict[str, set[Any]] = defaultdict(set)
    reading = read(text)
    for setting in reading.settings:
        for name, value in setting.stated.items():
            values[name].add(value)
    for binding in (bind(reading, tool) for tool in all_tools().values()):
        placed = {placement.slot.name for placement in binding.placements}
        for name, value in binding.arguments.items():
            if name not in placed and not isinstance(value, list):
                values[name].add(value)
    return dict(values)
