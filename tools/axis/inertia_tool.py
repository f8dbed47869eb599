"""Inertia of a disc, cylinder or tube, and what the motor sees of it."""

from typing import Literal

from tools.axis.bodies import (
    DENSITIES_KG_M3,
    inertia_ratio,
    reflected_inertia_kgcm2,
    round_inertia_kgcm2,
    round_mass_kg,
)
from tools.axis.inputs import one_diameter_mm
from tools.core.text import Q, Text, joined, say
from tools.core.tool import Inputs, NonNegative, Positive, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.inputs import warn_unused


class InertiaInputs(Inputs):
    shape: Literal["disc", "cylinder", "tube"] | None = None
    mass_kg: Positive | None = None
    diameter_mm: Positive | None = None
    radius_mm: Positive | None = None
    inner_diameter_mm: NonNegative | None = None
    length_mm: Positive | None = None
    """Or thickness; with the material, instead of the mass."""
    material: Literal["steel", "aluminium"] | None = None
    density_kg_m3: Positive | None = None
    load_inertia_kgcm2: Positive | None = None
    """Already known; adds to a body's."""
    ratio: Positive | None = None
    motor_inertia_kgcm2: Positive | None = None


@tool(
    cues={
        "reflected #inertia": 3,
        "?inertia #mass|#length": 5.5,
        "?inertia|?reflected #inertia": 5,
        "?inertia =shape": 2,
        "@size": -3,
    },
    usual=("mass_kg", "diameter_mm", "load_inertia_kgcm2"),
    example={"shape": "disc", "mass_kg": 12, "diameter_mm": 300, "ratio": 10},
)
def inertia(given: InertiaInputs, work: Worksheet) -> Text:
    """Inertia of a disc, cylinder or tube; reflected inertia through a ratio; inertia ratio to a motor."""
    load = given.load_inertia_kgcm2 or 0
    sizes = (given.mass_kg, given.diameter_mm, given.radius_mm, given.inner_diameter_mm, given.length_mm)
    if any(sizes) or not load:
        if load:
            work.assume(say("the inertia of {inertia} comes on top", inertia=Q(load, "kg·cm²")))
        load += _body_kgcm2(given, work)
    elif not (given.ratio or given.motor_inertia_kgcm2):
        raise NeedsInput(say("What is the ratio, or the motor's inertia?"), "ratio", "motor_inertia_kgcm2")
    work.values["inertia_kgcm2"] = reflected = load
    headline = [say("Inertia {inertia}.", inertia=Q(load, "kg·cm²"))]
    if given.ratio:
        work.assume(say("the gearbox's own inertia is left out"))
        work.values["reflected_inertia_kgcm2"] = reflected = reflected_inertia_kgcm2(load, given.ratio, work)
        headline.append(
            say(
                "Reflected through ratio {ratio}: {inertia}.",
                ratio=given.ratio,
                inertia=Q(reflected, "kg·cm²"),
            )
        )
    if given.motor_inertia_kgcm2:
        if not given.ratio:
            work.assume(say("the motor drives the load directly"))
        work.values["inertia_ratio"] = ratio = inertia_ratio(reflected, 0, given.motor_inertia_kgcm2, work)
        headline.append(say("Inertia ratio of load to motor: {ratio}.", ratio=ratio))
    return joined(headline)


def _body_kgcm2(given: InertiaInputs, work: Worksheet) -> float:
    outer, inner = one_diameter_mm(given.diameter_mm, given.radius_mm), given.inner_diameter_mm
    needs = [
        (outer, say("the diameter"), "diameter_mm"),
        (given.shape != "tube" or inner is not None, say("the inner diameter"), "inner_diameter_mm"),
        (given.mass_kg or given.length_mm, say("the mass (or the length and material)"), "mass_kg"),
    ]
    missing = {name: words for known, words, name in needs if not known}
    if missing or not outer:
        raise NeedsInput(say("For the inertia I need {missing}.", missing=list(missing.values())), *missing)
    inner = inner or 0
    if inner >= outer:
        raise NeedsInput(say("The inner diameter must be less than the outer one."), "inner_diameter_mm")
    if not given.shape and not inner:
        work.assume(say("a solid disc or cylinder"))
    work.assume(say("it turns about its own axis"))
    if given.mass_kg:
        warn_unused(given, ["length_mm", "density_kg_m3"], work)
    mass = given.mass_kg or round_mass_kg(_density(given, work), given.length_mm or 0, outer, inner, work)
    work.values["mass_kg"] = mass
    return round_inertia_kgcm2(mass, outer, inner, work)


def _density(given: InertiaInputs, work: Worksheet) -> float:
    if given.density_kg_m3:
        return given.density_kg_m3
    if not given.material:
        work.assume(say("it is made of steel"))
    density = DENSITIES_KG_M3[given.material or "steel"]
    work.assume(say("a density of {density}", density=Q(density, "kg/m³")))
    return density
