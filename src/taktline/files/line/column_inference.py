"""Works out from their contents which columns hold the ids, the times and the predecessors."""

from graphlib import CycleError, TopologicalSorter
from itertools import islice
from typing import NamedTuple

from taktline.files.formats.cells import BadCell, Cell, is_totals_label, written
from taktline.files.tables.id_lists import Ids, means_nothing
from taktline.files.tables.numbers import is_number
from taktline.files.tables.table import Column, Table

_MOST_COLUMNS = 30
_SAMPLE = 200
# A column with a few slips in it still counts, so that they are reported and the column is not passed over.
_MOSTLY = 0.6


class Columns(NamedTuple):
    id: Column | None = None
    time: Column | None = None
    predecessors: Column | None = None

    def described(self, given: "Columns") -> str:
        pairs = zip(self._fields, self, given, strict=True)
        return ", ".join(f"{column} as the {role}" for role, column, known in pairs if column and not known)


def fitting_readings(table: Table, given: Columns, unknown: list[Column], seek_order: bool = True) -> list[Columns]:
    """Each best way to fill the gaps in `given` from the `unknown` columns."""
    rows = [row.number for row in table.rows.values() if _is_data(list(row.cells.values()))]
    unknown = [column for column in unknown if column.cells][:_MOST_COLUMNS]
    ids = [given.id] if given.id else [column for column in unknown if _could_be_ids(column, rows)]
    times = [given.time] if given.time else [column for column in unknown if _could_be_times(column, rows)]
    ranked: dict[Columns, tuple[float, bool]] = {}
    for id_column in ids:
        orders: dict[Column | None, float] = {None: 0}
        if given.predecessors:
            orders = {given.predecessors: resolving_share(id_column, [given.predecessors])}
        elif seek_order:
            orders |= _possible_orders(id_column, unknown, rows, with_slips=not (given.id and given.time))
        for order, sureness in orders.items():
            for time in times:
                if len({id_column, time, order}) == 3 and (given.time or not _counts_rows(time, rows)):
                    ranked[Columns(id_column, time, order)] = sureness, not order and _counts_rows(id_column, rows)
    best = max(ranked.values(), default=None)
    return [columns for columns, rank in ranked.items() if rank == best]


def resolving_share(id_column: Column, references: list[Column]) -> float:
    """The share of the references that name ids of this column."""
    ids = Ids(map(written, id_column.cells.values()), "task")
    cells = (cell for column in references for cell in column.cells.values() if not means_nothing(cell))
    sample = [_listed(ids, cell) for cell in islice(cells, _SAMPLE)]
    return sum(map(bool, sample)) / max(1, len(sample))


def _is_data(cells: list[Cell]) -> bool:
    return len(cells) > 1 and not any(map(is_totals_label, cells))


def _could_be_ids(column: Column, rows: list[int]) -> bool:
    cells = [written(column.cells[row]) for row in rows if row in column.cells]
    return len(set(cells)) == len(cells) >= max(2, len(rows) - 1)  # a row of totals may have none


def _could_be_times(column: Column, rows: list[int]) -> bool:
    sample = rows[:_SAMPLE]
    return sum(is_number(column.cells.get(row, "")) for row in sample) >= max(1, 0.75 * len(sample))


def _counts_rows(column: Column, rows: list[int]) -> bool:
    numbers = [written(column.cells.get(row, "")) for row in rows[:_SAMPLE]]
    return len(numbers) > 2 and numbers[:-1] == [str(place) for place in range(1, len(numbers))]


def _possible_orders(
    id_column: Column, unknown: list[Column], rows: list[int], with_slips: bool
) -> dict[Column | None, float]:
    """The columns that could list predecessors: 2 for one that makes a sound graph, 1 for one with slips."""
    orders: dict[Column | None, float] = {}
    for column in unknown:
        has_first_task = any(row not in column.cells or means_nothing(column.cells[row]) for row in rows)
        if has_first_task and column is not id_column and resolving_share(id_column, [column]) >= _MOSTLY:
            if _is_sound(id_column, column):
                orders[column] = 2
            elif with_slips:
                orders[column] = 1
    return orders


def _is_sound(id_column: Column, column: Column) -> bool:
    ids = Ids(map(written, id_column.cells.values()), "task")
    graph = {written(id_column.cells.get(row, "")): _listed(ids, cell) for row, cell in column.cells.items()}
    if None in graph.values():
        return False
    try:
        TopologicalSorter({task: before or [] for task, before in graph.items()}).prepare()
    except CycleError:
        return False
    return True


def _listed(ids: Ids, cell: Cell) -> list[str] | None:
    try:
        return ids.listed(cell)
    except BadCell:
        return None
