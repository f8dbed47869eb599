"""A worm gearbox of either maker: its name, and the refusal of a size or a pair that is not made."""

from dataclasses import dataclass
from typing import Literal

from knowledge.tables import Table, table
from tools.core.products import TRAMEC_WORM_FAMILIES
from tools.core.text import Text, formula, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.servo.catalogue import sizes
from tools.stm.ranges import COMBINED, RIGHT_ANGLE, VARIATORS, require_made, sizes_in, stm_name, stm_sizes

TRAMEC_COMBINED = ("KX", "XX", "KK")


@dataclass(frozen=True)
class Worm:
    family: str
    size: int | None = None
    second_size: int | None = None

    def __str__(self) -> str:
        return (
            f"{self.family} {'/'.join(str(size) for size in (self.size, self.second_size) if size)}".strip()
        )

    @property
    def is_tramec(self) -> bool:
        return self.family in TRAMEC_WORM_FAMILIES

    @property
    def is_combined(self) -> bool:
        return self.family in (*TRAMEC_COMBINED, *COMBINED)

    @property
    def output_size(self) -> int | None:
        return self.second_size if self.is_combined else self.size

    @property
    def stages(self) -> tuple["Worm", ...]:
        """The single gearboxes that it is built from, input first."""
        if not self.is_combined:
            return (self,)
        single = "X" if self.is_tramec else "RI"
        return Worm(single, self.size), Worm(single, self.second_size)

    def tramec_table(self, subject: str) -> Table:
        """X and K share their tables; H has its own."""
        return table(f"worm.{subject}_{'h' if self.family == 'H' else 'xk'}")


def worm_of(family: str | None, size: int | None, second_size: int | None) -> Worm:
    """The product, checked against what is made. Without a size it stands for the whole family."""
    if family is None:
        raise NeedsInput(say("Which worm gearbox is it, such as TRAMEC X 63 or STM RI 63?"), "family", "size")
    worm = Worm(family, size, second_size)
    if worm.is_combined:
        if size or second_size:
            _require_pair(worm)
        return worm
    if second_size:
        raise NotCovered(
            say("The {family} is not a combined unit: it has one size.", family=family), "second_size"
        )
    if size:
        require_made(family, size, (made.size for made in sizes_of(worm, Worksheet()) if made.size))
    return worm


def assume_x_or_k(work: Worksheet) -> Literal["X"]:
    """The family to read for a TRAMEC worm gearbox named by size alone, where X and K share the figures."""
    work.assume(say("series X or K, which share these figures; name the series for an H or a combined unit"))
    return "X"


def is_worm_size_only(maker: str | None, size: int | None) -> bool:
    """Whether TRAMEC makes this size as a worm gearbox and not as a servo gearbox too."""
    return (
        maker == "TRAMEC" and Worm("X", size) in sizes_of(Worm("X"), Worksheet()) and size not in sizes("MTA")
    )


def sizes_of(worm: Worm, work: Worksheet) -> list[Worm]:
    """Every size of its family."""
    if worm.is_combined:
        rows = table(f"{'worm' if worm.is_tramec else 'stm'}.combined_sizes").rows
        return [Worm(worm.family, *sizes_in(work.text(row["sizes"]))) for row in rows]
    if worm.is_tramec:
        rows = worm.tramec_table("static_efficiency").rows
        return [Worm(worm.family, int(work.text(row["size"]))) for row in rows]
    return [Worm(worm.family, size) for size in stm_sizes(worm.family, work)]


def each_size(worm: Worm) -> list[Worm]:
    """The product itself, or every size where none is named."""
    return [worm] if worm.size else sizes_of(worm, Worksheet())


def require_sized(worm: Worm) -> None:
    if not worm.size:
        raise NeedsInput(say("Which size: {sizes}?", sizes=size_names(each_size(worm))), "size")


def size_names(worms: list[Worm]) -> list[str]:
    return [str(worm).removeprefix(f"{worm.family} ") for worm in worms]


def _require_pair(worm: Worm) -> None:
    pairs = sizes_of(worm, Worksheet())
    if worm in pairs:
        return
    if not (worm.size and worm.second_size):
        question = say(
            "The {family} has two sizes. Which pair: {pairs}?", family=worm.family, pairs=size_names(pairs)
        )
        raise NeedsInput(question, "second_size" if worm.size else "size")
    raise NotCovered(
        say("There is no {worm}; the sizes are {pairs}.", worm=str(worm), pairs=size_names(pairs)), "size"
    )


def product_name(family: str, size: int | None, second_size: int | None = None) -> str:
    """Any TRAMEC worm gearbox or STM unit by name, once its size is known to be made."""
    if family in (*RIGHT_ANGLE, *VARIATORS):
        return stm_name(family, size)
    return str(worm_of(family, size, second_size))


def with_ratio(worm: Worm, ratio: float | None) -> Text:
    return (
        say("{worm}, ratio {ratio}", worm=str(worm), ratio=ratio)
        if ratio
        else formula("{worm}", worm=str(worm))
    )
