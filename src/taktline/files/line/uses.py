"""Notes which columns hold the ids, times and order, for a preview."""

from collections.abc import Iterator
from contextlib import contextmanager

from taktline.files.line.columns.owners import Owner
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.precedence.lists import likely_parameter
from taktline.files.tables.table import Column, Table

_OF_TIMES = {"one": "time_column", "mean": "reading_columns", "sum": "summed_columns", "station": "summed_columns"}


@contextmanager
def noting_uses(table: Table, columns: TaskColumns, owners: dict[Column, Owner]) -> Iterator[None]:
    """Also if the table is refused halfway, since what was found by then helps the caller to settle the rest."""
    try:
        yield
    finally:
        for role, column in columns.single.items():
            table.note_use("energy_rate_column" if role == "energy" else f"{role}_column", [column])
        for column, owner in owners.items():
            table.note_use(f"{owner.kind}_columns", [column])
        for group in columns.order:
            table.note_use(likely_parameter(table, group[0]), group)
        table.note_use("allowed_stations_column", columns.allowed_stations)
        if times := columns.times:
            table.note_use(_OF_TIMES[times.way], times.columns, times.way != "one" or times.reason is not None)
