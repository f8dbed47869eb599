"""Any mechanism, reduced to inertias and torques on the gearbox's output shaft."""

import math
from dataclasses import dataclass

from tools.axis.bodies import CM2_PER_M2, DENSITIES_KG_M3, round_inertia_kgcm2, round_mass_kg
from tools.axis.geometry import Geometry
from tools.axis.inputs import AxisInputs, MechanismKind
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import Worksheet
from tools.servo.inputs import warn_unused

GRAVITY_M_S2 = 9.81
_UPRIGHT_DEG = 90

# Gearwise's own typical values, always shown as assumptions.
_EFFICIENCIES: dict[MechanismKind, float] = {
    "ball_screw": 0.9, "belt": 0.95, "rack_and_pinion": 0.95, "rotary_table": 1.0, "hoist": 0.95,
}  # fmt: skip
_GUIDE_FRICTION = 0.05
_CONVEYOR_FRICTION = 0.3


@dataclass(frozen=True)
class Mechanism:
    moved_kgcm2: float  # driven through the efficiency
    turning_kgcm2: float  # on the shaft itself
    weight_nm: float  # against the upward move
    resistance_nm: float  # friction and process, against any move
    efficiency: float
    assumed_friction: float | None = None

    @property
    def inertia_kgcm2(self) -> float:
        return self.moved_kgcm2 + self.turning_kgcm2

    def torque_nm(self, direction: int, acceleration_rad_s2: float) -> float:
        """Positive while the shaft drives the load. `direction` is 1 upwards and -1 downwards."""
        per_kgcm2 = acceleration_rad_s2 / CM2_PER_M2
        load = direction * self.weight_nm + self.resistance_nm + self.moved_kgcm2 * per_kgcm2
        return with_losses(load, self.efficiency) + self.turning_kgcm2 * per_kgcm2

    def torque_working(self, direction: int, acceleration_rad_s2: float) -> Text:
        """`torque_nm` with its numbers, in Nm, kg·m² and rad/s²."""
        load = direction * self.weight_nm + self.resistance_nm
        drives = load + self.moved_kgcm2 * acceleration_rad_s2 / CM2_PER_M2 > 0
        turning = inertia_term(self.turning_kgcm2, acceleration_rad_s2) if self.turning_kgcm2 else ""
        return formula(
            "({weight} + {resistance}{moved}) {by} {efficiency}{turning} = {torque}",
            weight=direction * self.weight_nm,
            resistance=self.resistance_nm,
            moved=inertia_term(self.moved_kgcm2, acceleration_rad_s2),
            by="/" if drives else "·",
            efficiency=self.efficiency,
            turning=turning,
            torque=Q(self.torque_nm(direction, acceleration_rad_s2), "Nm"),
        )


def inertia_term(inertia_kgcm2: float, acceleration_rad_s2: float) -> Text:
    """± J · α to follow another term; nothing at a steady speed."""
    return formula(
        " {sign} {inertia} · {rate}" if acceleration_rad_s2 else "",
        sign="+" if acceleration_rad_s2 > 0 else "−",
        inertia=inertia_kgcm2 / CM2_PER_M2,
        rate=abs(acceleration_rad_s2),
    )


def with_losses(torque_nm: float, efficiency: float) -> float:
    """Losses add to a driving torque, and take from a braking one."""
    return torque_nm / efficiency if torque_nm > 0 else torque_nm * efficiency


def read_mechanism(given: AxisInputs, geometry: Geometry, work: Worksheet) -> Mechanism:
    efficiency = given.efficiency or _EFFICIENCIES[geometry.kind]
    if not given.efficiency:
        work.assume(say("an efficiency of {efficiency} for the mechanism", efficiency=efficiency))
    if given.process_force_n or given.process_torque_nm:
        work.assume(say("the process load opposes the motion throughout the move"))
    read = _table if geometry.kind == "rotary_table" else _linear
    mechanism = read(given, geometry, efficiency, work)
    work.cite("axis.load_torque")
    work.step(
        say(
            "At the gearbox output: inertia J = {inertia}, weight Tg = {weight}, "
            "friction and process Tf = {resistance}",
            inertia=Q(mechanism.inertia_kgcm2, "kg·cm²"),
            weight=Q(mechanism.weight_nm, "Nm"),
            resistance=Q(mechanism.resistance_nm, "Nm"),
        )
    )
    return mechanism


