"""STM's ranges as the general section's tables name them, and the sizes that each is made in."""

import re

from knowledge.tables import Row, table
from tools.core.products import require_size
from tools.core.worksheet import Worksheet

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


def stm_name(family: str, size: int | None) -> str:
    """A right-angle drive or variator by name, once its size is known to be made."""
    if size:
        require_size(family, size, stm_sizes(family, Worksheet()))
    return f"{family} {size or ''}".strip()
