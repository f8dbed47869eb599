"""What a unit is filled with when it leaves the factory."""

from dataclasses import dataclass

from knowledge.tables import Cell, Row, table
from tools.core.products import SERVO_FAMILIES, TRAMEC_WORM_FAMILIES, Family, require_size
from tools.core.text import Text, formula, say
from tools.core.tool import Inputs, Size
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.lubricant.names import oils_named
from tools.lubricant.oils import Oil, variator_oils
from tools.servo.catalogue import CURRENT_EDITION, sizes
from tools.stm.ranges import require_made

VARIATORS = ("VM", "WM")
# STM's table of fills names only the first family of each pair.
_LISTED_AS = {"RMI": "RI", "CRMI": "CRI", "CB": "CR", "UMI": "UI", "WMI": "WI"}


class Product(Inputs):
    family: Family | None = None
    size: Size | None = None
    second_size: Size | None = None
    """The output unit of a combined worm gearbox."""

    @property
    def product(self) -> Text:
        sizes = "/".join(str(size) for size in (self.size, self.second_size) if size)
        return formula("{product}", product=f"{self.family} {sizes}".strip())


@dataclass(frozen=True)
class Supply:
    """Of the sizes asked about, those that come with this oil and those that take it but come dry."""

    oil: Oil
    filled: list[str]
    dry: list[str]


def supplies(unit: Product, work: Worksheet, edition: int = CURRENT_EDITION) -> list[Supply]:
    """One entry for each lubricant that the family, or the size given, is supplied with."""
    family = str(unit.family)
    if family == "VM":
        oils = [oil.cited(work) for oil in variator_oils() if oil.brand == "Shell" and not oil.food_grade]
        reason = say(
            "STM states no factory fill or quantity for the VM. Its variator oils include {oils}.", oils=oils
        )
        raise NotCovered(reason)
    if unit.second_size and family not in ("CRI", "CRMI", "KX", "XX", "KK"):
        raise NotCovered(say("The {family} has one size, not two.", family=family), "second_size")
    if family in SERVO_FAMILIES:
        return [_servo(family, unit.size, edition, work)]
    return [_tramec_worm(unit, work)] if family in TRAMEC_WORM_FAMILIES else _stm(unit, work)


def fitted_dry(work: Worksheet) -> Text:
    """The answer to every lubricant question about the bushing."""
    work.cite("bushing.no_lubricant")
    work.step(say("A lubricant can wear the bushing early, and voids its warranty."))
    return say("A Trantorque M takes no oil, grease or other lubricant: it must be fitted clean and dry.")


def standard_oil(unit: Product, work: Worksheet) -> Oil:
    """The one lubricant that the maker puts into this unit."""
    supply, *others = supplies(unit, work)
    if others:
        raise NeedsInput(
            say("Which size of {family}? Its lubricant depends on it.", family=unit.family), "size"
        )
    if supply.dry and not supply.filled:
        work.assume(
            say(
                "the {product}, which comes without oil, holds the maker's standard oil", product=unit.product
            )
        )
    work.step(
        say(
            "The standard lubricant of the {product} is {oil} ({kind}).",
            product=unit.product,
            oil=supply.oil.cited(work),
            kind=supply.oil.kind.label,
        )
    )
    return supply.oil


def stm_fill(family: str, size: str, state: str) -> Row | None:
    """The row of STM's table of fills that names this unit."""
    for row in table("lubricant.stm_fill").find(state=state):
        named = row["applies_to"].text
        if (
            (size in named.removeprefix("ZL").split("-"))
            if family == "ZL"
            else (_LISTED_AS.get(family, family) in named.split("-"))
        ):
            return row
    return None


def _oil(cell: Cell, maker: str, work: Worksheet) -> Oil:
    return next(oil for oil in oils_named(work.text(cell)) if oil.maker == maker)


def _servo(family: str, size: int | None, edition: int, work: Worksheet) -> Supply:
    if size:
        require_size(family, size, sizes(family))
    fill = table(f"lubricant.mta_fill_{edition}" if family == "MTA" else "lubricant.hta_fill").one()
    return Supply(_oil(fill["oil"], "TRAMEC", work), list(map(str, [size] if size else sizes(family))), [])


def _tramec_worm(unit: Product, work: Worksheet) -> Supply:
    made = [int(row["size"].text) for row in table("lubricant.tramec_worm_sizes").rows]
    asked = [size for size in (unit.size, unit.second_size) if size]
    for size in asked:
        require_size(str(unit.family), size, made)
    exceptions = [work.text(row["unit"]) for row in table("lubricant.tramec_worm_dry").rows]
    considered = [str(size) for size in asked or made]
    dry = [size for size in considered if f"{unit.family}{size}" in exceptions]
    if not dry and any(name[1:] in considered for name in exceptions):
        work.warn(
            say(
                "TRAMEC names only {exceptions} as coming without oil. "
                "Check a {family} with a housing of that size before starting it.",
                exceptions=exceptions,
                family=unit.family,
            )
        )
    oil = _oil(table("lubricant.tramec_worm_fill").one()["oil"], "TRAMEC", work)
    return Supply(oil, [size for size in considered if size not in dry], dry)


def _stm(unit: Product, work: Worksheet) -> list[Supply]:
    found: dict[str, Supply] = {}
    for row in _stm_rows(unit):
        size = work.text(row["size"]) if unit.size else row["size"].text
        work.cite_row(row)
        if fill := stm_fill(str(unit.family), size, "INOIL_STD"):
            oil = _oil(fill["oil"], "STM", work)
            supply = found.setdefault(oil.name, Supply(oil, [], []))
            (supply.dry if row["state"].text == "OUTOIL" else supply.filled).append(size)
    return list(found.values()) or [_unlisted_variator(unit, work)]


def _stm_rows(unit: Product) -> list[Row]:
    family = str(unit.family)
    rows = [row for row in table("lubricant.stm_supply").rows if family in row["families"].text.split()]
    if unit.size:
        made = [int(row["size"].text.split("/")[0]) for row in rows]
        if family == "WM":
            made += [int(row["size"].text) for row in table("lubricant.wm_quantity").rows]
        require_made(family, unit.size, made)
        rows = [row for row in rows if row["size"].text.split("/")[0] == str(unit.size)]
    if unit.second_size:
        pairs = [row["size"].text for row in rows]
        rows = [row for row in rows if row["size"].text.endswith(f"/{unit.second_size}")]
        if not rows:
            reason = say("There is no {product}; STM lists {pairs}.", product=unit.product, pairs=pairs)
            raise NotCovered(reason, "second_size")
    return rows


def _unlisted_variator(unit: Product, work: Worksheet) -> Supply:
    """The largest WM is on the oil nameplate, but not in the table of supply states."""
    fill = table("lubricant.stm_fill").one(applies_to="WM")
    work.warn(
        say("STM does not say whether the {product} comes filled: read its label.", product=unit.product)
    )
    return Supply(_oil(fill["oil"], "STM", work), [], [])