def _table(given: AxisInputs, geometry: Geometry, efficiency: float, work: Worksheet) -> Mechanism:
    inertia, mass = given.load_inertia_kgcm2 or 0, given.mass_kg or 0
    if mass and geometry.diameter_mm:
        work.assume(say("the table is a solid disc; its mass at the rim would have twice the inertia"))
        if inertia:
            work.assume(say("the inertia of {inertia} comes on top", inertia=Q(inertia, "kg·cm²")))
        inertia += round_inertia_kgcm2(mass, geometry.diameter_mm, 0, work)
    else:
        warn_unused(given, ["mass_kg"], work)
    force = (given.friction or 0) * mass * GRAVITY_M_S2 + (given.process_force_n or 0)
    if force and geometry.radius_m:
        work.assume(say("friction and process force act at the table's rim"))
    else:
        warn_unused(given, ["friction", "process_force_n"], work)
    if given.friction is None:
        work.assume(say("no friction in the table's bearing"))
    work.assume(say("the table is balanced"))
    resistance = force * geometry.radius_m + (given.process_torque_nm or 0)
    return Mechanism(inertia, 0, 0, resistance, efficiency)


def _linear(given: AxisInputs, geometry: Geometry, efficiency: float, work: Worksheet) -> Mechanism:
    mass, counterweight, radius = given.mass_kg or 0, given.counterweight_kg or 0, geometry.radius_m
    if not mass:
        work.assume(say("the moving mass is negligible"))
    incline = _incline_deg(given, geometry, work)
    friction = 0.0
    if mass and incline < _UPRIGHT_DEG:
        friction = _friction(given, geometry, work)
    else:
        warn_unused(given, ["friction"], work)
    weight = (mass * math.sin(math.radians(incline)) - counterweight) * GRAVITY_M_S2 * radius
    force = friction * mass * GRAVITY_M_S2 * math.cos(math.radians(incline)) + (given.process_force_n or 0)
    moved = (mass + counterweight) * radius**2 * CM2_PER_M2
    figures = {"m": mass, "mc": counterweight, "g": GRAVITY_M_S2, "r": radius, "angle": Q(incline, "°")}
    work.cite("axis.load_torque")
    work.step(
        formula(
            "J = m · r² = {m} · {r}² = {si} = {j}",
            m=mass + counterweight,
            r=radius,
            si=Q(moved / CM2_PER_M2, "kg·m²"),
            j=Q(moved, "kg·cm²"),
        )
    )
    if incline:
        work.step(
            formula(
                "Tg = (m · sin θ − mc) · g · r = ({m} · sin {angle} − {mc}) · {g} · {r} = {torque}",
                **figures,
                torque=Q(weight, "Nm"),
            )
        )
    if force:
        work.step(
            formula(
                "Tf = (μ · m · g · cos θ + F) · r = ({mu} · {m} · {g} · cos {angle} + {f}) · {r} = {torque}",
                **figures,
                mu=friction,
                f=given.process_force_n or 0,
                torque=Q(force * radius, "Nm"),
            )
        )
    return Mechanism(
        moved_kgcm2=moved,
        turning_kgcm2=_turning_kgcm2(given, geometry, work),
        weight_nm=weight,
        resistance_nm=force * radius + (given.process_torque_nm or 0),
        efficiency=efficiency,
        assumed_friction=friction if friction and given.friction is None else None,
    )


def _incline_deg(given: AxisInputs, geometry: Geometry, work: Worksheet) -> float:
    if given.incline_deg is not None:
        warn_unused(given, ["vertical"] if given.incline_deg < _UPRIGHT_DEG else [], work)
        return given.incline_deg
    if given.vertical or geometry.kind == "hoist":
        return _UPRIGHT_DEG
    if given.counterweight_kg:
        work.assume(say("a vertical axis, as it has a counterweight"))
        return _UPRIGHT_DEG
    if given.vertical is None:
        work.assume(say("a horizontal axis"))
    return 0


def _friction(given: AxisInputs, geometry: Geometry, work: Worksheet) -> float:
    if given.friction is not None:
        return given.friction
    if geometry.element == "flat_belt":
        work.assume(say("a friction coefficient of {mu} (a belt sliding on its bed)", mu=_CONVEYOR_FRICTION))
        return _CONVEYOR_FRICTION
    work.assume(say("a friction coefficient of {mu} (rolling guides)", mu=_GUIDE_FRICTION))
    return _GUIDE_FRICTION


def _turning_kgcm2(given: AxisInputs, geometry: Geometry, work: Worksheet) -> float:
    inertia = given.load_inertia_kgcm2 or 0
    if inertia:
        work.assume(say("the inertia of {inertia} comes on top", inertia=Q(inertia, "kg·cm²")))
    if geometry.kind == "ball_screw" and geometry.diameter_mm and given.length_mm:
        work.assume(say("a solid steel screw"))
        mass = round_mass_kg(DENSITIES_KG_M3["steel"], given.length_mm, geometry.diameter_mm, 0, work)
        return inertia + round_inertia_kgcm2(mass, geometry.diameter_mm, 0, work)
    if geometry.kind == "ball_screw":
        warn_unused(given, ["diameter_mm", "radius_mm", "length_mm"], work)
        if not inertia:
            work.warn(say("The screw's inertia is left out, and can be large: give its diameter and length."))
    elif not inertia:
        work.assume(say("the pulley, pinion or drum has no inertia of its own"))
    return inertia
