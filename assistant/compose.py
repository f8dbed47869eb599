"""Turn a planner's outcome into the Answer. Code, never a model, writes the headline, verdict and sources."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from assistant.answer import (
    MAX_HEADLINE,
    Answer,
    Part,
    PlannerName,
    ShownCheck,
    ShownListing,
    ShownPlot,
    ShownSeries,
    ShownStep,
    ToolCall,
)
from assistant.inputs_shown import describe_inputs
from assistant.markdown import as_markdown
from assistant.plan import Outcome, ToolRun
from knowledge.documents import Citation
from tools.core.result import Check, Plot, Result, Status, Verdict
from tools.core.text import Q, Style, Text, formula, say
from tools.core.worksheet import percent, worst


def compose(
    outcome: Outcome,
    style: Style,
    planner: PlannerName,
    conversation: str,
    quoted: Callable[[Citation], Citation] = lambda citation: citation,
) -> Answer:
    results = [run.result for run in outcome.runs]
    citations: list[Citation] = []
    parts = [_part(run, style, citations) for run in outcome.runs]
    headlines = [outcome.reply[1]] if outcome.reply else _told_apart(outcome.runs, style)
    status = outcome.reply[0] if outcome.reply else _status(results)
    answer = Answer(
        status=status,
        verdict=_verdict(results) if status == "answered" else None,
        headline=_headline(headlines, style),
        text="",
        assumptions=_shown([*outcome.assumptions, *(a for r in results for a in r.assumptions)], style),
        warnings=_shown([*outcome.warnings, *(w for r in results for w in r.warnings)], style),
        citations=[quoted(citation) for citation in citations],
        tool_calls=[
            ToolCall(name=run.name, arguments=run.arguments, result=run.result.model_dump(mode="json"))
            for run in outcome.runs
        ],
        planner=planner,
        conversation=conversation,
        language=style.language,
        units=dict(style.units),
        parts=parts,
        explanation=outcome.explanation,
        usage=outcome.usage,
    )
    answer.text = as_markdown(answer)
    return answer


def _told_apart(runs: list[ToolRun], style: Style) -> list[Text]:
    """The headlines. Of cases that differ in one figure, each names it unless all do already."""
    headlines = [run.result.headline for run in runs]
    given = [run.arguments for run in runs]
    if len(runs) < 2 or any(run.name != runs[0].name or run.result.status != "answered" for run in runs):
        return headlines
    varied = [name for name in given[0] if any(other.get(name) != given[0][name] for other in given)]
    if len(varied) != 1 or not all(type(each.get(varied[0])) in (int, float) for each in given):
        return headlines
    name = varied[0]
    if all(
        re.search(rf"(?<![\d.]){each[name]:g}(?!\.?\d)", str(headline))
        for each, headline in zip(given, headlines, strict=True)
    ):
        return headlines
    return [
        formula("{case}: {headline}", case=describe_inputs({name: each[name]}, style), headline=headline)
        for each, headline in zip(given, headlines, strict=True)
    ]


def _status(results: list[Result]) -> Status:
    statuses = {result.status for result in results}
    ranking: tuple[Status, ...] = ("answered", "needs_input", "not_covered")
    return next((status for status in ranking if status in statuses), "error")


def _verdict(results: list[Result]) -> Verdict | None:
    """A pass on one half of a question does not pass the half that went unanswered."""
    verdict = worst(result.verdict for result in results)
    unanswered = any(result.status != "answered" for result in results)
    return "undetermined" if verdict == "pass" and unanswered else verdict


def _headline(headlines: list[Text], style: Style) -> str:
    for attempt in (replace(style, both_units=True), style):
        whole = " ".join(text[:1].upper() + text[1:] for text in _shown(headlines, attempt))
        if len(whole) <= MAX_HEADLINE:
            return whole
    more = style.show(say("More below."))
    room = whole[: MAX_HEADLINE - len(more) - 2]
    sentences, stop, _ = room.rpartition(". ")
    return f"{sentences}. {more}" if stop else f"{room.rpartition(' ')[0]}… {more}"


def _shown(texts: Iterable[Text], style: Style) -> list[str]:
    return list(dict.fromkeys(style.show(text) for text in texts))


def _part(run: ToolRun, style: Style, citations: list[Citation]) -> Part:
    result = run.result
    citations += [citation for citation in result.citations if citation not in citations]
    numbers = [citations.index(citation) + 1 for citation in result.citations]
    # Formulas hold only in the catalogues' units, so the working is not converted.
    working = replace(style, units={})
    return Part(
        tool=run.name,
        verdict=result.verdict,
        headline=replace(style, both_units=True).show(result.headline),
        inputs=describe_inputs(result.inputs, replace(style, both_units=True)),
        steps=[
            ShownStep(text=working.show(step.text), sources=[numbers[i] for i in step.sources])
            for step in result.steps
        ],
        checks=[_check(check, check.name == result.governing, style) for check in result.checks],
        not_checked=_shown(result.not_checked, style),
        listings=[
            ShownListing(
                title=style.show(listing.title),
                columns=[style.show(column) for column in listing.columns],
                rows=[[style.show(cell) for cell in row] for row in listing.rows],
            )
            for listing in result.listings
        ],
        would_pass=_shown(result.would_pass, style),
        plots=[_plot(plot, style) for plot in result.plots],
    )


def _check(check: Check, governs: bool, style: Style) -> ShownCheck:
    return ShownCheck(
        name=style.show(check.name),
        demand=style.show(Q(check.demand, check.unit)),
        limit=style.show(Q(check.limit, check.unit)),
        utilisation=check.utilisation,
        share=style.show(percent(check.utilisation)),
        verdict=check.verdict,
        governs=governs,
    )


def _plot(plot: Plot, style: Style) -> ShownPlot:
    return ShownPlot(
        title=style.show(plot.title),
        x_label=f"{style.show(plot.x_label)} [{plot.x_unit}]",
        y_label=f"{style.show(plot.y_label)} [{plot.y_unit}]",
        series=[ShownSeries(name=style.show(s.name), points=s.points, kind=s.kind) for s in plot.series],
        log_y=plot.log_y,
    )
