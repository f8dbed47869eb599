"""An answer in Block Kit: the result first, and within Slack's limits however long it is."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Any

from assistant.answer import Answer, Part, ShownCheck
from assistant.channels.columns import aligned
from assistant.channels.slack.jobs import HELPFUL, SHEET, WRONG
from assistant.channels.slack.text import escaped
from assistant.locale import labels, style_for
from assistant.markdown import source_line
from assistant.quoting import quoted_lines
from tools.core.text import say

Block = dict[str, Any]

# Slack allows 3,000 characters to a section, 50 blocks and about 13,000 characters to a message.
_LINE_ROOM = 1500
_SECTION_ROOM = 2900
_MESSAGE_ROOM = 10_000  # leaves space for the notification text, a quoted question and the buttons
_MOST_SECTIONS = 45

_MARKS = {"pass": ":white_check_mark: ", "fail": ":x: ", "undetermined": ":grey_question: ", None: ""}
_BUTTONS = {HELPFUL: say("Helpful"), WRONG: say("Wrong"), SHEET: say("Calculation sheet")}


@dataclass(frozen=True)
class Message:
    text: str  # for notifications and screen readers
    blocks: list[Block]


class _Rank(IntEnum):
    """What stays, first to last, when an answer is too long."""

    HEADLINE = auto()
    WARNING = auto()
    CHECK = auto()
    SOURCE = auto()
    CONDITION = auto()
    DETAIL = auto()
    QUOTE = auto()


@dataclass(frozen=True)
class _Section:
    rank: _Rank
    block: Block
    continues: int = 0  # how many sections of the same list come before it


def notice(text: str, question: str | None = None) -> Message:
    shown = escaped(text, _LINE_ROOM)
    return Message(shown, [*_quote(question), _section(shown)])


def answer_message(answer: Answer, turn: int | None, question: str | None = None) -> Message:
    """With buttons if `turn` says which turn this is, and under the question if that is given."""
    style = style_for(answer.language)
    sections = list(_sections(answer))
    blocks = _fitting(sections)
    if len(blocks) < len(sections):
        blocks.append(_context(style.show(say("Shortened to fit Slack. The calculation sheet has it all."))))
    if turn is not None:
        buttons = [
            {
                "type": "button",
                "action_id": action,
                "text": {"type": "plain_text", "text": style.show(label)},
                "value": f"{answer.conversation} {turn}",
            }
            for action, label in _BUTTONS.items()
            if action != SHEET or answer.status == "answered"
        ]
        blocks.append({"type": "actions", "elements": buttons})
    return Message(escaped(answer.headline, _LINE_ROOM), _quote(question) + blocks)


def _sections(answer: Answer) -> Iterator[_Section]:
    label = labels(answer.language)
    yield _Section(
        _Rank.HEADLINE, _section(f"{_MARKS[answer.verdict]}*{escaped(answer.headline, _LINE_ROOM)}*")
    )
    for part in answer.parts:
        if part.headline.lower() not in answer.headline.lower():
            yield from _list(_Rank.CHECK, "", [_MARKS[part.verdict] + escaped(part.headline, _LINE_ROOM)])
        yield from _part(part, label)
    yield from _list(_Rank.DETAIL, "", _lines((answer.explanation or "").splitlines(), ""))
    yield from _list(_Rank.CONDITION, label["assumptions"], _lines(answer.assumptions))
    yield from _list(_Rank.WARNING, label["warnings"], _lines(answer.warnings, ":warning: "))
    sources = [f"[{n}] {source_line(cited, answer.language)}" for n, cited in enumerate(answer.citations, 1)]
    yield from _list(_Rank.SOURCE, label["sources"], _lines(sources, ""))
    quotes = [f"[{n}] {line}" for n, cited in enumerate(answer.citations, 1) for line in quoted_lines(cited)]
    yield from _list(_Rank.QUOTE, "", _lines(quotes, ""), fence="```")


def _part(part: Part, label: dict[str, str]) -> Iterator[_Section]:
    yield from _list(_Rank.CHECK, label["checks"], [_check(check, label) for check in part.checks])
    yield from _list(_Rank.CONDITION, label["would_pass"], _lines(part.would_pass))
    yield from _list(_Rank.CONDITION, label["not_checked"], _lines(part.not_checked))
    for listing in part.listings:
        rows = _lines(aligned([listing.columns, *listing.rows]), "")
        yield from _list(_Rank.DETAIL, listing.title, rows, fence="```")
    steps = [f"{step.text} {''.join(f'[{n}]' for n in step.sources)}".rstrip() for step in part.steps]
    yield from _list(_Rank.DETAIL, label["working"], _lines(steps))
    if part.inputs:
        yield _Section(_Rank.CONDITION, _context(f"{label['inputs']}: {'; '.join(part.inputs)}"))


def _check(check: ShownCheck, label: dict[str, str]) -> str:
    result = label[check.verdict] + f", {label['governs']}" * check.governs
    figures = f"{label['demand']} {check.demand}, {label['limit']} {check.limit}"
    return _MARKS[check.verdict] + escaped(f"{check.name}: {figures} ({check.share}, {result})", _LINE_ROOM)


def _lines(texts: list[str], bullet: str = "• ") -> list[str]:
    return [bullet + escaped(text, _LINE_ROOM) for text in texts if text.strip()]


def _list(rank: _Rank, title: str, lines: list[str], fence: str = "") -> Iterator[_Section]:
    """The lines, in as many sections as they need."""
    heading = f"*{escaped(title, 150)}*\n" if title else ""
    pieces: list[str] = []
    for line in lines:
        if pieces and len(heading) + len(pieces[-1]) + len(line) <= _SECTION_ROOM:
            pieces[-1] += f"\n{line}"
        else:
            pieces.append(line)
    for index, piece in enumerate(pieces):
        yield _Section(rank, _section(f"{'' if index else heading}{fence}{piece}{fence}"), index)


def _fitting(sections: list[_Section]) -> list[Block]:
    """The start of every list comes before the rest of any, so that one long list crowds out no other."""
    kept: set[int] = set()
    room = _MESSAGE_ROOM
    for index, section in sorted(enumerate(sections), key=lambda item: (item[1].continues, item[1].rank)):
        size = len(json.dumps(section.block, ensure_ascii=False))
        if size <= room and len(kept) < _MOST_SECTIONS and (not section.continues or index - 1 in kept):
            kept.add(index)
            room -= size
    return [sections[index].block for index in sorted(kept)]


def _quote(question: str | None) -> list[Block]:
    return [_context(f"/gearwise {question}", 600)] if question else []


def _section(markup: str) -> Block:
    return {"type": "section", "text": _mrkdwn(markup)}


def _context(text: str, limit: int = _LINE_ROOM) -> Block:
    return {"type": "context", "elements": [_mrkdwn(escaped(text, limit))]}


def _mrkdwn(markup: str) -> Block:
    return {"type": "mrkdwn", "text": markup, "verbatim": True}  # else Slack links a bare @here
