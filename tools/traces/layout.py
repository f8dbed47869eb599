"""Where the table lies in a file, and which of its columns make the duty cycle."""

from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from tools.core.text import Text, say
from tools.traces.cells import is_clock, split_number
from tools.traces.headers import BASE_UNITS, Column, read_header
from tools.traces.problems import Choices, Unclear, Unreadable, decide
from tools.traces.sheets import MAX_COLUMNS, Block, Row, Sheet
from tools.traces.words import dimension, unit_of, vocabulary

_SEARCHED_ROWS = 300
_HEADER_ROWS = 4  # the titles, and up to three rows of units or remarks
_MOST_OFFERED = 8
_MAIN = ("time", "speed", "torque")


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    columns: list[Column]  # those that hold figures
    header: list[Row]
    first_row: int  # of the data, from 0
    width: int

    @property
    def empty_columns(self) -> list[Column]:
        """Those whose titles name a torque or a load, with no figure in the rows searched."""
        titled = (read_header(index, title) for row in self.header[:1] for index, title in enumerate(row))
        filled = {column.index for column in self.columns}
        return [c for c in titled if c.index not in filled and c.quantity in ("torque", "radial", "axial")]

    @property
    def score(self) -> int:
        return len({_role(column) for column in self.columns} & set(_MAIN))


def quantity_name(quantity: str) -> Text:
    return {
        "time": say("time"),
        "speed": say("speed"),
        "top_speed": say("top speed"),
        "start_time": say("start time"),
        "start_speed": say("start speed"),
        "torque": say("torque"),
        "radial": say("radial load"),
        "axial": say("axial load"),
    }[quantity]


def find_layout(sheets: list[Sheet], choices: Choices) -> Layout:
    layouts: list[Layout] = []
    fault = say("It holds no table of figures. I need columns for time or duration, speed and torque.")
    for sheet in sheets:
        try:
            layouts += filter(None, [_best_layout(sheet)])
        except Unreadable as unreadable:
            if not sheet.delimiter:
                raise
            fault = unreadable.reason  # quotes may pair up only at the true delimiter
    if not layouts:
        raise Unreadable(fault)
    top = max(layout.score for layout in layouts)
    best = [layout for layout in layouts if layout.score == top]
    if len(best) == 1 or not best[0].sheet.name:
        return best[0]
    named = {layout.sheet.name: layout for layout in best}
    question = say("Which sheet holds the cycle: {sheets}?", sheets=list(named)[:_MOST_OFFERED])
    return named[decide(choices, Unclear(question, "sheet", {name: [name] for name in named}))]


def _best_layout(sheet: Sheet) -> Layout | None:
    everything = (row for block in sheet.blocks() for row in block.rows())
    rows = [row[:MAX_COLUMNS] for row in islice(everything, _SEARCHED_ROWS)]
    layouts = [_layout(sheet, rows)]
    if len(rows) < 20 and max(map(len, rows), default=0) < MAX_COLUMNS:  # a quantity in each row
        turned = [list(cells) for cells in zip_longest(*rows, fillvalue="")]
        sideways = _layout(replace(sheet, blocks=[Block(turned.copy)].__iter__, transposed=True), turned)
        layouts.append(sideways if sideways and sideways.score > 1 else None)
    return max(filter(None, layouts), key=lambda layout: layout.score, default=None)


def _layout(sheet: Sheet, rows: list[Row]) -> Layout | None:
    """The row of titles that names the most quantities and has figures under it."""
    filled = [(number, row) for number, row in enumerate(rows) if "".join(row).strip()]
    is_data = [sum(map(_is_figure, row)) >= 2 for _, row in filled]
    layouts = []
    for first in (n for n, data in enumerate(is_data) if data and not (n and is_data[n - 1])):
        data = [row for _, row in filled[first:]]
        for title in reversed(range(max(first - _HEADER_ROWS, 0), first)):
            if is_data[title]:
                break
            # A row with one figure is a sample with bad cells, not a remark.
            start = next(n for n in range(title + 1, first + 1) if any(map(_is_figure, filled[n][1])))
            header = [row for _, row in filled[title:start]]
            width = max(map(len, header))
            layouts.append(Layout(sheet, _columns(header, data), header, filled[start][0], width))
        if not first:
            layouts.append(Layout(sheet, _columns([[]], data), [], filled[0][0], len(data[0])))
        if len(layouts) > 20:
            break
    usable = [layout for layout in layouts if len(layout.columns) > 1]
    return max(usable, key=lambda found: (found.score, sum(c.named for c in found.columns)), default=None)


