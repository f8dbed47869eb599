"""Static efficiency Rs by size and ratio (TRAMEC worm 1.6; STM Tab. 1.6). Its columns are the ratios made."""

from knowledge.tables import Cell, Row, table
from tools.core.interval import Interval
from tools.core.products import require_ratio
from tools.core.text import say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.stm.ranges import HELICAL
from tools.worm.product import Worm

_STM_ROW_NAMES = {"RMI": "RI", "UMI": "UI", "WMI": "WI", "CB": "CR"}


def efficiency_rows(worm: Worm) -> list[Row]:
    """The row of a single gearbox, or those of its whole family."""
    if worm.is_tramec:
        rows = worm.tramec_table("static_efficiency").rows
        return [row for row in rows if worm.size in (None, int(row["size"].text))]
    name = _STM_ROW_NAMES.get(worm.family, worm.family)
    found = []
    for row in table("stm.static_efficiency").rows:
        families, size = row["product"].text.split()  # "UI-RI 40"
        if name in families.split("-") and worm.size in (None, int(size)):
            found.append(row)
    if not found:
        reason = say(
            "STM's table of ratios and static efficiencies has no row for the {worm}.", worm=str(worm)
        )
        raise NotCovered(reason, "static_efficiency")
    return found


def efficiency_cells(worm: Worm) -> dict[float, list[Cell]]:
    """By ratio, in rising order. For STM's CR and CB this is the ratio of the worm stage alone."""
    rows = efficiency_rows(worm)
    columns = {float(head): [row[f"ratio_{head}"] for row in rows] for head in rows[0].table.layout.heads}
    printed = {ratio: [cell for cell in cells if not cell.is_absent] for ratio, cells in columns.items()}
    return {ratio: cells for ratio, cells in printed.items() if cells}


def require_worm_ratio(worm: Worm, ratio: float, work: Worksheet) -> None:
    if worm.is_combined:
        if worm.is_tramec:
            _require_combined_ratio(worm, ratio, work)
        return
    made = efficiency_cells(worm)
    if ratio in made:
        return
    for row in efficiency_rows(worm):
        work.cite_row(row)
    if worm.family in HELICAL:
        question = say(
            "STM lists the {worm} by the ratio of its worm stage alone. Which is it: {ratios}?",
            worm=str(worm),
            ratios=list(made),
        )
        raise NeedsInput(question, "second_ratio")
    require_ratio(str(worm), ratio, made)


def static_efficiency(worm: Worm, ratio: float, work: Worksheet) -> Interval:
    """Rs of a single gearbox as a fraction; without a size, its span over the sizes."""
    require_worm_ratio(worm, ratio, work)
    if worm.family in HELICAL:
        work.assume(say("the ratio is that of the worm stage, without the helical stage"))
    values = [work.interval(cell) for cell in efficiency_cells(worm)[ratio]]
    return span(values) / (1 if worm.is_tramec else 100)


def span(values: list[Interval]) -> Interval:
    return Interval(min(value.low for value in values), max(value.high for value in values))


def combined_ratio_range(work: Worksheet) -> Interval:
    row = table("worm.combined_ratios").one()
    return Interval(work.number(row["lowest"]), work.number(row["highest"]))


def _require_combined_ratio(worm: Worm, ratio: float, work: Worksheet) -> None:
    made = combined_ratio_range(Worksheet())
    if not made.low <= ratio <= made.high:
        reason = say(
            "The {worm} is not made in ratio {ratio}; its ratios span {made}.",
            worm=str(worm),
            ratio=ratio,
            made=combined_ratio_range(work),
        )
        raise NotCovered(reason, "ratio")
