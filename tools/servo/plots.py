"""The cycle against a unit's limits, and bearing life against load."""

from tools.core.result import Plot, Series
from tools.core.text import Q, Text, say
from tools.core.worksheet import Worksheet
from tools.servo.bearings import LifeFormula, ShaftLoads
from tools.servo.catalogue import RATINGS, Unit
from tools.servo.cycle import Cycle, Segment

_MOST_LISTED_SEGMENTS = 12
_LIFE_CURVE_POINTS = 30

Points = list[tuple[float, float]]


def show_cycle(cycle: Cycle, unit: Unit | None, work: Worksheet) -> None:
    """A short cycle's segments as a table, and speed and torque over time with the unit's limits."""
    segments = cycle.segments
    if not segments and not cycle.shape:
        return
    if 0 < len(segments) <= _MOST_LISTED_SEGMENTS:
        columns = [say("time"), say("mean speed"), say("torque")]
        rows = ((Q(s.time_s, "s"), Q(s.speed_rpm, "rpm"), Q(s.torque_nm, "Nm")) for s in segments)
        work.listing(say("The cycle at the output"), columns, rows)
    speeds: Points = [(time, abs(speed)) for time, speed, _ in cycle.shape]
    torques: Points = [(time, abs(torque)) for time, _, torque in cycle.shape]
    now = 0.0
    for index, segment in enumerate(segments):
        times = (now, now + segment.time_s)
        speeds += zip(times, _end_speeds(segment, speeds[-1][1] if index else 0), strict=True)
        torques += ((time, abs(segment.torque_nm)) for time in times)
        now = times[1]
    if unit:
        speeds = [(time, speed * unit.ratio) for time, speed in speeds]
    work.plots += [
        _over_time(
            say("input speed") if unit else say("output speed"), "rpm", speeds, unit, ("n1nom", "n1max")
        ),
        _over_time(say("output torque"), "Nm", torques, unit, ("T2N", "T2A")),
    ]


def _end_speeds(segment: Segment, previous_rpm: float) -> tuple[float, float]:
    """A ramp starts from whichever of its ends is nearer to the speed before it."""
    mean = abs(segment.speed_rpm)
    if not segment.is_ramp:
        return mean, mean
    top = abs(segment.top_speed_rpm)
    bottom = max(2 * mean - top, 0)
    return (top, bottom) if previous_rpm > mean else (bottom, top)


def _over_time(label: Text, y_unit: str, points: Points, unit: Unit | None, limits: tuple[str, ...]) -> Plot:
    series = [Series(name=label, points=points)]
    if unit:
        for symbol in limits:
            limit = unit.cell(symbol).bounds[0]
            series.append(
                Series(name=RATINGS[symbol][0], points=[(0, limit), (points[-1][0], limit)], kind="limit")
            )
    title = say("{quantity} over one cycle", quantity=label)
    return Plot(title=title, x_label=say("time"), x_unit="s", y_label=label, y_unit=y_unit, series=series)


def life_plot(loads: ShaftLoads, life: LifeFormula, b_mm: float, permissible_n: float) -> Plot:
    """Life against the mean radial load, with the axial load in proportion."""
    radial = loads.radial.mean
    moment_per_n = loads.moment(radial, loads.axial.mean, b_mm) / radial
    first, last = radial / 2, max(1.5 * radial, permissible_n)
    forces = (first + (last - first) * n / _LIFE_CURVE_POINTS for n in range(_LIFE_CURVE_POINTS + 1))
    curve = [(force, life.hours(force * moment_per_n)) for force in forces]
    series = [
        Series(name=say("bearing life"), points=curve),
        Series(name=say("this load"), points=[(radial, life.hours(radial * moment_per_n))], kind="marker"),
        Series(
            name=say("permissible load"),
            points=[(permissible_n, curve[-1][1]), (permissible_n, curve[0][1])],
            kind="limit",
        ),
    ]
    if required := loads.required_life_h:
        series.append(
            Series(name=say("required life"), points=[(first, required), (last, required)], kind="limit")
        )
    return Plot(
        title=say("Bearing life against radial load"),
        x_label=say("radial load"),
        x_unit="N",
        y_label=say("bearing life"),
        y_unit="h",
        series=series,
        log_y=True,
    )
