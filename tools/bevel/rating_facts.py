"""Look-ups in the Z rating tables, and the range of sizes, ratios and versions."""

from collections.abc import Callable, Iterator

from knowledge.tables import Row, table
from tools.bevel import ratings
from tools.bevel.dimensions import require_version, shaft_rows
from tools.bevel.variants import chosen_size, chosen_sizes, is_increaser, sizes_in
from tools.bevel.versions import ARRANGEMENTS, arrangement_of, codes
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import Worksheet
from tools.lookup.facts import Finding, Variant, fact


def _rating(
    variant: Variant, work: Worksheet, name: Text, unit: str, read: Callable[[Row, float, Worksheet], float]
) -> Iterator[Finding]:
    """Each ratio and each printed speed, where one is not given."""
    size, increaser = chosen_size(variant), is_increaser(variant, work)
    if arrangement := arrangement_of(variant.version, work):
        require_version(size, arrangement)
    for ratio in [variant.ratio] if variant.ratio else ratings.rated_rows(size, increaser):
        row = ratings.rated_row(size, ratio, increaser, work)
        subject = say("{product}, ratio {ratio}", product=ratings.product_name(size, increaser), ratio=ratio)
        asked_rpm = variant.input_rpm(1 / ratio if increaser else ratio)
        for speed in [asked_rpm] if asked_rpm else ratings.rated_speeds(row):
            shown = (
                formula("n1 = {speed}", speed=Q(speed, "rpm"))
                if variant.output_speed_rpm
                else Q(speed, "rpm")
            )
            label = say("{name} at {speed}", name=name, speed=shown)
            yield Finding(subject, label, Q(read(row, speed, work), unit))


@fact("rated_torque", ["Z"], in_overview=True)
def rated_torque(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    yield from _rating(variant, work, say("rated torque T2M"), "Nm", ratings.rated_torque_nm)


@fact("rated_power", ["Z"])
def rated_power(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    yield from _rating(variant, work, say("rated input power P"), "kW", ratings.rated_power_kw)
    thermal = table("thermal.z").one(size=variant.size)["power_kw"]
    work.warn(
        say(
            "This rating is mechanical. In continuous duty the thermal limit of {limit} applies too.",
            limit=Q(work.number(thermal), "kW"),
        )
    )


@fact("efficiency", ["Z"], in_overview=True)
def efficiency(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    share = ratings.efficiency(chosen_sizes(variant)[0], work)
    subject = formula("Z {size}", size=variant.size) if variant.size else formula("Z")
    yield Finding(subject, say("dynamic efficiency RD"), Q(100 * share, "%"))
    general = work.interval(table("stm.efficiency").one(kind="bevel")["efficiency"])
    yield Finding(subject, say("right-angle drives in general"), Q(general * 100, "%"))


@fact("weight", ["Z"], in_overview=True)
def weight(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    work.assume(say("version A in ratio 1, the only one whose weight is given"))
    for size in chosen_sizes(variant):
        kilograms = work.number(table("bevel.weights").one(size=size)["weight_kg"])
        yield Finding(formula("Z {size}", size=size), say("weight"), Q(kilograms, "kg"))


@fact("ratios", ["Z"])
def ratios(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    increaser = is_increaser(variant, work)
    if variant.size is None:
        work.cite("bevel.range")
        yield Finding(
            formula("Z AX/DX") if increaser else formula("Z"), say("ratios"), ratings.all_ratios(increaser)
        )
        return
    rows = ratings.rated_rows(variant.size, increaser)
    for row in rows.values():
        work.cite_row(row)
    yield Finding(
        formula("{product}", product=ratings.product_name(variant.size, increaser)), say("ratios"), list(rows)
    )


@fact("sizes", ["Z"])
def sizes(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    work.cite("bevel.range")
    arrangement = arrangement_of(variant.version, work)
    made = sizes_in(arrangement)
    yield Finding(
        formula("Z {version}", version=arrangement) if arrangement else formula("Z"), say("sizes"), made
    )


@fact("sizes", ["ZL"])
def zl_sizes(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    yield Finding(
        formula("ZL"), say("sizes"), [work.text(row["size"]) for row in table("bevel.zl_sizes").rows]
    )


@fact("versions", ["Z"])
def versions(variant: Variant, work: Worksheet) -> Iterator[Finding]:
    work.cite("bevel.versions")
    subject = formula("Z {size}", size=chosen_size(variant)) if variant.size else formula("Z")
    chosen = arrangement_of(variant.version, work)
    made = [name for name in ARRANGEMENTS if variant.size is None or shaft_rows(variant.size, name)]
    if chosen is None:
        yield Finding(subject, say("versions"), made)
        if variant.size is None or table("bevel.iec_motors").find(size=variant.size):
            motorised = [f"M{name}" for name in made if f"M{name}" in codes("version")]
            yield Finding(subject, say("with an IEC motor flange"), motorised)
    elif variant.size:
        require_version(variant.size, chosen)
    for name in [chosen] if chosen else made:
        yield Finding(
            subject, say("version {version}", version=name), formula("({text})", text=ARRANGEMENTS[name])
        )
