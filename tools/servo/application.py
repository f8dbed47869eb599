"""From a tool's inputs to the loads, the ratio and the check of one unit."""

from collections.abc import Sequence
from dataclasses import replace

from tools.axis.overhung import radial_load_n, warn_of_unsized
from tools.core.products import require_ratio
from tools.core.text import Q, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.servo.bearings import Load, ShaftLoads, note_second_table
from tools.servo.catalogue import Unit, rated_gear_life, ratios
from tools.servo.check import check_unit
from tools.servo.cycle import Cycle, Segment
from tools.servo.inputs import ApplicationInputs, LoadInputs, warn_unused
from tools.servo.limits import check_bore, check_limits
from tools.servo.read_cycle import SPEED_TOLERANCE, both_speeds, read_cycle

_LOAD_DETAILS = (
    "element_diameter_mm",
    "radial_distance_mm",
    "axial_offset_mm",
    "bearing_constant_nm",
    "hollow_shaft",
)
_OUTPUT_TORQUES = ("accel_torque_nm", "run_torque_nm", "decel_torque_nm", "emergency_torque_nm")
_MOTOR_TORQUES = ("input_torque_nm", "input_power_kw", "motor_peak_torque_nm")


def has_loads(given: ApplicationInputs) -> bool:
    in_cases = any(case.radial_load_n or case.axial_load_n for case in _load_cases(given))
    return in_cases or bool(given.radial_load_n or given.axial_load_n or given.has_element)


def _load_cases(given: ApplicationInputs) -> list[Segment]:
    if given.recorded:
        return given.recorded.load_cases()
    return [
        Segment(
            row.time_s,
            row.speed_rpm,
            radial_load_n=row.radial_load_n or 0,
            axial_load_n=row.axial_load_n or 0,
        )
        for row in given.segments or ()
    ]


def has_output_torque(given: ApplicationInputs) -> bool:
    if given.recorded:
        return not (given.recorded.torque_at_motor or given.recorded.speed_at_motor)
    tabled = not given.at_motor and any(row.torque_nm for row in given.segments or ())
    return tabled or any(getattr(given, name) for name in _OUTPUT_TORQUES)


def has_torque(given: ApplicationInputs) -> bool:
    tabled = any(row.torque_nm for row in given.segments or ()) or bool(
        given.recorded and given.recorded.torque
    )
    return tabled or any(getattr(given, name) for name in _OUTPUT_TORQUES + _MOTOR_TORQUES)


def read_loads(
    given: LoadInputs, family: str, segments: Sequence[Segment], torque: Load, work: Worksheet
) -> ShaftLoads:
    """In each direction the segments' loads if they have any, else the steady or the element's."""
    radial = Load.over(segments, lambda s: s.radial_load_n)
    axial = Load.over(segments, lambda s: s.axial_load_n)
    warn_unused(
        given,
        (name for name, load in (("radial_load_n", radial), ("axial_load_n", axial)) if load.peak),
        work,
    )
    radial = _radial_load(
        given, radial if radial.peak else Load.steady(given.radial_load_n or 0), torque, work
    )
    axial = axial if axial.peak else Load.steady(given.axial_load_n or 0)
    if not axial.peak and given.axial_load_n is None:
        work.assume(say("no axial load"))
    elif axial.peak and given.axial_offset_mm is None:
        work.assume(say("the axial load acts on the shaft's axis (y = 0)"))
    hollow_shaft = bool(given.hollow_shaft) and family == "HTA"
    if hollow_shaft:
        note_second_table(work)
    else:
        warn_unused(given, ["hollow_shaft"], work)
    return ShaftLoads(
        radial,
        axial,
        given.radial_distance_mm or 0,
        given.axial_offset_mm or 0,
        given.required_life_h,
        given.bearing_constant_nm,
        hollow_shaft,
        tuple(segments),
    )


