"""Mass and inertia of round bodies about their own axis, and inertia through a ratio."""

import math

from tools.core.text import Q, formula
from tools.core.worksheet import Worksheet

# Typical values, within the ranges of simetric.co.uk/si_metals.htm; alloys differ.
DENSITIES_KG_M3 = {
    "steel": 7850.0,
    "stainless": 8000.0,
    "cast_iron": 7200.0,
    "aluminium": 2700.0,
    "brass": 8500.0,
    "bronze": 8800.0,
    "copper": 8930.0,
    "titanium": 4500.0,
}
CM2_PER_M2 = 10_000
_MM2_PER_CM2 = 100
_MM3_PER_M3 = 1e9


def round_mass_kg(
    density_kg_m3: float, length_mm: float, outer_mm: float, inner_mm: float, work: Worksheet
) -> float:
    """m = ρ · π / 4 · (D² − d²) · L."""
    mass = density_kg_m3 * math.pi / 4 * (outer_mm**2 - inner_mm**2) * length_mm / _MM3_PER_M3
    work.cite("axis.inertia")
    work.step(
        formula(
            "m = ρ · π / 4 · (D² − d²) · L = {rho} · π / 4 · (({outer})² − ({inner})²) · {length} = {mass}",
            rho=Q(density_kg_m3, "kg/m³"),
            outer=Q(outer_mm, "mm"),
            inner=Q(inner_mm, "mm"),
            length=Q(length_mm, "mm"),
            mass=Q(mass, "kg"),
        )
    )
    return mass


def round_inertia_kgcm2(mass_kg: float, outer_mm: float, inner_mm: float, work: Worksheet) -> float:
    """J = m · (D² + d²) / 8, where d is zero for a disc or a solid cylinder."""
    inertia = mass_kg * (outer_mm**2 + inner_mm**2) / 8 / _MM2_PER_CM2
    work.cite("axis.inertia")
    work.step(
        formula(
            "J = m · (D² + d²) / 8 = {mass} · (({outer})² + ({inner})²) / 8 = {inertia}",
            mass=Q(mass_kg, "kg"),
            outer=Q(outer_mm, "mm"),
            inner=Q(inner_mm, "mm"),
            inertia=Q(inertia, "kg·cm²"),
        )
    )
    return inertia


def sphere_mass_kg(density_kg_m3: float, outer_mm: float, work: Worksheet) -> float:
    """m = ρ · π / 6 · D³."""
    mass = density_kg_m3 * math.pi / 6 * outer_mm**3 / _MM3_PER_M3
    figures = {"rho": Q(density_kg_m3, "kg/m³"), "outer": Q(outer_mm, "mm"), "mass": Q(mass, "kg")}
    work.step(formula("m = ρ · π / 6 · D³ = {rho} · π / 6 · ({outer})³ = {mass}", **figures))
    return mass


def lumped_inertia_kgcm2(share: float, mass_kg: float, radius_mm: float, work: Worksheet) -> float:
    """J = c · m · r², where c is 1 for a point mass and 0.4 for a solid sphere."""
    inertia = share * mass_kg * radius_mm**2 / _MM2_PER_CM2
    figures = {"mass": Q(mass_kg, "kg"), "r": Q(radius_mm, "mm"), "inertia": Q(inertia, "kg·cm²")}
    work.cite("axis.inertia")
    work.step(formula("J = {c} · m · r² = {c} · {mass} · ({r})² = {inertia}", c=share, **figures))
    return inertia


def accelerating_torque_nm(inertia_kgcm2: float, speed_rpm: float, time_s: float, work: Worksheet) -> float:
    """T = J · 2π · n / (60 · t), from standstill at a constant rate."""
    inertia = inertia_kgcm2 / CM2_PER_M2
    torque = inertia * math.tau * speed_rpm / (60 * time_s)
    figures = {"j": Q(inertia, "kg·m²"), "n": speed_rpm, "t": time_s, "torque": Q(torque, "Nm")}
    work.cite("axis.inertia")
    work.step(formula("T = J · 2π · n / (60 · t) = {j} · 2π · {n} / (60 · {t}) = {torque}", **figures))
    return torque


def reflected_inertia_kgcm2(load_kgcm2: float, ratio: float, work: Worksheet) -> float:
    """Jr = J / i²."""
    reflected = load_kgcm2 / ratio**2
    work.cite("axis.reflected_inertia")
    work.step(formula("Jr = J / i² = {j} / {i}² = {jr}", j=load_kgcm2, i=ratio, jr=Q(reflected, "kg·cm²")))
    return reflected


def inertia_ratio(reflected_kgcm2: float, gearbox_kgcm2: float, motor_kgcm2: float, work: Worksheet) -> float:
    """λ = (Jr + Jg) / Jm, the gearbox counting as load."""
    ratio = (reflected_kgcm2 + gearbox_kgcm2) / motor_kgcm2
    work.cite("axis.reflected_inertia")
    work.step(
        formula(
            "λ = (Jr + Jg) / Jm = ({jr} + {jg}) / {jm} = {ratio}",
            jr=reflected_kgcm2,
            jg=gearbox_kgcm2,
            jm=motor_kgcm2,
            ratio=ratio,
        )
    )
    return ratio
