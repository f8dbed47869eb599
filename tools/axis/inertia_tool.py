"""Inertia of a simple body, what the motor sees of it, and the torque that accelerates it."""

from typing import Literal

from tools.axis.bodies import (
    DENSITIES_KG_M3,
    accelerating_torque_nm,
    inertia_ratio,
    lumped_inertia_kgcm2,
    reflected_inertia_kgcm2,
    round_inertia_kgcm2,
    round_mass_kg,
    sphere_mass_kg,
)
from tools.axis.inputs import one_diameter_mm
from tools.core.text import Q, Text, joined, say
from tools.core.tool import Inputs, NonNegative, Positive, tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.servo.inputs import warn_unused

Material = Literal[
    "steel", "stainless", "cast_iron", "aluminium", "brass", "bronze", "copper", "titanium", "plastic"
]
_LUMPED = {"point_mass": 1.0, "sphere": 0.4}  # J / (m · r²)


class InertiaInputs(Inputs):
    shape: Literal["disc", "cylinder", "tube", "sphere", "point_mass"] | None = None
    mass_kg: Positive | None = None
    diameter_mm: Positive | None = None
    radius_mm: Positive | None = None
    inner_diameter_mm: NonNegative | None = None
    length_mm: Positive | None = None
    """Or thickness; with the material, instead of the mass."""
    material: Material | None = None
    density_kg_m3: Positive | None = None
    load_inertia_kgcm2: Positive | None = None
    """Already known; adds to a body's."""
    ratio: Positive | None = None
    motor_inertia_kgcm2: Positive | None = None
    accel_time_s: Positive | None = None
    speed_rpm: Positive | None = None
    """Of the load."""
    motor_speed_rpm: Positive | None = None


@tool(
    cues={
        "reflected #inertia": 3,
        "?inertia #mass|#length": 5.5,
        "?inertia|?reflected #inertia": 5,
        "?inertia =shape": 2,
        "?torque #inertia|=shape #speed =accel_time_s": 5,
        "@size": -3,
    },
    usual=("mass_kg", "diameter_mm", "load_inertia_kgcm2"),
    example={"shape": "disc", "mass_kg": 12, "diameter_mm": 300, "ratio": 10},
)
def inertia(given: InertiaInputs, work: Worksheet) -> Text:
    """Inertia of a body; reflected through a ratio; inertia ratio to a motor; torque to accelerate it."""
    load = given.load_inertia_kgcm2 or 0
    guesses: list[Text] = []
    sizes = (given.mass_kg, given.diameter_mm, given.radius_mm, given.inner_diameter_mm, given.length_mm)
    if any(sizes) or not load:
        if load:
            work.assume(say("the inertia of {inertia} comes on top", inertia=Q(load, "kg·cm²")))
        load += _body_kgcm2(given, work)
        guesses = _guesses(given)
    elif not (given.ratio or given.motor_inertia_kgcm2 or given.accel_time_s):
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
    return joined([*_acceleration(given, load, reflected, work), *headline, *guesses])


def _guesses(given: InertiaInputs) -> list[Text]:
    """Defaults that can change the result severalfold belong in the headline."""
    guesses = []
    if not (given.mass_kg or given.material or given.density_kg_m3):
        guesses.append(say("This is for steel: for another material, give its density."))
    if not (given.shape or given.inner_diameter_mm or given.length_mm):
        guesses.append(say("This is for a solid disc: a point mass at that radius has twice the inertia."))
    return guesses


def _acceleration(
    given: InertiaInputs, load_kgcm2: float, reflected_kgcm2: float, work: Worksheet
) -> list[Text]:
    ratio, time_s = given.ratio or 1, given.accel_time_s
    speed = given.speed_rpm or (given.motor_speed_rpm or 0) / ratio
    if not time_s:
        warn_unused(given, ["speed_rpm", "motor_speed_rpm"], work)
        return []
    if not speed:
        raise NeedsInput(say("To what speed is it accelerated?"), "speed_rpm")
    warn_unused(given, ["motor_speed_rpm"] if given.speed_rpm else [], work)
    work.assume(say("a constant acceleration from standstill, with no friction or losses"))
    work.values["accel_torque_nm"] = torque = accelerating_torque_nm(load_kgcm2, speed, time_s, work)
    figures = {"torque": Q(torque, "Nm"), "speed": Q(speed, "rpm"), "time": Q(time_s, "s")}
    sentences = [say("{torque} brings the load to {speed} in {time}.", **figures)]
    if given.ratio or given.motor_inertia_kgcm2:
        at_motor = reflected_kgcm2 + (given.motor_inertia_kgcm2 or 0)
        torque = accelerating_torque_nm(at_motor, speed * ratio, time_s, work)
        sentences.append(say("At the motor: {torque}.", torque=Q(torque, "Nm")))
    return sentences


def _body_kgcm2(given: InertiaInputs, work: Worksheet) -> float:
    outer, inner = one_diameter_mm(given.diameter_mm, given.radius_mm), given.inner_diameter_mm
    has_volume = given.shape == "sphere" or (given.length_mm and given.shape != "point_mass")
    needs = [
        (outer, say("the diameter"), "diameter_mm"),
        (given.shape != "tube" or inner is not None, say("the inner diameter"), "inner_diameter_mm"),
        (given.mass_kg or has_volume, say("the mass (or the length and material)"), "mass_kg"),
    ]
    missing = {name: words for known, words, name in needs if not known}
    if missing or not outer:
        raise NeedsInput(say("For the inertia I need {missing}.", missing=list(missing.values())), *missing)
    if given.shape in _LUMPED:
        return _lumped_kgcm2(given, _LUMPED[given.shape], outer, work)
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


def _lumped_kgcm2(given: InertiaInputs, share: float, diameter_mm: float, work: Worksheet) -> float:
    if given.inner_diameter_mm:
        raise NotCovered(say("Only a disc, cylinder or tube may have a bore."), "inner_diameter_mm")
    warn_unused(given, ["length_mm", "density_kg_m3"] if given.mass_kg else ["length_mm"], work)
    work.values["mass_kg"] = mass = given.mass_kg or sphere_mass_kg(_density(given, work), diameter_mm, work)
    return lumped_inertia_kgcm2(share, mass, diameter_mm / 2, work)


def _density(given: InertiaInputs, work: Worksheet) -> float:
    if given.density_kg_m3:
        return given.density_kg_m3
    if given.material == "plastic":
        raise NeedsInput(
            say("Plastics differ widely. What is its density, or its mass?"), "density_kg_m3", "mass_kg"
        )
    if not given.material:
        work.assume(say("it is made of steel"))
    density = DENSITIES_KG_M3[given.material or "steel"]
    work.assume(say("a density of {density}", density=Q(density, "kg/m³")))
    return density
