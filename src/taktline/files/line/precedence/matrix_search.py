"""Finds a precedence matrix, beside the tasks or on a sheet of its own."""

from collections.abc import Collection

from taktline.files.formats.cells import written
from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.columns.contents import MOSTLY, Contents, mark
from taktline.files.line.header_words import hints, names_order, role_of
from taktline.files.line.precedence.matrix import Matrix
from taktline.files.line.precedence.source import has_lists
from taktline.files.line.row_labels import names_a_total
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.reading import Reading
from taktline.files.tables.table import Column, Table

_MOST_ID_COLUMNS = 6
_MOST_TITLES = 20  # rows above a matrix


def matrix_beside(table: Table) -> Matrix | None:
    """Columns of the task table that are headed by its own tasks, and hold only ticks."""
    contents = Contents(table)
    marked = [each for each in table.columns if each.header and contents.holds_marks(each)]
    marked = [
        each
        for each in marked
        if not names_a_total(each.header)
        and "station" not in hints(each.header.rstrip("0123456789").rpartition(" ")[0])
    ]
    if len(marked) < 2:
        return None
    tickless = set(table.columns).difference(marked)
    id_columns = [each for each in table.columns if each in tickless and contents.could_be_ids(each)][:_MOST_ID_COLUMNS]
    by_place = Column(-1, "", {row: place for place, row in enumerate(table.rows, 1)})
    for id_column in (*id_columns, by_place):
        ids = contents.ids(id_column)
        headed = {column: name for column in marked if (name := _heading(column.header, ids))}
        if len(headed) < max(2, MOSTLY * len(contents.rows)) or not _are_ticks(headed):
            continue
        span = _span(headed, marked, len(contents.rows))
        # A header that names no task must be a fault, or its arcs would be lost.
        columns = {
            each: headed.get(each, each.header)
            for each in table.columns
            if each.index in span and each not in id_columns
        }
        labels = _own_labels(table, span.start, ids, id_columns)
        matrix, parts = Matrix(table, columns, labels.cells if labels else None), [*columns, *filter(None, [labels])]
        if matrix.has_plain_diagonal(ids, id_column.cells) and not has_lists(table, set(parts)):
            table.detach(parts)
            return matrix
    return None


def _are_ticks(columns: Collection[Column]) -> bool:
    """Under Predecessor 1 and Predecessor 2 of a very short line, a 1 is a task."""
    are_lists = len(columns) < 3 and all(role_of(column.header) for column in columns)
    return not are_lists and any(mark(cell) for column in columns for cell in column.cells.values())


def _span(headed: Collection[Column], marked: list[Column], tasks: int) -> range:
    """The columns of the matrix, with any at its edges whose header is a slip."""
    first, last = min(each.index for each in headed), max(each.index for each in headed)
    ticked = {each.index for each in marked if any(map(mark, each.cells.values())) and not role_of(each.header)}
    while last - first + 1 < tasks and (first - 1 in ticked or last + 1 in ticked):
        first, last = (first, last + 1) if last + 1 in ticked else (first - 1, last)
    return range(first, last + 1)


def _own_labels(table: Table, first: int, ids: Ids, id_columns: list[Column]) -> Column | None:
    """The tasks written again, down the side of the matrix."""
    side = next((column for column in id_columns[1:] if column.index == first - 1), None)
    if side is None or not all(map(ids.one, side.cells.values())):
        return None
    follows_gap = all(each.index != first - 2 for each in table.columns)
    return side if follows_gap or not side.header or names_order(side.header) else None


def matrix_on(reading: Reading, sheet: Sheet, ids: Ids) -> Matrix | None:
    header = next((row for row in sheet.head[:_MOST_TITLES] if heads_matrix(row, ids)), None)
    if header:
        return _labelled(Table(reading, sheet, header, reading.limits.tasks), ids)
    is_bare = len(sheet.head[0].cells) == len(ids.exact) > 2 and _is_all_marks(sheet.head[0])
    return _bare(Table(reading, sheet, None, reading.limits.tasks), ids) if is_bare else None


def _labelled(table: Table, ids: Ids) -> Matrix | None:
    """With the tasks along the top and down the side."""

    def tasks_in(column: Column) -> int:
        return len({_heading(written(cell), ids) for cell in column.cells.values()} - {None})

    contents, labels = Contents(table), max(table.columns[:4], key=tasks_in)
    right = [each for each in table.columns if each.index > labels.index]
    headed = {each: name for each in right if (name := _heading(each.header, ids))}
    if tasks_in(labels) < _least(ids) or sum(map(contents.holds_marks, headed)) < _least(ids):
        return None
    span = _span(headed, [each for each in right if contents.holds_marks(each)], len(ids.exact))
    columns = [each for each in right if each in headed or (each.index in span and not names_a_total(each.header))]
    names = {row: _heading(written(cell), ids) or cell for row, cell in labels.cells.items()}
    return Matrix(table, {each: headed.get(each, each.header) for each in columns}, names)


def _bare(table: Table, ids: Ids) -> Matrix | None:
    """With a cell for each two tasks, and no labels."""
    if len(table.rows) == len(table.columns) == len(ids.exact) and all(map(_is_all_marks, table.rows.values())):
        columns = dict(zip(table.columns, ids.exact, strict=True))
        return Matrix(table, columns, dict(zip(table.rows, ids.exact, strict=True)))
    return None


def heads_matrix(row: Row, ids: Ids) -> bool:
    cells = row.cells.values()
    return len(cells) >= _least(ids) and len({_heading(written(cell), ids) for cell in cells} - {None}) >= _least(ids)


def _least(ids: Ids) -> float:
    return max(2, MOSTLY * len(ids.exact))


def _heading(header: str, ids: Ids) -> str | None:
    """The task that a header names: 3, T3, or "Successors 3" under a merged cell."""
    names = (header, header.rpartition(" ")[2], header[len(header.rstrip("0123456789")) :])
    return next((name for name in names if ids.one(name)), None)


def _is_all_marks(row: Row) -> bool:
    return all(mark(cell) is not None for cell in row.cells.values())
