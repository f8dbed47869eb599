"""An answer's Markdown, laid out for reading: plain in a pipe, wrapped and coloured in a terminal."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from assistant.answer import Answer
from assistant.channels.columns import aligned
from assistant.locale import labels

_ESCAPE = re.compile(r"\\(.)")
_CELL = re.compile(r"((?:\\.|[^\\|])*)\|")
_QUOTE_INDENT = "    "
_REMARKS = ("would_pass", "not_checked", "inputs", "assumptions", "warnings")


@dataclass(frozen=True)
class Block:
    kind: Literal["headline", "prose", "steps", "table", "remark", "sources"]
    rows: list[list[str]]  # one cell to a row, except in a table
    spaced: bool  # follows an empty line


def show(answer: Answer) -> None:
    if sys.stdout.isatty():
        from assistant.channels.cli.terminal import show_in_colour

        show_in_colour(answer)
    else:
        print(as_plain_text(answer))


def as_plain_text(answer: Answer) -> str:
    lines = []
    for block in blocks_of(answer):
        indent = "  " if block.kind in ("steps", "table") else ""
        lines += [""] * block.spaced + [indent + line for line in aligned(block.rows)]
    return "\n".join(lines)


def blocks_of(answer: Answer) -> Iterator[Block]:
    remarks = tuple(f"{labels(answer.language)[key]}:" for key in _REMARKS)
    headline, *paragraphs = answer.text.split("\n\n")
    yield Block("headline", [[_unescaped(headline)]], spaced=False)
    after_remark = False
    for paragraph in paragraphs:
        lines = paragraph.split("\n")
        if paragraph.startswith("| "):
            del lines[1]  # the rule under the heads
            yield Block("table", [[_unescaped(c) for c in _CELL.findall(line[1:])] for line in lines], True)
        elif paragraph.startswith("- "):
            yield Block("steps", [[_unescaped(line[2:])] for line in lines], True)
        elif paragraph.startswith("[1] "):
            yield Block("sources", [[_source(line)] for line in lines], not after_remark)
        elif paragraph.startswith(remarks):
            yield Block("remark", [[_unescaped(paragraph)]], not after_remark)
        else:
            yield Block("prose", [[_unescaped(paragraph)]], True)
        after_remark = paragraph.startswith(remarks)


def _source(line: str) -> str:
    """A quote is indented under its source's number."""
    return ("" if line.startswith("[") else _QUOTE_INDENT) + _unescaped(line)


def _unescaped(markdown: str) -> str:
    return one_line(_ESCAPE.sub(r"\1", markdown)).strip()


def one_line(text: str) -> str:
    """Without control characters, through which a document or a model could drive the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)
