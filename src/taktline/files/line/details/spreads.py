"""The standard deviation of each task's time: from its column, from variances, or from the readings of a study."""

import math
import re
import unicodedata
from dataclasses import replace

from taktline.files.line.columns.arithmetic import agree
from taktline.files.line.columns.contents import Contents, holds_digits
from taktline.files.line.columns.times import Times
from taktline.files.line.details.columns import PARAMETERS, SPREADS, DetailColumns
from taktline.files.line.details.time_study import MOST_COLUMNS, find_study, rounded, spreads_of_mean
from taktline.files.line.needs import Needs
from taktline.files.line.task_table import TaskTable
from taktline.files.line.units import conversion, unit_of_tasks
from taktline.files.tables.numbers import estimate, read_times
from taktline.files.tables.optional_columns import drop_blanks, optional_values
from taktline.files.tables.table import Column, Table
from taktline.schemas.line_problem import TaskSchema

_TASK = TaskSchema().fields
_DIGITS = 6  # a root or another unit should lose next to nothing


def read_spreads(columns: DetailColumns, times: Times | None, read: TaskTable, needs: Needs) -> dict[int, float]:
    table, standard = columns.table, {row: task["time"] for row, task in read.tasks.items()}
    if found := _spread_column(columns, standard):
        role, column = found
        study = None if column in columns.certain else find_study(columns, standard)
        # A study's own deviation is of the stopwatch's readings: unrated, and perhaps in another unit than the time.
        if study and study.is_scaled and study.has_spread_in(column, is_squared=role == "variance"):
            return study.spreads(needs.spreads)
        columns.take(role, column)
        unit = unit_of_tasks(read, times, needs)
        spreads = _from_column(table, column, role == "variance", unit, needs.spreads or columns.is_chosen(role))
        above = sum(spread > standard.get(row, spread) for row, spread in spreads.items())
        if 2 * above > len(spreads) and not needs.is_ours:
            table.warn("Most spreads are above their times. If the unit differs, head it as in SD (s).", None, column)
        return spreads
    if times is None or columns.is_chosen("time_sd"):
        return {}
    if times.way == "mean":
        return spreads_of_mean(table, times)
    study = find_study(columns, standard)
    return study.spreads(needs.spreads) if study else {}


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
    others = (contents.figures(other) for other in columns.spare()[:MOST_COLUMNS] if other is not column)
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
        factor = conversion(table, column, own_unit, unit)
        return figures

    figures = optional_values(table, column, _TASK["time_sd"], read, is_strict)
    if is_squared and figures:
        table.warn("Read as variances, whose square roots give `time_sd`. variance_column changes that.", None, column)
    elif factor == 1:
        return figures
    spreads = {row: (math.sqrt(figure) if is_squared else figure) * factor for row, figure in figures.items()}
    return rounded(spreads, _DIGITS)
