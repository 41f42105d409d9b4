"""The id of each task: from its column, or its place in the table where the file gives none that serves."""

import re
from collections import Counter
from itertools import pairwise

from taktline.files.formats import cells
from taktline.files.formats.cells import written
from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.columns.times import Times
from taktline.files.line.header_words import hints, role_of
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.numbers import is_number
from taktline.files.tables.table import Column, Table


def read_ids(table: Table, columns: TaskColumns, times: Times, linked: set[int]) -> dict[int, str]:
    """By row. Where the rows are numbered, a column of repeated names becomes the column of names."""
    column = columns.single.get("id")
    if column is None:
        return _numbered(table, columns, "There is no column of ids")
    _join_repeats(table, columns, times, column)
    if "id_column" not in table.reading.choices and (why := _unfit(table, columns, column, linked)):
        del columns.single["id"]
        if (
            "name" not in columns.single
            and "name_column" not in table.reading.choices
            and Contents(table).holds_words(column)
        ):
            columns.single["name"] = column
        return _numbered(table, columns, f"Column {column} {why}")
    for row in table.rows:
        if row not in column.cells:
            advice = (
                ""
                if row in linked
                else " If the row is no task, name it in skip_rows; id_column=none numbers the rows."
            )
            table.fault(row, column, f"The task's id is missing.{advice}")
    if all(re.fullmatch(r"\d+\.0", written(cell)) for cell in column.cells.values()):
        column.cells = {row: written(cell)[:-2] for row, cell in column.cells.items()}  # as pandas writes
    if len(set(column.cells.values())) < len(column.cells) and not linked:
        table.fault(None, column, "Some ids repeat. If each row is a task of its own, id_column=none numbers them.")
    return table.read(column, cells.text)


def _numbered(table: Table, columns: TaskColumns, why: str) -> dict[int, str]:
    if table.reading.choices.get("id_column") != "none":
        table.warn(f"{why}, so the tasks are numbered from 1 as they are listed. id_column changes that.")
        _refuse_long_form(table, columns)
    for column in (column for group in columns.order for column in group):
        if "skip_rows" in table.reading.choices and any(
            is_number(cell) and not means_nothing(cell) for cell in column.cells.values()
        ):
            table.fault(None, column, "These numbers may or may not count the rows in skip_rows. Add a column of ids.")
        zeros = [row for row, cell in column.cells.items() if "0" in re.split(r"[\s,;]+", written(cell))]
        if zeros and (
            len(column.cells) < len(table.rows) or not all(means_nothing(column.cells[row]) for row in zeros)
        ):
            table.fault(zeros[0], column, "0 could mean none or the first task. Add a column of ids.")
    return {row: str(place) for place, row in enumerate(table.rows, 1)}


def _unfit(table: Table, columns: TaskColumns, column: Column, linked: set[int]) -> str | None:
    """Why the column cannot be the ids, though nothing is wrong with the file."""
    contents, labels = Contents(table), [written(cell) for cell in column.cells.values()]
    repeats = len(set(labels)) < len(labels)
    lists = [
        cell for group in columns.order for each in group for cell in each.cells.values() if not means_nothing(cell)
    ]
    if not labels:
        return "is empty"
    if contents.holds_words(column):
        places = Ids(map(str, range(1, len(table.rows) + 1)), "task")
        if lists and len(labels) == len(table.rows) and all(places.resolved(cell) for cell in lists):
            return "holds names, and the tasks are referred to by number"
        return (
            "repeats some names"
            if repeats and role_of(column.header) != "id" and len(labels) == len(table.rows)
            else None
        )
    numbers = list(contents.figures(column).values())
    restarts = len(numbers) > 2 and all(later in (number + 1, 1) for number, later in pairwise([0, *numbers]))
    is_anew = (repeats and restarts and numbers[-1] != 1) or (repeats and _is_unique_by_station(columns, column))
    return "starts anew in each section" if is_anew and not linked and not lists else None


def _is_unique_by_station(columns: TaskColumns, column: Column) -> bool:
    stations = columns.single.get("current_station")
    pairs = [(stations.cells.get(row), cell) for row, cell in column.cells.items()] if stations else []
    repeated = len(column.cells) - len(set(column.cells.values()))
    return repeated > 1 and len(set(pairs)) == len(column.cells)


def _join_repeats(table: Table, columns: TaskColumns, times: Times, id_column: Column) -> None:
    """A task that is written again for each of its predecessors."""
    if len(set(id_column.cells.values())) == len(id_column.cells) or len(columns.order) != 1:
        return
    (listing, *_), repeats = columns.order[0], []
    same = [id_column, *times.columns, *(each for each in columns.single.values() if each is not id_column)]
    last = None
    for row in table.rows:
        is_same = last is not None and all(each.cells.get(row) == each.cells.get(last) for each in same)
        if (
            last is not None
            and is_same
            and row in listing.cells
            and listing.cells.get(last) not in (None, listing.cells[row])
        ):
            listing.cells[last] = f"{written(listing.cells[last])}; {written(listing.cells[row])}"
            repeats.append(row)
        else:
            last = row
    table.remove(repeats)
    if repeats:
        table.warn(f"Read as more of the task above, which it repeats: {table.rows_called(repeats)}.")


def _refuse_long_form(table: Table, columns: TaskColumns) -> None:
    """A row for each task and reading, or task and model, would count every task several times."""
    names = columns.single.get("name")
    counts = Counter(names.cells.values()) if names else Counter()
    if not names or len(counts) < 2 or min(counts.values()) < 2:
        return
    stations = columns.single.get("current_station")
    is_by_station = stations or any("station" in hints(column.header) for column in table.columns)
    once_a_station = stations is None or len(
        {(stations.cells.get(row), name) for row, name in names.cells.items()}
    ) > len(counts)
    if not (is_by_station and once_a_station):
        cause = (
            "Every task is on several rows, as if for several readings or models. Give each of those a column of its "
            "own; or, if each row is a task, set id_column=none."
        )
        table.reading.refuse(table.place(None, names), cause)
