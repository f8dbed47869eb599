"""Narrowing the makers' oil tables, and showing what is left."""

from collections.abc import Iterable, Sequence

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.products import Maker
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lubricant.names import all_brands, brand_named
from tools.lubricant.oils import BASE_NAMES, SYNTHETIC_BASES, Kind, Oil, ambient_range

_HEADLINE_ROOM = 105  # characters for a list of names
_FACTORY_BRAND = "Shell"  # of most factory fills, so it stands for a kind where no brand is asked for


def of_type(oils: Iterable[Oil], base: str | None, grade: int | None) -> list[Oil]:
    bases = SYNTHETIC_BASES if base == "synthetic" else (base,)
    return [oil for oil in oils if (not base or oil.kind.base in bases) and grade in (None, oil.kind.grade)]


def require_brand(name: str) -> str:
    if brand := brand_named(name):
        return brand
    raise NotCovered(
        say(
            "The catalogues list no oil by {name}; their brands are {brands}.", name=name, brands=all_brands()
        ),
        "brand",
    )


def by_kind(oils: Iterable[Oil]) -> dict[tuple[Maker, Kind], list[Oil]]:
    groups: dict[tuple[Maker, Kind], list[Oil]] = {}
    for oil in oils:
        groups.setdefault((oil.maker, oil.kind), []).append(oil)
    return groups


def covers(span: Interval | None, ambient: Interval) -> bool:
    return span is not None and span.low <= ambient.low and ambient.high <= span.high


def for_ambient(oils: Sequence[Oil], ambient: Interval, work: Worksheet) -> list[Oil]:
    """The oils whose printed range holds the whole of `ambient`. Declines where none does."""
    groups = by_kind(oils)
    spans = {group: span for group in groups if (span := ambient_range(*group, work))}
    if suited := [oil for group, span in spans.items() if covers(span, ambient) for oil in groups[group]]:
        return suited
    ends = [end for span in spans.values() for end in (span.low, span.high)]
    raise NotCovered(
        say(
            "No such oil is listed for {ambient}: the ranges reach from {low} to {high}, "
            "and none covers it. Ask the gearbox maker.",
            ambient=Q(ambient, "°C"),
            low=Q(min(ends), "°C"),
            high=Q(max(ends), "°C"),
        )
    )


def warn_of_gearbox_limits(maker: Maker, ambient: Interval, work: Worksheet) -> None:
    row = table(f"lubricant.{maker.lower()}_ambient_limits").one()
    limits = Interval(row["min_c"].bounds[0], row["max_c"].bounds[0])
    if not covers(limits, ambient):
        work.cite_row(row)
        units = say("STM units") if maker == "STM" else say("TRAMEC worm gearboxes")
        work.warn(
            say(
                "Whatever the oil, {units} are rated for an ambient of {limits}; outside it, ask the maker.",
                units=units,
                limits=Q(limits, "°C"),
            )
        )


def list_oils(oils: Sequence[Oil], work: Worksheet) -> None:
    rows = [(oil.maker, oil.cited(work), oil.kind.label) for oil in oils]
    work.listing(say("Listed oils"), [say("Table"), say("Oil"), say("Type")], rows)


def list_kinds(oils: Sequence[Oil], work: Worksheet) -> None:
    rows = []
    for (maker, kind), group in by_kind(oils).items():
        example = next((oil for oil in group if oil.brand == _FACTORY_BRAND), group[0])
        span = ambient_range(maker, kind, work)
        rows.append((maker, kind.label, Q(span, "°C") if span else "–", example.cited(work)))
    work.listing(say("Suitable oils"), [say("Table"), say("Type"), say("Ambient"), say("For example")], rows)


def some_names(oils: Iterable[Oil]) -> Text:
    """As many as a headline has room for."""
    names = list({oil.name.lower(): oil.name for oil in oils}.values())
    shown = [name for at, name in enumerate(names) if len(", ".join(names[: at + 1])) <= _HEADLINE_ROOM]
    if shown == names:
        return formula("{names}", names=names)
    return say("{names} and {count} more", names=shown, count=len(names) - len(shown))


def grades_by_maker(oils: Iterable[Oil]) -> Text:
    """Such as "STM: mineral VG 460; PAO VG 220, 320"."""
    grades: dict[Maker, dict[str, list[int | None]]] = {}
    for maker, kind in by_kind(oils):
        grades.setdefault(maker, {}).setdefault(kind.base, []).append(kind.grade)
    return joined(
        (
            formula(
                "{maker}: {kinds}",
                maker=maker,
                kinds=joined(
                    (
                        formula("{base} VG {grades}", base=BASE_NAMES[base], grades=listed)
                        for base, listed in bases.items()
                    ),
                    "; ",
                ),
            )
            for maker, bases in grades.items()
        ),
        ". ",
    )
