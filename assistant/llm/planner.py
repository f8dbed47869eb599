"""Let the model choose the tools, then keep only what is grounded."""

import time

from assistant.grounding.arguments import left_out
from assistant.grounding.prose import Evidence, as_shown
from assistant.grounding.stated import Stated
from assistant.inputs_shown import describe_inputs
from assistant.llm.agent import Agent, Exchange
from assistant.llm.desk import Desk
from assistant.llm.prompt import question_message
from assistant.llm.schemas import fitting
from assistant.offline import plan_offline, relevant_tools, style_of
from assistant.offline.reading import read
from assistant.offline.refusals import foreign_product
from assistant.plan import ModelUnavailable, Outcome, Request
from assistant.settings import Settings
from tools.core.text import Style, Text, say

# Characters for the question and the tools' schemas, which keeps a first request under 3,000 tokens.
_ROOM = 6500
_MOST_OFFERED = 5


class ModelPlanner:
    """Safe to share between threads."""

    def __init__(self, settings: Settings) -> None:
        self._agent = Agent(settings)
        self._timeout_s = settings.model_timeout_s

    def plan(self, request: Request) -> Outcome:
        """Raises ModelUnavailable unless the model made a tool call that can be relied on."""
        if refusal := _other_makers_product(request):
            return refusal
        style = style_of(request)
        stated = Stated(request, style.language)
        message = question_message(request, stated.asked)
        desk = Desk(request, stated, fitting(relevant_tools(request)[:_MOST_OFFERED], _ROOM - len(message)))
        exchange = Exchange(desk, time.monotonic() + self._timeout_s)
        try:
            prose, failure = self._agent.converse(message, exchange), None
        except ModelUnavailable as stopped:
            prose, failure = "", stopped.reason
        if reason := _unusable(desk, failure):
            raise ModelUnavailable(reason, exchange.usage)
        outcome = _outcome(desk, style)
        outcome.usage = exchange.usage
        if failure:
            outcome.warnings.append(
                say("This may not answer the whole question, because {reason}.", reason=failure)
            )
        _explain(outcome, prose, stated)
        return outcome


def _other_makers_product(request: Request) -> Outcome | None:
    """Settled before a model can find a look-alike. The user's own documents may still answer."""
    if not foreign_product(read(request.question)):
        return None
    outcome = plan_offline(request)
    statuses = [outcome.reply[0]] if outcome.reply else [run.result.status for run in outcome.runs]
    return outcome if set(statuses) == {"not_covered"} else None


def _unusable(desk: Desk, failure: Text | None) -> Text | None:
    results = [kept.run.result for kept in desk.kept]
    if failure and not desk.declined and all(result.status != "answered" for result in results):
        return failure
    if desk.unresolved:
        return say("the model's tool call was not valid, or used values that you did not give")
    if not results and not desk.declined:
        return say("the model used no tool")
    has_passed = any(result.verdict == "pass" for result in results)
    if has_passed and left_out(desk.stated, (result.inputs for result in results)):
        return say("the model left one of your figures out of the check")
    return None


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
    is_search = any("query" in run.arguments for run in runs)
    if not is_search and (unused := left_out(desk.stated, (run.arguments for run in runs))):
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
