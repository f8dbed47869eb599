"""Which Z gearbox a look-up means."""

from tools.bevel.dimensions import shaft_rows
from tools.bevel.ratings import rated_row, sizes
from tools.bevel.versions import INCREASERS, arrangement_of
from tools.core.products import require_size
from tools.core.text import Text, formula, say
from tools.core.worksheet import NeedsInput, Worksheet
from tools.lookup.facts import Variant


def chosen_size(variant: Variant) -> int:
    if variant.size is None:
        raise NeedsInput(say("Which Z size: {sizes}?", sizes=sizes()), "size")
    require_size("Z", variant.size, sizes())
    return variant.size


def sizes_in(arrangement: str | None) -> list[int]:
    return [size for size in sizes() if arrangement is None or shaft_rows(size, arrangement)]


def chosen_sizes(variant: Variant, arrangement: str | None = None) -> list[int]:
    return [chosen_size(variant)] if variant.size else sizes_in(arrangement)


def is_increaser(variant: Variant, work: Worksheet) -> bool:
    return arrangement_of(variant.version, work) in INCREASERS or bool(variant.speed_increaser)


def subject_of(size: int, arrangement: str | None = None) -> Text:
    return formula("{product}", product=f"Z {size} {arrangement or ''}".strip())


def require_rated(size: int, variant: Variant, work: Worksheet) -> None:
    if variant.ratio:
        rated_row(size, variant.ratio, is_increaser(variant, work), work)
