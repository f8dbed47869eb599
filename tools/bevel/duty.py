"""What is asked of a Z gearbox, and the ratio, speed and load that follow from it."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from tools.axis.overhung import ElementInputs
from tools.bevel.ratings import all_ratios
from tools.bevel.versions import INCREASERS, arrangement_of
from tools.core.interval import Interval
from tools.core.products import require_ratio
from tools.core.steps import MOTOR_SPEED_TOLERANCE
from tools.core.text import Q, formula, say
from tools.core.tool import NonNegative, Positive, Size
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.duty.service import DutyInputs, service_factor_for
from tools.thermal.drive import Drive
from tools.thermal.factors import Cooling


class BevelInputs(ElementInputs, Cooling, DutyInputs, Drive):
    family: Literal["Z", "ZL"] | None = None
    size: Size | None = None
    """Leave out to select the smallest."""
    version: Annotated[str, Field(max_length=10)] | None = None
    radial_load_n: NonNegative | None = None
    axial_load_n: NonNegative | None = None
    input_radial_load_n: NonNegative | None = None
    input_axial_load_n: NonNegative | None = None
    input_element_diameter_mm: Positive | None = None
    radial_distance_mm: NonNegative | None = None
    radial_position: Annotated[float, Field(ge=0, le=1)] | None = None
    """Fraction of the shaft extension; 0.5 is mid-shaft."""
    through_torque_nm: NonNegative | None = None
    """Carried by the through shaft of gearboxes in series."""

    @property
    def loads_output_radially(self) -> bool:
        return self.radial_load_n is not None or self.has_element

    @property
    def loads_input_radially(self) -> bool:
        return self.input_radial_load_n is not None or bool(self.element and self.input_element_diameter_mm)

    @property
    def loads_shafts(self) -> bool:
        others = (self.axial_load_n, self.input_axial_load_n, self.through_torque_nm)
        return self.loads_output_radially or self.loads_input_radially or others != (None, None, None)


@dataclass(frozen=True)
class Duty:
    given: BevelInputs  # with the catalogue's ratio, the direction of the ratio and the input speed filled in
    arrangement: str | None
    service_factor: Interval

    @property
    def increaser(self) -> bool:
        return bool(self.given.speed_increaser)


def settle(given: BevelInputs, work: Worksheet) -> Duty:
    """Work out what does not depend on the size, and ask for what is missing."""
    arrangement = arrangement_of(given.version, work)
    increaser = _is_increaser(given, arrangement)
    ratio = _ratio(given, increaser, work)
    given = given.model_copy(update={"ratio": ratio, "speed_increaser": increaser})
    input_rpm = given.speeds_rpm()[0]
    _require_inputs(given, input_rpm)
    if input_rpm and ratio:  # the output speed that results counts, not the one wished for
        wished_rpm = given.output_speed_rpm
        given = given.model_copy(update={"input_speed_rpm": input_rpm, "output_speed_rpm": None})
        _note_speeds(given, wished_rpm, work)
    if (
        increaser
        and arrangement is None
        and (given.radial_distance_mm, given.through_torque_nm) != (None, None)
    ):
        arrangement = INCREASERS[0]
        work.assume(say("version {version}", version=arrangement))
    return Duty(given, arrangement, service_factor_for("STM", given, work))


def _reduction(given: BevelInputs) -> float | None:
    """n1 / n2 as given, or from the two speeds."""
    if given.ratio is None and given.input_speed_rpm and given.output_speed_rpm:
        return given.input_speed_rpm / given.output_speed_rpm
    return given.ratio


def _is_increaser(given: BevelInputs, arrangement: str | None) -> bool:
    n1, n2 = given.input_speed_rpm, given.output_speed_rpm
    speeds_up = bool(n1 and n2 and n2 > n1 * (1 + MOTOR_SPEED_TOLERANCE)) or (given.ratio or 1) < 1
    increaser = speeds_up or bool(given.speed_increaser) or arrangement in INCREASERS
    if increaser and arrangement not in (None, *INCREASERS):
        raise NotCovered(say("Only versions AX and DX are rated as speed increasers."), "version")
    return increaser


def _ratio(given: BevelInputs, increaser: bool, work: Worksheet) -> float | None:
    """As the catalogue prints it: a speed increaser's ratio is above 1 too."""
    wanted = _reduction(given)
    if wanted is None:
        return None
    made = all_ratios(increaser)
    ratio = max(wanted, 1 / wanted) if increaser else wanted
    nearest = min(made, key=lambda printed: abs(printed - ratio))
    if ratio != given.ratio and abs(ratio / nearest - 1) <= MOTOR_SPEED_TOLERANCE:
        ratio = nearest
    if ratio not in made:
        work.cite("bevel.range")
    require_ratio("Z AX/DX" if increaser else "Z", ratio, made)
    return ratio


def _require_inputs(given: BevelInputs, input_rpm: float | None) -> None:
    if given.loads_shafts and not given.is_loaded:
        return
    wanted = {
        "output_torque_nm": (given.is_loaded, say("the output torque or the power")),
        "ratio": (given.ratio, say("the ratio")),
        "input_speed_rpm": (input_rpm or given.output_speed_rpm, say("the input speed")),
    }
    if missing := {field: name for field, (known, name) in wanted.items() if not known}:
        raise NeedsInput(say("For a Z gearbox I need {wanted}.", wanted=list(missing.values())), *missing)


def _note_speeds(given: BevelInputs, wished_rpm: float | None, work: Worksheet) -> None:
    n1, n2 = (speed or 0.0 for speed in given.speeds_rpm())
    work.values["output_speed_rpm"] = n2
    sign = "·" if given.speed_increaser else "/"
    work.step(
        formula("n2 = n1 {sign} i = {n1} {sign} {i} = {n2}", sign=sign, n1=n1, i=given.ratio, n2=Q(n2, "rpm"))
    )
    if wished_rpm and abs(n2 / wished_rpm - 1) > MOTOR_SPEED_TOLERANCE:
        work.warn(
            say(
                "That ratio gives {n2} at the output, not {wished}.",
                n2=Q(n2, "rpm"),
                wished=Q(wished_rpm, "rpm"),
            )
        )
