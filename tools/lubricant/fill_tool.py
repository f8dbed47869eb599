"""Factory fill and oil quantity."""

from typing import Annotated, Literal

from pydantic import StringConstraints

from tools.core.products import FAMILIES, SERVO_FAMILIES, TRAMEC_WORM_FAMILIES, Edition, Maker, maker_of
from tools.core.text import Text, formula, joined, say
from tools.core.tool import Positive, tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.lubricant.quantities import servo_quantity, wm_quantity, z_quantity
from tools.lubricant.supply import Product, Supply, fitted_dry, supplies
from tools.servo.catalogue import CURRENT_EDITION, edition_of, find_units
from tools.worm.product import assume_x_or_k, is_worm_size_only

_WITH_QUANTITIES = (*SERVO_FAMILIES, "Z", "WM")
_Z_POSITIONS = ("M1", "M2", "M3", "M4", "M5", "M6")
_MOST_SIZES_NAMED = 10


class FillInputs(Product):
    maker: Maker | None = None
    stages: Literal[1, 2] | None = None
    ratio: Positive | None = None
    mounting_position: Annotated[str, StringConstraints(to_upper=True, max_length=10)] | None = None
    """Such as B5, V1 or M3."""
    edition: Edition | None = None


@tool(
    cues={
        "oil|?viscosity =family": 4,
        "oil quantity|fill": 2.5,
        "?quantity|fill|mix =size": 1.5,
        "=mounting_position what fill|mix": 2,
        "oil =mounting_position": 1,
        "oil =maker =size !=family": 4,
        "oil": 1,
        "=mounting_position =size !@code|@motor_frame": 2,
    },
    example={"family": "MTA", "size": 32, "stages": 2, "mounting_position": "V1"},
)
def lubricant_fill(given: FillInputs, work: Worksheet) -> Text:
    """Which oil a gearbox comes with (or that it comes dry), and how much it takes."""
    if not (given.family or given.second_size) and is_worm_size_only(given.maker, given.size):
        given = given.model_copy(update={"family": assume_x_or_k(work)})
    if given.family is None:
        families = [name for name in FAMILIES if maker_of(name) and given.maker in (None, maker_of(name))]
        raise NeedsInput(say("For which product family: {families}?", families=families), "family")
    if given.family == "TTQM":
        return fitted_dry(work)
    is_servo = given.family in SERVO_FAMILIES
    edition = edition_of(given.family, given.edition) if is_servo else CURRENT_EDITION
    found = supplies(given, work, edition)
    fill = joined(_describe(supply, given, work, alone=len(found) == 1) for supply in found)
    work.values["oil"] = ", ".join(supply.oil.name for supply in found)
    work.step(formula("{product}: {fill}", product=given.product, fill=fill))
    if given.family in TRAMEC_WORM_FAMILIES:
        work.cite("lubricant.tramec_worm_fill")
        work.step(say("TRAMEC fills all its worm gearboxes except the X130 and K130."))
    if not is_servo:
        _warn_of_unused(given, work)
    if given.family not in _WITH_QUANTITIES:
        return say("{product}: {fill} The catalogue gives no quantity.", product=given.product, fill=fill)
    if given.size is None:
        work.step(say("The quantity depends on the size."))
        return formula("{product}: {fill}", product=given.product, fill=fill)
    if is_servo:
        units = find_units(given.family, given.size, given.ratio, given.stages)
        stages = sorted({unit.stages for unit in units})
        amounts = servo_quantity(given.family, given.size, stages, given.mounting_position, edition, work)
        return formula(
            "{product} ({oil}), {amounts}.", product=given.product, amounts=amounts, oil=found[0].oil.name
        )
    amount = z_quantity(given.size, work) if given.family == "Z" else wm_quantity(given.size, work)
    return formula("{product}: {amount}; {fill}", product=given.product, amount=amount, fill=fill)


def _describe(supply: Supply, given: FillInputs, work: Worksheet, alone: bool) -> Text:
    work.text(supply.oil.cell)
    oil = supply.oil.label
    if supply.filled and supply.dry:
        filled: object = supply.filled
        if len(supply.filled) > _MOST_SIZES_NAMED:
            filled = f"{supply.filled[0]} … {supply.filled[-1]}"
        return say(
            "sizes {filled} come filled with {oil}; without oil: {dry}.",
            filled=filled,
            oil=oil,
            dry=supply.dry,
        )
    if supply.dry:
        work.warn(say("The {product} comes dry: fill it before it is started.", product=given.product))
        return say("supplied without oil; the maker's standard oil is {oil}.", oil=oil)
    if not supply.filled:
        return say("the maker's standard oil is {oil}.", oil=oil)
    if not alone:
        return say("{sizes} filled with {oil}.", sizes=supply.filled, oil=oil)
    if given.family in TRAMEC_WORM_FAMILIES:
        return say("supplied filled for life with {oil}.", oil=oil)
    return say("supplied filled with {oil}.", oil=oil)


def _warn_of_unused(given: FillInputs, work: Worksheet) -> None:
    if given.family == "Z" and given.mounting_position and given.mounting_position not in _Z_POSITIONS:
        raise NotCovered(say("The mounting positions of the Z are M1 to M6."), "mounting_position")
    if given.stages or given.ratio or given.edition or (given.mounting_position and given.family != "Z"):
        work.warn(
            say(
                "Ratio, stages, edition and mounting position select nothing in the "
                "oil data of the {family}.",
                family=given.family,
            )
        )
