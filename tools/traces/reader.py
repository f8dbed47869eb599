"""From a file's bytes to the figures that the servo tools take."""

import numpy as np

from tools.core.text import joined, say
from tools.core.worksheet import Worksheet
from tools.servo.recording import Recording
from tools.traces.headers import Column
from tools.traces.layout import Layout, choose_columns, find_layout, quantity_name
from tools.traces.meaning import holds_durations, in_base_unit, in_time_order, with_sides, without_starts
from tools.traces.problems import Choices, Unreadable
from tools.traces.rows import Figures, read_figures
from tools.traces.samples import analyse_samples
from tools.traces.segments import analyse_segments
from tools.traces.sheets import open_sheets

_LEAST, _MOST = 1e-6, 1e9  # the tools' bounds on any figure
_MOST_NAMED = 6


def read_recording(content: bytes, choices: Choices, work: Worksheet) -> Recording:
    """What was found and assumed goes on the worksheet. Raises Unreadable or Unclear."""
    layout = find_layout(open_sheets(content), choices)
    columns = choose_columns(layout, choices)
    _note_columns(layout, columns, work)
    raw = read_figures(layout, columns, choices, work)
    converted = {name: in_base_unit(name, columns[name], raw.values[name], choices, work) for name in columns}
    figures = Figures(without_starts(converted), raw.row_numbers)
    is_table = "start_time" in columns or holds_durations(columns["time"], figures.values["time"], choices)
    _refuse_absurd(figures, columns, is_table)
    if is_table:
        lasting = figures.values["time"] >= _LEAST
        values = {quantity: column[lasting] for quantity, column in figures.values.items()}
        speeds = values["speed"]
    else:
        values = in_time_order(figures, work)
        lasting = np.diff(values["time"]) >= _LEAST / 10
        speeds = np.append(values["speed"][1:][lasting], values["speed"][:-1][lasting])
    analyse = analyse_segments if is_table else analyse_samples
    found = analyse(values, work) if np.any(np.abs(speeds) >= _LEAST) else None
    if not found or not (found["duty_percent"] and found["mean_speed_rpm"]):
        speed = columns["speed"].label
        raise Unreadable(say("The shaft never turns in it: see column {column}.", column=speed))
    return with_sides(Recording(**found), columns, choices, work)


def _note_columns(layout: Layout, columns: dict[str, Column], work: Worksheet) -> None:
    if layout.sheet.name:
        work.step(say("Sheet: {name}", name=layout.sheet.name))
    used = [joined([quantity_name(quantity), column.label]) for quantity, column in columns.items()]
    work.step(say("Columns: {columns}", columns=used))
    if unused := [column.label for column in layout.columns if column not in columns.values()]:
        work.step(
            say("Not used: {columns}", columns=unused[:_MOST_NAMED] + ["…"] * (len(unused) > _MOST_NAMED))
        )
    for column in layout.empty_columns[:_MOST_NAMED]:
        work.warn(say("Column {column} begins without figures and was not used.", column=column.label))
    if "torque" not in columns:
        work.warn(say("The file has no torque column, so no torque was checked against it."))


def _refuse_absurd(figures: Figures, columns: dict[str, Column], is_table: bool) -> None:
    for quantity, values in figures.values.items():
        wrong = np.abs(values) > _MOST
        if quantity == "time":
            wrong = wrong | (values < 0) if is_table else np.abs(values - values[0]) > _MOST
        if wrong.any():
            raise Unreadable(
                say(
                    "Row {row}, column {column} holds {value}, which is out of range.",
                    row=int(figures.row_numbers[wrong.argmax()]),
                    column=columns.get(quantity, columns["speed"]).label,
                    value=float(values[wrong.argmax()]),
                )
            )
