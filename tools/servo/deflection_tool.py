"""How far an MTA's or HTA's output twists under a torque: φ = T2 / Rt, in arcmin, Nm and Nm/arcmin."""

from tools.core.interval import Interval
from tools.core.products import Edition, ServoFamily
from tools.core.text import Q, Text, formula, say
from tools.core.tool import Inputs, Positive, Size, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.catalogue import find_units, hull, name_of


class DeflectionInputs(Inputs):
    family: ServoFamily | None = None
    size: Size | None = None
    ratio: Positive | None = None
    edition: Edition | None = None
    output_torque_nm: Positive | None = None


@tool(
    cues={"deflection #torque": 9, "!@servo": -4},
    usual=("output_torque_nm",),
    example={"family": "MTA", "size": 32, "ratio": 10, "output_torque_nm": 100},
)
def torsional_deflection(given: DeflectionInputs, work: Worksheet) -> Text:
    """The twist of an MTA or HTA under a torque, without and with its backlash."""
    torque = given.output_torque_nm
    if not (given.family and given.size and torque):
        missing = [name for name in ("family", "size", "output_torque_nm") if not getattr(given, name)]
        question = say("For the deflection I need the gearbox (MTA or HTA, and its size) and the torque.")
        raise NeedsInput(question, *missing)
    units = find_units(given.family, given.size, given.ratio, edition=given.edition)
    work.cite("servo.stiffness")
    stiffness = hull([unit.read("Rt", work) for unit in units])
    twist = torque / stiffness
    facts = {"torque": Q(torque, "Nm"), "stiffness": Q(stiffness, "Nm/arcmin"), "twist": Q(twist, "arcmin")}
    work.step(formula("φ = T2 / Rt = {torque} / {stiffness} = {twist}", **facts))
    backlash = hull([unit.read("αmax", work) for unit in units])
    total = Interval(twist.low + backlash.low, twist.high + backlash.high)
    facts |= {"backlash": Q(backlash, "arcmin"), "total": Q(total, "arcmin")}
    work.step(formula("φ + αmax = {twist} + {backlash} = {total}", **facts))
    work.values.update(deflection_arcmin=twist.high, with_backlash_arcmin=total.high)
    work.assume(say("the stiffness is the same at every torque"))
    work.not_checked.append(say("the gearbox's rated torque"))
    return say(
        "{product} twists by {twist} under {torque} (Rt = {stiffness}); with its backlash, up to {total}.",
        product=units[0].name if given.ratio else name_of(given.family, given.size),
        **facts,
    )