def _is_figure(cell: str) -> bool:
    parts = None if unit_of(cell[:20]) else split_number(cell)  # 1/min is a unit
    return bool(parts and (not parts[1] or unit_of(parts[1]))) or is_clock(cell)


def _columns(header: list[Row], data: list[Row]) -> list[Column]:
    columns = []
    for index in range(max(map(len, data))):
        title, *below = (row[index].strip() if index < len(row) else "" for row in header)
        first = next((row[index] for row in data if index < len(row) and _is_figure(row[index])), None)
        if first is not None:
            in_cell = "" if is_clock(first) else (split_number(first) or ("", ""))[1]
            spelt = [text for text in (in_cell, *below) if text]
            column = read_header(index, title, next(filter(unit_of, spelt), spelt[0] if spelt else ""))
            if is_clock(first):
                quantity = "duration" if column.quantity == "duration" else "time"
                column = replace(column, quantity=quantity, unit="clock")
            columns.append(column)
    return columns


def _role(column: Column) -> str | None:
    return "time" if column.quantity == "duration" else column.quantity


def choose_columns(layout: Layout, choices: Choices) -> dict[str, Column]:
    """A column for the time and the speed, and for the torque and the loads where there is one."""
    chosen: dict[str, Column] = {}
    for quantity in (*_MAIN, "radial", "axial"):
        free = [column for column in layout.columns if column not in chosen.values()]
        fitting = _likeliest([column for column in free if _role(column) == quantity], chosen)
        offered = fitting or [c for c in free if _could_be(c, quantity)]
        if quantity in ("time", "speed") and _are_start_and_end(fitting):
            chosen[f"start_{quantity}"], chosen[quantity] = fitting
        elif len(fitting) == 1:
            chosen[quantity] = fitting[0]
        elif offered and (column := _ask(quantity, offered, choices)):
            chosen[quantity] = column
        elif quantity in ("time", "speed"):
            raise Unreadable(
                say(
                    "It has no column for the {quantity}, only {columns}.",
                    quantity=quantity_name(quantity),
                    columns=[column.label for column in layout.columns[:_MOST_OFFERED]],
                )
            )
    tops = [c for c in layout.columns if c.quantity == "speed" and c.says("top") and c != chosen["speed"]]
    if tops and tops[0].side in (None, chosen["speed"].side) and not tops[0].says("commanded"):
        chosen["top_speed"] = tops[0]
    return chosen


def _are_start_and_end(columns: list[Column]) -> bool:
    return len(columns) == 2 and columns[0].says("start") and columns[1].says("end")


def _could_be(column: Column, quantity: str) -> bool:
    """For a column whose title names nothing. A force of unknown direction must not be passed over."""
    if column.quantity:
        return False
    return dimension(column.unit or "") == ("" if quantity in _MAIN else dimension(BASE_UNITS[quantity]))


def _likeliest(columns: list[Column], chosen: dict[str, Column]) -> list[Column]:
    """Drops the columns that an engineer would pass over; what is left is equally likely."""
    speed = chosen.get("speed")
    all_name_a_side = all(column.side for column in columns)
    for preferred in (
        lambda c: not c.says("commanded"),
        lambda c: c.unit != "m/s",
        lambda c: c.quantity == "duration",
        lambda c: c.quantity == "time" and c.unit != "clock" and c.named,
        lambda c: c.quantity == "speed" and not c.says("top"),
        lambda c: c.side == "output" and all_name_a_side,
        lambda c: speed and speed.side and c.side == speed.side,
    ):
        columns = list(filter(preferred, columns)) or columns
    return columns


def _ask(quantity: str, offered: list[Column], choices: Choices) -> Column | None:
    options = {column.letter: [column.letter, column.title, column.words] for column in offered}
    labels: list[object] = [column.label for column in offered[:_MOST_OFFERED]]
    if quantity not in ("time", "speed"):
        options["none"] = vocabulary()["options"]["none"]
        labels.append(say("none"))
    question = say(
        "Which column is the {quantity}: {columns}?", quantity=quantity_name(quantity), columns=labels
    )
    letter = decide(choices, Unclear(question, f"{quantity} column", options))
    return next((column for column in offered if column.letter == letter), None)
