"""Whether the model's tool calls leave out something that the answer depends on."""

from assistant.grounding.arguments import left_out
from assistant.llm.desk import Desk
from assistant.offline import plan_offline
from assistant.offline.binding import bind
from assistant.offline.reading import Reading
from assistant.plan import Request, ToolRun
from tools.core.text import Q
from tools.core.tool import InvalidArguments
from tools.core.units import dimension_of, split_unit
from tools.registry import get_tool


def omits_something(desk: Desk, reading: Reading) -> bool:
    answered = [kept.run for kept in desk.kept if kept.run.result.status == "answered"]
    passes = [run for run in answered if run.result.verdict == "pass"]
    if any(_needs_a_condition(run, desk.request, reading) for run in passes):
        return True
    omitted = left_out(desk.stated, (kept.run.result.inputs for kept in desk.kept))
    if not omitted or not answered:
        return False
    offline = plan_offline(desk.request).runs
    if passes:
        return not _passes_without(omitted, offline, desk)
    tools = {run.name for run in answered}
    return any(_takes(figure, run, desk) for run in offline if run.name in tools for figure in omitted)


def _passes_without(omitted: list[Q], offline: list[ToolRun], desk: Desk) -> bool:
    """A figure that the offline planner passes without too, as daily hours in a thermal check, is no loss."""
    needless = left_out(desk.stated, (run.result.inputs for run in offline))
    return {run.result.verdict for run in offline} == {"pass"} and all(f in needless for f in omitted)


def _takes(figure: Q, run: ToolRun, desk: Desk) -> bool:
    """Whether the offline planner's call used this figure, or asks back for one of its kind."""
    asked_for = {dimension_of(split_unit(name)[1]) for name in run.result.missing}
    return figure not in left_out(desk.stated, [run.result.inputs]) or dimension_of(figure.unit) in asked_for


def _needs_a_condition(run: ToolRun, request: Request, reading: Reading) -> bool:
    """Whether a pass is lost once the question's own conditions, such as mineral oil, are put in."""
    binding = bind(reading, get_tool(run.name))
    figures = {placement.slot.name for placement in binding.placements}
    conditions = {k: v for k, v in binding.arguments.items() if k not in figures and k not in run.arguments}
    if len(reading.products) == 1:  # and not the product of an earlier turn
        conditions |= {k: v for k, v in reading.products[0].items() if k in run.arguments}
    if conditions.items() <= run.arguments.items():
        return False
    try:
        return request.run(run.name, run.arguments | conditions).result.verdict != "pass"
    except InvalidArguments:  # a condition of another part of the question
        return False
