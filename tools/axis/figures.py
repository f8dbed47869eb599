"""The figures that can be asked of an axis, by their names among a result's values."""

from collections.abc import Iterable

from tools.axis.inputs import Wanted
from tools.axis.motor import ShaftDuty
from tools.core.text import Q, Text, formula, joined, say
from tools.core.units import split_unit
from tools.core.worksheet import NeedsInput, Worksheet
from tools.mechanics.power import power_kw

_LABELS = {
    "output_speed_rpm": say("output speed"),
    "output_run_torque_nm": say("running torque at the output"),
    "output_peak_torque_nm": say("peak torque at the output"),
    "output_rms_torque_nm": say("RMS torque at the output"),
    "output_power_kw": say("running power at the output"),
    "inertia_kgcm2": say("load inertia at the output"),
    "radial_load_n": say("radial load"),
    "motor_speed_rpm": say("motor speed"),
    "motor_run_torque_nm": say("running torque at the motor"),
    "motor_peak_torque_nm": say("peak torque at the motor"),
    "motor_rms_torque_nm": say("RMS torque at the motor"),
    "motor_power_kw": say("running power at the motor"),
    "reflected_inertia_kgcm2": say("reflected inertia"),
    "inertia_ratio": say("inertia ratio"),
}
_TORQUES = ("run_torque_nm", "peak_torque_nm", "rms_torque_nm")
# What a question means: the first figure is needed, and the others are given if known.
_MEANINGS: dict[Wanted, tuple[str, ...]] = {
    "torque": tuple(f"{{side}}_{name}" for name in _TORQUES),
    "motor_torque": tuple(f"motor_{name}" for name in _TORQUES),
    "output_torque": tuple(f"output_{name}" for name in _TORQUES[:2]),
    "run_torque": ("{side}_run_torque_nm",),
    "peak_torque": ("{side}_peak_torque_nm",),
    "rms_torque": ("{side}_rms_torque_nm",),
    "speed": ("{side}_speed_rpm",),
    "motor_speed": ("motor_speed_rpm",),
    "output_speed": ("output_speed_rpm",),
    "power": ("{side}_power_kw",),
    "inertia": ("inertia_kgcm2", "reflected_inertia_kgcm2"),
    "reflected_inertia": ("reflected_inertia_kgcm2",),
    "inertia_ratio": ("inertia_ratio",),
    "radial_load": ("radial_load_n",),
}


def record(side: str, duty: ShaftDuty, work: Worksheet) -> None:
    """One shaft's figures as values. `side` is "motor" or "output"."""
    figures = vars(duty) | {"power_kw": duty.speed_rpm and power_kw(duty.run_torque_nm, duty.speed_rpm)}
    work.values.update({f"{side}_{name}": value for name, value in figures.items() if value is not None})


def list_figures(work: Worksheet) -> None:
    rows = [(label, _figure(name, work)) for name, label in _LABELS.items() if name in work.values]
    work.listing(say("What the axis needs"), [say("quantity"), say("value")], rows)


def describe(wanted: Iterable[Wanted], side: str, work: Worksheet) -> Text:
    """The figures asked for, in a sentence. Asks for what one of them lacks."""
    names: list[str] = []
    for question in wanted:
        needed, *others = (name.format(side=side) for name in _MEANINGS[question])
        if needed not in work.values:
            raise _what_is_missing(needed, work)
        names += [needed, *(name for name in others if name in work.values)]
    shown = (joined([_LABELS[name], _figure(name, work)]) for name in dict.fromkeys(names))
    return formula("{figures}.", figures=joined(shown, "; "))


def ask_for_move() -> NeedsInput:
    question = say("What is the move: a distance and its time, or a speed and the time to reach it?")
    return NeedsInput(question, "travel_mm", "move_time_s", "velocity_m_s", "accel_time_s")


def _figure(name: str, work: Worksheet) -> Q:
    return Q(float(work.values[name]), split_unit(name)[1])


def _what_is_missing(name: str, work: Worksheet) -> NeedsInput:
    if name == "inertia_ratio" and "ratio" in work.values:
        return NeedsInput(say("What is the motor's inertia?"), "motor_inertia_kgcm2")
    if not name.startswith("output") and "ratio" not in work.values:
        return NeedsInput(say("What is the ratio?"), "ratio")
    if "output_speed_rpm" not in work.values:
        return ask_for_move()
    if "peak" in name:
        return NeedsInput(say("How long does it take to reach that speed?"), "accel_time_s")
    question = say("For the RMS torque I need the whole cycle: the travel or its time, and the pause.")
    return NeedsInput(question, "move_time_s", "pause_time_s")
