"""Oil quantities: of the MTA and HTA in ml, of the Z and WM in kg. No other family has any."""

from knowledge.tables import Row, table
from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.servo.catalogue import describe_stages


def servo_quantity(
    family: str, size: int, stages: list[int], position: str | None, edition: int, work: Worksheet
) -> Text:
    """For each of the stages, in the position given or in every position."""
    amounts = table(f"lubricant.mta_quantity_{edition}" if family == "MTA" else "lubricant.hta_quantity")
    # The MTA's column B5_OS_ml serves two positions.
    columns = {name: column for column in amounts.layout.printed[1:] for name in column.split("_")[:-1]}
    if position and position not in columns:
        reason = say(
            "The {family} has no oil quantity for position {position}; its positions are {positions}.",
            family=family,
            position=position,
            positions=list(columns),
        )
        raise NotCovered(reason, "mounting_position")
    shown = {position: columns[position]} if position else {_head(c): c for c in columns.values()}
    parts = []
    for count in stages:
        row = amounts.one(size=size, stages=count)
        found = {name: _millilitres(row, column, work) for name, column in shown.items()}
        listed = [formula("{name} {amount}", name=name, amount=Q(ml, "ml")) for name, ml in found.items()]
        parts.append(formula("{stages}: {listed}", stages=describe_stages(count), listed=listed))
        work.step(formula("{family} {size}, {part}", family=family, size=size, part=parts[-1]))
        if position and len(stages) == 1:
            _record(found[position], "ml", work)
    work.cite(f"lubricant.{family.lower()}_quantity")
    work.step(say("The quantities are approximate, and vary a little with the ratio."))
    if position == "OS" and family == "MTA":
        work.cite("lubricant.mta_plugs")
        work.step(say("In position OS the plugs are closed: there is no breather."))
    return joined(parts, "; ")


def z_quantity(size: int, work: Worksheet) -> Text:
    amount = work.interval(table("lubricant.z_quantity").one()[f"size_{size}_kg"])
    work.step(say("STM gives one quantity for all mounting positions: {amount}.", amount=Q(amount, "kg")))
    work.cite("lubricant.z_quantity")
    work.warn(say("The quantity holds for version ZA only; ask STM for the other versions."))
    _record(amount, "kg", work)
    return say("{amount} of oil (version ZA)", amount=Q(amount, "kg"))


def wm_quantity(size: int, work: Worksheet) -> Text:
    amounts = table("lubricant.wm_quantity")
    printed = [work.number(amounts.one(size=size)[column]) for column in amounts.layout.printed[1:]]
    work.step(say("The nameplate table prints {amounts}.", amounts=[Q(kg, "kg") for kg in printed]))
    amount = Interval(min(printed), max(printed))
    _record(amount, "kg", work)
    return say("{amount} of oil, depending on the mounting position", amount=Q(amount, "kg"))


def _head(column: str) -> str:
    return column.removesuffix("_ml").replace("_", "/")


def _millilitres(row: Row, column: str, work: Worksheet) -> Interval:
    if not row[column].is_absent:
        return work.interval(row[column])
    work.text(row[column])  # B6 is merged with one of its neighbours
    return Interval(*sorted(work.number(row[neighbour]) for neighbour in ("V3_ml", "B7_ml")))


def _record(amount: Interval, unit: str, work: Worksheet) -> None:
    if amount.is_sure:
        work.values[f"quantity_{unit}"] = amount.low
    else:
        work.values |= {f"min_quantity_{unit}": amount.low, f"max_quantity_{unit}": amount.high}
