"""A file's bytes as rows of text cells, within stated limits."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, time, timedelta
from decimal import Decimal
from functools import partial
from itertools import islice
from typing import Any

from knowledge.decoding import NotText, decode_text
from tools.core.text import say
from tools.traces.problems import Unreadable

MAX_FILE_MB = 64
MAX_UNPACKED_MB = 30
MAX_ROWS = 3_000_000
MAX_COLUMNS = 256
MAX_SHEETS = 50
_DELIMITERS = "\t;,| "  # in order of preference: a semicolon file is full of commas too
_BLOCK = 1 << 17  # characters
_SHEET_BLOCK = 300  # rows
_LONG_LINE = re.compile(r"^.{20000}", re.MULTILINE)

Row = list[str]


@dataclass(frozen=True)
class Block:
    """Some rows, so that a large file is never held as cells."""

    rows: Callable[[], list[Row]]
    text: str = ""  # the same rows unsplit, where the file is text


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or a text split at one of the delimiters that it may have."""

    blocks: Callable[[], Iterator[Block]]
    name: str = ""
    delimiter: str = ""
    transposed: bool = False


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def open_sheets(content: bytes) -> list[Sheet]:
    """The content decides the format, as files are often misnamed."""
    if len(content) > MAX_FILE_MB * 1e6:
        raise Unreadable(say("It is larger than the limit of {limit} MB.", limit=MAX_FILE_MB))
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable(say("It is an old or password-protected workbook. Save it as xlsx or CSV."))
    try:
        text = decode_text(content)
    except NotText:
        raise Unreadable(say("It holds binary data. Save it as CSV, TSV or xlsx.")) from None
    if text.count("\n") > MAX_ROWS:
        raise too_many_rows()
    if _LONG_LINE.search(text, 0, _BLOCK):
        raise Unreadable(say("Its lines are too long for a table. Put one sample or segment in each row."))
    declared = re.match(r'"?sep=(.)', text, re.IGNORECASE)
    delimiters = declared[1] if declared and declared[1] != '"' else _DELIMITERS
    return [Sheet(partial(_text_blocks, text, mark), delimiter=mark) for mark in delimiters]


def too_many_rows() -> Unreadable:
    return Unreadable(say("It has more than {limit} rows. Export a shorter stretch.", limit=float(MAX_ROWS)))


def _text_blocks(text: str, delimiter: str) -> Iterator[Block]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        lines, start = text[start:end].replace("\r", " ").removesuffix("\n"), end
        yield Block(partial(_split, lines, delimiter), lines)


def _split(lines: str, delimiter: str) -> list[Row]:
    if delimiter == " ":
        return [re.split(r"\s+(?![\s(\[])", line.strip()) for line in lines.split("\n")]
    with suppress(csv.Error):
        *rows, after = csv.reader(io.StringIO(lines + "\n\n"), delimiter=delimiter, skipinitialspace=True)
        if not after:  # else a quoted cell has swallowed the added empty line, and the rows before it
            return rows
    raise Unreadable(say("A quotation mark in it is never closed."))


def _workbook(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        # zipfile never unpacks more than an entry declares, so the declared sizes are a true bound.
        unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked > MAX_UNPACKED_MB * 1e6:
            raise Unreadable(
                say("It unpacks to more than {limit} MB. Save the sheet as CSV.", limit=MAX_UNPACKED_MB)
            )
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which play no part
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    except Unreadable:
        raise
    except Exception:  # a damaged workbook raises whatever its parser happens to meet
        raise _damaged() from None
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if len(visible) > MAX_SHEETS:
        raise Unreadable(say("It has more than {limit} sheets. Save one as CSV.", limit=MAX_SHEETS))
    return [Sheet(partial(_sheet_blocks, sheet), sheet.title) for sheet in visible]


def _sheet_blocks(sheet: Any) -> Iterator[Block]:
    sheet.reset_dimensions()  # some programs declare a wrong size, which would cut the data short
    try:
        rows = ([_cell_text(cell) for cell in cells[:MAX_COLUMNS]] for cells in sheet.iter_rows())
        while block := list(islice(rows, _SHEET_BLOCK)):
            yield Block(block.copy)
    except Exception:
        raise _damaged() from None


def _damaged() -> Unreadable:
    return Unreadable(say("It is not a readable xlsx workbook. Save it again as xlsx or CSV."))


def _cell_text(cell: Any) -> str:
    match cell.value:
        case None:
            return ""
        case bool() | str():
            return str(cell.value)
        case date() | time():
            return cell.value.isoformat()
        case timedelta():
            return _without_marks(cell.value.total_seconds())
    if "%" in (cell.number_format or ""):
        return _without_marks(100 * cell.value) + "%"
    return _without_marks(cell.value)


def _without_marks(number: float) -> str:
    """1.125 as 1125e-3: a true number must not be mistaken for text with a thousands separator."""
    sign, digits, exponent = Decimal(repr(number)).as_tuple()
    return "-" * sign + "".join(map(str, digits)) + (f"e{exponent}" if exponent else "")
