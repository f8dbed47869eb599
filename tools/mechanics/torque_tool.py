"""Power, torque and speed, on one shaft or through a gearbox."""

from typing import Annotated, Literal

from pydantic import Field

from tools.bevel.versions import INCREASERS
from tools.core.interval import Interval
from tools.core.products import Family
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Efficiency, Inputs, Positive, Size, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.lookup.facts import Variant
from tools.lookup.lookup_tool import read_property
from tools.mechanics.drive import disagreement, figure, solve
from tools.servo.inputs import warn_unused

Wanted = Literal[
    "torque", "power", "speed", "ratio", "efficiency",
    "input_torque", "input_power", "input_speed", "output_torque", "output_power", "output_speed",
]  # fmt: skip

_QUANTITIES = {
    "T2": ("output_torque_nm", say("output torque")),
    "n2": ("output_speed_rpm", say("output speed")),
    "P1": ("input_power_kw", say("input power")),
    "T1": ("input_torque_nm", say("input torque")),
    "n1": ("input_speed_rpm", say("input speed")),
    "P2": ("output_power_kw", say("output power")),
    "i": ("ratio", say("ratio")),
    "η": ("efficiency", say("efficiency")),
    "T": ("torque_nm", say("torque")),
    "P": ("power_kw", say("power")),
    "n": ("speed_rpm", say("speed")),
}
_FASTEST_MOTOR_RPM = 6000
_USUAL_MAINS_HZ = 50.0


class DriveInputs(Inputs):
    power_kw: Positive | None = None
    """With torque_nm and speed_rpm: one shaft, or a side not stated."""
    torque_nm: Positive | None = None
    speed_rpm: Positive | None = None
    input_power_kw: Positive | None = None
    input_torque_nm: Positive | None = None
    input_speed_rpm: Positive | None = None
    output_power_kw: Positive | None = None
    output_torque_nm: Positive | None = None
    output_speed_rpm: Positive | None = None
    ratio: Positive | None = None
    second_ratio: Positive | None = None
    """A further reduction in series."""
    poles: Annotated[int, Field(ge=2, le=100, multiple_of=2)] | None = None
    """Of the motor, instead of its speed."""
    mains_frequency_hz: Positive | None = None
    efficiency: Efficiency | None = None
    per_stage: bool | None = None
    """The efficiency is that of each reduction."""
    service_factor: Positive | None = None
    family: Family | None = None
    """With size and ratio, gives the catalogue's efficiency."""
    size: Size | None = None
    version: Annotated[str, Field(max_length=10)] | None = None
    speed_increaser: bool | None = None
    wanted: list[Wanted] = []


@tool(
    cues={
        "=wanted #torque|#power": 3.5,
        "=wanted #speed": 1,
        "=wanted =poles": 3.5,
        "#torque|#power #speed|=ratio": 1,
        "=input_speed_rpm =output_speed_rpm": 0.5,
        "=wanted !#torque|#power ?speed|?ratio #speed": 2.5,
        "#torque|#power =ratio !@family": 1.5,
        "check|select !=wanted": -3,
        "=wanted =size ?output|?motor #any": 3,
        "=wanted ?torque|?power #speed !@family": 2,
        "=size": -1.5,
        "=size ?rated|?max": -3,
        "=size ?torque #torque !output|input|motor": -4,
        "=size !#torque|#power": -2,
    },
    usual=("power_kw", "torque_nm", "speed_rpm", "efficiency"),
    example={"input_power_kw": 1.5, "input_speed_rpm": 1400, "ratio": 20, "efficiency": 0.9},
)
def torque_power(given: DriveInputs, work: Worksheet) -> Text:
    """Convert between power, torque and speed, on one shaft or through a ratio and an efficiency."""
    work.cite("mechanics.power")
    given = _with_motor_speed(given, work)
    known = _placed(_with_overall_ratio(_with_direction(given, work), work), work)
    stated = set(known)
    if len(known) == 1 and [_QUANTITIES[symbol[0]][1].template for symbol in known] == given.wanted:
        return formula("{value}.", value=_list(list(known), known))  # only its unit is to change
    lossless = _complete_efficiency(given, known, work)
    values = solve(known, work)
    _refuse_impossible(values)
    found = [symbol for symbol in _QUANTITIES if symbol in values and symbol not in known]
    asked = [symbol for name in given.wanted for symbol in _symbols(name, stated, values)]
    if not (found or asked) or not set(asked) <= set(values):
        raise _what_is_missing(values)
    work.values.update({_QUANTITIES[symbol][0]: values[symbol] for symbol in _QUANTITIES if symbol in values})
    shown = list(dict.fromkeys(asked or found[:4]))
    headline = [say("{results}, from {inputs}.", results=_list(shown, values), inputs=_inputs(known))]
    if lossless:
        headline.append(say("This is before losses: no efficiency was given."))
    if given.service_factor:
        headline.append(_with_service_factor(shown, values, given.service_factor))
    return joined(headline)


