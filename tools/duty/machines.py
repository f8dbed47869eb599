"""The load class of a named machine, from each maker's own list."""

import re

from knowledge.tables import Row, table
from tools.core.products import Maker
from tools.core.text import Text, formula, say
from tools.core.worksheet import Worksheet

_FILLERS = frozenset({"a", "an", "and", "for", "machine", "of", "the", "with"})
_SPELLINGS = {"calendar": "calender", "disk": "disc", "planer": "planing"}
_HEAVIEST_CLASS = "C"


def listed_machines(maker: Maker) -> tuple[Row, ...]:
    return table(f"duty.{maker.lower()}_machines").rows


def listed_name(row: Row) -> Text:
    """The locales translate these names."""
    return Text(row["machine"].text.lower())


def machine_name(machine: str) -> Text:
    """The asker's machine, by its listed name where it has one, as the locales translate those."""
    rows = (*listed_machines("STM"), *listed_machines("TRAMEC"))
    listed = next((row for row in rows if _words(row["machine"].text) == _words(machine)), None)
    return listed_name(listed) if listed else formula("{machine}", machine=machine)


def class_of_machine(maker: Maker, machine: str, work: Worksheet) -> str | None:
    """A, B or C; None for a machine that is unlisted or could be in several classes."""
    rows = _matches(maker, _words(machine))
    if len({row["load_class"].text for row in rows}) != 1:
        return None
    listed, letter = listed_name(rows[0]), work.text(rows[0]["load_class"])
    if _words(listed.template) != _words(machine):
        work.assume(say("{machine} counts among {listed}", machine=machine_name(machine), listed=listed))
    work.step(
        say("{maker} lists {listed} in load class {letter}.", maker=maker, listed=listed, letter=letter)
    )
    return letter


def similar_machines(maker: Maker, machine: str) -> list[Row]:
    return [row for row in listed_machines(maker) if _words(row["machine"].text) & _words(machine)]


def _matches(maker: Maker, asked: frozenset[str]) -> list[Row]:
    named = [(row, _words(row["machine"].text)) for row in listed_machines(maker)]
    if whole := [row for row, words in named if words <= asked]:
        return whole
    partial = [row for row, words in named if asked and asked < words]
    # "Pump" alone may be a piston pump: one word is enough only where it cannot understate the load.
    is_safe = len(asked) > 1 or all(row["load_class"].text == _HEAVIEST_CLASS for row in partial)
    return partial if is_safe else []


def _words(name: str) -> frozenset[str]:
    singular = (re.sub(r"(?<=ch|ss)es$|(?<!s)s$", "", word) for word in re.findall(r"[a-z]+", name.lower()))
    return frozenset(_SPELLINGS.get(word, word) for word in singular) - _FILLERS
