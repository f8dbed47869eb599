"""The product families, who makes them, and the refusal of a size or ratio that is not made."""

from collections.abc import Iterable
from typing import Literal, get_args

from tools.core.text import say
from tools.core.worksheet import NotCovered

Maker = Literal["STM", "TRAMEC"]
Edition = Literal[2023, 2017]
ServoFamily = Literal["MTA", "HTA"]
TramecWormFamily = Literal["X", "K", "H", "KX", "XX", "KK"]
StmWormFamily = Literal["RI", "RMI", "CRI", "CRMI", "CR", "CB", "UI", "UMI", "WI", "WMI"]
StmFamily = Literal["Z", "ZL", "VM", "WM", StmWormFamily]
Family = Literal[ServoFamily, TramecWormFamily, StmFamily, "TTQM"]

SERVO_FAMILIES: tuple[str, ...] = get_args(ServoFamily)
TRAMEC_WORM_FAMILIES: tuple[str, ...] = get_args(TramecWormFamily)
STM_WORM_FAMILIES: tuple[str, ...] = get_args(StmWormFamily)
STM_FAMILIES: tuple[str, ...] = get_args(StmFamily)
FAMILIES: tuple[str, ...] = get_args(Family)


def maker_of(family: str) -> Maker | None:
    """None for the Trantorque bushing, which is neither maker's."""
    if family in STM_FAMILIES:
        return "STM"
    return "TRAMEC" if family in SERVO_FAMILIES + TRAMEC_WORM_FAMILIES else None


def require_size(family: str, size: int, made: Iterable[int]) -> None:
    sizes = sorted(set(made))
    if size not in sizes:
        reason = say(
            "There is no {family} {size}; the sizes are {sizes}.", family=family, size=size, sizes=sizes
        )
        raise NotCovered(reason, "size")


def require_ratio(product: str, ratio: float, made: Iterable[float]) -> None:
    ratios = sorted(set(map(float, made)))
    if ratio not in ratios:
        near = [r for r in ratios if r < ratio][-1:] + [r for r in ratios if r > ratio][:1]
        reason = say(
            "The {product} is not made in ratio {ratio}; nearest: {near}. Its ratios are {ratios}.",
            product=product,
            ratio=ratio,
            near=near,
            ratios=ratios,
        )
        raise NotCovered(reason, "ratio")
