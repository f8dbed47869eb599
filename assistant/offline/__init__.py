"""The planner that needs no model."""

from assistant.locale import style_for
from assistant.plan import Outcome, Request
from tools.core.text import Style, say


def plan_offline(request: Request) -> Outcome:
    return Outcome(reply=("not_covered", say("I cannot read questions yet.")))


def style_of(request: Request) -> Style:
    return style_for("en")
