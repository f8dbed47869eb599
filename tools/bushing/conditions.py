"""The uses of a Trantorque M that its brochure rules out, whatever the load."""

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.text import Q, Text, say
from tools.core.tool import Celsius, Inputs
from tools.core.worksheet import Worksheet


class Conditions(Inputs):
    plastic_hub: bool | None = None
    metal_sleeve: bool | None = None
    """In the plastic hub's bore."""
    lubricated_shaft: bool | None = None
    mounted_bearing: bool | None = None
    """A bearing is mounted on the bushing."""
    ambient_temperature_c: Celsius | None = None
    min_temperature_c: Celsius | None = None


def check_conditions(given: Conditions, work: Worksheet) -> list[Text]:
    """Concludes on each condition stated. Returns the objections, or else what the brochure allows."""
    findings: list[tuple[bool, Text]] = []

    def find(allowed: bool, passage_id: str, sentence: Text) -> None:
        work.cite(passage_id)
        work.step(sentence)
        work.conclude("pass" if allowed else "fail")
        findings.append((allowed, sentence))

    if given.plastic_hub and given.metal_sleeve:
        find(True, "bushing.plastics", say("A plastic hub is allowed with a metal sleeve in its bore."))
    elif given.plastic_hub:
        find(False, "bushing.plastics", say("An all-plastic hub creeps, and the bushing works loose."))
        work.warn(say("A plastic hub is allowed with a metal sleeve in its bore."))
    elif given.metal_sleeve:
        work.warn(say("A metal sleeve matters only in a plastic hub."))
    if given.lubricated_shaft:
        find(False, "bushing.no_lubricant", say("Shaft and bore must be clean and dry: no oil or grease."))
    if given.mounted_bearing:
        find(False, "bushing.bearings", say("It must not mount a bearing: it can distort the inner ring."))
    if ends := [end for end in (given.min_temperature_c, given.ambient_temperature_c) if end is not None]:
        allowed, sentence = _temperature(Interval(min(ends), max(ends)), work)
        find(allowed, "bushing.temperature", sentence)
    return [sentence for allowed, sentence in findings if not allowed] or [s for _, s in findings]


def _temperature(asked: Interval, work: Worksheet) -> tuple[bool, Text]:
    row = table("bushing.temperatures").one()
    rated = Interval(work.number(row["min_c"]), work.number(row["max_c"]))
    work.assume(say("a steel shaft and hub for the temperature range"))
    figures = {"asked": Q(asked, "°C"), "rated": Q(rated, "°C")}
    if rated.low <= asked.low and asked.high <= rated.high:
        return True, say("{asked} is within its range of {rated}.", **figures)
    return False, say("{asked} is outside its range of {rated}.", **figures)
