"""The hub around a Trantorque M: its pressure, least diameter and least strength."""

import math
from typing import Annotated

from pydantic import Field

from knowledge.tables import Row, table
from tools.bushing.catalogue import part_number
from tools.bushing.formulas import engaged_pressure_mpa, min_hub_diameter_mm, min_yield_strength_mpa
from tools.core.text import Q, Text, formula, say
from tools.core.tool import Inputs, Positive
from tools.core.worksheet import Worksheet


class Hub(Inputs):
    yield_strength_mpa: Positive | None = None
    """Of the hub."""
    hub_diameter_mm: Positive | None = None
    """Outside."""
    hub_length_mm: Positive | None = None
    """Engaged length; default full."""
    hub_wall_mm: Positive | None = None
    hub_safety_factor: Annotated[float, Field(ge=1, le=100)] | None = None
    """On the yield strength."""

    @property
    def describes_hub(self) -> bool:
        return bool(self.yield_strength_mpa or self.hub_diameter_mm or self.hub_length_mm or self.hub_wall_mm)


def check_hub(bushing: Row, hub: Hub, work: Worksheet) -> Text | None:
    """Checks what the inputs allow. Returns a sentence for a finding that no check expresses."""
    if not hub.describes_hub:
        work.not_checked.append(say("hub diameter (needs the hub's yield strength)"))
        return None
    pressure, bore = _pressure(bushing, hub.hub_length_mm, work), work.number(bushing["hub_bore_mm"])
    hub = _with_diameter(hub, bore, work)
    if hub.hub_diameter_mm and hub.hub_diameter_mm <= bore:
        work.conclude("fail")
        return say(
            "A {diameter} hub is too small: the {part} needs a bore of {bore}.",
            diameter=Q(hub.hub_diameter_mm, "mm"),
            part=part_number(bushing),
            bore=Q(bore, "mm"),
        )
    if hub.yield_strength_mpa:
        return _diameter(bushing, hub, _allowed_stress(hub.yield_strength_mpa, hub, work), pressure, work)
    work.not_checked.append(say("hub diameter (needs the hub's yield strength)"))
    if hub.hub_diameter_mm is None:
        return say("Hub pressure: {pressure}.", pressure=Q(pressure, "N/mm²"))
    strength = min_yield_strength_mpa(pressure, bore, hub.hub_diameter_mm)
    work.cite("bushing.hub_diameter")
    work.step(formula("Smin = Hp · D / (Dhub − D) + Hp / 2 = {strength}", strength=Q(strength, "N/mm²")))
    if factor := hub.hub_safety_factor:
        strength *= factor
        work.step(say("With safety factor {factor}: {result}.", factor=factor, result=Q(strength, "N/mm²")))
    work.values["min_yield_strength_mpa"] = strength
    return say(
        "A {diameter} hub needs a yield strength of at least {strength}.",
        diameter=Q(hub.hub_diameter_mm, "mm"),
        strength=Q(strength, "N/mm²"),
    )


def _with_diameter(hub: Hub, bore: float, work: Worksheet) -> Hub:
    """The outside diameter that a wall thickness gives; the smaller one where both are stated."""
    if hub.hub_wall_mm is None:
        return hub
    outside = bore + 2 * hub.hub_wall_mm
    work.step(
        formula(
            "Dhub = D + 2 · t = {bore} + 2 · {wall} = {outside}",
            bore=bore,
            wall=hub.hub_wall_mm,
            outside=Q(outside, "mm"),
        )
    )
    if hub.hub_diameter_mm not in (None, outside):
        work.warn(say("The hub's diameter and its wall thickness disagree: the thinner hub is checked."))
    return hub.model_copy(update={"hub_diameter_mm": min(outside, hub.hub_diameter_mm or outside)})


def _allowed_stress(strength: float, hub: Hub, work: Worksheet) -> float:
    if hub.hub_safety_factor is None:
        work.assume(say("a safety factor of 1 on the hub's yield strength, as in the brochure"))
        return strength
    allowed = strength / hub.hub_safety_factor
    work.step(
        formula(
            "S = {strength} / {factor} = {allowed}",
            strength=strength,
            factor=hub.hub_safety_factor,
            allowed=Q(allowed, "N/mm²"),
        )
    )
    return allowed


def _pressure(bushing: Row, hub_length_mm: float | None, work: Worksheet) -> float:
    pressure, grip = work.number(bushing["hub_pressure_mpa"]), work.number(bushing["L2_mm"])
    if hub_length_mm is None:
        work.assume(say("the hub covers the whole length L2 of {length}", length=Q(grip, "mm")))
    elif hub_length_mm >= grip:
        work.step(say("The hub covers the whole length L2 of {length}.", length=Q(grip, "mm")))
    else:
        work.cite("bushing.partial_engagement")
        listed, pressure = pressure, engaged_pressure_mpa(pressure, grip, hub_length_mm)
        work.step(
            formula(
                "Hp = PP · L2 / L = {listed} · {grip} / {length} = {pressure}",
                listed=listed,
                grip=grip,
                length=hub_length_mm,
                pressure=Q(pressure, "N/mm²"),
            )
        )
    work.values["hub_pressure_mpa"] = pressure
    return pressure


def _diameter(bushing: Row, hub: Hub, strength: float, pressure: float, work: Worksheet) -> Text | None:
    work.cite("bushing.hub_diameter")
    if strength <= pressure / 2:
        work.conclude("fail")
        return say(
            "No hub diameter is enough: a yield strength of {strength} is too low for "
            "a pressure of {pressure}.",
            strength=Q(strength, "N/mm²"),
            pressure=Q(pressure, "N/mm²"),
        )
    bore = work.number(bushing["hub_bore_mm"])
    least = min_hub_diameter_mm(pressure, bore, strength)
    work.step(
        formula(
            "Dmin = Hp · D / (S − Hp / 2) + D = "
            "{pressure} · {bore} / ({strength} − {pressure} / 2) + {bore} = {least}",
            pressure=pressure,
            bore=bore,
            strength=strength,
            least=Q(least, "mm"),
        )
    )
    work.values["min_hub_diameter_mm"] = least
    if not hub.hub_safety_factor:
        _compare_with_table(bushing, strength, pressure, work)
    if hub.hub_diameter_mm:
        check = work.check(say("hub diameter"), least, hub.hub_diameter_mm, "mm", at_least=True)
        if check.verdict == "fail" and all(other.verdict == "pass" for other in work.checks[:-1]):
            enough = math.ceil(least)
            wall = {"hub_wall_mm": (enough - bore) / 2} if hub.hub_wall_mm else {}
            phrase = say("a hub of {diameter}", diameter=Q(enough, "mm"))
            work.would_pass(phrase, hub_diameter_mm=enough, **wall)
    return say("Minimum hub diameter: {least}.", least=Q(least, "mm"))


def _compare_with_table(bushing: Row, strength: float, pressure: float, work: Worksheet) -> None:
    diameters = table("bushing.hub_diameters")
    row = diameters.one(shaft_diameter_mm=bushing["shaft_diameter_mm"].text)
    column = f"hub_mm_at_{strength:g}_mpa"
    weakest = float(diameters.layout.heads[0])
    if column in row.printed and pressure == row["hub_pressure_mpa"].bounds[0]:
        work.step(
            say("The brochure's table rounds this to {listed}.", listed=Q(work.number(row[column]), "mm"))
        )
    elif strength < weakest:
        work.warn(
            say(
                "The brochure's hub table starts at a yield strength of {weakest}, "
                "and it advises against all-plastic hubs.",
                weakest=Q(weakest, "N/mm²"),
            )
        )
