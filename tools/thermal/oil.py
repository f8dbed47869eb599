"""Whether the oil is mineral or synthetic, which is all that STM's factor fl asks."""

from tools.core.text import say
from tools.core.worksheet import Declined, NotCovered, Worksheet
from tools.lubricant.identify import kind_described, product_line
from tools.lubricant.names import oils_named


def is_mineral(oil: str | None, oil_type: str | None, work: Worksheet) -> bool:
    """The oil tables decide for a product that they list; for any other, the type stated does."""
    stated = oil_type == "mineral"
    if oil is None:
        return stated
    try:
        base = _base_of(oil, work)
    except Declined:
        if oil_type is None:
            raise
        return stated
    if base in ("ATF", "grease"):
        raise NotCovered(say("STM's thermal factors hold for gear oils only, not for {oil}.", oil=oil), "oil")
    if oil_type and stated != (base == "mineral"):
        work.warn(say("The oil type given is not that of {oil}, so it played no part.", oil=oil))
    return base == "mineral"


def _base_of(name: str, work: Worksheet) -> str:
    if kind := kind_described(name):
        return kind.base
    oil, *_ = oils_named(name) or product_line(name)
    work.step(
        say("{maker} lists {oil} as {kind}.", maker=oil.maker, oil=oil.cited(work), kind=oil.kind.label)
    )
    return oil.kind.base
