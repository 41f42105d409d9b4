"""What the tables of parts and of cells have in common: finding a column, and reading hours."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta

from taktline.engine.numbers import exact, plain
from taktline.files.formats.cells import Cell, is_totals_label
from taktline.files.tables.headers import IN_AN_HOUR, Vocabulary, split_unit, time_unit
from taktline.files.tables.numbers import is_number, possible_values, read_numbers, read_times
from taktline.files.tables.table import Column, Table
from taktline.files.workload.known_headers import IDS


def find_column(table: Table, vocabulary: Vocabulary, role: str, parameter: str | None = None) -> Column | None:
    """The column that the caller names, or else the one whose header fits."""
    if parameter and (name := table.reading.choices.get(parameter)):
        return None if name == "none" else table.named(name, parameter)
    return table.only(table.with_role(vocabulary, role), f"the {role.replace('_', ' ')}", parameter)


def find_ids(table: Table, vocabulary: Vocabulary, parameter: str) -> Column | None:
    return next(filter(None, (find_column(table, vocabulary, role, parameter) for role in IDS)), None)


def infer(table: Table, spare: list[Column], fits: Callable[[Column], object], what: str, parameter: str) -> Column:
    """Takes from `spare` the only column whose contents fit, for a header that is not a usual one."""
    column = table.only([column for column in spare if column.cells and fits(column)], what, parameter)
    if column is None:
        table.reading.refuse(table.place(), f"No column holds {what}. Name one with {parameter}.")
    table.warn(f"Read as {what}, going by its contents. {parameter} changes that.", None, column)
    spare.remove(column)
    return column


def skip_non_task_rows(table: Table, ids: Column, needed: list[Column]) -> None:
    """Totals, headings and notes. A real row has an id, or something in a `needed` column."""
    totals, notes = [], []
    for number, row in table.rows.items():
        is_filled = any(number in column.cells for column in needed)
        label = ids.cells.get(number)
        if is_totals_label(label) or (label is None and any(map(is_totals_label, row.cells.values()))):
            totals.append(number)
        elif not is_filled and len(row.cells) == 1 and not any(map(is_number, row.cells.values())):
            notes.append(number)
    table.skip(totals, "totals")
    table.skip(notes, "headings or notes")


def with_dashes(column: Column, meaning: float | None) -> Column:
    """The column with each dash read as a number, or for None as an empty cell."""
    cells = {row: meaning if cell in ("-", "–", "—") else cell for row, cell in column.cells.items()}
    return replace(column, cells={row: cell for row, cell in cells.items() if cell is not None})


def read_amounts(table: Table, column: Column | None) -> dict[int, float]:
    """Numbers of units by row. Among whole numbers, the text 1.200 is as likely to be one too."""
    if column is None:
        return {}
    amounts = read_numbers(table, with_dashes(column, 0))
    fractions = {row: possible_values(column.cells[row]) for row, amount in amounts.items() if amount % 1}
    if "decimal" not in table.reading.choices and all(len(values) > 1 for values in fractions.values()):
        for row, values in fractions.items():
            advice = "Say which with decimal=point or decimal=comma."
            table.fault(row, column, f'"{column.cells[row]}" could be {min(values)} or {max(values)}. {advice}')
    return amounts


def read_hours(table: Table, column: Column) -> dict[int, float]:
    """Hours by row, converted from the unit that the header or the cells name."""
    unit = split_unit(column.header)[1] or time_unit(column.header)
    with_unit = [row for row, cell in column.cells.items() if _has_unit(cell)]
    if not with_unit:
        return _in_hours(table, column, read_numbers(table, column), unit)
    for row in [row for row in with_unit if re.fullmatch(r"\d+:[\d.,]+", str(column.cells[row]))]:
        table.fault(row, column, f'"{column.cells[row]}" could be hours or minutes. Write it as h:mm:ss or as 1.5.')
    times, own_unit = read_times(table, column)
    if own_unit != (unit or "h"):
        for row in [row for row, time in times.items() if time and not _has_unit(column.cells[row])]:
            table.fault(row, column, f"This time has no unit, and others are in {own_unit}. Use one unit.")
    return _in_hours(table, column, times, own_unit)


def _in_hours(table: Table, column: Column, times: dict[int, float], unit: str | None) -> dict[int, float]:
    if unit is None or unit == "h":
        return times
    table.warn(f"The times are in {unit}, and are converted to hours.", None, column)
    return {row: plain(exact(time) / IN_AN_HOUR[unit]) for row, time in times.items()}


def _has_unit(cell: Cell) -> bool:
    is_spelled = isinstance(cell, str) and re.search(r":|[^\W\d_]\.?$", cell) and is_number(cell)
    return isinstance(cell, timedelta) or bool(is_spelled)
