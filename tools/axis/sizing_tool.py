"""From a machine and its move to the motor's figures and the gearbox."""

from tools.axis.choice import families
from tools.axis.choice_report import choose
from tools.axis.figures import ask_for_move, describe, list_figures, record
from tools.axis.geometry import Geometry, read_geometry
from tools.axis.inputs import AxisInputs, Wanted
from tools.axis.mechanism import read_mechanism
from tools.axis.motor import Gearing, ShaftDuty, check_motor, output_duty, write_motor
from tools.axis.move import Move, read_move
from tools.axis.profile import Profile, make_profile
from tools.core.text import Q, Text, joined, say
from tools.core.tool import tool
from tools.core.worksheet import Worksheet
from tools.servo.catalogue import ratios
from tools.servo.inputs import warn_unused
from tools.servo.plots import show_cycle

_SPEEDS = {"speed", "motor_speed", "output_speed"}
_MOTOR_FIGURES = {"motor_torque", "motor_speed", "reflected_inertia", "inertia_ratio"}
_MOTOR_RATINGS = ("input_speed_rpm", "motor_peak_torque_nm", "motor_rated_torque_nm")
_GEARBOX_INPUTS = (
    "size", "shaft_diameter_mm", "shaft_length_mm", "pilot_diameter_mm", "bolt_circle_mm",
    "radial_distance_mm", "required_life_h", "emergency_torque_nm", "cycle_factor", "use_factor",
)  # fmt: skip


@tool(
    cues={
        "=mechanism #mass|#inertia": 6,
        "=mechanism #velocity|=travel_mm|=travel_angle_deg": 2,
        "=mechanism|axis #mass select": 1,
        "axis #mass": 4,
        "=mechanism select !@size !#torque|#power": 3.5,
        "#mass #velocity|=travel_mm": 3,
    },
    usual=(
        "mass_kg",
        "velocity_m_s",
        "diameter_mm",
        "travel_mm",
        "move_time_s",
        "run_time_s",
        "input_speed_rpm",
        "efficiency",
        "process_force_n",
        "load_inertia_kgcm2",
        "travel_angle_deg",
    ),
    example={
        "mechanism": "belt",
        "mass_kg": 60,
        "diameter_mm": 90,
        "travel_mm": 1500,
        "move_time_s": 1.5,
        "pause_time_s": 2.5,
        "input_speed_rpm": 3000,
    },
)
def axis_sizing(given: AxisInputs, work: Worksheet) -> Text:
    """From a ball screw, belt or conveyor, rack and pinion, rotary table or hoist and its move: torques,
    speeds, inertia and overhung load, and the MTA or HTA size and ratio to choose."""
    asked: list[Wanted] = [name for name in given.wanted if name != "selection"]
    selecting = not asked or "selection" in given.wanted
    has_load = any((given.mass_kg, given.load_inertia_kgcm2, given.process_force_n, given.process_torque_nm))
    needs_load = selecting or has_load or not _SPEEDS.issuperset(asked)
    geometry = read_geometry(given, needs_load, work)
    ratio = given.ratio or (None if selecting else _direct_drive(given, geometry, work))
    move = read_move(given, geometry.radius_m, ratio, work)
    side = "motor" if ratio or _MOTOR_FIGURES.intersection(asked) else "output"
    if not needs_load:
        return _speeds_alone(asked, move, ratio, side, work)
    profile = make_profile(given, geometry, read_mechanism(given, geometry, work), move, work)
    record("output", output_duty(profile), work)
    work.values.update(inertia_kgcm2=profile.mechanism.inertia_kgcm2, radial_load_n=profile.radial_load.peak)
    if selecting and not (move.speed_rad_s and profile.peak_torque_nm):
        raise ask_for_move()
    # A named gearbox is checked, and a motor's figure with no ratio takes a choice of one.
    choosing = selecting or bool(
        move.speed_rad_s and (given.family or given.size or (side == "motor" and not ratio))
    )
    if choosing and (refusal := _ratio_not_made(given)):
        asked = asked or ["speed", "torque"]
        verdict = [refusal, *_without_gearbox(given, profile, ratio, work)]
    elif choosing:
        verdict = _with_gearbox(given, profile, work)
    else:
        verdict = _without_gearbox(given, profile, ratio, work)
    list_figures(work)
    return _headline(asked, side, profile, verdict, work)


def _direct_drive(given: AxisInputs, geometry: Geometry, work: Worksheet) -> float | None:
    if geometry.kind != "ball_screw" or given.family or given.size:
        return None
    work.assume(say("the motor drives the load directly"))
    return 1


def _speeds_alone(asked: list[Wanted], move: Move, ratio: float | None, side: str, work: Worksheet) -> Text:
    if not move.speed_rpm:
        raise ask_for_move()
    work.values["output_speed_rpm"] = move.speed_rpm
    if ratio:
        work.values.update(ratio=ratio, motor_speed_rpm=move.speed_rpm * ratio)
    return describe(asked, side, work)


def _with_gearbox(given: AxisInputs, profile: Profile, work: Worksheet) -> list[Text]:
    gearing, verdict = choose(given, profile, work)
    if gearing:
        _motor_side(given, profile, gearing, work)
    return [verdict]


def _without_gearbox(given: AxisInputs, profile: Profile, ratio: float | None, work: Worksheet) -> list[Text]:
    """Through a bare ratio, if any. Returns the verdict on the motor where it has ratings."""
    warn_unused(given, _GEARBOX_INPUTS, work)
    show_cycle(profile.cycle, None, work)
    if not ratio:
        warn_unused(given, [*_MOTOR_RATINGS, "motor_inertia_kgcm2"], work)
        return []
    if ratio != 1:
        work.assume(say("the reduction has no losses and no inertia of its own"))
    duty = _motor_side(given, profile, Gearing(ratio), work)
    if any(getattr(given, name) for name in _MOTOR_RATINGS):
        check_motor(given, duty, work)
    return [work.verdict_sentence(say("The motor"))] if work.checks else []


def _ratio_not_made(given: AxisInputs) -> Text | None:
    made = sorted({ratio for family in families(given) for ratio in ratios(family)})
    if given.ratio is None or given.ratio in made:
        return None
    near = [r for r in made if r < given.ratio][-1:] + [r for r in made if r > given.ratio][:1]
    return say("No MTA or HTA is made in ratio {ratio}; nearest: {near}.", ratio=given.ratio, near=near)


def _motor_side(given: AxisInputs, profile: Profile, gearing: Gearing, work: Worksheet) -> ShaftDuty:
    duty = write_motor(given, profile, gearing, work)
    work.values["ratio"] = gearing.ratio
    record("motor", duty, work)
    return duty


def _headline(asked: list[Wanted], side: str, profile: Profile, verdict: list[Text], work: Worksheet) -> Text:
    # A running torque stands or falls with the friction.
    friction = profile.mechanism.assumed_friction
    matters = (
        any("torque" in name or name == "power" for name in asked) if asked else not profile.move.ramps_s
    )
    caveat = [say("Friction is assumed at {mu}.", mu=friction)] if friction and matters else []
    if asked:
        return joined([describe(asked, side, work), *caveat, *verdict])
    torque, speed = Q(profile.peak_torque_nm, "Nm"), Q(profile.move.speed_rpm, "rpm")
    return joined([*verdict, say("The axis needs {torque} at {speed}.", torque=torque, speed=speed), *caveat])
