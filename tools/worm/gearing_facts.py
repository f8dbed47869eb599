"""Sizes, ratios, static efficiency and backlash of both makers' worm gearboxes."""

from collections.abc import Iterator

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.products import STM_WORM_FAMILIES, TRAMEC_WORM_FAMILIES
from tools.core.text import Q, formula, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lookup.facts import Finding, Variant, fact
from tools.stm.ranges import HELICAL, RIGHT_ANGLE
from tools.worm.efficiency import (
    combined_ratio_range,
    efficiency_cells,
    efficiency_rows,
    require_worm_ratio,
    span,
    static_efficiency,
)
from tools.worm.product import Worm, each_size, size_names, sizes_of, with_ratio, worm_of

_WORM_FAMILIES = (*TRAMEC_WORM_FAMILIES, *STM_WORM_FAMILIES)


@fact("sizes", _WORM_FAMILIES)
def sizes(given: Variant, work: Worksheet) -> Iterator[Finding]:
    family = worm_of(given.family, None, None)
    yield Finding(with_ratio(family, None), say("sizes"), size_names(sizes_of(family, work)))


@fact("ratios", _WORM_FAMILIES, in_overview=True)
def ratios(given: Variant, work: Worksheet) -> Iterator[Finding]:
    worm = worm_of(given.family, given.size, given.second_size)
    if worm.is_combined and worm.is_tramec:
        work.cite("worm.series_by_ratio")
        yield Finding(with_ratio(worm, None), say("range of ratios"), combined_ratio_range(work))
        return
    for stage in dict.fromkeys(worm.stages):
        for row in efficiency_rows(stage):
            work.cite_row(row)
        is_whole = not worm.is_combined and worm.family not in HELICAL
        label = say("ratios") if is_whole else say("ratios of the worm stage")
        yield Finding(with_ratio(stage, None), label, list(efficiency_cells(stage)))


@fact("static_efficiency", _WORM_FAMILIES, in_overview=True)
def starting_efficiency(given: Variant, work: Worksheet) -> Iterator[Finding]:
    worm = worm_of(given.family, given.size, given.second_size)
    if worm.is_combined:
        reason = say(
            "No static efficiency is printed for the {worm}. Ask whether it is self-locking, and I will "
            "work it out from its two stages.",
            worm=str(worm),
        )
        raise NotCovered(reason)
    for ratio in [given.ratio] if given.ratio else efficiency_cells(worm):
        value = static_efficiency(worm, ratio, work)
        shown = Q(value) if worm.is_tramec else Q(value * 100, "%")
        if given.ratio:
            yield Finding(with_ratio(worm, ratio), say("static efficiency Rs"), shown)
        else:
            yield Finding(with_ratio(worm, None), formula("Rs (i = {ratio})", ratio=ratio), shown)


@fact("backlash", TRAMEC_WORM_FAMILIES, in_overview=True)
def tramec_backlash(given: Variant, work: Worksheet) -> Iterator[Finding]:
    worm = worm_of(given.family, given.size, given.second_size)
    work.cite("worm.backlash")
    if worm.is_combined:
        raise NotCovered(
            say("TRAMEC gives backlash for X, K and H only, not for the {worm}.", worm=str(worm))
        )
    if given.ratio:
        require_worm_ratio(worm, given.ratio, work)
    printed = worm.tramec_table("backlash")
    for unit in each_size(worm):
        rows = printed.find(ratio=given.ratio) if given.ratio else printed.rows
        made = [row for row in rows if not row[f"min_{unit.size}"].is_absent]
        if ends := [work.interval(row[f"{end}_{unit.size}"]) for row in made for end in ("min", "max")]:
            label = say("backlash") if given.ratio else say("backlash over all ratios")
            yield Finding(with_ratio(unit, given.ratio), label, Q(span(ends), "arcmin"))


@fact("backlash", (*STM_WORM_FAMILIES, *RIGHT_ANGLE), in_overview=True)
def stm_backlash(given: Variant, work: Worksheet) -> Iterator[Finding]:
    work.cite("stm.backlash")
    if given.family in RIGHT_ANGLE:
        raise NotCovered(say("STM prints no backlash for Z and ZL: contact its technical department."))
    worm = worm_of(given.family, given.size, given.second_size)
    found = [(unit, play) for unit in each_size(worm) if (play := _stm_backlash(unit, work))]
    if not found:
        raise NotCovered(say("STM's backlash table has no row for the {worm}.", worm=str(worm)))
    for unit, play in found:
        yield Finding(with_ratio(unit, None), say("backlash"), Q(play, "arcmin"))


def _stm_backlash(worm: Worm, work: Worksheet) -> Interval | None:
    prefix = "helical_" if worm.family in HELICAL else ""
    for row in table("stm.backlash").find(**{f"{prefix}size": worm.output_size}):
        return span([work.interval(row[f"{prefix}{end}_arcmin"]) for end in ("min", "max")])
    return None
