"""The catalogue's S1/S5 check of one unit (TRAMEC 2023, 1.4 and 2.4)."""

from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import NotCovered, Worksheet, judge
from tools.servo.bearings import (
    NoLife,
    Shaft,
    ShaftLoads,
    check_life,
    check_loads,
    life_formula,
    note_no_life,
)
from tools.servo.catalogue import Unit, servo_table
from tools.servo.cycle import Cycle
from tools.servo.duty import DutyType, cycle_factor, duty_type, use_factor, write_cycle


def check_unit(cycle: Cycle, unit: Unit, loads: ShaftLoads | None, work: Worksheet) -> None:
    """Make every check that the cycle and loads allow, and list the others as not made.

    Raises NotCovered past the end of the cycle factor's table, unless the peak fails without that factor.
    """
    if cycle.duty_percent is not None:
        write_cycle(cycle, work)
    make_checks(cycle, unit, loads, work)


def make_checks(cycle: Cycle, unit: Unit, loads: ShaftLoads | None, work: Worksheet) -> None:
    """The checks alone, without the cycle's working, which is the same for every unit tried."""
    duty = duty_type(cycle, work)
    _check_acceleration(cycle, unit, duty, work)
    _check_running(cycle, unit, duty, work)
    _check_speeds(cycle, unit, duty, work)
    if cycle.emergency_torque_nm:
        _check_torque(say("emergency torque"), "T2", cycle.emergency_torque_nm, "T2S", unit, work)
    else:
        work.not_checked.append(say("emergency torque"))
    if loads:
        _check_shaft(cycle, unit, loads, work)
    else:
        work.not_checked.append(say("shaft loads and bearing life"))


def motor_drives(cycle: Cycle, unit: Unit) -> bool:
    """False where the motor's peak torque is known to fall short of the cycle's at this ratio."""
    motor = cycle.motor_peak_torque_nm
    return not motor or motor * unit.ratio * unit.efficiency >= (cycle.peak_torque_nm or 0)


def _check_acceleration(cycle: Cycle, unit: Unit, duty: DutyType | None, work: Worksheet) -> None:
    """T2A ≥ T1AMOT · i · Rd · fc, times fu in continuous duty."""
    motor, peak = cycle.motor_peak_torque_nm, cycle.peak_torque_nm
    if motor:
        efficiency = unit.efficiency
        torque = motor * unit.ratio * efficiency
        symbols, figures = (
            "T1AMOT · i · Rd",
            formula("{t} · {i} · {rd}", t=motor, i=unit.ratio, rd=efficiency),
        )
    elif peak and not _is_only_running_torque(cycle):
        work.assume(say("the peak output torque in place of T1AMOT · i · Rd (no motor peak torque given)"))
        torque, symbols, figures = peak, "T2max", formula("{t}", t=peak)
        if peak == cycle.run_torque_nm and cycle.cycles_per_hour != 0:
            work.warn(say("No torque above the running torque was given; accelerating usually takes more."))
    else:
        work.not_checked.append(say("acceleration torque"))
        return
    fc = _cycle_factor(cycle, unit, max(torque, peak or 0), work)
    fu = _use_factor(cycle, unit, duty, work)
    demand, limit = fc * (fu or 1) * torque, _rating(unit, "T2A", work)
    if motor:
        unit.read("Rd", work)
    work.step(
        formula(
            "{symbols} · {names} = {figures} · {factors} = {demand}; T2A = {limit}",
            symbols=symbols,
            names="fc · fu" if fu else "fc",
            figures=figures,
            factors=formula("{fc} · {fu}", fc=fc, fu=fu) if fu else fc,
            demand=Q(demand, "Nm"),
            limit=Q(limit, "Nm"),
        )
    )
    work.check(say("acceleration torque"), demand, limit, "Nm")
    if fu and not fu.is_sure:
        work.values["largest_use_factor"] = largest = limit.low / max(torque * fc.high, 1e-6)
        work.step(say("The largest fu that this gearbox tolerates is {factor}", factor=largest))
    if motor and peak:
        work.check(say("peak torque"), peak, limit, "Nm")
        if not motor_drives(cycle, unit):
            work.warn(
                say(
                    "The motor's peak gives {available} at the output, less than "
                    "the {peak} that the cycle needs.",
                    available=Q(torque, "Nm"),
                    peak=Q(peak, "Nm"),
                )
            )


