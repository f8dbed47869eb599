"""Plain values of the Trantorque M."""

from collections.abc import Iterator

from knowledge.tables import Row, table
from tools.bushing.catalogue import bushings, find_bushing, part_number
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lookup.facts import Finding, Variant, fact

_FAMILIES = ("TTQM",)
_RANGE = formula("Trantorque M")
_SERIES = {"mini": say("mini series"), "standard": say("standard series")}


def _asked(variant: Variant, work: Worksheet) -> Row | None:
    return find_bushing(variant.size, variant.shaft_diameter_mm, work)


def _read(variant: Variant, work: Worksheet, unit: str, **labels: Text) -> Iterator[Finding]:
    """The labelled columns of the size asked for, or of both ends of the range."""
    asked = _asked(variant, work)
    if asked is None:
        work.assume(say("no size given, so the smallest and the largest are shown"))
    for bushing in [asked] if asked else [bushings()[0], bushings()[-1]]:
        for column, label in labels.items():
            yield Finding(
                formula("{part}", part=part_number(bushing)), label, Q(work.number(bushing[column]), unit)
            )


def _by_series(table_id: str, variant: Variant, work: Worksheet) -> Iterator[tuple[Text, Row]]:
    asked = _asked(variant, work)
    for series in [work.text(asked["series"])] if asked else _SERIES:
        name = part_number(asked) if asked else _RANGE
        yield (
            formula("{name}, {series}", name=name, series=_SERIES[series]),
            table(table_id).one(series=series),
        )


@fact("rated_torque", _FAMILIES, in_overview=True)
def rated_torque(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    return _read(variant, work, "Nm", torque_nm=say("maximum transmissible torque"))


@fact("axial_load", _FAMILIES, in_overview=True)
def axial_load(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    return _read(variant, work, "kN", thrust_kn=say("maximum thrust"))


@fact("tightening_torque", _FAMILIES, in_overview=True)
def tightening_torque(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    return _read(variant, work, "Nm", installation_torque_nm=say("installation torque"))


@fact("dimensions", _FAMILIES, in_overview=True)
def dimensions(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    lettered = {f"{letter}_mm": formula("{letter}", letter=letter) for letter in ("L1", "L2", "A", "B")}
    return _read(
        variant, work, "mm", shaft_diameter_mm=say("shaft d"), hub_bore_mm=say("hub bore D"), **lettered
    )


@fact("wrench_size", _FAMILIES)
def wrench_size(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    work.cite_row(_asked(variant, work) or bushings()[0])
    raise NotCovered(
        say(
            "The Trantorque M table names no wrench size. "
            "Its dimensions A and B refer to a drawing that I cannot read."
        )
    )


@fact("hub_pressure", _FAMILIES, in_overview=True)
def hub_pressure(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    return _read(variant, work, "N/mm²", hub_pressure_mpa=say("hub pressure"))


@fact("weight", _FAMILIES, in_overview=True)
def weight(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    return _read(variant, work, "g", weight_g=say("weight"))


@fact("tolerance", _FAMILIES)
def tolerance(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    for subject, row in _by_series("bushing.tolerances", variant, work):
        value = formula("±{tolerance}", tolerance=Q(work.number(row["tolerance_mm"]), "mm"))
        yield Finding(subject, say("shaft and bore tolerance"), value)


@fact("axial_travel", _FAMILIES)
def axial_travel(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    for subject, row in _by_series("bushing.axial_travel", variant, work):
        yield Finding(subject, say("axial travel on tightening"), Q(work.number(row["travel_mm"]), "mm"))
    travel = work.number(table("bushing.fitting_travel").one()["travel_mm"])
    yield Finding(
        say("The fitting steps, for every size"), say("axial travel on tightening"), Q(travel, "mm")
    )


@fact("sizes", _FAMILIES)
def sizes(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    if asked := _asked(variant, work):
        shaft = Q(work.number(asked["shaft_diameter_mm"]), "mm")
        yield Finding(formula("{part}", part=part_number(asked)), say("shaft d"), shaft)
        return
    shafts = [work.number(bushing["shaft_diameter_mm"]) for bushing in bushings()]
    yield Finding(_RANGE, say("shaft diameters"), formula("{shafts} mm", shafts=shafts))
    yield Finding(_RANGE, say("part numbers"), formula("{parts}", parts=list(map(part_number, bushings()))))
