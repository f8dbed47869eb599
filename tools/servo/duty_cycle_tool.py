"""The figures of a duty cycle, before any gearbox is chosen."""

from tools.core.text import Q, Text, formula, say
from tools.core.tool import tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.servo.catalogue import servo_table
from tools.servo.cycle import Cycle
from tools.servo.duty import cycle_factor, duty_type, use_factor, write_cycle
from tools.servo.inputs import CYCLE_TIMES, CycleInputs, warn_unused
from tools.servo.plots import show_cycle
from tools.servo.read_cycle import both_speeds, read_cycle


@tool(
    cues={
        "duty_type": 4,
        "?duty|?cycle_factor|?use_factor": 3.5,
        "?cycle ?hourly": 3,
        "=accel_time_s|=run_time_s|=pause_time_s|#frequency|duty": 1.5,
        "intermittent =accel_time_s|=run_time_s|=pause_time_s": 3,
        "@file": 3,
        "intermittent continuous": 3,
        "@size #torque|#power|@file": -2,
    },
    usual=("run_torque_nm", "run_time_s", "output_speed_rpm", "duty_percent", "cycles_per_hour"),
    example={"accel_time_s": 0.3, "run_time_s": 2, "decel_time_s": 0.3, "pause_time_s": 1},
)
def duty_cycle(given: CycleInputs, work: Worksheet) -> Text:
    """Classify a servo cycle as S1 or S5: KU, KM, cycle factor, mean torque and speed. Needs no gearbox."""
    ratio = _ratio(given, work)
    cycle = read_cycle(given, ratio, 1, work)
    warn_unused(given, ["motor_peak_torque_nm"], work)
    if cycle.duty_percent is None and cycle.cycles_per_hour is None:
        question = say("How long does the axis accelerate, run, brake and pause?")
        raise NeedsInput(question, *CYCLE_TIMES)
    write_cycle(cycle, work)
    if cycle.peak_torque_nm is not None:
        work.values["peak_torque_nm"] = cycle.peak_torque_nm
    duty = duty_type(cycle, work)
    figures = [
        formula("{symbol} {value}", symbol=symbol, value=Q(value, unit))
        for symbol, value, unit in (
            ("KU", cycle.duty_percent, "%"),
            ("KM", cycle.running_minutes, "min"),
            ("T2max", cycle.peak_torque_nm if given.recorded else None, "Nm"),
            ("T2E", cycle.mean_torque_nm, "Nm"),
            ("n2E", cycle.mean_speed_rpm, "rpm"),
        )
        if value is not None
    ]
    if given.recorded and given.recorded.speed_at_motor and given.recorded.torque_at_motor and ratio == 1:
        figures.insert(0, say("at the motor"))
    figures += _rate_and_factor(cycle, duty is not None, work)
    show_cycle(cycle, None, work)
    if duty == "S1":
        factor = use_factor(cycle, servo_table("MTA", "use_factor"), work)
        return say("Continuous duty S1: {figures}, use factor fu {factor}.", figures=figures, factor=factor)
    if duty == "S5":
        return say("Intermittent duty S5: {figures}.", figures=figures)
    return say("{figures}. Whether the duty is S1 or S5 depends on the running time.", figures=figures)


def _ratio(given: CycleInputs, work: Worksheet) -> float:
    """Only what was given at the motor needs one."""
    geared_torque = given.at_motor or given.input_torque_nm or given.input_power_kw
    geared_torque = given.recorded.torque_at_motor if given.recorded else geared_torque
    ratio, (motor_rpm, output_rpm) = given.ratio, both_speeds(given)
    if not ratio and motor_rpm and output_rpm:
        ratio = motor_rpm / output_rpm
    if ratio and geared_torque:
        work.assume(say("no losses in the gearbox"))
    elif not ratio and (geared_torque or motor_rpm):
        work.warn(say("Without a ratio, what was given at the motor is reported at the motor."))
    return ratio or 1


def _rate_and_factor(cycle: Cycle, has_other_results: bool, work: Worksheet) -> list[Text]:
    if not cycle.cycles_per_hour:
        return []
    rate = say("{rate} cycles per hour", rate=cycle.cycles_per_hour)
    try:
        factor = cycle_factor(cycle, servo_table("MTA", "cycle_factor"), work)
    except NotCovered as beyond:
        if not has_other_results:
            raise
        work.warn(beyond.reason)
        return [rate]
    work.values["cycle_factor"] = factor.high
    return [rate, say("cycle factor fc {factor}", factor=factor)]
