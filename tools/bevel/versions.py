"""The shaft arrangements of a Z gearbox (STM E 1.2, 1.3). A leading M adds a flange for an IEC motor."""

from knowledge.tables import Row, table
from tools.core.text import say
from tools.core.worksheet import NotCovered, Worksheet

INCREASERS = ("AX", "DX")
TAPERED_BEARINGS = "AP"
HOLLOW = ("AH", "BH")
STANDARD = "A"

ARRANGEMENTS = {
    "A": say("one input, solid through output shaft"),
    "AS": say("one input, output shaft on one side (S)"),
    "AD": say("one input, output shaft on one side (D)"),
    "AP": say("one input, thicker through shaft on tapered roller bearings"),
    "C": say("one input, one output shaft in its own hub"),
    "DR": say("one input, two output shafts"),
    "B": say("two inputs, solid through output shaft"),
    "BS": say("two inputs, output shaft on one side (S)"),
    "BD": say("two inputs, output shaft on one side (D)"),
    "AH": say("one input, hollow output shaft"),
    "BH": say("two inputs, hollow output shaft"),
    "AX": say("speed increaser"),
    "DX": say("speed increaser with two output shafts"),
}


def codes(part: str) -> dict[str, Row]:
    """What the designation allows for one of its parts."""
    return {row["code"].text: row for row in table("bevel.designation").find(part=part)}


def arrangement_of(version: str | None, work: Worksheet) -> str | None:
    """A version without its motor flange: MAH is AH."""
    if version is None:
        return None
    versions, letters = codes("version"), version.strip().upper()
    if letters not in versions:
        work.cite("bevel.designation")
        raise NotCovered(
            say(
                "There is no Z version {version}; the versions are {all}.",
                version=version,
                all=list(versions),
            ),
            "version",
        )
    return letters.removeprefix("M")
