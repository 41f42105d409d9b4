"""Precedence as a matrix of 1s or crosses."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from taktline.files.formats.cells import BadCell, Cell, written
from taktline.files.line.columns.contents import mark
from taktline.files.line.header_words import hints
from taktline.files.line.precedence.direction import Arc, Lead
from taktline.files.line.precedence.source import Source
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.schemas.wording import shown

_CIRCLES = ("○", "●", "\u3007")


@dataclass
class Matrix(Source):
    table: Table
    columns: dict[Column, str]  # each with the task that heads it
    labels: dict[int, Cell] | None = None  # the task of each row; None beside the tasks, whose rows it shares

    def __post_init__(self) -> None:
        if any(cell in _CIRCLES for column in self.columns for cell in column.cells.values()):
            self.columns = {_without_crosses(column): name for column, name in self.columns.items()}

    def references(self) -> Iterator[Cell]:
        # A template heads more columns than it has tasks, so a header alone shows nothing.
        return (name for column, name in self.columns.items() if any(map(mark, column.cells.values())))

    def has_plain_diagonal(self, ids: Ids, own: Mapping[int, Cell]) -> bool:
        """Ticked for every task or for none. Ticks for stations or skills fall on it here and there."""
        rows = {ids.one(cell): row for row, cell in (own if self.labels is None else self.labels).items()}
        ticks = [mark(column.cells.get(rows.get(ids.one(name), 0), 0)) for column, name in self.columns.items()]
        return not any(ticks) or (all(ticks) and len(ticks) >= 0.9 * len(ids.exact))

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
        headed = set(map(ids.one, self.columns.values()))
        if absent := [name for name in list(ids.exact)[1:] if name not in headed]:
            table.warn(f"The matrix has no column for task {some(absent)}.")
        said = hints(next(iter(self.columns)).header)
        reading = f"Columns {some(self.columns, 3)} are read as a matrix, each row's task {{}} those that it ticks"
        in_order = [(first, second) for _, first, second in sorted(arcs, key=lambda arc: arc[0])]
        return self._directed(in_order, ids, Lead(forward="predecessors" not in said), reading)


def _without_crosses(column: Column) -> Column:
    """Where a circle says yes, as in Japan, a cross says no."""
    return replace(column, cells={row: cell for row, cell in column.cells.items() if cell not in ("×", "x", "X")})


def _is_sum_row(label: Cell | None) -> bool:
    return "total" in hints(label)


def _is_ticked(cell: Cell) -> bool:
    if (ticked := mark(cell)) is None:
        raise BadCell(f"{shown(written(cell))} is not a cell of a precedence matrix. Write 1 or x, or leave it blank.")
    return ticked
