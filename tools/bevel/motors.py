"""The IEC motors that fit a Z gearbox (STM E 1.7, Tab. 4.6)."""

import re

from knowledge.tables import Row, table
from tools.bevel.ratings import rated_rows
from tools.core.result import Verdict
from tools.core.text import say
from tools.core.worksheet import NotCovered, Worksheet

SLIM_INPUT_RATIOS = (4.0, 5.0)  # one thinner input shaft serves both


def motor_rows(size: int, work: Worksheet) -> tuple[Row, ...]:
    rated = rated_rows(size)
    rows = table("bevel.iec_motors").find(size=size)
    if not rows:
        work.cite_row(next(iter(rated.values())))
        raise NotCovered(say("The Z {size} is not offered with an IEC motor flange.", size=size))
    return rows


def frames(row: Row) -> list[str]:
    return row["frame"].text.split("/")


def fit_in_ratio(size: int, motor: Row, ratio: float | None, work: Worksheet) -> Verdict:
    """The rating tables drop the largest frame beside ratio 4 or 5, but not how far that entry reaches."""
    rated = rated_rows(size)
    if ratio not in SLIM_INPUT_RATIOS:
        return "pass"
    for beside in SLIM_INPUT_RATIOS:
        if beside in rated and not rated[beside]["iec"].is_absent:
            listed = re.findall(r"\b\d+", work.text(rated[beside]["iec"]))
            if not set(listed) & set(frames(motor)):
                return "fail" if beside == ratio else "undetermined"
    return "pass"
