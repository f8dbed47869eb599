"""Look-ups of the IEC motors that a Z gearbox takes."""

from collections.abc import Iterator

from knowledge.tables import Row, table
from tools.bevel.motors import SLIM_INPUT_RATIOS, fit_in_ratio, frames, motor_rows
from tools.bevel.ratings import rated_rows, sizes
from tools.bevel.variants import chosen_size, require_rated, subject_of
from tools.core.text import Q, formula, say
from tools.core.worksheet import Worksheet
from tools.lookup.facts import Finding, Variant, fact


@fact("iec_motors", ["Z"])
def iec_motors(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    if variant.motor_frame and not variant.size:
        yield _sizes_taking(variant.motor_frame, variant.ratio, work)
        return
    size = chosen_size(variant)
    require_rated(size, variant, work)
    rows = motor_rows(size, work)
    if variant.motor_frame:
        asked = tuple(row for row in rows if _takes(size, row, variant.motor_frame, variant.ratio, work))
        if not asked:
            work.conclude("fail")
            yield Finding(subject_of(size), say("does not take"), f"IEC {variant.motor_frame}")
        rows = asked or rows
    yield from _motors(size, rows, variant, work)


def _takes(size: int, motor: Row, frame: int, ratio: float | None, work: Worksheet) -> bool:
    return str(frame) in frames(motor) and fit_in_ratio(size, motor, ratio, work) != "fail"


def _sizes_taking(frame: int, ratio: float | None, work: Worksheet) -> Finding:
    motors = table("bevel.iec_motors")
    made = [size for size in sizes() if not ratio or ratio in rated_rows(size)]
    rows = [row for size in made for row in motors.find(size=size) if _takes(size, row, frame, ratio, work)]
    for row in rows or motors.rows:
        work.cite_row(row)
    work.warn(say("In ratios 4 and 5 a size may not take its largest motor: name the size to check it."))
    taking = [f"Z {row['size'].text} ({row['form'].text})" for row in rows]
    return Finding(formula("IEC {frame}", frame=frame), say("fits"), taking or say("no Z gearbox"))


def _motors(size: int, rows: tuple[Row, ...], variant: Variant, work: Worksheet) -> Iterator[Finding]:
    for row in rows:
        name = f"IEC {work.text(row['frame'])} {row['form'].text}"
        fit = fit_in_ratio(size, row, variant.ratio, work)
        if fit == "undetermined":
            work.warn(say("The table leaves open whether {motor} fits in this ratio: ask STM.", motor=name))
        elif variant.ratio is None and fit_in_ratio(size, row, SLIM_INPUT_RATIOS[-1], work) != "pass":
            work.warn(say("{motor} is not listed for the highest ratios.", motor=name))
        if fit != "fail":
            shaft, flange = (Q(work.number(row[column]), "mm") for column in ("shaft_mm", "flange_mm"))
            value = say("(shaft {shaft}, flange {flange})", shaft=shaft, flange=flange)
            label = say("takes {motor}", motor=name) if variant.motor_frame else formula("{name}", name=name)
            yield Finding(subject_of(size), label, value)


@fact("motor_weight", ["Z"])
def motor_weight(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    limits = table("bevel.motor_weights")
    listed = list(limits.layout.heads)
    if variant.size:
        listed = sorted((frame for row in motor_rows(variant.size, work) for frame in frames(row)), key=int)
    listed = [frame for frame in listed if frame == str(variant.motor_frame)] or listed
    subject = (
        say("Heaviest motor on a Z {size}", size=variant.size) if variant.size else say("Heaviest motor")
    )
    work.warn(say("A heavier motor needs STM's approval."))
    for frame in listed:
        yield Finding(
            subject, formula("IEC {frame}", frame=frame), Q(work.number(limits.one()[f"iec{frame}_kg"]), "kg")
        )
