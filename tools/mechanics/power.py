"""P = T · n / 9550, with P in kW, T in Nm and n in rpm."""

POWER_CONSTANT = 9550  # 60000 / 2π, rounded as the catalogues round it


def power_kw(torque_nm: float, speed_rpm: float) -> float:
    return torque_nm * speed_rpm / POWER_CONSTANT


def torque_nm(power_kw: float, speed_rpm: float) -> float:
    return power_kw * POWER_CONSTANT / speed_rpm
