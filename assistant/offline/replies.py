"""Messages that carry no new facts: "yes", "why?", other units, and greetings."""

from typing import Any

from assistant.offline.previous import Previous
from assistant.offline.reading import Reading
from assistant.offline.slots import slots_of
from assistant.offline.vocabulary import GRAMMAR
from assistant.plan import Outcome, Request
from tools.core.result import Result
from tools.core.text import Text, joined, say
from tools.core.tool import InvalidArguments

_CHATTER = (GRAMMAR - {"topic"}).union(
    {"it", "continue", "yes", "why", "greeting", "thanks", "check", "explain", "imperial", "metric"}
)
UNCLEAR_CHANGE = say("I did not understand what to change. Please give the input with its new value.")
_INTRODUCTION = say(
    "Ask me about TRAMEC, STM or Trantorque products: ratings, selection, bearing life, thermal limits or "
    "oils. For example: How much oil goes into a two-stage MTA 32 mounted V1?"
)


def short_reply(request: Request, reading: Reading, previous: Previous | None) -> Outcome | None:
    if reading.figures or reading.settings or (request.attached and not previous):
        return None
    concepts = {concept for word in reading.words for concept in word.concepts}
    unknown = sum(not word.concepts for word in reading.words)
    if previous and "why" in concepts and concepts <= _CHATTER and unknown <= 1:
        return _explained(_again(request, previous))
    if previous and "earlier" in concepts:
        return Outcome(
            reply=("needs_input", say("I keep only the latest case. Please name the product or the value."))
        )
    if previous and (change := _agreed_change(reading, concepts, previous)):
        return _again(request, previous, change)
    if unknown or not concepts <= _CHATTER:
        return None
    if "thanks" in concepts and not reading.units_asked:
        return Outcome(reply=("answered", say("You are welcome.")))
    if previous and "mistake" in concepts:  # "I meant lb-in" corrects a figure, not the answer's units
        return Outcome(reply=("needs_input", UNCLEAR_CHANGE))
    if previous and (previous.is_open or reading.units_asked or concepts & {"imperial", "metric"}):
        return _again(request, previous)
    return Outcome(reply=("needs_input", _INTRODUCTION))


def _agreed_change(reading: Reading, concepts: set[str], previous: Previous) -> dict[str, Any]:
    """What "yes" or "OK" agrees to: our suggestion, or the yes-or-no input that we asked about."""
    agrees = any(t.means("yes") for t in reading.tokens[:2]) or concepts == {"check"}
    if not agrees or not concepts <= (_CHATTER - {"not"}) | {"recommend", "select", *previous.suggestion}:
        return {}
    flags = [
        slot.name for slot in slots_of(previous.tool.inputs).of_kind("flag") if slot.name in previous.missing
    ]
    return previous.suggestion or dict.fromkeys(flags[:1], True)


def _again(request: Request, previous: Previous, change: dict[str, Any] | None = None) -> Outcome:
    arguments = {
        name: value for name, value in (previous.arguments | (change or {})).items() if value is not None
    }
    try:
        return Outcome([request.run(previous.tool.name, arguments)])
    except InvalidArguments as invalid:
        return Outcome(reply=("needs_input", invalid.reason))


def _explained(outcome: Outcome) -> Outcome:
    for run in outcome.runs:
        outcome.reply = (run.result.status, joined([run.result.headline, _reason(run.result)]))
    return outcome


def _reason(result: Result) -> Text:
    """A verdict already names its governing check; a plain figure comes from its last step."""
    if result.checks or not result.steps or len(str(result.steps[-1].text)) > 120:
        return say("The working is below.")
    return say("It comes from: {step}", step=result.steps[-1].text)
