"""A harder duty never has a lower service factor, and both makers class the same machines alike."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from knowledge.tables import Cell, table
from tools.audit.consistency import ConsistencyCheck
from tools.duty.machines import listed_machines


def falls(cells: Iterable[Cell], slack: float = 0) -> Iterator[str]:
    """A sentence wherever cells that should rise do not."""
    for before, after in pairwise(cell for cell in cells if not cell.is_absent):
        if after.bounds[1] < before.bounds[0] - slack:
            yield f"{after.row.table.id}, line {after.row.line}: {after.text} follows {before.text}"


@ConsistencyCheck
def factors_rise_with_the_duty() -> Iterator[str]:
    for factors in (table("duty.stm_factors"), table("duty.tramec_factors")):
        columns = factors.layout.printed[1:]
        for row in factors.rows:
            yield from falls(row[column] for column in columns)
            for key in ("load_class", "hours_per_day"):
                rows = factors.find(**{key: row[key].text})
                if row is rows[0]:
                    yield from (fault for column in columns for fault in falls(r[column] for r in rows))


@ConsistencyCheck
def makers_class_machines_alike() -> Iterator[str]:
    for stm, tramec in zip(listed_machines("STM"), listed_machines("TRAMEC"), strict=True):
        if stm["load_class"].text != tramec["load_class"].text:
            yield f"duty.stm_machines, line {stm.line}: TRAMEC puts {stm['machine'].text} in another class"