def _radial_load(given: LoadInputs, stated: Load, torque: Load, work: Worksheet) -> Load:
    """An element's pull rises and falls with the torque."""
    pull = radial_load_n(given, given.element_diameter_mm, torque.peak or None, stated.peak or None, work)
    if not pull:
        warn_of_unsized(given, work)
    if stated.peak or not pull:
        return stated
    return Load(pull.high, pull.high * torque.mean / torque.peak, pull.low / pull.high)


def _output_torque(cycle: Cycle, unit: Unit) -> Load:
    """Without the cycle's own peak, the motor's counts; without a mean, the heaviest torque."""
    from_motor = (cycle.motor_peak_torque_nm or 0) * unit.ratio * unit.efficiency
    peak = max(cycle.peak_torque_nm or from_motor, cycle.run_torque_nm or 0, cycle.mean_torque_nm or 0)
    return Load(peak, cycle.mean_torque_nm or peak)


def read_gear_life(given: ApplicationInputs, family: str, work: Worksheet) -> int:
    """Without shaft loads, a required life can only mean the gears'."""
    wanted_h = given.gear_life_h
    if wanted_h is None and not has_loads(given):
        wanted_h = given.required_life_h
    elif not has_loads(given):
        warn_unused(given, ["required_life_h"], work)
    return rated_gear_life(family, wanted_h, work)


def read_ratio(given: ApplicationInputs, family: str, work: Worksheet) -> float | None:
    """The ratio given, or else the largest made one with which the motor reaches the output speed."""
    motor_rpm, output_rpm = both_speeds(given)
    if given.ratio or not (motor_rpm and output_rpm):
        return given.ratio
    wanted, made = motor_rpm / output_rpm, ratios(family)
    reachable = [ratio for ratio in made if ratio <= wanted * (1 + SPEED_TOLERANCE)]
    if not reachable or wanted > made[-1] * (1 + SPEED_TOLERANCE):
        require_ratio(family, wanted, made)
    ratio = min(reachable, key=lambda candidate: abs(candidate - wanted))
    is_motor_fixed = given.recorded and given.recorded.speed_at_motor
    work.assume(
        say(
            "ratio {ratio} for the speeds' ratio of {wanted}, so the motor turns at {speed}",
            ratio=ratio,
            wanted=wanted,
            speed=Q(motor_rpm if is_motor_fixed else output_rpm * ratio, "rpm"),
        )
    )
    return ratio


def read_application(
    given: ApplicationInputs, unit: Unit, work: Worksheet
) -> tuple[Cycle, ShaftLoads | None]:
    """What a unit of this family and ratio has to bear; its size plays no part."""
    cycle = replace(
        read_cycle(given, unit.ratio, unit.efficiency, work),
        emergency_torque_nm=given.emergency_torque_nm,
        cycle_factor=given.cycle_factor,
        use_factor=given.use_factor,
    )
    if not has_loads(given):
        warn_unused(given, _LOAD_DETAILS, work)
        warn_of_unsized(given, work)
        return cycle, None
    at_motor = given.recorded.speed_at_motor if given.recorded else given.at_motor
    slower = unit.ratio if at_motor else 1
    cases = [replace(case, speed_rpm=case.speed_rpm / slower) for case in _load_cases(given)]
    loads = read_loads(given, unit.family, cases, _output_torque(cycle, unit), work)
    if loads.radial.peak and given.radial_distance_mm is None:
        raise NeedsInput(
            say("How far from the shaft shoulder does the radial load act?"), "radial_distance_mm"
        )
    return cycle, loads


def passes(given: ApplicationInputs, unit: Unit) -> bool:
    scratch = Worksheet()
    cycle, loads = read_application(given, unit, scratch)
    try:
        check_unit(cycle, unit, loads, scratch)
    except NotCovered:
        return False
    check_limits(given, unit, scratch)
    check_bore(given, unit, scratch)
    return scratch.verdict == "pass"
