"""A duty cycle read from a file: its figures, worked out once from every row."""

from dataclasses import dataclass, field, replace

from tools.core.text import Q, formula, say
from tools.core.worksheet import Worksheet
from tools.servo.bearings import Load
from tools.servo.cycle import Cycle, Point, Segment


@dataclass(frozen=True)
class Recording:
    """Speeds and torques are as recorded, at the motor or the output; loads are on the output shaft."""

    period_s: float
    duty_percent: float
    running_minutes: float
    cycles_per_hour: float
    top_speed_rpm: float
    mean_speed_rpm: float
    torque: Load | None = None
    run_torque_nm: float | None = None
    radial: Load = field(default_factory=Load)
    axial: Load = field(default_factory=Load)
    segments: tuple[Segment, ...] = ()  # of a table
    shape: tuple[Point, ...] = ()  # one cycle of a trace
    speed_at_motor: bool = False
    torque_at_motor: bool = False
    side_is_assumed: bool = False

    def load_cases(self) -> list[Segment]:
        """Two cases with the recording's mean speed, cubic means and peaks."""
        return [
            Segment(self.period_s, self.mean_speed_rpm, 0, 0, self.radial.mean, self.axial.mean),
            Segment(0, 0, 0, 0, self.radial.peak, self.axial.peak),
        ]

    def note_side(self, work: Worksheet) -> None:
        if self.side_is_assumed:
            work.assume(
                say(
                    "the file was recorded at {place}, going by its top speed of {speed}",
                    place=say("the motor") if self.speed_at_motor else say("the gearbox output"),
                    speed=Q(self.top_speed_rpm, "rpm"),
                )
            )

    def at_output(self, ratio: float, efficiency: float, work: Worksheet) -> Cycle:
        """What was recorded at the motor goes through n/i and T·i·Rd."""
        self.note_side(work)
        slower = ratio if self.speed_at_motor else 1
        stronger = ratio * efficiency if self.torque_at_motor else 1
        cycle = Cycle(
            duty_percent=self.duty_percent,
            running_minutes=self.running_minutes,
            cycles_per_hour=self.cycles_per_hour,
            top_speed_rpm=self.top_speed_rpm / slower,
            mean_speed_rpm=self.mean_speed_rpm / slower,
        )
        if self.torque is None:
            return cycle.summed_over(self.period_s)
        if stronger != 1:
            work.assume(say("all of the motor's torque reaches the gearbox"))
            work.step(
                formula(
                    "T2max = T1max · i · Rd = {t1} · {i} · {rd} = {t2}",
                    t1=self.torque.peak,
                    i=ratio,
                    rd=efficiency,
                    t2=Q(self.torque.peak * stronger, "Nm"),
                )
            )
        cycle = replace(
            cycle,
            peak_torque_nm=self.torque.peak * stronger,
            mean_torque_nm=self.torque.mean * stronger,
            run_torque_nm=None if self.run_torque_nm is None else self.run_torque_nm * stronger,
            segments=tuple(
                Segment(s.time_s, s.speed_rpm / slower, s.torque_nm * stronger, s.top_speed_rpm / slower)
                for s in self.segments
            ),
            shape=tuple((time, speed / slower, torque * stronger) for time, speed, torque in self.shape),
        )
        return replace(cycle, terms=cycle.segments) if cycle.segments else cycle.summed_over(self.period_s)
