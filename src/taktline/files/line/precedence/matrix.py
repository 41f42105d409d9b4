"""Precedence as a matrix of 1s or crosses."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from taktline.files.formats.cells import BadCell, Cell, written
from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.columns.contents import MOSTLY, Contents, mark
from taktline.files.line.header_words import hints, names_order, role_of
from taktline.files.line.precedence.direction import Arc, Lead
from taktline.files.line.precedence.source import Source
from taktline.files.line.row_labels import names_a_total
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.reading import Reading, some
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown

_MOST_ID_COLUMNS = 6


@dataclass
class Matrix(Source):
    table: Table
    columns: dict[Column, str]  # each with the task that heads it
    labels: dict[int, Cell] | None = None  # the task of each row; None beside the tasks, whose rows it shares

    def references(self) -> Iterator[Cell]:
        # A template heads more columns than it has tasks, so a header alone shows nothing.
        return (name for column, name in self.columns.items() if any(map(mark, column.cells.values())))

    def read(self, ids: Ids, own: dict[int, str]) -> list[Arc]:
        table, arcs = self.table, []
        tasks = own if self.labels is None else {row: ids.one(cell) for row, cell in self.labels.items()}
        for column, name in self.columns.items():
            task = ids.one(name)
            shared = {row: cell for row, cell in column.cells.items() if row in tasks or (self.labels and mark(cell))}
            off_diagonal = {row: cell for row, cell in shared.items() if task is None or tasks.get(row) != task}
            for row, is_ticked in table.read(replace(column, cells=off_diagonal), _is_ticked).items():
                if is_ticked and task and (row_task := tasks.get(row)):
                    arcs.append((row, row_task, task))
                elif is_ticked and not (task and self.labels and _is_sum_row(self.labels.get(row))):
                    stranger = name if task is None else written((self.labels or {}).get(row, ""))
                    table.fault(row, column, f"No task has the id {shown(stranger)}.")
        said = hints(next(iter(self.columns)).header)
        reading = f"Columns {some(self.columns, 3)} are read as a matrix, each row's task {{}} those that it ticks"
        in_order = [(first, second) for _, first, second in sorted(arcs, key=lambda arc: arc[0])]
        return self._directed(in_order, ids, Lead(forward="predecessors" not in said), reading)


def matrix_beside(table: Table) -> Matrix | None:
    """Columns of the task table that are headed by its own tasks, and hold only ticks."""
    contents = Contents(table)
    marked = [each for each in table.columns if each.header and contents.holds_marks(each)]
    marked = [each for each in marked if "station" not in hints(each.header) or " " not in each.header]
    if len(marked) < 2:
        return None
    candidates = [each for each in table.columns if each not in marked and contents.could_be_ids(each)]
    by_place = Ids(map(str, range(1, len(table.rows) + 1)), "task")
    for ids in (*map(contents.ids, candidates[:_MOST_ID_COLUMNS]), by_place):
        columns = {column: name for column in marked if (name := _heading(column.header, ids))}
        is_ticked = any(mark(cell) for column in columns for cell in column.cells.values())
        if len(columns) >= max(2, MOSTLY * len(contents.rows)) and is_ticked and not _are_lists(columns):
            first, last = _span(columns, marked, len(contents.rows))
            # A header that names no task must be a fault, or its arcs would be lost.
            between = [each for each in table.columns if first <= each.index <= last and each not in candidates]
            columns = {each: columns.get(each, each.header) for each in between}
            labels = _own_labels(table, first, ids, candidates)
            table.detach([*columns, *filter(None, [labels])])
            return Matrix(table, columns, labels.cells if labels else None)
    return None


def _span(headed: Collection[Column], marked: list[Column], tasks: int) -> tuple[int, int]:
    """The first and last column of the matrix, with any at its edges whose header is a slip."""
    first, last = min(each.index for each in headed), max(each.index for each in headed)
    ticked = {each.index for each in marked if any(map(mark, each.cells.values())) and not role_of(each.header)}
    while last - first + 1 < tasks and (first - 1 in ticked or last + 1 in ticked):
        first, last = (first, last + 1) if last + 1 in ticked else (first - 1, last)
    return first, last


def _own_labels(table: Table, first: int, ids: Ids, id_columns: list[Column]) -> Column | None:
    """The tasks written again, down the side of the matrix."""
    side = next((column for column in id_columns[1:] if column.index == first - 1), None)
    is_apart = side and (
        names_order(side.header) or not side.header or all(each.index != first - 2 for each in table.columns)
    )
    return side if side and is_apart and all(map(ids.one, side.cells.values())) else None


def matrix_on(reading: Reading, sheet: Sheet, ids: Ids) -> Matrix | None:
    """A sheet with the tasks along the top and down the side, or with a cell for each two and no labels."""
    least = max(2, MOSTLY * len(ids.exact))
    header = next((row for row in sheet.head[:20] if len(row.cells) >= least and heads_matrix(row, ids)), None)
    if header is None and not (len(sheet.head[0].cells) == len(ids.exact) > 2 and _is_all_marks(sheet.head[0])):
        return None
    table = Table(reading, sheet, header, reading.limits.tasks)
    contents = Contents(table)
    if header is None:
        is_square = len(table.rows) == len(table.columns) == len(ids.exact) and all(
            map(_is_all_marks, table.rows.values())
        )
        return (
            Matrix(
                table, dict(zip(table.columns, ids.exact, strict=True)), dict(zip(table.rows, ids.exact, strict=True))
            )
            if is_square
            else None
        )

    def tasks_in(column: Column) -> int:
        return len({ids.one(cell) for cell in column.cells.values()} - {None})

    labels = max(table.columns[:4], key=tasks_in)
    headed = [each for each in table.columns if each.index > labels.index and _heading(each.header, ids)]
    if tasks_in(labels) < least or not headed or sum(map(contents.holds_marks, headed)) < MOSTLY * len(headed):
        return None
    # A header that names no task must be a fault, or its arcs would be lost.
    last = max(headed[-1].index, headed[0].index + len(ids.exact) - 1)
    columns = [
        each
        for each in table.columns
        if labels.index < each.index
        and (each.index >= headed[0].index or contents.holds_marks(each))
        and each.index <= last
        and (each in headed or not names_a_total(each.header))
    ]
    names = {row: _heading(written(cell), ids) or cell for row, cell in labels.cells.items()}
    return Matrix(table, {each: _heading(each.header, ids) or each.header for each in columns}, names)


def heads_matrix(row: Row, ids: Ids) -> bool:
    return len({_heading(written(cell), ids) for cell in row.cells.values()} - {None}) >= max(
        2, MOSTLY * len(ids.exact)
    )


def _heading(header: str, ids: Ids) -> str | None:
    """The task that a header names: 3, or "Task 3", or "Successors 3" under a merged cell."""
    return next((name for name in (header, header.rpartition(" ")[2]) if ids.one(name)), None)


def _are_lists(columns: dict[Column, str]) -> bool:
    """Under Predecessor 1 and Predecessor 2 of a very short line, a 1 is a task."""
    return len(columns) < 3 and all(role_of(column.header) for column in columns)


def _is_all_marks(row: Row) -> bool:
    return all(mark(cell) is not None for cell in row.cells.values())


def _is_sum_row(label: Cell | None) -> bool:
    return "total" in hints(label)


def _is_ticked(cell: Cell) -> bool:
    if (ticked := mark(cell)) is None:
        raise BadCell(f"{shown(written(cell))} is not a cell of a precedence matrix. Write 1 or x, or leave it blank.")
    return ticked
