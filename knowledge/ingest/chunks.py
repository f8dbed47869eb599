"""Cut a document into chunks that follow its sections and keep a table's header with its rows."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from knowledge.documents import MAX_CITED_LINES

CHUNK_CHARACTERS = 900
_MOST_HEADER_ROWS = 3
_MARKDOWN_HEADING = re.compile(r"(#{1,6}) +(\S.*)")
_NUMBERED_HEADING = re.compile(r"\d{1,2}(?:[.,]\d{1,2}){0,3}\.? +[*_]*[A-ZÀ-Ý][^\W\d_]{2}")
_RULE = re.compile(r"[-=_:|+ \t]+")
_FIGURE = re.compile(r"[-+<>≤≥±]?\d[\d.,]*[%°']?|[-–—]")


@dataclass(frozen=True)
class Line:
    number: int  # in the file, or on the page of a PDF
    text: str
    is_row: bool = False


@dataclass(frozen=True)
class Chunk:
    section: str
    page: int | None
    lines: tuple[Line, ...]
    header: tuple[Line, ...] = ()  # of the table that the rows belong to

    @property
    def span(self) -> tuple[int, int]:
        return self.lines[0].number, self.lines[-1].number

    @property
    def with_header(self) -> tuple[Line, ...]:
        return (*(line for line in self.header if line not in self.lines), *self.lines)

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.with_header)


def cells(row: str) -> list[str]:
    separator = r"\t" if "\t" in row else r"\|" if "|" in row else r" {2,}" if "  " in row.strip() else " "
    return [cell.strip() for cell in re.split(separator, row.strip(" ").strip("|"))]


def chunk_pages(pages: list[str], paged: bool) -> Iterator[Chunk]:
    headings: list[tuple[int, str]] = []  # the open ones, with their levels; they run on across pages
    for number, page in enumerate(pages, 1):
        for section, lines in _sections(page.split("\n"), headings):
            for run, header in _runs(lines):
                for part in _parts(run):
                    has_rows = part[-1].is_row
                    yield Chunk(section, number if paged else None, part, header if has_rows else ())


def _sections(texts: list[str], headings: list[tuple[int, str]]) -> Iterator[tuple[str, list[Line]]]:
    """A heading stays in its section's text, so a line mistaken for one is still found and quoted."""
    lines: list[Line] = []
    has_body = False
    padded = ["", *texts, ""]
    for number, text in enumerate(texts, 1):
        if not text.strip() or _RULE.fullmatch(text):
            continue
        level = _heading_level(text.strip(), padded[number - 1].strip(), padded[number + 1].strip())
        if level and has_body:
            yield _name(headings), lines
            lines, has_body = [], False
        if level:
            headings[:] = [*(h for h in headings if h[0] < level), (level, re.sub(r"[#*]", "", text).strip())]
        has_body = has_body or not level
        lines += _pieces(number, text.rstrip(" "), is_row=not level and _is_row(text))
    if lines:
        yield _name(headings), lines


def _name(headings: list[tuple[int, str]]) -> str:
    return " / ".join(text for _, text in headings[-2:])


def _heading_level(text: str, before: str, after: str) -> int:
    """0 for a line that is no heading."""
    if len(text) > 100 or "\t" in text or "|" in text:
        return 0
    if marked := _MARKDOWN_HEADING.fullmatch(text):
        return len(marked[1])
    if re.fullmatch(r"={3,}|-{3,}", after):
        return 1 if after[0] == "=" else 2
    if text[-1] in ".,;:-" or _is_row(text):
        return 0
    if _NUMBERED_HEADING.match(text) and len(text.split()) <= 14:
        return 7
    stands_alone = not before and not after and len(text.split()) <= 6
    return 8 if (stands_alone or text.isupper()) and re.match(r"\**[A-ZÀ-Ý][^\W\d_]{3}", text) else 0


def _is_row(text: str) -> bool:
    if "\t" in text.strip() or text.count("|") >= 2 or len(re.findall(r"\S {2,}(?=\S)", text)) >= 2:
        return True
    words = text.split()  # a PDF's cells are only a space apart
    return len(words) >= 3 and _figures(text) > len(words) / 2


def _figures(text: str) -> int:
    return sum(bool(_FIGURE.fullmatch(word)) for word in text.replace("|", " ").split())


def _pieces(number: int, text: str, is_row: bool) -> list[Line]:
    """A very long line is cut at spaces; its pieces share its number."""
    if len(text) <= 2 * CHUNK_CHARACTERS:
        return [Line(number, text, is_row)]
    window = 20 * CHUNK_CHARACTERS  # textwrap is quadratic on a long run without spaces
    windows = (text[start : start + window] for start in range(0, len(text), window))
    return [Line(number, piece) for part in windows for piece in textwrap.wrap(part, CHUNK_CHARACTERS)]


def _runs(lines: list[Line]) -> Iterator[tuple[list[Line], tuple[Line, ...]]]:
    """Each table with the prose that leads up to it, and the table's header."""
    start = 0
    while start < len(lines):
        first_row = next((i for i in range(start, len(lines)) if lines[i].is_row), len(lines))
        end = next((i for i in range(first_row, len(lines)) if not lines[i].is_row), len(lines))
        yield lines[start:end], _header(lines[start:first_row], lines[first_row:end])
        start = end


def _header(prose: list[Line], rows: list[Line]) -> tuple[Line, ...]:
    if len(rows) < 2:
        return ()
    if prose and not re.search(r"\t|\||  ", rows[0].text) and prose[-1].number + 1 == rows[0].number:
        return (prose[-1],)  # without separators, a header looks like prose
    worded = 0
    while worded < len(rows) and 4 * _figures(rows[worded].text) < len(cells(rows[worded].text)):
        worded += 1
    return tuple(rows[: worded if 0 < worded <= min(_MOST_HEADER_ROWS, len(rows) - 1) else 1])


def _parts(lines: list[Line]) -> Iterator[tuple[Line, ...]]:
    part: list[Line] = []
    size = 0
    for line in lines:
        # Wrapped prose runs on to the end of its sentence, within reason.
        can_break = bool(part) and (line.is_row or part[-1].text.rstrip("* ")[-1:] in ".!?:")
        limit = CHUNK_CHARACTERS if can_break else 1.5 * CHUNK_CHARACTERS
        too_long = size > CHUNK_CHARACTERS / 4 and size + len(line.text) > limit
        if part and (too_long or line.number - part[0].number > MAX_CITED_LINES):
            yield tuple(part)
            part, size = [], 0
        part.append(line)
        size += len(line.text)
    if part:
        yield tuple(part)
