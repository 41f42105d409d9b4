"""The standard deviation of each task's time: from its column, from variances, or from the readings of a study."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from taktline.engine.numbers import plain
from taktline.files.line.columns.arithmetic import agree, combined, is_scaled
from taktline.files.line.columns.contents import Contents, holds_digits
from taktline.files.line.columns.time_choice import find_readings
from taktline.files.line.columns.times import Times
from taktline.files.line.details.columns import PARAMETERS, SPREADS, DetailColumns
from taktline.files.line.needs import Needs
from taktline.files.line.task_table import TaskTable
from taktline.files.tables.headers import IN_AN_HOUR, time_unit
from taktline.files.tables.numbers import estimate, read_times
from taktline.files.tables.optional_columns import drop_blanks, optional_values
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.schemas.fields import LARGEST, SMALLEST
from taktline.schemas.line_problem import TaskSchema

_TASK = TaskSchema().fields
# Significant digits. A few readings fix a spread only roughly; a root or another unit should lose next to nothing.
_OF_READINGS, _OF_A_FIGURE = 4, 6
_MOST_COLUMNS = 60


def read_spreads(columns: DetailColumns, times: Times | None, read: TaskTable, needs: Needs) -> dict[int, float]:
    standard = {row: task["time"] for row, task in read.tasks.items()}
    if found := _spread_column(columns, standard):
        role, column = found
        columns.read.add(column)
        unit = read.unit or time_unit(needs.time_unit or "")
        return _from_column(columns.table, column, role == "variance", unit, needs.spreads or columns.is_chosen(role))
    if times is None or columns.is_chosen("time_sd"):
        return {}
    if times.way != "mean":
        return _from_readings_beside(columns, standard, needs.spreads)
    spreads = {row: _deviation([float(each) for each in own]) for row, own in times.readings.items()}
    return _announced(columns.table, times.columns, spreads, "")


def _spread_column(columns: DetailColumns, times: dict[int, float]) -> tuple[str, Column] | None:
    chosen = [role for role in SPREADS if columns.is_chosen(role) and columns.given(role)]
    if len(chosen) > 1:
        columns.table.reading.refuse("Parameters time_sd_column, variance_column", "Each gives the spread. Keep one.")
    for role in chosen or (() if columns.is_chosen("time_sd") else SPREADS):
        headed = [column for column in columns.headed(role, role) if _is_a_spread(columns, column, role, times)]
        if found := columns.given(role) or headed:
            return role, columns.first_of(role, found)
    return None


def _is_a_spread(columns: DetailColumns, column: Column, role: str, times: dict[int, float]) -> bool:
    if not holds_digits(column):
        return False
    if "%" in column.header:
        cause = "It is in per cent"
    elif role == "variance" and _is_a_gap(columns, column, times):
        cause = "It holds the gaps between two times"
    else:
        return True
    columns.table.warn(f"{cause}, so it is not read as the spread of the times. See {PARAMETERS[role]}.", None, column)
    return False


def _is_a_gap(columns: DetailColumns, column: Column, times: dict[int, float]) -> bool:
    """In a plant's reports, a variance is the gap between the standard and what it took."""
    if any((estimate(cell) or 0) < 0 for cell in column.cells.values()):
        return True
    contents = Contents(columns.table)
    others = (contents.figures(other) for other in columns.spare()[:_MOST_COLUMNS] if other is not column)
    gaps = ({row: abs(figure - times[row]) for row, figure in other.items() if row in times} for other in others)
    return any(len(own) > 1 and agree(contents.figures(column), own) for own in gaps)


def _from_column(table: Table, column: Column, is_squared: bool, unit: str | None, is_strict: bool) -> dict[int, float]:
    drop_blanks(column)
    header = re.sub(r"\^?2(?=[)\]]?$)", "", unicodedata.normalize("NFKC", column.header))  # (s²)
    bare = {row: cell.removeprefix("±").lstrip() for row, cell in column.cells.items() if isinstance(cell, str)}
    own = replace(column, header=header if is_squared else column.header, cells=column.cells | bare)
    factor = 1.0

    def read() -> dict[int, float]:
        nonlocal factor
        figures, own_unit = read_times(table, own)
        if unit and own_unit and own_unit != unit:
            factor = IN_AN_HOUR[unit] / IN_AN_HOUR[own_unit]
            table.warn(f"Converted from {own_unit} to {unit}, the unit of the times.", None, column)
        elif own_unit and not unit:
            table.warn(f"The times name no unit, and are taken to be in {own_unit} too. See time_unit.", None, column)
        return figures

    figures = optional_values(table, column, _TASK["time_sd"], read, is_strict)
    if is_squared and figures:
        table.warn("Read as variances, whose square roots give `time_sd`. variance_column changes that.", None, column)
    elif factor == 1:
        return figures
    spreads = {row: (math.sqrt(figure) if is_squared else figure) * factor for row, figure in figures.items()}
    return _rounded(spreads, _OF_A_FIGURE)


def _from_readings_beside(columns: DetailColumns, times: dict[int, float], is_strict: bool) -> dict[int, float]:
    """The time was worked out from the readings. A rating or an allowance stretches their spread as their mean."""
    table, spare = columns.table, columns.spare()[:_MOST_COLUMNS]
    if len(spare) < 2:
        return {}
    contents = Contents(table)
    study = find_readings(contents, [column for column in spare if contents.holds_numbers(column)])
    means = combined(contents, study, fmean)
    is_mean = agree(times, means)
    if not is_mean and not is_scaled(times, means):
        return {}
    readings: dict[int, list[float]] = {}
    for column in study:
        for row, reading in _readings_in(table, column, is_strict).items():
            readings.setdefault(row, []).append(reading)
    columns.read.update(study)
    spreads = {
        row: _deviation(own) * (1 if is_mean else times.get(row, 0) / fmean(own)) for row, own in readings.items()
    }
    return _announced(table, study, spreads, "" if is_mean else ", scaled as the time is to their mean")


def _readings_in(table: Table, column: Column, is_strict: bool) -> dict[int, float]:
    drop_blanks(column)
    readings = optional_values(table, column, _TASK["time"], lambda: read_times(table, column)[0], is_strict)
    return {row: reading for row, reading in readings.items() if reading}  # a form shows 0 for one not taken


def _announced(table: Table, study: list[Column], spreads: dict[int, float], how: str) -> dict[int, float]:
    if spreads := _rounded(spreads, _OF_READINGS):
        source = f"`time_sd` is the sample standard deviation of columns {some(study)}{how}"
        table.warn(f"{source}. time_sd_column=none leaves it out.")
    return spreads


def _deviation(readings: Sequence[float]) -> float:
    if len(set(readings)) < 2:
        return 0
    return math.dist(readings, [fmean(readings)] * len(readings)) / math.sqrt(len(readings) - 1)


def _rounded(spreads: dict[int, float], digits: int) -> dict[int, float]:
    return {row: plain(float(f"{each:.{digits}g}")) for row, each in spreads.items() if SMALLEST <= each <= LARGEST}
