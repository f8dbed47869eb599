"""Every check of one MTA or HTA on an axis: gears, shaft, bearings, motor and motor fit."""

from dataclasses import replace

from tools.axis.inputs import AxisInputs
from tools.axis.motor import Gearing, check_motor, motor_duty
from tools.axis.profile import Profile
from tools.core.text import Q, formula, say
from tools.core.worksheet import Worksheet
from tools.fit.flanges import Flange, Motor, agrees, matching_flanges
from tools.fit.units import Housing
from tools.servo.bearings import MM_PER_M, Shaft, ShaftLoads, check_forces
from tools.servo.catalogue import Unit
from tools.servo.check import check_unit
from tools.servo.inertia import inertia_cells


def motor_face(given: AxisInputs) -> Motor:
    return Motor(
        given.shaft_diameter_mm, given.shaft_length_mm, given.pilot_diameter_mm, given.bolt_circle_mm
    )


def flanges_for(given: AxisInputs, unit: Unit) -> list[Flange]:
    return matching_flanges(Housing(unit.family, unit.size, unit.stages), motor_face(given))


def gearing_of(given: AxisInputs, unit: Unit, work: Worksheet) -> Gearing:
    """With the inertia of the motor's bore, or else the largest of any bore."""
    cells = inertia_cells(unit)
    bored = [cell for bore, cell in cells.items() if agrees(given.shaft_diameter_mm, bore)]
    inertia = work.interval(max(bored or cells.values(), key=lambda cell: cell.bounds[1])).high
    if len(bored) != 1:
        work.assume(say("the gearbox's inertia with its least favourable input bore"))
    return Gearing(unit.ratio, unit.read("Rd", work).low, inertia)


def check_on_axis(given: AxisInputs, profile: Profile, unit: Unit, work: Worksheet) -> None:
    cycle = replace(
        profile.cycle,
        motor_peak_torque_nm=given.motor_peak_torque_nm,
        emergency_torque_nm=given.emergency_torque_nm,
        cycle_factor=given.cycle_factor,
        use_factor=given.use_factor,
    )
    radial, distance = profile.radial_load, given.radial_distance_mm
    loads = ShaftLoads(
        radial, radial_distance_mm=distance or 0, required_life_h=given.required_life_h, cases=cycle.segments
    )
    check_unit(cycle, unit, loads if radial.peak and distance is not None else None, work)
    if radial.peak and distance is None:
        _check_without_distance(loads, unit, work)
    check_motor(given, motor_duty(given, profile, gearing_of(given, unit, Worksheet())), work)


def _check_without_distance(loads: ShaftLoads, unit: Unit, work: Worksheet) -> None:
    """FR2 holds wherever the load acts; the tilting moment becomes a limit on x = 1000 · M2R / Fr − b."""
    shaft = Shaft(unit.family, unit.size, unit.stages)
    work.not_checked.remove(say("shaft loads and bearing life"))
    work.not_checked += [say("tilting moment"), say("bearing life")]
    check_forces(loads, shaft, work)
    moment, b_mm = shaft.read("M2R (Nm)", work).low, shaft.b_mm(work)
    work.values["largest_radial_distance_mm"] = reach = max(MM_PER_M * moment / loads.radial.peak - b_mm, 0)
    work.step(
        formula(
            "x ≤ 1000 · M2R / Fr − b = 1000 · {moment} / {load} − {b} = {x}",
            moment=moment,
            load=loads.radial.peak,
            b=b_mm,
            x=Q(reach, "mm"),
        )
    )
    work.warn(
        say(
            "The radial load must act within {x} of the shaft shoulder. "
            "Give its distance for the tilting moment and the bearing life.",
            x=Q(reach, "mm"),
        )
    )
