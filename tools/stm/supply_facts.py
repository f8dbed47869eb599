"""What STM's units are made of and how they are finished (STM 1.12)."""

from collections.abc import Iterator

from knowledge.tables import Cell, table
from tools.core.products import STM_FAMILIES
from tools.core.text import Text, formula, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lookup.facts import Finding, Variant, fact
from tools.stm.ranges import SERIES, VARIATORS, materials_row, sizes_in, stm_sizes
from tools.stm.rating_facts import family_of, subject_of


@fact("sizes", VARIATORS)
def sizes(given: Variant, work: Worksheet) -> Iterator[Finding]:
    yield Finding(formula("WM"), say("sizes"), stm_sizes(family_of(given), work))


@fact("material", STM_FAMILIES)
def material(given: Variant, work: Worksheet) -> Iterator[Finding]:
    row = materials_row(family_of(given))
    for part, label in (("housing", say("housing")), ("flange", say("flanges and covers"))):
        choices = [(row[f"{part}_aluminium"], say("aluminium")), (row[f"{part}_cast_iron"], say("cast iron"))]
        yield from _by_size(label, choices, given, work)


@fact("paint", STM_FAMILIES)
def paint(given: Variant, work: Worksheet) -> Iterator[Finding]:
    work.cite("stm.paint")
    if not given.family:
        work.step(say("Whether a unit comes painted depends on its series and size."))
        return iter(
            [
                Finding(
                    formula("STM"), say("finish"), say("blue RAL 5010, or unpainted in some series and sizes")
                )
            ]
        )
    finishes = {"painted": say("painted blue RAL 5010"), "bare": say("unpainted")}
    rows = table("stm.paint").find(series=SERIES[family_of(given)])
    return _by_size(
        say("finish"), [(row["sizes"], finishes[row["finish"].text]) for row in rows], given, work
    )


@fact("seals", STM_FAMILIES)
def seals(given: Variant, work: Worksheet) -> Iterator[Finding]:
    subject = subject_of(given)
    work.cite("stm.seals")
    rows = table("stm.seals").find(series=SERIES[family_of(given)])
    if not rows:
        raise NotCovered(say("STM's table of seals has no row for the {product}.", product=subject))
    meanings = {
        "NBR": say("NBR at input and output"),
        "NBR2": say("NBR at the output"),
        "VT1": say("Viton at the input"),
        "VT2": say("Viton at the output"),
        "SL1": say("silicone at the input"),
        "SL2": say("silicone at the output"),
        "SL": say("silicone at input and output"),
    }
    for column, label in (("standard", say("standard seals")), ("options", say("optional seals"))):
        codes = work.text(rows[0][column]).strip("— ()").replace("-", " ").split()
        named = [formula("{meaning} ({code})", meaning=meanings[code], code=code) for code in codes]
        yield Finding(subject, label, named or say("none listed"))


def _by_size(
    label: Text, choices: list[tuple[Cell, Text]], given: Variant, work: Worksheet
) -> Iterator[Finding]:
    """Each choice is a cell that lists sizes, and what holds for them."""
    subject = subject_of(given)
    asked = {size for size in (given.size, given.second_size) if size}
    found = False
    for cell, value in choices:
        if listed := [size for size in sizes_in(cell.text) if size in asked or not asked]:
            work.cite_row(cell.row)
            found = True
            yield Finding(formula("{family} {sizes}", family=given.family, sizes=listed), label, value)
    if not found:
        work.warn(say("STM does not list the {part} of the {product}.", part=label, product=subject))
