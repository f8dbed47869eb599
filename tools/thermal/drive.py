"""The load on a gearbox, however it is given. P1 = T2 · n2 / (9550 · η), in kW, Nm and rpm (STM 1.8)."""

from tools.core.text import Q, formula, say
from tools.core.tool import Inputs, NonNegative, Positive
from tools.core.worksheet import NeedsInput, Worksheet
from tools.mechanics.power import POWER_CONSTANT, power_kw


class Drive(Inputs):
    ratio: Positive | None = None
    speed_increaser: bool | None = None
    input_speed_rpm: Positive | None = None
    output_speed_rpm: Positive | None = None
    input_power_kw: NonNegative | None = None
    output_power_kw: NonNegative | None = None
    input_torque_nm: NonNegative | None = None
    output_torque_nm: NonNegative | None = None

    @property
    def input_is_loaded(self) -> bool:
        return self.input_power_kw is not None or self.input_torque_nm is not None

    @property
    def output_is_loaded(self) -> bool:
        return self.output_power_kw is not None or self.output_torque_nm is not None

    @property
    def is_loaded(self) -> bool:
        return self.input_is_loaded or self.output_is_loaded

    def speeds_rpm(self) -> tuple[float | None, float | None]:
        """At the input and the output, each as given or through the ratio."""
        n1, n2 = self.input_speed_rpm, self.output_speed_rpm
        if not self.ratio:
            return n1, n2
        reduction = min(self.ratio, 1 / self.ratio) if self.speed_increaser else self.ratio
        return n1 or (n2 and n2 * reduction), n2 or (n1 and n1 / reduction)


def input_power_kw(given: Drive, efficiency: float | None, work: Worksheet) -> float:
    """For a loaded drive. What is given at the input counts; else it follows from the output."""
    if given.input_is_loaded:
        speed = given.speeds_rpm()[0]
        return _shaft_power(1, given.input_power_kw, given.input_torque_nm, speed, work)
    output = output_power_kw(given, work)
    if efficiency is None:
        raise NeedsInput(
            say("The thermal limit applies to the input power. What is it, or what is the efficiency?"),
            "efficiency",
            "input_power_kw",
        )
    power = output / efficiency
    work.step(
        formula(
            "P1 = P2 / η = {output} / {eta} = {power}", output=output, eta=efficiency, power=Q(power, "kW")
        )
    )
    return power


def output_power_kw(given: Drive, work: Worksheet) -> float:
    return _shaft_power(2, given.output_power_kw, given.output_torque_nm, given.speeds_rpm()[1], work)


def _shaft_power(
    shaft: int, power: float | None, torque_nm: float | None, speed_rpm: float | None, work: Worksheet
) -> float:
    if torque_nm is None or (power is not None and speed_rpm is None):
        return power or 0.0
    if speed_rpm is None:
        field = "input_speed_rpm" if shaft == 1 else "output_speed_rpm"
        raise NeedsInput(say("At what speed does that torque act?"), field)
    from_torque = power_kw(torque_nm, speed_rpm)
    work.step(
        formula(
            "P{k} = T{k} · n{k} / {constant} = {torque} · {speed} / {constant} = {power}",
            k=shaft,
            constant=POWER_CONSTANT,
            torque=torque_nm,
            speed=speed_rpm,
            power=Q(from_torque, "kW"),
        )
    )
    if power is not None:
        work.warn(say("Both power and torque are given for one shaft: the heavier load is used."))
    return max(from_torque, power or 0.0)
