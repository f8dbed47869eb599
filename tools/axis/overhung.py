"""Overhung load of a transmission element, with the factors that SEW publishes."""

import math
from typing import Literal

from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, say
from tools.core.tool import Inputs, Positive, Size
from tools.core.worksheet import NeedsInput, Worksheet

BeltType = Literal["toothed_belt", "v_belt", "flat_belt", "sprocket"]
Element = Literal["pinion", BeltType]
AnyElement = Literal[Element, "pulley"]  # a pulley for a belt of unknown kind

ELEMENT_NAMES: dict[Element, Text] = {
    "pinion": say("pinion"),
    "sprocket": say("sprocket"),
    "toothed_belt": say("toothed belt"),
    "v_belt": say("narrow V-belt"),
    "flat_belt": say("flat belt"),
}
# Each factor holds below its number of teeth.
_FACTORS: dict[Element, dict[float, float]] = {
    "pinion": {17: 1.15, math.inf: 1.0},
    "sprocket": {13: 1.4, 20: 1.25, math.inf: 1.0},
    "toothed_belt": {math.inf: 1.5},
    "v_belt": {math.inf: 1.75},
    "flat_belt": {math.inf: 2.5},
}


_BELTS: tuple[Element, ...] = ("toothed_belt", "v_belt", "flat_belt")


class ElementInputs(Inputs):
    """A transmission element on a gearbox's shaft, instead of the radial load that it causes."""

    element: AnyElement | None = None
    element_diameter_mm: Positive | None = None
    teeth: Size | None = None

    @property
    def has_element(self) -> bool:
        return bool(self.element and self.element_diameter_mm)


def radial_load_n(
    given: ElementInputs,
    diameter_mm: float | None,
    torque_nm: float | None,
    stated_n: float | None,
    work: Worksheet,
) -> Interval | None:
    """The radial load on one shaft: as stated, or else from the element on it and the shaft's torque."""
    if stated_n is not None:
        if diameter_mm:
            work.warn(say("The radial load is given, so the element's diameter played no part."))
        return Interval.of(stated_n)
    if not diameter_mm:
        return None
    if not given.element:
        work.warn(say("The diameter plays no part unless it is that of a pinion, sprocket or pulley."))
        return None
    if torque_nm is None:
        raise NeedsInput(say("What torque does the pinion, sprocket or pulley carry?"), "output_torque_nm")
    factor = element_factor(given.element, given.teeth, work)
    work.step(overhung_formula(torque_nm, factor.high, diameter_mm))
    return factor * overhung_load_n(torque_nm, 1, diameter_mm)


def warn_of_unsized(given: ElementInputs, work: Worksheet) -> None:
    """For a shaft with no radial load, stated or derived."""
    if given.element and not given.element_diameter_mm:
        work.warn(say("The pull of a pinion, chain or belt is not checked without its pitch diameter."))


def element_factor(element: AnyElement, teeth: int | None, work: Worksheet) -> Interval:
    """k, which spans every number of teeth, or every kind of belt, where that is unknown."""
    work.cite("axis.overhung_load")
    if element == "pulley":
        each = [_FACTORS[belt][math.inf] for belt in _BELTS]
        span = Interval(min(each), max(each))
        work.warn(
            say(
                "The factor k of a pulley is {span}, by its kind of belt; results show the upper end.",
                span=span,
            )
        )
        return span
    factors = _FACTORS[element]
    if teeth:
        return Interval.of(next(factor for below, factor in factors.items() if teeth < below))
    span = Interval(min(factors.values()), max(factors.values()))
    if not span.is_sure:
        work.warn(
            say(
                "The factor k of a {element} is {span}, by its number of teeth; results show the upper end.",
                element=ELEMENT_NAMES[element],
                span=span,
            )
        )
    return span


def overhung_load_n(torque_nm: float, factor: float, diameter_mm: float) -> float:
    """Fr = 2000 · T · k / d in N, with T in Nm and the pitch diameter d in mm."""
    return 2000 * abs(torque_nm) * factor / diameter_mm


def overhung_formula(torque_nm: float, factor: float, diameter_mm: float) -> Text:
    return formula(
        "Fr = 2000 · T · k / d = 2000 · {torque} · {k} / {d} = {load}",
        torque=torque_nm,
        k=factor,
        d=diameter_mm,
        load=Q(overhung_load_n(torque_nm, factor, diameter_mm), "N"),
    )


def pitch_diameter_mm(module_mm: float, teeth: int, work: Worksheet) -> float:
    """d = m · z, for straight teeth."""
    diameter = module_mm * teeth
    work.assume(say("straight teeth"))
    work.step(formula("d = m · z = {m} · {z} = {d}", m=module_mm, z=teeth, d=Q(diameter, "mm")))
    return diameter
