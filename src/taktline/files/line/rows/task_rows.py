"""Cuts the task table down to its tasks: by the caller's word, then by what refers to a row, then by its shape."""

import re
from collections.abc import Iterable
from math import isclose

from taktline.files.formats.cells import Cell, is_totals_label, written
from taktline.files.formats.sheets import column_letter
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.columns.times import Times
from taktline.files.line.export import is_exported
from taktline.files.line.rows.non_task_rows import skip_non_task_rows
from taktline.files.line.rows.shapes import Shape, find_shapes, work_of
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.table import Table
from taktline.schemas.wording import shown


def skip_chosen_rows(table: Table) -> None:
    skipped = chosen_rows(table, "skip_rows")
    if both := skipped & chosen_rows(table, "keep_rows"):
        table.reading.refuse("Parameters skip_rows, keep_rows", f"Both name {table.rows_called(sorted(both))}.")
    table.remove(skipped)


def keep_task_rows(table: Table, columns: TaskColumns, times: Times, references: Iterable[Cell]) -> set[int]:
    """`references` name tasks from outside the table's rows. Returns the rows that precedence shows to be tasks."""
    _skip_merged(table, columns, times)
    heading = times.columns[0]
    table.skip([row for row, cell in heading.cells.items() if cell == heading.header], "the header again")
    shapes = find_shapes(table, columns, times)
    _mark_links(shapes, columns, references)
    kept = chosen_rows(table, "keep_rows")
    if is_exported(table):
        _vouch(table, columns, shapes)
    for shape in shapes:
        shape.is_task |= shape.row in kept
    skip_non_task_rows(table, shapes)
    return {shape.row for shape in shapes if shape.is_linked}


def chosen_rows(table: Table, parameter: str) -> set[int]:
    rows: set[int] = set()
    by_name = {column_letter(row - 1) if table.sheet.across else str(row): row for row in table.rows}
    for word in re.findall(r"[^,;\s]+", table.reading.choices.get(parameter, "")):
        ends = [by_name.get(end.upper()) for end in word.split("-")]
        if len(ends) > 2 or not ends[0] or not ends[-1] or ends[0] > ends[-1]:
            kind = "a column's letter" if table.sheet.across else "the number of a row"
            cause = f"{shown(word)} is not {kind} with something in it after the header, or a range between two."
            table.reading.refuse(f"Parameter {parameter}", cause)
        rows.update(row for row in table.rows if ends[0] <= row <= ends[-1])
    return rows


def _skip_merged(table: Table, columns: TaskColumns, times: Times) -> None:
    """A time that is merged over several rows is taken once."""
    label = columns.single.get("id") or columns.single.get("name")
    order = columns.lists
    continued = []
    for number, row in table.rows.items():
        if not (shared := next((column for column in times.columns if column.index in row.inherited), None)):
            continue
        if label and number in label.cells and label.index not in row.inherited:
            cause = "The time is merged with the one above. Give each task its own, or name this row in skip_rows."
            table.fault(number, shared, cause)
        elif not any(number in column.cells and column.index not in row.inherited for column in order):
            continued.append(number)
    table.skip(continued, "more of the task above, whose cells are merged")


def _mark_links(shapes: list[Shape], columns: TaskColumns, references: Iterable[Cell]) -> None:
    order = columns.lists
    if not (id_column := columns.single.get("id")):
        for shape in shapes:
            shape.lists_tasks = any(not means_nothing(column.cells.get(shape.row, 0)) for column in order)
        return
    if not order and not references:
        return
    own = {row: written(cell) for row, cell in id_column.cells.items()}
    names = {shape.id: shape.label for shape in shapes if shape.is_named and shape.id}
    ids, by_row = Ids(own.values(), "task", names), {shape.row: shape for shape in shapes}
    named = {name for cell in set(references) for name in ids.resolved(cell) or ()}
    for column in order:
        for row, cell in column.cells.items():
            listed = ids.resolved(cell)
            named.update(listed or ())
            # A slip in a task's list must be reported; a remark beside a footer need not be.
            by_row[row].lists_tasks |= bool(listed) or (listed is None and not by_row[row].is_odd)
    for shape in shapes:
        if shape.id in named:
            shape.is_task = True
            named.remove(shape.id)  # a table under this one may be numbered anew


def _vouch(table: Table, columns: TaskColumns, shapes: list[Shape]) -> None:
    """In a workbook that we wrote, an id and a time make a task; but someone may since have added a total."""
    stations, work = columns.single.get("current_station"), work_of(shapes)
    for shape in shapes:
        if shape.time is not None and shape.id and not is_totals_label(shape.id):
            shape.is_task |= bool(stations and shape.row in stations.cells)
            shape.lists_tasks |= not (
                shape.has_odd_id and len(shapes) > 2 and isclose(2 * shape.time, work, rel_tol=1e-3)
            )