def _cycle_factor(cycle: Cycle, unit: Unit, peak_nm: float, work: Worksheet) -> Interval:
    """Past its table fc is unknown but at least 1, which settles a peak that is over T2A already."""
    try:
        return cycle_factor(cycle, servo_table(unit.family, "cycle_factor", unit.edition), work)
    except NotCovered as beyond:
        if judge(peak_nm, Interval(*unit.cell("T2A").bounds)) != "fail":
            raise
        work.warn(beyond.reason)
        work.assume(say("fc = 1, the least it can be, as the peak exceeds T2A even so"))
        return Interval.of(1.0)


def _is_only_running_torque(cycle: Cycle) -> bool:
    """With no peak and no factor to apply, T2A says nothing that T2N does not."""
    factors = (cycle.duty_percent, cycle.cycles_per_hour, cycle.cycle_factor, cycle.use_factor)
    return cycle.peak_torque_nm == cycle.run_torque_nm and not any(factors)


def _use_factor(cycle: Cycle, unit: Unit, duty: DutyType | None, work: Worksheet) -> Interval | None:
    if duty == "S1" or (duty is None and cycle.use_factor):
        return use_factor(cycle, servo_table(unit.family, "use_factor", unit.edition), work)
    if duty is None:
        work.not_checked.append(say("continuous duty S1, which needs the cycle's times"))
    elif cycle.use_factor:
        work.warn(say("The use factor fu plays no part in intermittent duty."))
    return None


def _check_running(cycle: Cycle, unit: Unit, duty: DutyType | None, work: Worksheet) -> None:
    """T2N ≥ T2E in continuous duty, T2N ≥ T2k in intermittent duty; either stands in for the other."""
    wanted = [
        (say("running torque"), "T2k", cycle.run_torque_nm),
        (say("mean torque"), "T2E", cycle.mean_torque_nm),
    ]
    for name, symbol, torque in reversed(wanted) if duty == "S1" else wanted:
        if torque is None:
            work.not_checked.append(name)
            continue
        _check_torque(name, symbol, torque, "T2N", unit, work)
        return


def _check_torque(name: Text, symbol: str, torque: float, rating: str, unit: Unit, work: Worksheet) -> None:
    limit = _rating(unit, rating, work)
    work.step(
        formula(
            "{symbol} = {torque}; {rating} = {limit}",
            symbol=symbol,
            torque=Q(torque, "Nm"),
            rating=rating,
            limit=Q(limit, "Nm"),
        )
    )
    work.check(name, torque, limit, "Nm")


def _rating(unit: Unit, symbol: str, work: Worksheet) -> Interval:
    """Cited together with the procedure that holds a demand against it."""
    work.cite(f"servo.{unit.family.lower()}_selection")
    return unit.read(symbol, work)


def _check_speeds(cycle: Cycle, unit: Unit, duty: DutyType | None, work: Worksheet) -> None:
    """n1max ≥ n2max · i, and in continuous duty n1nom ≥ n2E · i."""
    if not cycle.top_speed_rpm:
        work.not_checked.append(say("input speed"))
        return
    speeds = [(say("top speed"), "n2max", cycle.top_speed_rpm, "n1max")]
    if duty == "S1" and cycle.mean_speed_rpm:
        speeds.insert(0, (say("mean speed"), "n2E", cycle.mean_speed_rpm, "n1nom"))
    for name, symbol, speed, rating in speeds:
        limit = _rating(unit, rating, work)
        work.step(
            formula(
                "{symbol} · i = {speed} · {i} = {demand}; {rating} = {limit}",
                symbol=symbol,
                speed=speed,
                i=unit.ratio,
                demand=Q(speed * unit.ratio, "rpm"),
                rating=rating,
                limit=Q(limit, "rpm"),
            )
        )
        work.check(name, speed * unit.ratio, limit, "rpm")
    if duty is None and cycle.top_speed_rpm * unit.ratio > unit.cell("n1nom").bounds[0]:
        rated = Q(unit.read("n1nom", work), "rpm")
        work.step(formula("n1nom = {rated}", rated=rated))
        work.warn(say("In continuous duty the mean input speed must stay within {rated}.", rated=rated))


def _check_shaft(cycle: Cycle, unit: Unit, loads: ShaftLoads, work: Worksheet) -> None:
    shaft = Shaft(unit.family, unit.size, unit.stages, unit.edition, loads.hollow_shaft)
    check_loads(loads, shaft, work)
    if cycle.top_speed_rpm and not cycle.mean_speed_rpm:
        work.assume(say("the shaft turns at its top speed all the time"))
    try:
        life = life_formula(loads, shaft, cycle.mean_speed_rpm or cycle.top_speed_rpm, work)
        check_life(loads, shaft, life, work)
    except NoLife as no_life:
        note_no_life(no_life.reason, loads.required_life_h is not None, work)
