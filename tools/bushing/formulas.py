"""The selection formulas of the Trantorque M brochure, steps 2a and 4."""

import math


def combined_torque_nm(torque_nm: float, thrust_n: float, shaft_diameter_mm: float) -> float:
    """Mtt = √(Mt² + (Mth · d / 2)²), with Mt in Nm, the thrust Mth in N and d in m."""
    return math.hypot(torque_nm, thrust_n * shaft_diameter_mm / 2000)


def engaged_pressure_mpa(pressure_mpa: float, grip_length_mm: float, hub_length_mm: float) -> float:
    """Hp = PP · L2 / L for a hub of length L shorter than L2. A longer hub gains nothing."""
    return pressure_mpa * max(1.0, grip_length_mm / hub_length_mm)


def min_hub_diameter_mm(pressure_mpa: float, bore_mm: float, yield_strength_mpa: float) -> float:
    """Dmin = Hp · D / (S − Hp / 2) + D, in N/mm² and mm, for S > Hp / 2.

    The brochure prints S − Hp, but its example and its hub table use S − Hp / 2.
    """
    return pressure_mpa * bore_mm / (yield_strength_mpa - pressure_mpa / 2) + bore_mm


def min_yield_strength_mpa(pressure_mpa: float, bore_mm: float, hub_diameter_mm: float) -> float:
    """The same equation solved for S = Hp · D / (Dhub − D) + Hp / 2, for Dhub > D."""
    return pressure_mpa * bore_mm / (hub_diameter_mm - bore_mm) + pressure_mpa / 2
