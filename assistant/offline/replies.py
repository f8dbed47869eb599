"""Messages that carry no new facts: "yes", "why?" and greetings."""

from assistant.offline.previous import Previous
from assistant.offline.reading import Reading
from assistant.offline.slots import slots_of
from assistant.offline.vocabulary import GRAMMAR
from assistant.plan import Outcome, Request
from tools.core.result import Result
from tools.core.text import Text, joined, say
from tools.core.tool import InvalidArguments

_CHATTER = GRAMMAR - {"topic"} | {
    "it",
    "continue",
    "yes",
    "why",
    "greeting",
    "check",
    "explain",
    "imperial",
    "metric",
}
_INTRODUCTION = say(
    "Ask me about TRAMEC, STM or Trantorque products: ratings, selection, bearing life, thermal limits or oils. "
    "For example: How much oil goes into a two-stage MTA 32 mounted V1?"
)


def short_reply(request: Request, reading: Reading, previous: Previous | None) -> Outcome | None:
    concepts = {concept for word in reading.words for concept in word.concepts}
    unknown = sum(not word.concepts for word in reading.words)
    if reading.figures or reading.settings or request.attached and not previous:
        return None
    if previous and "why" in concepts and concepts <= _CHATTER and unknown <= 1:
        return _again(request, previous, {}, explain=True)
    if (
        previous
        and previous.suggestion
        and reading.tokens
        and reading.tokens[0].means("yes")
        and not any(label.has_noun for label in reading.asked)
        and concepts <= _CHATTER | {"recommend", "select", "and"} | set(previous.suggestion)
    ):
        return _again(request, previous, previous.suggestion)
    if not concepts <= _CHATTER or unknown:
        return None
    if previous and (reading.units_asked or concepts & {"imperial", "metric"}):
        return _again(request, previous, {})
    agrees = "yes" in concepts or ("check" in concepts and len(reading.words) == 1)
    if previous and agrees and "not" not in concepts:
        flags = [
            name
            for name in previous.missing
            if getattr(slots_of(previous.tool.inputs).get(name), "kind", "") == "flag"
        ]
        if change := previous.suggestion or dict.fromkeys(flags[:1], True):
            return _again(request, previous, change)
    if previous and previous.is_open:
        return _again(request, previous, {})
    return Outcome(reply=("needs_input", _INTRODUCTION))


def _again(request: Request, previous: Previous, change: dict[str, object], explain: bool = False) -> Outcome:
    arguments = {name: value for name, value in (previous.arguments | change).items() if value is not None}
    try:
        run = request.run(previous.tool.name, arguments)
    except InvalidArguments as invalid:
        return Outcome(reply=("needs_input", invalid.reason))
    reason = (run.result.status, _reason(run.result)) if explain else None
    return Outcome([run], reply=reason)


def _reason(result: Result) -> Text:
    """The verdict names its governing check; a plain figure is explained by its last step."""
    if result.checks or not result.steps or result.steps[-1].text.versions:
        return joined([result.headline, say("The working is below.")])
    return joined([result.headline, say("It comes from: {step}", step=result.steps[-1].text)])