def _with_motor_speed(given: DriveInputs, work: Worksheet) -> DriveInputs:
    """The synchronous speed n1 = 120 · f / p, in rpm and Hz, where no motor speed is stated."""
    if not given.poles or given.input_speed_rpm or (given.speed_rpm and not given.ratio):
        warn_unused(given, ["poles", "mains_frequency_hz"], work)
        return given
    mains = given.mains_frequency_hz or _USUAL_MAINS_HZ
    speed = 120 * mains / given.poles
    facts = {"mains": Q(mains, "Hz"), "poles": given.poles, "speed": Q(speed, "rpm")}
    work.step(formula("n1 = 120 · f / p = 120 · {mains} / {poles} = {speed}", **facts))
    work.assume(
        say("the synchronous speed of {speed} at {mains}; an induction motor runs a little slower", **facts)
    )
    return given.model_copy(update={"input_speed_rpm": speed})


def _with_direction(given: DriveInputs, work: Worksheet) -> DriveInputs:
    """A speed increaser's ratio is printed above 1 too, but i = n1 / n2 is below it."""
    increases = given.speed_increaser or (given.version or "").strip().upper() in INCREASERS
    if not (increases and given.ratio and given.ratio > 1):
        return given
    work.step(say("A speed increaser: i = n1 / n2 = 1 / {ratio}", ratio=given.ratio))
    return given.model_copy(update={"ratio": 1 / given.ratio})


def _with_overall_ratio(given: DriveInputs, work: Worksheet) -> DriveInputs:
    if not given.second_ratio:
        if given.per_stage and given.efficiency:
            raise NeedsInput(
                say("What is the ratio of each stage, or the overall efficiency?"), "second_ratio"
            )
        return given
    if not given.ratio:
        raise NeedsInput(say("What is the ratio of the first reduction?"), "ratio")
    overall = given.ratio * given.second_ratio
    work.step(formula("i = i1 · i2 = {i1} · {i2} = {i}", i1=given.ratio, i2=given.second_ratio, i=overall))
    if given.efficiency and given.per_stage:
        both = given.efficiency**2
        work.step(formula("η = η1 · η2 = {each} · {each} = {both}", each=given.efficiency, both=both))
        return given.model_copy(update={"ratio": overall, "efficiency": both})
    if given.efficiency or given.family:
        work.assume(say("the efficiency is that of both reductions together"))
    return given.model_copy(update={"ratio": overall})


def _placed(given: DriveInputs, work: Worksheet) -> dict[str, float]:
    """The inputs by symbol. Through a gearbox, a figure with no side is put on its likely one."""
    known = {s: getattr(given, name) for s, (name, _) in _QUANTITIES.items() if getattr(given, name)}
    sides = {symbol[1] for symbol in known if symbol[1:]}
    asked = {"1" if name.startswith("input") else "2" for name in given.wanted if "_" in name}
    is_said_twice = any(symbol[1:] and symbol[0] in known for symbol in known)
    if not (given.ratio or given.efficiency or given.family or len(sides) == 2 or is_said_twice):
        # One shaft after all, unless the question crosses to the other side.
        side = next(iter(sides or asked), "")
        return {symbol[0] + side: value for symbol, value in known.items()}
    for symbol in [symbol for symbol in "PTn" if symbol in known]:
        side = _likely_side(symbol, known, asked)
        if symbol + side in known:
            raise NeedsInput(
                say("Is {value} at the input or the output?", value=figure(symbol, known[symbol]))
            )
        known[symbol + side] = known.pop(symbol)
        name = _QUANTITIES[symbol + side][1]
        work.assume(say("{value} is the {name}", value=figure(symbol, known[symbol + side]), name=name))
    return known


