"""What a calculation sheet says and in which order, whatever its file format."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from importlib.metadata import version

from assistant.answer import Answer, Part, ShownCheck, ShownListing, ShownPlot, ShownStep, Turn
from assistant.locale import labels, style_for
from assistant.markdown import source_line
from assistant.quoting import quoted_lines
from tools.core.result import Verdict
from tools.core.text import say

_LABELS = {
    "sheet": say("Calculation sheet"),
    "question": say("Question"),
    "inputs": say("Inputs"),
    "assumptions": say("Assumptions"),
    "warnings": say("Warnings"),
    "plots": say("Plots"),
    "explanation": say("Explanation by the language model"),
    "reviewer": say("Checked by"),
    "date": say("Date"),
    "signature": say("Signature"),
}


@dataclass(frozen=True)
class Source:
    number: int
    place: str
    text: str
    quote: str


Block = list[str] | list[ShownStep] | list[ShownCheck] | list[ShownPlot] | list[Source] | list[ShownListing]


@dataclass(frozen=True)
class Section:
    """Each format lays a section out by the type of its items."""

    title: str
    items: Block


@dataclass(frozen=True)
class Sheet:
    language: str
    label: dict[str, str]
    imprint: str  # the version and the date
    question: str
    verdict: Verdict | None
    headline: str
    sections: list[Section]


def sheet_labels(language: str) -> dict[str, str]:
    return labels(language) | {key: style_for(language).show(text) for key, text in _LABELS.items()}


def sheet_of(turn: Turn) -> Sheet:
    answer = turn.answer
    label = sheet_labels(answer.language)
    return Sheet(
        language=answer.language,
        label=label,
        imprint=f"Gearwise {version('gearwise')} · {date.today().isoformat()}",
        question=turn.question,
        verdict=answer.verdict,
        headline=answer.headline,
        sections=[section for section in _sections(answer, label) if section.items],
    )


def _sections(answer: Answer, label: dict[str, str]) -> Iterator[Section]:
    # The headline may be cut short, or join several results.
    results = [part.headline for part in answer.parts]
    yield Section(label["result"], [r for r in results if r.lower() not in answer.headline.lower()])
    yield Section(label["warnings"], answer.warnings)
    yield Section(label["inputs"], list(dict.fromkeys(i for part in answer.parts for i in part.inputs)))
    yield Section(label["assumptions"], answer.assumptions)
    for number, part in enumerate(answer.parts, 1):
        suffix = f" ({number}/{len(answer.parts)})" if len(answer.parts) > 1 else ""
        yield from (Section(section.title + suffix, section.items) for section in _part(part, label))
    yield Section(label["explanation"], [answer.explanation] if answer.explanation else [])
    yield Section(
        label["sources"],
        [
            Source(
                number,
                source_line(citation, answer.language),
                citation.text,
                "\n".join(quoted_lines(citation, on_sheet=True)),
            )
            for number, citation in enumerate(answer.citations, 1)
        ],
    )


def _part(part: Part, label: dict[str, str]) -> Iterator[Section]:
    yield Section(label["working"], part.steps)
    yield Section(label["checks"], part.checks)
    yield Section(label["not_checked"], part.not_checked)
    yield Section(label["would_pass"], part.would_pass)
    yield from (Section(listing.title, [listing]) for listing in part.listings)
    yield Section(label["plots"], part.plots)
