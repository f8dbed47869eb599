"""Let the model choose the tools, then keep only what is grounded."""

import logging
import time

from assistant.answer import Usage
from assistant.grounding.arguments import left_out
from assistant.grounding.prose import Evidence, as_shown
from assistant.grounding.stated import Stated
from assistant.inputs_shown import describe_inputs
from assistant.llm.agent import Agent, Exchange
from assistant.llm.desk import Desk
from assistant.llm.omissions import omits_something
from assistant.llm.prompt import question_message
from assistant.llm.schemas import fitting
from assistant.offline import plan_offline, relevant_tools, style_of
from assistant.offline.reading import Reading, read
from assistant.offline.refusals import foreign_product
from assistant.plan import ModelUnavailable, Outcome, Request
from assistant.settings import Settings
from tools.core.text import Style, Text, say

# Characters for the question and the tools' schemas, which keeps a first request under 3,000 tokens.
_ROOM = 6500
_MOST_OFFERED = 5

log = logging.getLogger(__name__)


class ModelPlanner:
    """Safe to share between threads."""

    def __init__(self, settings: Settings) -> None:
        self._agent = Agent(settings)
        self._timeout_s = settings.model_timeout_s

    def plan(self, request: Request) -> Outcome:
        """Raises ModelUnavailable unless the model made a tool call that can be relied on."""
        usage = Usage()
        try:
            return self._plan(request, usage)
        except ModelUnavailable as failure:
            raise ModelUnavailable(failure.reason, usage) from failure
        except Exception as error:  # whatever a model sends, the question still gets an answer
            log.exception("The model's planner failed")
            raise ModelUnavailable(say("the model's reply could not be read"), usage) from error

    def _plan(self, request: Request, usage: Usage) -> Outcome:
        style = style_of(request)
        reading = read(request.question, style.language)
        if foreign_product(reading) and (refusal := _refusal(request)):
            return refusal
        stated = Stated(request, style.language)
        message = question_message(request, stated.asked)
        desk = Desk(request, stated, fitting(relevant_tools(request)[:_MOST_OFFERED], _ROOM - len(message)))
        exchange = Exchange(desk, time.monotonic() + self._timeout_s, usage)
        try:
            prose, failure = self._agent.converse(message, exchange), None
        except ModelUnavailable as stopped:
            prose, failure = "", stopped.reason
        if reason := _unusable(desk, reading, failure):
            raise ModelUnavailable(reason)
        outcome = _outcome(desk, style)
        outcome.usage = usage
        if failure:
            outcome.warnings.append(
                say("This may not answer the whole question, because {reason}.", reason=failure)
            )
        _explain(outcome, prose, stated)
        return outcome


def _refusal(request: Request) -> Outcome | None:
    """Of another maker's product, before a model finds a look-alike; none if a user's document answers."""
    outcome = plan_offline(request)
    statuses = [outcome.reply[0]] if outcome.reply else [run.result.status for run in outcome.runs]
    return outcome if set(statuses) == {"not_covered"} else None


def _unusable(desk: Desk, reading: Reading, failure: Text | None) -> Text | None:
    results = [kept.run.result for kept in desk.kept]
    if failure and not desk.declined and all(result.status != "answered" for result in results):
        return failure
    if desk.unresolved or _asks_needlessly(desk):
        return say("the model's tool call was not valid, or used values that you did not give")
    if not results and not desk.declined:
        return say("the model used no tool")
    if omits_something(desk, reading):
        return say("the model left something that you gave out of the check")
    return None


def _asks_needlessly(desk: Desk) -> bool:
    """The user gave the input after all, though not as the model reworded it."""
    if not desk.asks_for_refused or any(kept.run.result.status != "needs_input" for kept in desk.kept):
        return False
    return any(run.result.status == "answered" for run in plan_offline(desk.request).runs)


def _outcome(desk: Desk, style: Style) -> Outcome:
    runs = [kept.run for kept in desk.kept]
    if desk.declined and all(run.result.status != "answered" for run in runs):
        return Outcome(reply=("not_covered", desk.declined))
    outcome = Outcome(runs)
    for kept in desk.kept:
        chosen = describe_inputs({name: kept.run.arguments[name] for name in kept.assumed}, style)
        outcome.assumptions += [say("{choice} (the model's reading)", choice=choice) for choice in chosen]
    if desk.declined:
        outcome.warnings.append(say("Part of the question is not answered. {why}", why=desk.declined))
    is_only_a_search = all("query" in run.arguments for run in runs)
    if not is_only_a_search and (unused := left_out(desk.stated, (run.arguments for run in runs))):
        outcome.warnings.append(say("Not used: {figures}.", figures=unused))
    return outcome


def _explain(outcome: Outcome, prose: str, stated: Stated) -> None:
    """A question back or a refusal needs no explaining, and is where a model most likes to improvise."""
    results = [run.result for run in outcome.runs]
    if not prose.strip() or all(result.status != "answered" for result in results):
        return
    if fault := Evidence(stated, results).fault_in(prose):
        outcome.warnings.append(say("The model's explanation is withheld, because {fault}.", fault=fault))
    else:
        outcome.explanation = as_shown(prose)
