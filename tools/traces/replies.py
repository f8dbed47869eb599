"""Reads the user's answer to a question about a file out of their words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from tools.traces.problems import Unclear
from tools.traces.words import dimension, fold, pattern, scale, unit_of, vocabulary

_WORD = re.compile(r"[^\s,;!?]+")


@dataclass(frozen=True)
class Choice:
    value: str
    rest: str  # the text without the words that chose, so that "Torque 2" is not taken for a torque


def stated_side(text: str) -> Choice | None:
    """Only words about the file count: "18 Nm peak at the motor" says nothing of where it was recorded."""
    at, shaft = rf"(?:{pattern('reply', 'at')}\W+){{0,5}}", rf"(?:[ -]{pattern('reply', 'side')})?"
    file, measured = pattern("reply", "file"), pattern("reply", "measured")
    found = []
    for name in vocabulary()["side"]:
        side = pattern("side", name) + shaft
        phrase = (
            rf"(?:{measured}\W+{at}|{file} (?={pattern('reply', 'at')}){at}){side}"
            r"(?! \d| (?:peak|speed|torque)\b)"
            rf"|{side} (?:{file}|{measured})|^\W*(?:no\W+)?{at}{side}\W*$"
        )
        found += [(name, match.span()) for match in re.finditer(phrase, fold(text))]
    return _only(found, text)


def choice_in(text: str, unclear: Unclear, is_reply: bool) -> Choice | None:
    """A reply may just name an option; a question has to say "use ...", "column ..." or "in ..."."""
    folded = fold(text)
    if unclear.unit:
        return _figure(text, unclear.unit) if is_reply else None
    if unclear.key == "side":
        sides = [(s, m.span()) for s in unclear.options for m in re.finditer(pattern("side", s), folded)]
        return stated_side(text) or (_only(sides, text) if is_reply and not _is_new(text) else None)
    if unclear.key.endswith(" unit"):
        units = [(unit, span) for unit, span in _units(text) if unit in unclear.options]
        lead = r"(?<![\d\s])\s*$|^\s*$" if is_reply else r"\b(?:in|en) $"
        return _only([(unit, span) for unit, span in units if re.search(lead, folded[: span[0]])], text)
    found = []
    choose = rf"(?:{pattern('reply', 'choose')}\W+)"
    for value, phrases in unclear.options.items():
        for phrase in filter(None, phrases):
            words = rf"(?<!\w){re.escape(fold(phrase))}(?!\w)"
            if len(phrase) < 3:  # "a" and "no" are common words too
                spelt = rf"{choose}*{pattern('reply', 'column')} {words}|^\W*{choose}*{words}\s*(?:$|[,.;])"
            else:
                spelt = choose + ("*" if is_reply and not _is_new(text) else "+") + words
            found += [(value, match.span()) for match in re.finditer(spelt, folded)]
    return _only(found, text)


def _is_new(text: str) -> bool:
    """A question of its own may well mention a torque or a motor."""
    return "?" in text and len(text.split()) > 4


def _only(found: list[tuple[str, tuple[int, int]]], text: str) -> Choice | None:
    """The one option named, counting "Torque 2" and not the "Torque" within it."""
    spans = {span for _, span in found}
    whole = [(v, s) for v, s in found if not any(o != s and o[0] <= s[0] and s[1] <= o[1] for o in spans)]
    if len({value for value, _ in whole}) != 1:
        return None
    value, (start, end) = whole[0]
    return Choice(value, f"{text[:start]} {text[end:]}".strip(" ,;"))


def _units(text: str) -> Iterator[tuple[str, tuple[int, int]]]:
    words = list(_WORD.finditer(text))
    for index, first in enumerate(words):
        for last in words[index : index + 2]:
            if "'" not in first[0] and (unit := unit_of(text[first.start() : last.end()])):
                yield unit, (first.start(), last.end())


def _figure(text: str, unit: str) -> Choice | None:
    """A rated value: a bare number, or the one figure with a fitting unit."""
    found = []
    for number in re.finditer(r"(?<![\w.,])(\d{1,6}(?:[.,]\d{1,2}|\.\d+)?)(?![.,]?\d)\s*", text):
        value, after = float(number[1].replace(",", ".")), text[number.end() :]
        for spelt, (start, end) in _units(after[:30]):
            if value and not start and dimension(spelt) == dimension(unit):
                found.append((str(value * scale(spelt, unit)), (number.start(), number.end() + end)))
        if value and text.strip(" .") == number[1]:
            found.append((str(value), number.span()))
    return None if _is_new(text) else _only(found, text)
