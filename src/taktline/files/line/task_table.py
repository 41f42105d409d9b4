"""Reads the task table."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from taktline.engine.numbers import exact, plain
from taktline.files.formats import cells
from taktline.files.line.columns.owners import Owner
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.columns.times import DASHES, Times
from taktline.files.line.known_headers import UNABLE
from taktline.files.tables import id_lists
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.numbers import read_numbers, read_times
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table
from taktline.schemas.request import Document


@dataclass
class TaskTable:
    tasks: dict[int, Document]  # by row
    ids: Ids
    unit: str | None = None
    times: dict[Owner, dict[str, float]] = field(default_factory=dict)  # by task id
    unable: dict[str, list[str]] = field(default_factory=dict)  # task ids by worker

    def add(self, name: str, by_row: Mapping[int, Any]) -> None:
        for row in by_row.keys() & self.tasks.keys():
            self.tasks[row][name] = by_row[row]


def read_tasks(
    table: Table,
    columns: TaskColumns,
    owners: dict[Column, Owner],
    ids: dict[int, str],
    stations: dict[int, int | None],
    linked: set[int],
) -> TaskTable:
    """All but the precedence. `linked` are the rows that it shows to be tasks."""
    names = table.read(columns.single.get("name"), cells.text)
    named = {ids[row]: name for row, name in names.items() if row in ids}
    read = TaskTable({row: {"id": name} for row, name in ids.items()}, Ids(ids.values(), "task", named))
    if columns.times:
        _require_times(table, columns.times, linked)
    times = _read_all_times(table, columns.times, owners, read)
    values: dict[str, dict[int, Any]] = {
        "name": names,
        "time": {row: times.get(row, 0) for row in ids},  # a gap has its fault already
        "energy_rate": _energy_rates(table, columns, times),
        "parallel": table.read(columns.single.get("parallel"), cells.flag),
        "allowed_stations": read_stations(table, columns.allowed_stations),
        "current_station": stations,
    }
    firsts = {"time": columns.times.columns if columns.times else [], "allowed_stations": columns.allowed_stations}
    fill(table, "tasks", read.tasks, values, {role: each[0] for role, each in firsts.items() if each} | columns.single)
    listing = columns.order[0][0] if columns.order else None
    for index, row in enumerate(read.tasks):
        table.reading.locate(f"/tasks/{index}/predecessors", table.place(row, listing))
    return read


def fill(
    table: Table, name: str, entries: dict[int, Document], values: dict[str, dict[int, Any]], sources: dict[str, Column]
) -> None:
    """Puts each field's values into the entries of their rows, and records where they came from."""
    for index, (row, entry) in enumerate(entries.items()):
        entry.update({field: by_row[row] for field, by_row in values.items() if by_row.get(row) is not None})
        table.reading.locate(f"/{name}/{index}", table.place(row))
        for field_name in entry:
            table.reading.locate(f"/{name}/{index}/{field_name}", table.place(row, sources.get(field_name)))


def read_stations(table: Table, columns: list[Column]) -> dict[int, list[int]]:
    last = table.reading.limits.stations
    lists: dict[int, list[int]] = {}
    for column in columns:
        for row, numbers in table.read(column, lambda cell: _counted(table, id_lists.stations(cell, last))).items():
            lists[row] = lists.get(row, []) + numbers
    return {row: numbers for row, numbers in lists.items() if numbers}


def _counted(table: Table, stations: list[int]) -> list[int]:
    table.reading.spend(len(stations))
    return stations


def _require_times(table: Table, times: Times, linked: set[int]) -> None:
    blank = (None,) if times.way == "one" else (None, *DASHES)
    for row in table.rows:
        if all(column.cells.get(row) in blank for column in times.columns):
            advice = "" if row in linked else " If the row is no task, name it in skip_rows."
            table.fault(row, times.columns[0], f"The time is missing.{advice}")


def _read_all_times(
    table: Table, standard: Times | None, owners: dict[Column, Owner], read: TaskTable
) -> dict[int, float]:
    """Puts the times of models and workers, and the unit, on `read`; returns the standard times by row."""
    times, read.unit = standard.read(table) if standard else ({}, None)
    by_column: dict[Column, dict[int, float]] = {}
    for column, owner in owners.items():
        if standard is None:
            is_model = owner.kind == "model"
            table.require(column, "time" if is_model else "time, or an x for a task that the worker cannot do,")
        if owner.kind == "worker":
            read.unable[owner.id] = [read.tasks[row]["id"] for row in _take_unable(column) if row in read.tasks]
        by_column[column], unit = read_times(table, column)
        read.unit = read.unit or unit
        if unit not in (None, read.unit):
            table.fault(None, column, f"These times are in {unit}, and others in {read.unit}. Use one unit.")
        read.times[owner] = {
            read.tasks[row]["id"]: time for row, time in by_column[column].items() if row in read.tasks
        }
    if standard:
        return times
    table.warn(f"There is no column of standard times, so `time` is the least of columns {some(owners)}.")
    return {row: min((own[row] for own in by_column.values() if row in own), default=0) for row in read.tasks}


def _take_unable(column: Column) -> list[int]:
    """Takes the marks for "cannot do" out of a worker's column, and returns their rows."""
    words = {row: cell for row, cell in column.cells.items() if isinstance(cell, str) and not cell[-1].isdigit()}
    rows = [row for row, word in words.items() if UNABLE.role(word) or word in "-–—∞×"]
    for row in rows:
        del column.cells[row]
    return rows


def _energy_rates(table: Table, columns: TaskColumns, times: dict[int, float]) -> dict[int, float]:
    """A column called "Energy" holds a task's whole energy if its unit says so (kJ), and else a rate (kJ/s)."""
    column = columns.single.get("energy_rate") or columns.single.get("energy")
    numbers = read_numbers(table, column)
    if column is None or "energy_rate" in columns.single or "/" in column.header or not numbers:
        return numbers
    if not cells.key(column.header).endswith(("kj", "kcal", "cal", "j", "wh")):
        table.warn('Read as `energy_rate`, for one unit of time. For whole tasks, head it "Energy (kJ)".', None, column)
        return numbers
    table.warn("Read as each task's whole energy, and divided by its time to give `energy_rate`.", None, column)
    for row in [row for row, energy in numbers.items() if energy and times.get(row) == 0]:
        table.fault(row, column, "A task that takes no time can take no energy.")
    usable = [row for row, energy in numbers.items() if 1e-9 <= times.get(row, 0) < 1e15 and abs(energy) < 1e15]
    # Rounded down, so that tasks that just meet an energy limit still do.
    return {row: plain(exact(numbers[row]) / exact(times[row]) * 10**9 // 1 / exact(10**9)) for row in usable}
