"""Puts a line problem together from its tables."""

from taktline.files.formats.cells import BadCell, tidy
from taktline.files.line import side_sheets
from taktline.files.line.clashes import Clashes
from taktline.files.line.columns.owners import Owner, find_owners
from taktline.files.line.columns.task_columns import TaskColumns, find_columns
from taktline.files.line.columns.times import Times
from taktline.files.line.current_stations import read_current_stations
from taktline.files.line.details import read_details
from taktline.files.line.details.columns import DetailColumns
from taktline.files.line.details.equipment_sheet import equipment_sheets
from taktline.files.line.details.sides import read_sides
from taktline.files.line.details.zones import read_zones
from taktline.files.line.layout.other_table import skip_other_table
from taktline.files.line.layout.task_sheet import find_table
from taktline.files.line.needs import Needs
from taktline.files.line.precedence.order import Order
from taktline.files.line.precedence.sheets import split_off
from taktline.files.line.rows.task_ids import read_ids
from taktline.files.line.rows.task_rows import chosen_rows, keep_task_rows, skip_chosen_rows
from taktline.files.line.setups import Setups
from taktline.files.line.setups.search import set_aside_setups
from taktline.files.line.task_table import TaskTable, read_tasks
from taktline.files.line.units import unit_of_tasks
from taktline.files.line.uses import noting_uses
from taktline.files.tables.headers import time_unit
from taktline.files.tables.numbers import number
from taktline.files.tables.reading import Reading
from taktline.files.tables.settings_sheet import read_settings
from taktline.files.tables.table import Column, Table
from taktline.files.tables.units_row import take_units_row
from taktline.schemas.request import Document
from taktline.schemas.wording import shown


def read_line(reading: Reading) -> Document:
    setup_sheets = set_aside_setups(reading)
    table = find_table(reading)
    order = Order(table, split_off(table))
    skip_chosen_rows(table)
    skip_other_table(table, chosen_rows(table, "keep_rows"))
    table.claim()
    take_units_row(table)
    if not table.rows:
        place = table.place(table.header.number if table.header else None)
        reading.refuse(place, "There are no tasks under this header. If it is the wrong one, set header_row.")
    document = read_settings(reading, "line_balance", "line_sweep")
    crew, mix = side_sheets.find_workers(reading), side_sheets.find_models(reading)
    order.find_sheet()
    models = _given_demands(reading, mix) or (side_sheets.read_models(mix) if mix else [])
    known = {"worker": list(crew.ids.values()) if crew else [], "model": [model["id"] for model in models]}
    details = DetailColumns(table)
    owners = find_owners(table, known, details.certain)
    columns = TaskColumns(set_aside=details.set_aside(owners))
    with noting_uses(table, columns, owners):
        find_columns(table, columns, set(owners), order.sample(), not order.is_found)
        needs = Needs(table, document)
        order.open_sheets(columns, equipment_sheets(reading, needs.is_ours))
        read = _read_table(table, columns, owners, order)
    rules = side_sheets.read_rules(reading, read.ids)
    used = {*columns.taken, *owners}
    _add_precedence(table, columns, order, read, used)
    equipment = read_details(details, used - columns.set_aside, columns.times, read, needs)
    has_workers = bool(known["worker"]) or any(owner.kind == "worker" for owner in owners.values())
    clashes = Clashes(reading, document, has_workers)
    setups = Setups(details, read, clashes, needs.is_ours)
    document |= setups.read(setup_sheets, unit_of_tasks(read, columns.times, needs), known["model"])
    document |= read_sides(details, read, clashes, needs.is_ours)
    read.add("zone", read_zones(details, clashes.has_teams, needs.is_ours))
    table.warn_of_unread(used - columns.set_aside | details.read)
    workers = side_sheets.read_workers(crew, read.ids, needs) if crew else []
    _add_worker_times(table, owners, read, workers)
    _add_model_times(table, owners, read, known["model"])
    _add_unit(table, read.unit, document)
    lists = {"tasks": list(read.tasks.values()), "workers": workers, "models": models, "equipment": equipment}
    document |= {name: entries for name, entries in lists.items() if entries or name == "tasks"}
    return document | rules


def _read_table(table: Table, columns: TaskColumns, owners: dict[Column, Owner], order: Order) -> TaskTable:
    all_rows, times = dict(table.rows), columns.times or Times(list(owners), "least")
    linked = keep_task_rows(table, columns, times, order.references())
    if not table.rows:
        table.reading.refuse(
            table.place(), f"No row has a task with a time in column {times.columns[0]}. Name another with time_column."
        )
    ids = read_ids(table, columns, times, linked)
    stations = read_current_stations(table, columns, all_rows)
    if "energy_rate" in columns.single:
        columns.single.pop("energy", None)
    return read_tasks(table, columns, owners, ids, stations, linked)


def _add_precedence(table: Table, columns: TaskColumns, order: Order, read: TaskTable, used: set[Column]) -> None:
    tasks = {task["id"]: task for task in read.tasks.values()}
    own = {row: task["id"] for row, task in read.tasks.items()}
    for first, second in order.read(columns, own, read.ids, [each for each in table.columns if each not in used]):
        tasks[second].setdefault("predecessors", []).append(first)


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
