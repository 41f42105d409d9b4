"""Rows of a task table that are no tasks: totals, headings and notes."""

import math
import re

from taktline.files.formats.cells import Cell, is_totals_label, written
from taktline.files.tables.id_lists import means_nothing
from taktline.files.tables.numbers import is_number, possible_values
from taktline.files.tables.table import Column, Table


def skip_non_task_rows(table: Table, ids: Column, times: Column, figures: set[Column], order: list[Column]) -> None:
    """`figures` are the columns that only a task would fill in; `order` are those that list other tasks."""
    codes = sum(_is_code(written(cell)) for cell in ids.cells.values())
    ids_are_codes = codes > len(ids.cells) / 2
    totals, notes = [], []
    whole, part, tasks = 0.0, 0.0, 0
    for number, row in table.rows.items():
        label = ids.cells.get(number)
        is_odd = label is None or (ids_are_codes and not _is_code(written(label)))
        is_ordered = any(not means_nothing(column.cells.get(number, 0)) for column in order)
        time = possible_values(times.cells.get(number, ""))
        is_sum = any(math.isclose(value, total, rel_tol=1e-3) for value in time for total in (whole, part) if total)
        is_labelled = any(map(is_totals_label, row.cells.values()))
        if not is_ordered and (
            is_totals_label(label) or (is_labelled and is_odd) or (is_sum and tasks > 1 and (is_odd or is_labelled))
        ):
            totals.append(number)
            part = 0
        elif (is_odd or _is_remark(row.cells)) and not any(number in column.cells for column in figures):
            notes.append(number)
        else:
            whole, part, tasks = whole + min(time, default=0), part + min(time, default=0), tasks + 1
    table.skip(totals, "totals")
    table.skip(notes, "headings or notes, having no time")


def _is_code(label: str) -> bool:
    """7, A or OP-20, as against Total or Rear axle."""
    return len(label) <= 2 or bool(re.fullmatch(r"\S{0,8} ?\S{0,20}\d\S{0,20}", label[:60]))


def _is_remark(cells: dict[int, Cell]) -> bool:
    (cell, *more) = cells.values()
    return not more and not is_number(cell) and (written(cell).startswith("#") or ": " in written(cell))
