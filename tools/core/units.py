"""Units: the one that a field's name implies, their dimensions, and conversion."""

import json
from functools import cache, lru_cache
from pathlib import Path

SIZES_FILE = Path(__file__).with_name("unit_sizes.json")  # written by unit_sizes.py

# symbol as shown -> (dimension, expression in units.txt). A dimension's first unit is the catalogues'.
UNITS: dict[str, tuple[str, str]] = {
    symbol: (dimension, expression)
    for dimension, members in {
        "torque": {
            "Nm": "N*m", "kNm": "kN*m", "daNm": "daN*m", "Ncm": "N*cm", "Nmm": "N*mm", "kgf·m": "kgf*m",
            "kgf·cm": "kgf*cm", "lb-ft": "lbf*ft", "lb-in": "lbf*inch", "oz-in": "ozf*inch",
        },
        "force": {"N": "N", "kN": "kN", "daN": "daN", "kgf": "kgf", "lbf": "lbf"},
        "power": {"kW": "kW", "W": "W", "hp": "hp", "CV": "CV"},
        "speed": {"rpm": "rev/minute", "rev/s": "rev/s", "rad/s": "rad/s", "°/s": "deg/s"},
        "length": {"mm": "mm", "cm": "cm", "m": "m", "µm": "um", "in": "inch", "ft": "ft"},
        "time": {"s": "s", "ms": "ms", "min": "minute", "h": "hour"},
        "temperature": {"°C": "degC", "°F": "degF"},
        "mass": {"kg": "kg", "g": "g", "t": "tonne", "lb": "lb"},
        "volume": {"ml": "ml", "l": "litre", "fl oz": "floz", "qt": "quart"},
        "stress": {"N/mm²": "N/mm**2", "MPa": "N/mm**2", "psi": "lbf/inch**2", "ksi": "klbf/inch**2"},
        "inertia": {
            "kg·cm²": "kg*cm**2", "kg·m²": "kg*m**2", "kg·mm²": "kg*mm**2", "g·cm²": "g*cm**2",
            "lb·in²": "lb*inch**2", "lb·ft²": "lb*ft**2", "lb·in·s²": "lbf*inch*s**2",
        },
        "velocity": {
            "m/s": "m/s", "m/min": "m/minute", "mm/s": "mm/s", "mm/min": "mm/minute",
            "ft/min": "ft/minute", "ft/s": "ft/s", "in/s": "inch/s",
        },
        "acceleration": {"m/s²": "m/s**2", "mm/s²": "mm/s**2", "ft/s²": "ft/s**2"},
        "angle": {"°": "deg", "arcmin": "arcmin", "rad": "rad", "rev": "rev"},
        "stiffness": {"Nm/arcmin": "N*m/arcmin", "Nm/rad": "N*m/rad", "lb-in/arcmin": "lbf*inch/arcmin"},
        "density": {"kg/m³": "kg/m**3", "g/cm³": "g/cm**3"},
        "frequency": {"/h": "1/hour", "/min": "1/minute"},
        "mains": {"Hz": "1/s"},
        "daily_use": {"h/day": "hour"},
        "hourly_use": {"min/h": "minute"},
        "share": {"%": "percent"},
    }.items()
    for symbol, expression in members.items()
}  # fmt: skip

# How a field's name ends -> its unit. Longer endings come first.
SUFFIXES = {
    "minutes_per_hour": "min/h", "hours_per_day": "h/day", "per_hour": "/h", "m_s2": "m/s²", "m_s": "m/s",
    "nm_arcmin": "Nm/arcmin", "hz": "Hz",
    "kg_m3": "kg/m³", "kgcm2": "kg·cm²", "nm": "Nm", "n": "N", "kw": "kW", "rpm": "rpm", "mm": "mm",
    "s": "s", "h": "h", "c": "°C", "kg": "kg", "ml": "ml", "mpa": "N/mm²", "deg": "°", "arcmin": "arcmin",
    "percent": "%",
}  # fmt: skip


@lru_cache(maxsize=512)
def split_unit(field_name: str) -> tuple[str, str]:
    """A field's name as (what it is, its unit): `radial_load_n` is ("radial_load", "N")."""
    for suffix, unit in SUFFIXES.items():
        if f"_{field_name}".endswith(f"_{suffix}"):
            return field_name.removesuffix(suffix).rstrip("_"), unit
    return field_name, ""


def dimension_of(unit: str) -> str:
    """The empty string for a plain number, or a unit that never converts."""
    return UNITS[unit][0] if unit in UNITS else ""


def convert(value: float, unit: str, target: str) -> float:
    if unit == target:
        return value
    if not dimension_of(unit) or dimension_of(unit) != dimension_of(target):
        raise ValueError(f"{unit or 'a plain number'} cannot be converted to {target or 'a plain number'}")
    (size, zero), (target_size, target_zero) = _sizes()[unit], _sizes()[target]
    scale, offset = size / target_size, (zero - target_zero) / target_size
    # Rounded, so that 104 °F is 40 °C and not a hair above that column.
    return round(value * scale + offset, 9) + 0.0 if offset else float(f"{value * scale:.12g}")


@cache
def _sizes() -> dict[str, list[float]]:
    return dict(json.loads(SIZES_FILE.read_text(encoding="utf-8")))
