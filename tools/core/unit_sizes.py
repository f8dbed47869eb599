"""Works out `unit_sizes.json` with Pint, which takes too long to import for every answer.

Run `python -m tools.core.unit_sizes` after changing a unit.
"""

import json
from pathlib import Path
from typing import Any

import pint

from tools.core.units import SIZES_FILE, UNITS


def unit_sizes() -> dict[str, list[float]]:
    """Each unit's scale and offset, which give a value in the first unit of its dimension."""
    # Our own definitions: Pint's defaults read `Nm` as a yarn count.
    registry: Any = pint.UnitRegistry(str(Path(__file__).with_name("units.txt")))
    bases: dict[str, str] = {}
    sizes = {}
    for symbol, (dimension, expression) in UNITS.items():
        base = bases.setdefault(dimension, expression)
        zero, one = (registry.Quantity(value, expression).m_as(base) for value in (0.0, 1.0))
        sizes[symbol] = [one - zero, zero]
    return sizes


if __name__ == "__main__":
    lines = (f'  "{symbol}": {json.dumps(size)}' for symbol, size in unit_sizes().items())
    SIZES_FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
