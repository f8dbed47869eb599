"""The Trantorque M range. A size is the digits of its part number: 2035 for TTQM2035."""

from knowledge.tables import Row, table
from tools.core.text import Q, say
from tools.core.worksheet import NotCovered, Worksheet

NEWTONS_PER_KN = 1000


def bushings() -> tuple[Row, ...]:
    """Smallest first."""
    return table("bushing.ratings").rows


def part_number(bushing: Row) -> str:
    return bushing["part_number"].text


def size_of(bushing: Row) -> int:
    return int(part_number(bushing).removeprefix("TTQM"))


def shaft_of(bushing: Row) -> float:
    return bushing["shaft_diameter_mm"].bounds[0]


def find_bushing(size: int | None, shaft_diameter_mm: float | None, work: Worksheet) -> Row | None:
    """None where neither is given. Refuses what is not made."""
    bushing = _of_size(size) if size else None
    if shaft_diameter_mm is None:
        return bushing
    fitting = _for_shaft(shaft_diameter_mm, work)
    if bushing not in (None, fitting):
        reason = say(
            "A {shaft} shaft takes the {part}, not size {size}.",
            shaft=Q(shaft_diameter_mm, "mm"),
            part=work.text(fitting["part_number"]),
            size=size,
        )
        raise NotCovered(reason, "size")
    return fitting


def _of_size(size: int) -> Row:
    """People also name a bushing by its shaft alone."""
    for bushing in bushings():
        if size in (size_of(bushing), shaft_of(bushing)):
            return bushing
    shaft = size // 100 or size
    nearest = sorted(sorted(bushings(), key=lambda bushing: abs(shaft_of(bushing) - shaft))[:3], key=shaft_of)
    reason = say(
        "There is no Trantorque M of size {size}; nearest: {near}.",
        size=size,
        near=list(map(part_number, nearest)),
    )
    raise NotCovered(reason, "size")


def _for_shaft(diameter_mm: float, work: Worksheet) -> Row:
    for bushing in bushings():
        tolerance = table("bushing.tolerances").one(series=bushing["series"].text)["tolerance_mm"]
        deviation = round(abs(diameter_mm - shaft_of(bushing)), 6)
        if deviation <= tolerance.bounds[0]:
            if deviation:
                work.assume(
                    say(
                        "the shaft counts as {nominal}, being within ±{tolerance} of it",
                        nominal=Q(shaft_of(bushing), "mm"),
                        tolerance=Q(work.number(tolerance), "mm"),
                    )
                )
            return bushing
    below = [bushing for bushing in bushings() if shaft_of(bushing) < diameter_mm]
    near = [*below[-1:], *bushings()[len(below) :][:1]]
    raise NotCovered(
        say(
            "No Trantorque M fits a {shaft} shaft; nearest: {near}. The range runs from {first} to {last}.",
            shaft=Q(diameter_mm, "mm"),
            near=[
                say("{part} for {shaft}", part=work.text(b["part_number"]), shaft=Q(shaft_of(b), "mm"))
                for b in near
            ],
            first=Q(shaft_of(bushings()[0]), "mm"),
            last=Q(shaft_of(bushings()[-1]), "mm"),
        ),
        "shaft_diameter_mm",
    )
