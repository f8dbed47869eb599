"""The few ratings in STM's general section: one sample table of the UI 40 (1.9), and efficiencies (1.4)."""

from knowledge.tables import Row, table
from tools.bevel import ratings as bevel
from tools.core.interval import Interval
from tools.core.products import TRAMEC_WORM_FAMILIES
from tools.core.steps import neighbouring_speeds
from tools.core.text import Q, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.stm.ranges import VARIATORS
from tools.worm.efficiency import require_worm_ratio
from tools.worm.product import Worm

_SAMPLE = Worm("UI", 40)


def is_sample(family: str | None, size: int | None) -> bool:
    return family in ("UI", "UMI") and size == _SAMPLE.size


def no_ratings(family: str | None, work: Worksheet) -> NotCovered:
    work.cite("worm.selection" if family in TRAMEC_WORM_FAMILIES else "stm.rating_tables")
    reason = say(
        "These texts hold no torque or power ratings for the {product}. Give the rated torque T2M from the "
        "maker's rating table, and I will check it against your torque and duty.",
        product=family or say("worm gearboxes"),
    )
    return NotCovered(reason, "rated_torque_nm")


def sample_speeds() -> list[float]:
    return [float(head) for head in table("stm.ui40_ratings").layout.heads]


def sample_value(column: str, ratio: float | None, speed_rpm: float, work: Worksheet) -> float:
    """A UI 40 figure, the lower one between two speeds. `column` has a place for the speed."""
    row = _sample_row(ratio, work)
    work.cite_row(row)
    speeds = neighbouring_speeds(speed_rpm, sample_speeds(), work)
    return min(work.number(row[column.format(speed)]) for speed in speeds)


def rated_torque(
    family: str | None,
    size: int,
    ratio: float | None,
    input_speed_rpm: float | None,
    work: Worksheet,
    increaser: bool = False,
) -> float:
    """T2M in Nm, where the texts hold it."""
    if family != "Z" and not is_sample(family, size):
        raise no_ratings(family, work)
    if ratio is None or input_speed_rpm is None:
        question = say("The rated torque depends on the ratio and the input speed. What are they?")
        raise NeedsInput(question, "ratio", "input_speed_rpm")
    if family == "Z":
        torque = bevel.rated_torque_nm(bevel.rated_row(size, ratio, increaser, work), input_speed_rpm, work)
    else:
        torque = sample_value("torque_{:g}_nm", ratio, input_speed_rpm, work)
    work.step(say("Rated torque T2M = {torque}", torque=Q(torque, "Nm")))
    return torque


def general_efficiency(family: str | None, work: Worksheet) -> Interval:
    """Of a right-angle drive, or of a variator at its top speed."""
    row = table("stm.efficiency").one(kind="variator" if family in VARIATORS else "bevel")
    return work.interval(row["efficiency"])


def _sample_row(ratio: float | None, work: Worksheet) -> Row:
    rows = {row["ratio"].bounds[0]: row for row in table("stm.ui40_ratings").rows}
    if ratio is None:
        raise NeedsInput(say("Which ratio: {ratios}?", ratios=list(rows)), "ratio")
    require_worm_ratio(_SAMPLE, ratio, work)
    if ratio not in rows:
        work.cite("stm.rating_tables")
        reason = say("The sample table of the UI 40 holds only the ratios {ratios}.", ratios=list(rows))
        raise NotCovered(reason, "rated_torque_nm")
    work.warn(
        say("These UI 40 figures are from the catalogue's sample table: confirm them in the UI chapter.")
    )
    return rows[ratio]
