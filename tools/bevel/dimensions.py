"""The Z dimension tables (STM E 1.8), in mm. Versions that print the same columns share a table."""

from knowledge.tables import Cell, Row, Table, table
from tools.core.text import say
from tools.core.worksheet import NotCovered

_HOUSINGS = ("a", "c", "dx", "ah")
_SHAFTS = ("a", "c", "dr", "b", "bs", "ah", "bh")
_MIRRORED = {"AD": "AS", "BD": "BS"}
_NOT_DIMENSIONS = ("size", "first_cell", "ratios")


def housing_tables() -> list[Table]:
    return [table(f"bevel.housing_{name}") for name in _HOUSINGS]


def shaft_tables() -> list[Table]:
    return [table(f"bevel.shafts_{name}") for name in _SHAFTS]


def _rows(tables: list[Table], size: int, arrangement: str) -> list[Row]:
    version = _MIRRORED.get(arrangement, arrangement)
    return [row for printed in tables for row in printed.find(version=version, size=size)]


def _letters(row: Row) -> list[str]:
    return [column for column in row.table.layout.printed if column not in _NOT_DIMENSIONS]


def covers_ratio(row: Row, ratio: float | None) -> bool:
    """Whether a row headed `1-2-3` or `4-5` holds for a ratio; 1.5 lies in the first."""
    printed = [float(value) for value in row["ratios"].text.split("-")]
    return ratio is None or min(printed) <= ratio <= max(printed)


def housing(size: int, arrangement: str) -> dict[str, Cell]:
    (row,) = _rows(housing_tables(), size, arrangement)
    return {letter: row[letter] for letter in _letters(row)}


def shaft_rows(size: int, arrangement: str) -> list[Row]:
    """One for each group of ratios; none where the size is not drawn in that version."""
    return [row for row in _rows(shaft_tables(), size, arrangement) if row["L1"].text != "—"]


def shafts(size: int, arrangement: str, ratio: float | None) -> dict[str, dict[str, Cell]]:
    """The cells by letter, for each group of ratios that applies. An empty cell repeats the one above."""
    rows = shaft_rows(size, arrangement)
    return {
        row["ratios"].text: {
            letter: (row if row[letter].text else rows[0])[letter] for letter in _letters(row)
        }
        for row in rows
        if covers_ratio(row, ratio)
    }


def require_version(size: int, arrangement: str) -> None:
    if not shaft_rows(size, arrangement):
        raise NotCovered(
            say(
                "The catalogue has no data for the Z {size} in version {version}.",
                size=size,
                version=arrangement,
            ),
            "version",
        )