def _likely_side(symbol: str, known: dict[str, float], asked: set[str]) -> str:
    if taken := next((side for side in "12" if symbol + side in known), None):
        return "2" if taken == "1" else "1"
    if symbol == "n":
        if known["n"] * known.get("i", 0) > _FASTEST_MOTOR_RPM:
            return "1"
        if partner := next((name for name in ("T2", "P1", "T1", "P2") if name in known), None):
            return partner[1]
    if len(asked) == 1:
        return "2" if "1" in asked else "1"
    return "2" if symbol == "T" and "i" not in known else "1"


def _complete_efficiency(given: DriveInputs, known: dict[str, float], work: Worksheet) -> bool:
    """Adds the catalogue's efficiency, or 1 where there is none. Returns whether losses are ignored."""
    values = solve(known, Worksheet())
    loads = {symbol for symbol in values if symbol in ("P1", "T1", "P2", "T2")}
    crosses = any(_symbols(name, set(known), values)[0] not in values for name in given.wanted)
    if "η" in values or not loads or not (crosses or ("i" in values and not given.wanted)):
        return False
    if not given.family:
        known["η"] = 1.0
        work.assume(say("efficiency 1, so a real gearbox gives less torque and needs more power"))
        return True
    variant = Variant(**given.model_dump(include={"family", "size", "ratio", "version", "speed_increaser"}))
    figures = [f.value for f in read_property("efficiency", variant, work) if isinstance(f.value, Q)]
    if not figures:
        raise NeedsInput(say("What is the gearbox's efficiency?"), "efficiency")
    # A unit's own efficiency is a single value; a range is the maker's word on the whole family.
    ranges = [Interval.of(q.value) / (100 if q.unit == "%" else 1) for q in figures]
    known["η"] = min(own.low for own in [r for r in ranges if r.is_sure] or ranges)
    return False


def _symbols(wanted: str, stated: set[str], values: dict[str, float]) -> list[str]:
    """What a wanted name means here: a bare "torque" is the one that was not stated."""
    if wanted in ("ratio", "efficiency"):
        return ["i" if wanted == "ratio" else "η"]
    side, _, name = wanted.rpartition("_")
    letter = {"torque": "T", "power": "P", "speed": "n"}[name]
    if side:
        return [letter + ("1" if side == "input" else "2")]
    sides = "12" if letter == "P" else "21"
    through_gearbox = bool({"i", "η"} & set(values))
    options = [letter + s for s in (*sides, "") if letter + s not in stated]
    return [next((s for s in options if through_gearbox or s in values), options[0])]


def _refuse_impossible(values: dict[str, float]) -> None:
    if clash := disagreement(values):
        symbol, implied = clash
        reason = say(
            "These figures disagree: the {name} is given as {stated}, but the others make it {implied}.",
            name=_QUANTITIES[symbol][1],
            stated=figure(symbol, values[symbol]),
            implied=figure(symbol, implied),
        )
        raise NeedsInput(reason, _QUANTITIES[symbol][0])
    if values.get("η", 1) > 1.001:
        raise NeedsInput(say("These figures give more power out than in. Which one is wrong?"))


def _what_is_missing(values: dict[str, float]) -> NeedsInput:
    letters = {symbol[0] for symbol in values}
    if len(letters & set("PTn")) >= 2 and "i" not in values:
        return NeedsInput(say("What is the ratio, or the speed on the other side?"), "ratio")
    if letters & set("PT") and "n" not in letters:
        return NeedsInput(say("At what speed?"), "speed_rpm")
    question = say("I need two of power, torque and speed; across a gearbox, its ratio and efficiency too.")
    return NeedsInput(question, *(_QUANTITIES[letter][0] for letter in "PTni" if letter not in letters))


def _list(symbols: list[str], values: dict[str, float]) -> Text:
    named = (formula("{name} {value}", name=_QUANTITIES[s][1], value=figure(s, values[s])) for s in symbols)
    return joined(named, "; ")


def _inputs(known: dict[str, float]) -> list[Text]:
    return [formula("{symbol} = {value}", symbol=s, value=figure(s, value)) for s, value in known.items()]


def _with_service_factor(shown: list[str], values: dict[str, float], factor: float) -> Text:
    loads = [symbol for symbol in shown if symbol[0] in "PT"]
    if not loads:
        return say("The service factor does not change this.")
    scaled = _list(loads, {symbol: values[symbol] * factor for symbol in loads})
    return say("With service factor {factor}: {results}.", factor=factor, results=scaled)
