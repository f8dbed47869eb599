"""Peak output torque while starting and braking (STM 1.11, items 9 and 10).

Torques are in Nm. `inertia_ratio` is J0 / J: the motor's inertia over that of the machine and gearbox,
both taken at the motor shaft. At 0 the whole of the motor's torque passes through the gearbox.
"""


def starting_peak_nm(
    motor_nm: float, ratio: float, efficiency: float, load_nm: float, inertia_ratio: float
) -> float:
    """T2acc = (T1 · ir · η − T2n) · J / (J + J0 · η) + T2n, where T1 = 0.45 · (T1s + T1max)."""
    return (motor_nm * ratio * efficiency - load_nm) / (1 + inertia_ratio * efficiency) + load_nm


def braking_peak_nm(
    brake_nm: float, ratio: float, efficiency: float, load_nm: float, inertia_ratio: float
) -> float:
    """T2dec = (T1f · ir / η − T2n) · J / (J + J0 / η) + T2n."""
    return (brake_nm * ratio / efficiency - load_nm) / (1 + inertia_ratio / efficiency) + load_nm
