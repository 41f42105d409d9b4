"""The id of each task: from its column, or its place in the table where the file gives none that serves."""

import re
from collections import Counter

from taktline.files.formats import cells
from taktline.files.formats.cells import written
from taktline.files.line.columns.contents import Contents
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.columns.times import Times
from taktline.files.line.header_words import hints, role_of
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.numbers import counts_from_one, is_number
from taktline.files.tables.table import Column, Table


def read_ids(table: Table, columns: TaskColumns, times: Times, linked: set[int]) -> dict[int, str]:
    """By row. Where the rows are numbered, a column of repeated names becomes the column of names."""
    column = columns.single.get("id")
    if column is None:
        return _numbered(table, columns, "There is no column of ids")
    _join_repeats(table, columns, times, column)
    if "id_column" not in table.reading.choices and (why := _unfit(table, columns, column, linked)):
        del columns.single["id"]
        if "name_column" not in table.reading.choices and Contents(table).holds_words(column):
            columns.single.setdefault("name", column)
        return _numbered(table, columns, f"Column {column} {why}")
    advice = " If the row is no task, name it in skip_rows; id_column=none numbers the rows."
    for row in table.rows:
        if row not in column.cells:
            table.fault(row, column, f"The task's id is missing.{'' if row in linked else advice}")
    if all(re.fullmatch(r"\d+\.0", written(cell)) for cell in column.cells.values()):
        column.cells = {row: written(cell)[:-2] for row, cell in column.cells.items()}  # as pandas writes
    if _count_repeats(column) and not linked:
        table.fault(None, column, "Some ids repeat. If each row is a task of its own, id_column=none numbers them.")
    return table.read(column, cells.text)


def _numbered(table: Table, columns: TaskColumns, why: str) -> dict[int, str]:
    if table.reading.choices.get("id_column") != "none":
        table.warn(f"{why}, so the tasks are numbered from 1 as they are listed. id_column changes that.")
        _refuse_long_form(table, columns)
    for column in columns.lists:
        _check_numbering(table, column)
    return {row: str(place) for place, row in enumerate(table.rows, 1)}


def _check_numbering(table: Table, column: Column) -> None:
    """The file's own numbers must count the rows as ours do."""
    has_numbers = any(is_number(cell) and not means_nothing(cell) for cell in column.cells.values())
    if has_numbers and "skip_rows" in table.reading.choices:
        table.fault(None, column, "These numbers may or may not count the rows in skip_rows. Add a column of ids.")
    zeros = [row for row, cell in column.cells.items() if "0" in re.split(r"[\s,;]+", written(cell))]
    zero_is_none = len(column.cells) == len(table.rows) and all(means_nothing(column.cells[row]) for row in zeros)
    if zeros and not zero_is_none:
        table.fault(zeros[0], column, "0 could mean none or the first task. Add a column of ids.")


def _unfit(table: Table, columns: TaskColumns, column: Column, linked: set[int]) -> str | None:
    """Why the column cannot be the ids, though nothing is wrong with the file."""
    if not column.cells:
        return "is empty"
    contents, is_filled = Contents(table), len(column.cells) == len(table.rows)
    repeats = len(set(map(written, column.cells.values()))) < len(column.cells)
    lists = [cell for each in columns.lists for cell in each.cells.values() if not means_nothing(cell)]
    if contents.holds_words(column):
        places = Ids(map(str, range(1, len(table.rows) + 1)), "task")
        if is_filled and lists and all(map(places.resolved, lists)):
            return "holds names, and the tasks are referred to by number"
        return "repeats some names" if is_filled and repeats and role_of(column.header) != "id" else None
    numbers = list(contents.figures(column).values())
    restarts = len(numbers) > 2 and numbers[-1] != 1 and counts_from_one(numbers)
    is_anew = repeats and (restarts or _is_unique_by_station(columns, column))
    return "starts anew in each section" if is_anew and not linked and not lists else None


def _is_unique_by_station(columns: TaskColumns, column: Column) -> bool:
    stations = columns.single.get("current_station")
    pairs = [(stations.cells.get(row), cell) for row, cell in column.cells.items()] if stations else []
    return _count_repeats(column) > 1 and len(set(pairs)) == len(column.cells)


def _count_repeats(column: Column) -> int:
    return len(column.cells) - len(set(column.cells.values()))


def _join_repeats(table: Table, columns: TaskColumns, times: Times, id_column: Column) -> None:
    """A task that is written again for each of its predecessors."""
    if not _count_repeats(id_column) or len(columns.order) != 1:
        return
    lists, repeats = columns.order[0][0].cells, []
    same = [*times.columns, *columns.single.values()]
    first, *rest = table.rows
    for row in rest:
        is_same = all(each.cells.get(row) == each.cells.get(first) for each in same)
        if is_same and row in lists and lists.get(first) not in (None, lists[row]):
            lists[first] = f"{written(lists[first])}; {written(lists[row])}"
            repeats.append(row)
        else:
            first = row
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
    if stations:  # the same few elements may come at every station
        is_by_station = len({(stations.cells.get(row), name) for row, name in names.cells.items()}) > len(counts)
    else:
        is_by_station = any("station" in hints(column.header) for column in table.columns)
    if not is_by_station:
        cause = (
            "Every task is on several rows, as if for several readings or models. Give each of those a column of its "
            "own; or, if each row is a task, set id_column=none."
        )
        table.reading.refuse(table.place(None, names), cause)
