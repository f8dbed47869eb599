"""Overhung load of a transmission element, with the factors that SEW publishes."""

import math
from typing import Literal

from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import Worksheet

BeltType = Literal["toothed_belt", "v_belt", "flat_belt", "sprocket"]
Element = Literal["pinion", BeltType]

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


def element_factor(element: Element, teeth: int | None, work: Worksheet) -> Interval:
    """k, which spans every number of teeth where that is unknown."""
    work.cite("axis.overhung_load")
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
