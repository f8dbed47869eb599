"""Numbers and clock times as people and programs write them."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

SECONDS_PER_DAY = 86_400
_GAPS = " '’\u00a0\u202f\u2009"
_PLAIN_SIGNS = str.maketrans("−–－．，０１２３４５６７８９", "---.,0123456789")
_NUMBER_AND_SUFFIX = re.compile(rf"([-+]?[.,]?\d(?:[\d.,]|[{_GAPS}](?=\d{{3}}))*(?:[eE][-+]?\d+)?)\s*(.*)")
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_WELL_FORMED = {
    mark: re.compile(rf"[-+]?(\d*|[1-9]\d{{0,2}}([{other}{_GAPS}]\d{{3}})+)([{mark}]\d*)?([eE][-+]?\d+)?")
    for mark, other in (".,", ",.")
}
_DATE = r"\d{1,4}[-./]\d\d?[-./]\d{1,4}"
_SPELT_DATE = r"[\w ,.-]{0,16}[^\W\d]{3}[\d ,.-]{0,6}\d{2,4}"
_CLOCK = re.compile(
    rf"(?:({_DATE}|{_SPELT_DATE}),?[ T]+)?"
    r"(?:(\d{1,4}):)?(\d\d?):(\d\d(?:[.,]\d+)?)"
    r"\s*([AaPp][Mm])?\s*(Z|UTC|[-+]\d\d:?\d\d)?"
)


def split_number(cell: str) -> tuple[str, str] | None:
    """A cell's number and what follows it: "1,5 Nm" is ("1,5", "Nm")."""
    bare = cell.strip().removeprefix("=").strip("\"'\u200b\ufeff").translate(_PLAIN_SIGNS)
    if len(bare) > 60:
        return None
    if bare.startswith("(") and bare.endswith(")"):  # a spreadsheet's way to show a negative number
        bare = "-" + bare[1:-1]
    elif bare.endswith("-"):
        bare = "-" + bare[:-1]
    found = _NUMBER_AND_SUFFIX.fullmatch(bare)
    return (found[1], found[2]) if found else None


def is_clock(cell: str) -> bool:
    return _CLOCK.fullmatch(cell.strip()) is not None


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that most cells prove; 1,500 proves nothing."""
    votes = {".": 0, ",": 0}
    for cell in cells:
        if (parts := split_number(cell)) and not is_clock(cell):
            fitting = [mark for mark in votes if _WELL_FORMED[mark].fullmatch(parts[0])]
            if len(fitting) == 1:
                votes[fitting[0]] += 1
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def reads_either_way(cell: str) -> bool:
    parts = split_number(cell)
    return bool(parts and _EITHER_WAY.fullmatch(parts[0]))


def read_numbers(cells: list[str], mark: str, suffix: str = "") -> Floats:
    """NaN where a cell is no number. `suffix` is the unit that the cells may repeat."""
    text = "\n".join(cells)
    if "_" not in text and (mark == "." or "." not in text):
        with suppress(ValueError):  # the quick way, which takes plain numbers only
            return np.array(cells if mark == "." else [c.replace(",", ".") for c in cells], dtype=np.float64)
    return np.array([_number(cell, mark, suffix) for cell in cells], dtype=np.float64)


def _number(cell: str, mark: str, suffix: str) -> float:
    parts = split_number(cell)
    if not parts or parts[1] not in ("", suffix) or not _WELL_FORMED[mark].fullmatch(parts[0]):
        return math.nan
    return float(re.sub(rf"[^-+\deE{mark}]", "", parts[0]).replace(",", "."))


class Clock:
    """Reads clock times as seconds since the first one's midnight, across days."""

    def __init__(self) -> None:
        self._midnight = 0.0
        self._day: str | None = None
        self._latest = 0.0

    def read(self, cells: list[str]) -> Floats:
        return np.array([self._seconds(cell) for cell in cells], dtype=np.float64)

    def _seconds(self, cell: str) -> float:
        if not (found := _CLOCK.fullmatch(cell.strip())):
            return math.nan
        day, hours, minutes, seconds, half, _ = found.groups()
        if day and hours is None:  # 14:07 is minutes and seconds only without a date
            hours, minutes, seconds = minutes, seconds[:2], "0"
        hour = int(hours or 0) % 12 + 12 * (half.lower() == "pm") if half else int(hours or 0)
        since_midnight = 3600 * hour + 60 * int(minutes) + float(seconds.replace(",", "."))
        if day and self._day and day != self._day:
            self._midnight += SECONDS_PER_DAY * _days_between(self._day, day)
        elif not day and self._latest - since_midnight > SECONDS_PER_DAY / 2:
            self._midnight += SECONDS_PER_DAY
        self._day, self._latest = day, since_midnight
        return self._midnight + since_midnight


def _days_between(first: str, second: str) -> float:
    """Of the day-first and month-first readings, the one that keeps the two dates closest."""
    if not (re.fullmatch(_DATE, first) and re.fullmatch(_DATE, second)):
        return 1  # the month has a name, in any language: the log has run past midnight
    pairs = zip(_readings(first), _readings(second), strict=True)
    return min(((end - start).days for start, end in pairs if start and end), key=abs, default=math.nan)


@lru_cache(maxsize=8)
def _readings(day: str) -> list[date | None]:
    a, b, c = map(int, re.split(r"\D", day))
    readings: list[date | None] = []
    for year, month, day_of_month in ((a, b, c), (c, b, a), (c, a, b)):
        try:
            readings.append(date(year, month, day_of_month))
        except ValueError:
            readings.append(None)
    return readings
