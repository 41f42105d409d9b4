"""Reads the task table."""

import re
from dataclasses import dataclass, field
from typing import Any

from taktline.engine.faults import pointer
from taktline.engine.numbers import exact, plain
from taktline.files.formats import cells
from taktline.files.line.known_headers import UNABLE
from taktline.files.line.task_columns import TaskColumns
from taktline.files.line.time_columns import Owner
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


def read_tasks(table: Table, columns: TaskColumns, owners: dict[Column, Owner]) -> TaskTable:
    id_column = columns.single["id"]
    table.require(id_column, "task's id")
    if all(re.fullmatch(r"\d+\.0", cells.written(cell)) for cell in id_column.cells.values()):
        id_column.cells = {row: cells.written(cell)[:-2] for row, cell in id_column.cells.items()}  # as pandas writes
    ids, names = table.read(id_column, cells.text), table.read(columns.single.get("name"), cells.text)
    named = {ids[row]: name for row, name in names.items() if row in ids}
    read = TaskTable({row: {"id": name} for row, name in ids.items()}, Ids(ids.values(), "task", named))
    times = _read_all_times(table, columns.single.get("time"), owners, read)
    values: dict[str, dict[int, Any]] = {
        "name": names,
        "time": {row: times.get(row, 0) for row in ids},  # a gap has its fault already
        "predecessors": _predecessors(table, columns, ids, read.ids),
        "energy_rate": _energy_rates(table, columns, times),
        "parallel": table.read(columns.single.get("parallel"), cells.flag),
        "allowed_stations": read_stations(table, columns.lists["allowed_stations"]),
        "current_station": _current_stations(table, columns.single.get("current_station")),
    }
    sources = {role: each[0] for role, each in columns.lists.items() if each} | columns.single
    fill(table, "tasks", read.tasks, values, sources)
    for index, row in enumerate(read.tasks):
        table.reading.locate(pointer("tasks", index, "predecessors"), table.place(row, sources.get("predecessors")))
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


def _read_all_times(
    table: Table, standard: Column | None, owners: dict[Column, Owner], read: TaskTable
) -> dict[int, float]:
    """Puts the times of models and workers, and the unit, on `read`; returns the standard times by row."""
    by_column: dict[Column, dict[int, float]] = {}
    for column in filter(None, (standard, *owners)):
        owner = owners.get(column)
        if owner is None or (standard is None and owner.kind == "model"):
            table.require(column, "time")
        elif owner.kind == "worker":
            if standard is None:
                table.require(column, "time, or an x for a task that the worker cannot do,")
            read.unable[owner.id] = [read.tasks[row]["id"] for row in _take_unable(column) if row in read.tasks]
        by_column[column], unit = read_times(table, column)
        read.unit = read.unit or unit
        if unit not in (None, read.unit):
            table.fault(None, column, f"These times are in {unit}, and others in {read.unit}. Use one unit.")
        if owner:
            own = by_column[column].items()
            read.times[owner] = {read.tasks[row]["id"]: time for row, time in own if row in read.tasks}
    if standard:
        return by_column[standard]
    table.warn(f"There is no column of standard times, so `time` is the least of columns {some(owners)}.")
    return {row: min((own[row] for own in by_column.values() if row in own), default=0) for row in read.tasks}


def _take_unable(column: Column) -> list[int]:
    """Takes the marks for "cannot do" out of a worker's column, and returns their rows."""
    words = {row: cell for row, cell in column.cells.items() if isinstance(cell, str) and not cell[-1].isdigit()}
    rows = [row for row, word in words.items() if UNABLE.role(word) or word in "-–—∞×"]
    for row in rows:
        del column.cells[row]
    return rows


def _predecessors(table: Table, columns: TaskColumns, ids: dict[int, str], known: Ids) -> dict[int, list[str]]:
    before = known.read(table, columns.lists["predecessors"])
    row_of = {name: row for row, name in ids.items()}
    for row, successors in known.read(table, columns.lists["successors"]).items():
        for successor in successors if row in ids else ():
            before.setdefault(row_of[successor], []).append(ids[row])
    return {row: list(dict.fromkeys(names)) for row, names in before.items()}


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


def _current_stations(table: Table, column: Column | None) -> dict[int, int | None]:
    stations = table.read(column, id_lists.station)
    if any(stations.values()) and (gaps := [row for row in table.rows if not stations.get(row)]):
        table.warn(f"These tasks have no current station, and are free to go anywhere: row {some(gaps)}.", None, column)
    return stations
