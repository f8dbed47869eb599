"""An answer in a terminal. Rich is imported only here."""

import re

from rich import box
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from assistant.answer import Answer
from assistant.channels.cli.display import Block, blocks_of
from assistant.locale import labels

_COLOURS = {"pass": "green", "fail": "red", "undetermined": "yellow"}
_INDENT = (0, 0, 0, 2)


def show_in_colour(answer: Answer) -> None:
    console = Console()
    for block in blocks_of(answer):
        if block.spaced:
            console.print()
        console.print(_styled(block, answer))


def _styled(block: Block, answer: Answer) -> RenderableType:
    label = labels(answer.language)
    text = Text("\n".join(row[0] for row in block.rows))
    match block.kind:
        case "headline":
            colour = "red" if answer.status == "error" else _COLOURS.get(answer.verdict or "", "")
            text.stylize(f"bold {colour}")
        case "steps":
            text.highlight_regex(r"\[\d+\]", "dim")
            return Padding(text, _INDENT, expand=False)
        case "table":
            return Padding(_table(block.rows, label), _INDENT, expand=False)
        case "remark":
            is_warning = text.plain.startswith(label["warnings"])
            text.highlight_regex(r"^[^:]*:", "bold yellow" if is_warning else "bold")
        case "sources":
            return Group(*(_source(line) for (line,) in block.rows))
    return text


def _source(line: str) -> Padding:
    """A quote keeps its indent where it wraps."""
    words = line.lstrip()
    return Padding(Text(words, style="dim"), (0, 0, 0, len(line) - len(words)), expand=False)


def _table(rows: list[list[str]], label: dict[str, str]) -> Table:
    # Folded, because a cell cut short would show another figure.
    columns = [Column(Text(head), overflow="fold") for head in rows[0]]
    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows[1:]:
        cells = [Text(cell) for cell in row]
        for verdict, colour in _COLOURS.items():
            cells[-1].highlight_regex(rf"^{re.escape(label[verdict])}(?=,|$)", colour)
        table.add_row(*cells)
    return table
