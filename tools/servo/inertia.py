"""Inertia at the input shaft, by ratio and input bore (TRAMEC 2023, 1.8 and 2.9)."""

from knowledge.tables import Cell
from tools.servo.catalogue import Unit, servo_table


def inertia_cells(unit: Unit) -> dict[int, Cell]:
    """In kg·cm², for each input bore in mm that the table lists for this unit."""
    table = servo_table(unit.family, f"inertia_{unit.size}", unit.edition)
    row = table.one(ratio=unit.ratio)
    cells = {int(bore): row[f"bore_{bore}_mm"] for bore in table.layout.heads}
    return {bore: cell for bore, cell in cells.items() if not cell.is_absent}
