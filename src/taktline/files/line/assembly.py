"""Puts a line problem together from its tables."""

from taktline.files.formats.cells import BadCell, tidy
from taktline.files.line import side_sheets
from taktline.files.line.column_inference import resolving_share
from taktline.files.line.non_task_rows import skip_non_task_rows
from taktline.files.line.task_columns import TaskColumns, find_columns
from taktline.files.line.task_sheet import find_table
from taktline.files.line.task_table import TaskTable, read_tasks
from taktline.files.line.time_columns import Owner, find_owners
from taktline.files.tables.headers import time_unit
from taktline.files.tables.numbers import number
from taktline.files.tables.reading import Reading
from taktline.files.tables.settings_sheet import read_settings
from taktline.files.tables.table import Column, Table
from taktline.files.tables.units_row import take_units_row
from taktline.schemas.request import Document
from taktline.schemas.wording import shown

_WIDEST_TABLE = 100  # columns; each one without a header is tried against all the ids


def read_line(reading: Reading) -> Document:
    table = find_table(reading)
    table.claim()
    take_units_row(table)
    if not table.rows:
        reading.refuse(table.place(), "There are no tasks under the header.")
    document = read_settings(reading, "line_balance")
    crew, mix = side_sheets.find_workers(reading), side_sheets.find_models(reading)
    pairs = side_sheets.find_pairs(reading, table)
    models = _given_demands(reading, mix) or (side_sheets.read_models(mix) if mix else [])
    known = {"worker": list(crew.ids.values()) if crew else [], "model": [model["id"] for model in models]}
    owners = find_owners(table, known)
    read = _read_table(table, owners, has_pairs=pairs is not None)
    tasks = {task["id"]: task for task in read.tasks.values()}
    if pairs:
        _add_pairs(tasks, side_sheets.read_pairs(pairs, read.ids))
    workers = side_sheets.read_workers(crew, read.ids) if crew else []
    _add_worker_times(table, owners, read, workers)
    _add_model_times(table, owners, read, known["model"])
    _add_unit(table, read.unit, document)
    lists = {"tasks": list(read.tasks.values()), "workers": workers, "models": models}
    document |= {name: entries for name, entries in lists.items() if entries or name == "tasks"}
    return document | side_sheets.read_rules(reading, read.ids)


def _read_table(table: Table, owners: dict[Column, Owner], has_pairs: bool) -> TaskTable:
    columns = find_columns(table, set(owners), seek_order=not has_pairs)
    _extend_predecessors(table, columns)
    order = columns.lists["predecessors"] + columns.lists["successors"]
    if not order and not has_pairs and "predecessors_column" not in table.reading.choices:
        table.warn("No column of predecessors was found, so the tasks may be done in any order.")
    times = columns.single.get("time") or next(iter(owners))
    skip_non_task_rows(table, columns.single["id"], times, {times, *owners, *order}, order)
    if "energy_rate" in columns.single:
        columns.single.pop("energy", None)
    table.warn_of_unread([*columns.taken, *owners])
    return read_tasks(table, columns, owners)


def _extend_predecessors(table: Table, columns: TaskColumns) -> None:
    """One predecessor a cell, under a header that is written once."""
    listed = columns.lists["predecessors"]
    for column in table.columns[:_WIDEST_TABLE] if listed and table.header else ():
        if column.index == listed[-1].index + 1 and not column.header and column not in columns.taken:
            if not resolving_share(columns.single["id"], [column]):
                return
            table.warn(f"Column {column} has no header, and is read as more predecessors.")
            listed.append(column)


def _given_demands(reading: Reading, mix: side_sheets.Roster | None) -> list[Document]:
    if (given := reading.choices.get("model_demands")) is None:
        return []
    place = "Parameter model_demands"
    if mix and mix.ids:
        reading.refuse(place, f'Sheet "{mix.table.sheet.name}" gives the demands. Add models_sheet=none to replace it.')
    reading.locate("/models", place)
    try:
        parts = [entry.rpartition(":") for entry in given.split(",")]
        return [{"id": tidy(name), "demand": number(tidy(demand))} for name, _, demand in parts]
    except BadCell as error:
        reading.refuse(place, f"{error} Write the demands as basic:70,deluxe:30.")


def _add_pairs(tasks: dict[str, Document], pairs: list[tuple[str, str]]) -> None:
    before: dict[str, list[str]] = {}
    for first, second in pairs:
        before.setdefault(second, []).append(first)
    for name, predecessors in before.items():
        tasks[name]["predecessors"] = list(dict.fromkeys(tasks[name].get("predecessors", []) + predecessors))


def _add_worker_times(table: Table, owners: dict[Column, Owner], read: TaskTable, workers: list[Document]) -> None:
    places = {worker["id"]: index for index, worker in enumerate(workers)}
    has_sheet = bool(workers)
    for column, owner in owners.items():
        if owner.kind != "worker":
            continue
        if owner.id not in places:
            if has_sheet:
                table.fault(None, column, f"The sheet of workers has no worker {shown(owner.id)}.")
            places[owner.id] = len(workers)
            workers.append({"id": owner.id})
            table.reading.locate(f"/workers/{places[owner.id]}", table.place(None, column))
        worker = workers[places[owner.id]]
        table.reading.locate(f"/workers/{places[owner.id]}/task_times", table.place(None, column))
        if read.times[owner]:
            worker["task_times"] = read.times[owner]
        if read.unable[owner.id]:
            worker["cannot_do"] = list(dict.fromkeys(worker.get("cannot_do", []) + read.unable[owner.id]))


def _add_model_times(table: Table, owners: dict[Column, Owner], read: TaskTable, models: list[str]) -> None:
    for column, owner in owners.items():
        if owner.kind == "model" and owner.id not in models:
            advice = f"Give it on a sheet of models, or as model_demands={owner.id[:60]}:100,…"
            table.fault(None, column, f"Model {shown(owner.id)} has times but no demand. {advice}")
        elif owner.kind == "model":
            for task in read.tasks.values():
                if task["id"] in read.times[owner]:
                    task.setdefault("model_times", {})[owner.id] = read.times[owner][task["id"]]


def _add_unit(table: Table, unit: str | None, document: Document) -> None:
    label = document.get("time_unit")
    if unit and label is None:
        document["time_unit"] = unit
    elif unit and time_unit(label or "") not in (None, unit):
        table.fault(None, None, f"The times are in {unit}, and the setting time_unit is {shown(label)}. Use one unit.")
