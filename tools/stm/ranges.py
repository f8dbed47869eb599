"""STM's ranges as the general section's tables name them, and the sizes that each is made in."""

import re
from collections.abc import Iterable

from knowledge.tables import Row, table
from tools.core.products import require_size
from tools.core.text import joined
from tools.core.worksheet import NotCovered, Worksheet, describe_erratum

COMBINED = ("CRI", "CRMI")
HELICAL = ("CR", "CB")
VARIATORS = ("VM", "WM")
RIGHT_ANGLE = ("Z", "ZL")
SERIES = {
    **dict.fromkeys(("RI", "RMI", *COMBINED), "R"),
    **dict.fromkeys(HELICAL, "C (CR-CB)"),
    **dict.fromkeys(("UI", "UMI"), "U"),
    **dict.fromkeys(("WI", "WMI"), "W"),
    **dict.fromkeys(VARIATORS, "WM"),
    "Z": "Z",
    "ZL": "ZL",
}


def sizes_in(text: str) -> list[int]:
    return [int(size) for size in re.findall(r"\d+", text)]


def materials_row(family: str) -> Row:
    return table("stm.materials").one(series=SERIES[family])


def stm_sizes(family: str, work: Worksheet) -> list[int]:
    """The flange columns of the materials table name every size."""
    row = materials_row(family)
    return sizes_in(f"{work.text(row['flange_aluminium'])} {row['flange_cast_iron'].text}")


def require_made(family: str, size: int, made: Iterable[int]) -> None:
    """Refuses a size that is not made, and says so where STM's table of supply states misprints it."""
    try:
        require_size(family, size, made)
    except NotCovered as refusal:
        misprints = [
            describe_erratum(erratum)
            for row in table("lubricant.stm_supply").rows
            if family in row["families"].text.split() and row.printed["size"] == str(size)
            for erratum in row["size"].errata
        ]
        if not misprints:
            raise
        raise NotCovered(joined([refusal.reason, *misprints]), *refusal.missing) from None


def stm_name(family: str, size: int | None) -> str:
    """A right-angle drive or variator by name, once its size is known to be made."""
    if size:
        require_size(family, size, stm_sizes(family, Worksheet()))
    return f"{family} {size or ''}".strip()
