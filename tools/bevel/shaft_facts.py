"""Look-ups of what a Z gearbox's shafts carry, and its dimensions."""

from collections.abc import Iterator

from knowledge.tables import Cell, table
from tools.bevel import loads
from tools.bevel.dimensions import housing, require_version, shafts
from tools.bevel.motors import motor_rows
from tools.bevel.variants import chosen_size, chosen_sizes, require_rated, subject_of
from tools.bevel.versions import HOLLOW, INCREASERS, STANDARD, TAPERED_BEARINGS, arrangement_of
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lookup.facts import Finding, Variant, fact


@fact("radial_load", ["Z"], in_overview=True)
def radial_load(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    work.assume(say("service factor 1"))
    for size in chosen_sizes(variant):
        limit = loads.load_limit_n(loads.load_cells("radial", "output", size, None, None), work)
        yield Finding(subject_of(size), say("output radial load Fr2 at mid-shaft"), Q(limit, "N"))
        if variant.size:
            for position, factor in loads.position_factors(work).items():
                if position != loads.MID_SHAFT:
                    label = say("at {position} of the extension", position=position)
                    yield Finding(subject_of(size), label, Q(limit * factor, "N"))


@fact("axial_load", ["Z"], in_overview=True)
def axial_load(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    arrangement = arrangement_of(variant.version, work)
    if arrangement is None:
        work.assume(say("ball bearings; version AP has tapered rollers and takes more"))
    for size in chosen_sizes(variant, arrangement):
        limit = loads.load_limit_n(loads.load_cells("axial", "output", size, None, arrangement), work)
        yield Finding(subject_of(size, arrangement), say("output axial load Fa2"), Q(limit, "N"))


@fact("input_load", ["Z"])
def input_load(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    size, arrangement = chosen_size(variant), arrangement_of(variant.version, work)
    require_rated(size, variant, work)
    work.assume(say("service factor 1"))
    place = (size, variant.ratio, arrangement)
    for name, cells in (
        (say("input radial load Fr1 at mid-shaft"), loads.load_cells("radial", "input", *place)),
        (say("input axial load Fa1"), loads.load_cells("axial", "input", *place)),
    ):
        for cell in cells:
            label = name if len(cells) == 1 else _for_ratios(name, cell.row["ratios"].text)
            yield Finding(subject_of(size, arrangement), label, Q(work.number(cell), "N"))


@fact("through_torque", ["Z"])
def through_torque(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    size, arrangement = chosen_size(variant), arrangement_of(variant.version, work)
    named = (
        {arrangement: arrangement} if arrangement else {STANDARD: "A/AH", TAPERED_BEARINGS: TAPERED_BEARINGS}
    )
    for version, shown in named.items():
        limit = loads.through_torque_nm(size, version, work)
        yield Finding(subject_of(size, shown), say("through torque in series"), Q(limit, "Nm"))


@fact("dimensions", ["Z"])
def dimensions(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    size = chosen_size(variant)
    work.warn(say("The letters refer to the catalogue's drawings, which are not part of its text."))
    if variant.flange:
        yield _output_flange(size, variant.flange, work)
        return
    require_rated(size, variant, work)
    arrangement = arrangement_of(variant.version, work)
    if arrangement is None:
        arrangement = INCREASERS[0] if variant.speed_increaser else STANDARD
        work.assume(say("version {version}", version=arrangement))
    require_version(size, arrangement)
    subject, groups = subject_of(size, arrangement), shafts(size, arrangement, variant.ratio)
    output = say("hollow output") if arrangement in HOLLOW else say("output shaft")
    for name, number in ((say("input shaft"), "1"), (output, "2")):
        ends = {ratios: _shaft_end(cells, number, work) for ratios, cells in groups.items()}
        yield from _by_ratio(subject, name, ends)
    lengths = {
        ratios: _lettered({k: c for k, c in cells.items() if k[0] in "ABM"}, work)
        for ratios, cells in groups.items()
    }
    yield from _by_ratio(subject, say("lengths"), lengths)
    yield Finding(subject, say("housing"), _lettered(housing(size, arrangement), work))
    if (variant.version or "").strip().upper().startswith("M"):
        yield from _motor_flanges(size, subject, work)


@fact("output_bore", ["Z"])
def output_bore(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    size = chosen_size(variant)
    require_version(size, HOLLOW[0])
    ends = {ratios: _shaft_end(cells, "2", work) for ratios, cells in shafts(size, HOLLOW[0], None).items()}
    return _by_ratio(subject_of(size, "/".join(HOLLOW)), say("hollow output"), ends)


def _for_ratios(name: Text, ratios: str) -> Text:
    return say("{name} (ratios {ratios})", name=name, ratios=ratios)


def _by_ratio(subject: Text, name: Text, values: dict[str, Text]) -> Iterator[Finding]:
    if len(set(map(str, values.values()))) == 1:
        yield Finding(subject, name, next(iter(values.values())))
    else:
        yield from (Finding(subject, _for_ratios(name, ratios), value) for ratios, value in values.items())


def _lettered(cells: dict[str, Cell], work: Worksheet) -> Text:
    texts = {letter: work.text(cell) for letter, cell in cells.items()}
    return joined(
        (
            formula(
                "{letter} = {value}",
                letter=letter,
                value=Q(float(text), "mm") if text.replace(".", "").isdigit() else text,
            )
            for letter, text in texts.items()
            if not cells[letter].is_absent
        ),
        ", ",
    )


def _shaft_end(cells: dict[str, Cell], number: str, work: Worksheet) -> Text:
    """Diameter with its fit, length, tapped hole and key of shaft 1 or 2."""
    end = {letter: cell for letter, cell in cells.items() if letter[0] in "DLS" and letter[1] == number}
    letter, diameter = next(iter(end.items()))
    keys = table("bevel.bore_keys" if letter.endswith("H7") else "bevel.shaft_keys")
    key = [say("key {key}", key=work.text(row["key_mm"])) for row in keys.find(diameter_mm=diameter.text)]
    return joined([_lettered(end, work), *key], ", ")


def _motor_flanges(size: int, subject: Text, work: Worksheet) -> Iterator[Finding]:
    motor_rows(size, work)  # refuses a size without a motor flange
    for row in table("bevel.motor_flanges").rows:
        if not row[f"z{size}_Y"].is_absent:
            cells = {letter: row[f"z{size}_{letter}"] for letter in "YK"}
            yield Finding(subject, say("motor flange"), _lettered(cells, work))


def _output_flange(size: int, flange: str, work: Worksheet) -> Finding:
    row = table("bevel.output_flanges").one(size=size)
    work.cite_row(row)
    if not flange.upper().startswith(("FC", "FP")) or row["M"].is_absent:
        raise NotCovered(say("The output flanges are FC and FP, from the Z 19 up."), "flange")
    cells = {letter: row[letter] for letter in row.table.layout.heads}
    return Finding(subject_of(size), say("output flange FC or FP"), _lettered(cells, work))
