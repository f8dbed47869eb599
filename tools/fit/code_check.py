"""Whether the parts of an MTA or HTA order code go together. Sources: TRAMEC 2023, 1.3 and 2.3; 2017, 1.3."""

from collections.abc import Iterator

from knowledge.tables import table
from tools.core.text import Text, joined, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.fit.flanges import bores_of, cite_bores, flanges_coded, millimetres, no_such_flange
from tools.fit.order_codes import LAYOUTS, OUTPUT_FLANGE, OrderCode
from tools.fit.sleeves import seat_of, supports_of
from tools.fit.units import Housing, units_meant
from tools.servo.catalogue import STAGE_COLUMNS

OUTPUT_SHAFTS = {"MTA": ("PL", "PC"), "HTA": ("PL", "PC", "HW", "HW2")}


def units_coded(code: OrderCode, edition: int | None) -> list[Housing]:
    """Raises NotCovered where the size, stages and ratio do not make a unit."""
    if code.stages is not None and code.stages not in STAGE_COLUMNS:
        raise NotCovered(say("The {family} has 1 or 2 stages, not {n}.", family=code.family, n=code.stages))
    return units_meant(code.family, code.size, code.stages, code.ratio, edition)


def faults_of(code: OrderCode, units: list[Housing], work: Worksheet) -> list[Text]:
    return [
        *_letter_faults(code, units[0], work),
        *_output_diameter_faults(code, units[0], work),
        *_input_faults(code, units, work),
    ]


def _letter_faults(code: OrderCode, unit: Housing, work: Worksheet) -> Iterator[Text]:
    positions = work.text(unit.designation()["mounting_position"]).split()
    for name, value, choices in (
        (say("layout"), code.layout, [LAYOUTS[code.family]]),
        (say("output shaft"), code.output_shaft, OUTPUT_SHAFTS[code.family]),
        (say("output flange"), code.output_flange, [OUTPUT_FLANGE]),
        (say("mounting position"), code.mounting_position, positions),
    ):
        if value and value not in choices:
            yield say(
                "The {family} has no {name} {value}; the choices are {choices}.",
                family=code.family,
                name=name,
                value=value,
                choices=choices,
            )


def output_diameters(code: OrderCode, size: int, work: Worksheet) -> list[int]:
    """What AU can be. Only its range and an example are printed; the drawings hold the rest."""
    if code.family == "MTA":
        work.assume(say("the MTA's output shaft diameter is its size, as the range AU16 to AU55 suggests"))
        return [size]
    hollow = int(work.number(table("fit.shrink_disk").one(size=size)["shaft_dw_mm"]))
    return [hollow] if (code.output_shaft or "").startswith("HW") else sorted({hollow, size})


def _output_diameter_faults(code: OrderCode, unit: Housing, work: Worksheet) -> Iterator[Text]:
    if code.output_diameter is None:
        return
    possible = output_diameters(code, code.size, work) if code.size else []
    if possible and code.output_diameter not in possible:
        yield say(
            "The {family} {size} takes output shaft {choices}, not AU{diameter}.",
            family=code.family,
            size=code.size,
            choices=joined((f"AU{diameter}" for diameter in possible), " / "),
            diameter=code.output_diameter,
        )
    elif len(possible) != 1 and not _is_the_example(code, unit, work):
        work.not_checked.append(say("output shaft diameter (it stands only in the drawings)"))


def _is_the_example(code: OrderCode, unit: Housing, work: Worksheet) -> bool:
    example = unit.designation("example")
    printed = (work.text(example["size"]), example["output_diameter"].text)
    return (str(code.size), f"AU{code.output_diameter}") == printed


def _input_faults(code: OrderCode, units: list[Housing], work: Worksheet) -> Iterator[Text]:
    with_bore = [unit for unit in units if code.bore is None or code.bore in bores_of(unit)]
    if not with_bore:
        for unit in units:
            cite_bores(unit, work)
        yield say(
            "There is no input bore AE{bore} for this unit; the bores are {bores}.",
            bore=code.bore,
            bores=millimetres(sorted({bore for unit in units for bore in bores_of(unit)})),
        )
    if code.flange is None:
        return
    if code.flange.startswith("NF"):
        choices = sorted({name for unit in units for name in _bare_inputs(unit, work)})
        if code.flange not in ("NF", *choices):
            yield say("Without a flange this unit is coded {choices}.", choices=joined(choices, " / "))
        return
    named = flanges_coded(code.flange, units)
    if not named:
        yield no_such_flange(code.flange, units, work)
    for flange in named:
        flange.cite(work)
    bores = sorted({bore for flange in named for bore in flange.bores})
    if named and with_bore and code.bore is not None and code.bore not in bores:
        example = units[0].designation("example")
        if (code.part("bore"), code.flange) == (example["bore"].text, example["flange"].text):
            work.text(example["flange"])  # the catalogue's own example has this fault
        yield say(
            "Flange {flange} is made for bores {bores}, not for AE{bore}.",
            flange=code.flange,
            bores=millimetres(bores),
            bore=code.bore,
        )


def _bare_inputs(unit: Housing, work: Worksheet) -> list[str]:
    """An HTA without a flange is coded by the diameter of its input support."""
    if unit.family == "MTA":
        return ["NF"]
    return [work.text(seat_of(unit)["support"]), *(f"NF{work.text(r['Ds_mm'])}" for r in supports_of(unit))]
