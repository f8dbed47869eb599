"""The whole answer as Markdown that also reads well unrendered."""

import re
from collections.abc import Iterator

from assistant.answer import Answer, Part
from assistant.locale import labels
from assistant.quoting import quoted_lines
from knowledge.documents import Citation, title_of

_MARKUP = re.compile(r"[\\`*\[\]|]|<(?=[\w/!?@#])|(?<!\w)_|_(?!\w)|&(?=#?\w+;)")


def as_markdown(answer: Answer) -> str:
    label = labels(answer.language)
    blocks = [_escape(answer.headline)]
    for part in answer.parts:
        if part.headline.lower() not in answer.headline.lower():
            blocks.append(_escape(part.headline))
        blocks += _part(part, label)
    if answer.explanation:
        blocks.append(_escape(answer.explanation))
    blocks += _sentence(label["assumptions"], answer.assumptions)
    blocks += [f"{label['warnings']}: {_escape(warning)}" for warning in answer.warnings]
    if answer.citations:
        blocks.append("  \n".join(_sources(answer)))
    return "\n\n".join(blocks)


def source_line(citation: Citation, language: str) -> str:
    """Publication, section and place, as every channel names a source."""
    label = labels(language)
    place = [title_of(citation.document), citation.section]
    if citation.page:
        place.append(f"{label['page']} {citation.page}")
    elif citation.lines:
        first, last = citation.lines
        place.append(f"{label['line']} {first}" if first == last else f"{label['lines']} {first}–{last}")
    return ", ".join(filter(None, place))


def _sources(answer: Answer) -> Iterator[str]:
    for number, citation in enumerate(answer.citations, 1):
        yield f"[{number}] {_escape(source_line(citation, answer.language))}"
        yield from map(_escape, quoted_lines(citation))


def _part(part: Part, label: dict[str, str]) -> Iterator[str]:
    if part.steps:
        yield "\n".join(
            f"- {_escape(step.text)} {''.join(f'[{n}]' for n in step.sources)}".rstrip()
            for step in part.steps
        )
    if len(part.checks) > 1:  # a single check is the headline
        columns = [label[key] for key in ("check", "demand", "limit", "utilisation", "result")]
        rows = [
            [c.name, c.demand, c.limit, c.share, label[c.verdict] + f", {label['governs']}" * c.governs]
            for c in part.checks
        ]
        yield _table(columns, rows)
    for listing in part.listings:
        yield f"{_escape(listing.title)}:"
        yield _table(listing.columns, listing.rows)
    yield from _sentence(label["would_pass"], part.would_pass)
    yield from _sentence(label["not_checked"], part.not_checked)
    yield from _sentence(label["inputs"], part.inputs)


def _sentence(label: str, phrases: list[str]) -> Iterator[str]:
    if phrases:
        yield f"{label}: {'; '.join(_escape(phrase).rstrip('.') for phrase in phrases)}."


def _table(columns: list[str], rows: list[list[str]]) -> str:
    cells = [[_escape(cell) for cell in row] for row in (columns, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in cells)


def _escape(text: str) -> str:
    """Users' words, their documents and a model's prose stay text."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(filter(None, re.split(r"[ \t\r\n]+", text))))
