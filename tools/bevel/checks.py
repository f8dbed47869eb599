"""All the checks of one Z size (STM 1.8): T2 · FS ≤ T2M, then the shaft loads and the thermal limit."""

from knowledge.tables import Row
from tools.axis.overhung import radial_load_n
from tools.bevel import loads
from tools.bevel.dimensions import require_version
from tools.bevel.duty import Duty
from tools.bevel.ratings import efficiency, rated_row, rated_rows, rated_speeds, rated_torque_nm
from tools.core.interval import Interval
from tools.core.steps import MOTOR_SPEED_TOLERANCE
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import Worksheet
from tools.mechanics.power import POWER_CONSTANT, torque_nm
from tools.thermal.drive import input_power_kw, output_power_kw
from tools.thermal.limit import corrected_limit
from tools.thermal.ratings import z_rating

TORQUE, THERMAL, SPEED = say("torque"), say("thermal limit"), say("input speed")
THROUGH_TORQUE = say("through torque")


def check_size(size: int, duty: Duty, work: Worksheet) -> None:
    given = duty.given
    if duty.arrangement:
        require_version(size, duty.arrangement)
    row = rated_row(size, given.ratio, duty.increaser, work) if given.ratio else None
    speed, input_nm, output_nm = given.input_speed_rpm, given.input_torque_nm, given.output_torque_nm
    if speed and not _too_fast(size, speed, duty, work) and row and given.is_loaded:
        input_nm, output_nm = _check_drive(size, row, speed, duty, work)
    else:
        work.not_checked += [TORQUE, THERMAL]
    radial = radial_load_n(given, given.element_diameter_mm, output_nm, given.radial_load_n, work)
    _check_shaft(size, "output", radial, given.axial_load_n, duty, work)
    radial = radial_load_n(given, given.input_element_diameter_mm, input_nm, given.input_radial_load_n, work)
    _check_shaft(size, "input", radial, given.input_axial_load_n, duty, work)
    if not given.loads_shafts:
        work.not_checked.append(say("radial and axial shaft loads"))
    if given.through_torque_nm is not None:
        limit = loads.through_torque_nm(size, duty.arrangement, work)
        _check_with_service_factor(THROUGH_TORQUE, "T", Q(given.through_torque_nm, "Nm"), limit, duty, work)


def _too_fast(size: int, speed_rpm: float, duty: Duty, work: Worksheet) -> bool:
    """Over the series' top speed is a fail. Under it, a size without a rating is merely not covered."""
    row = next(iter(rated_rows(size, duty.increaser).values()))
    top = max(map(float, row.table.layout.heads))
    if speed_rpm <= top * (1 + MOTOR_SPEED_TOLERANCE):
        return False
    work.cite_row(row)
    work.cite("bevel.range")
    work.step(say("The ratings end at an input speed of {top}.", top=Q(max(rated_speeds(row)), "rpm")))
    work.check(SPEED, speed_rpm, max(rated_speeds(row)), "rpm")
    return True


def _check_drive(size: int, row: Row, speed_rpm: float, duty: Duty, work: Worksheet) -> tuple[float, float]:
    """Returns the torque at the input and at the output."""
    given = duty.given
    eta = efficiency(size, work, row)
    power = input_power_kw(given, eta, work)
    torque = _output_torque_nm(power * eta, eta, duty, work)
    rated = rated_torque_nm(row, speed_rpm, work)
    _check_with_service_factor(TORQUE, "T2", Q(torque, "Nm"), rated, duty, work)
    limit = corrected_limit("STM", z_rating(size, speed_rpm, work), given, work)
    limit.check(THERMAL, power, work)
    work.values |= {"output_torque_nm": torque, "rated_torque_nm": rated, "input_power_kw": power}
    if limit.power_kw:
        work.values["thermal_limit_kw"] = limit.power_kw.low
    return torque_nm(power, speed_rpm), torque


def _output_torque_nm(delivered_kw: float, eta: float, duty: Duty, work: Worksheet) -> float:
    given = duty.given
    if given.input_is_loaded and given.output_is_loaded:
        work.assume(say("the output load for the torque check, the input power for the thermal check"))
    if given.output_torque_nm is not None and given.output_power_kw is None:
        return given.output_torque_nm
    if given.output_is_loaded:
        delivered_kw = output_power_kw(given, Worksheet())
    else:
        work.step(
            formula(
                "P2 = P1 · η = {p1} · {eta} = {p2}", p1=delivered_kw / eta, eta=eta, p2=Q(delivered_kw, "kW")
            )
        )
    output_rpm = given.speeds_rpm()[1] or 0.0
    torque = torque_nm(delivered_kw, output_rpm)
    work.step(
        formula(
            "T2 = {constant} · P2 / n2 = {constant} · {p2} / {n2} = {torque}",
            constant=POWER_CONSTANT,
            p2=delivered_kw,
            n2=output_rpm,
            torque=Q(torque, "Nm"),
        )
    )
    return torque


def _check_shaft(
    size: int,
    shaft: loads.Shaft,
    radial_n: Interval | None,
    axial_n: float | None,
    duty: Duty,
    work: Worksheet,
) -> None:
    is_input = shaft == "input"
    place = (shaft, size, duty.given.ratio, duty.arrangement)
    if radial_n is not None:
        factor = loads.position_factor(_position(size, shaft, duty, work), work)
        rated = loads.load_limit_n(loads.load_cells("radial", *place), work)
        work.step(
            formula(
                "Frx = {factor} · {rated} = {limit}", factor=factor, rated=rated, limit=Q(rated * factor, "N")
            )
        )
        name, symbol = (say("input radial load"), "Fr1") if is_input else (say("radial load"), "Fr2")
        _check_with_service_factor(name, symbol, Q(radial_n, "N"), rated * factor, duty, work)
    if axial_n is not None:
        limit = loads.load_limit_n(loads.load_cells("axial", *place), work)
        name, symbol = (say("input axial load"), "Fa1") if is_input else (say("axial load"), "Fa2")
        _check_with_service_factor(name, symbol, Q(axial_n, "N"), limit, duty, work)


def _position(size: int, shaft: loads.Shaft, duty: Duty, work: Worksheet) -> float | None:
    """A distance belongs to the output shaft's radial load, or to the input's where that is the only one."""
    given = duty.given
    if given.radial_distance_mm is None or (shaft == "input" and given.loads_output_radially):
        return given.radial_position
    return loads.position_on_shaft(given.radial_distance_mm, shaft, size, given.ratio, duty.arrangement, work)


def _check_with_service_factor(
    name: Text, symbol: str, load: Q, limit: float | Interval, duty: Duty, work: Worksheet
) -> None:
    """Every limit in the Z tables is stated for service factor 1."""
    demand = duty.service_factor * load.value
    work.check(name, demand, limit, load.unit)
    product = formula(
        "{symbol} · FS = {load} · {factor} = {demand}",
        symbol=symbol,
        load=load.value,
        factor=duty.service_factor,
        demand=Q(demand, load.unit),
    )
    work.step(say("{product}, against {limit}", product=product, limit=Q(limit, load.unit)))
