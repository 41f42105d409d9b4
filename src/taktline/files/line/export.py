"""A line problem as the sheets that its reader takes."""

import json
import re
from collections.abc import Collection, Iterable
from itertools import chain, groupby
from typing import Any

from taktline.engine.line.problem import MOST_SETUP_GROUPS
from taktline.files.formats.cells import quoted
from taktline.files.tables.settings_sheet import as_cell, settings_rows
from taktline.files.tables.table import Table
from taktline.files.tables.table_reader import Sheets
from taktline.schemas.kinds import kind_of
from taktline.schemas.request import Document

_LONGEST_CELL = 30_000  # Excel's limit is 32,767; a longer list goes on in a further column
_MOST_NOTE_COLUMNS = 50  # each task may have labels of its own, and a sheet has only so many columns
_PLAIN_KIND = r"[\w./()-][\w ./()-]*"
MORE_NOTES = "More notes (JSON)"
DETAIL_HEADERS = {"Equipment": "equipment", "Time SD": "time_sd", "Category": "category", MORE_NOTES: "notes"}
DETAIL_HEADERS |= {"Side": "side", "Zone": "zone", "Setup group": "setup_group"}
SETUP_SHEETS = {"setup_times": "Setup times", "return_times": "Return times"}
SETUP_CORNER = "From \\ To"

Columns = list[tuple[str, list[Any]]]  # each header with its cells; a list in place of a cell spreads sideways

_EXAMPLE = {
    "name": "Desk fan",
    "takt_time": 60,
    "time_unit": "s",
    "tasks": [
        {"id": "1", "name": "Set base on fixture", "time": 18},
        {"id": "2", "name": "Fit column", "time": 26, "predecessors": ["1"]},
        {"id": "3", "name": "Wire motor", "time": 41},
        {"id": "4", "name": "Mount motor", "time": 32.5, "predecessors": ["2", "3"]},
        {"id": "5", "name": "Fit blades and guard", "time": 27, "predecessors": ["4"]},
        {"id": "6", "name": "Test and pack", "time": 30, "predecessors": ["5"]},
    ],
}
_HELP = (
    ("Tasks", "A row a task. ID and Time are needed; all times share one unit. Replace the example."),
    ("Tasks", "Predecessors: the ids of the tasks that come first, such as 2, 3."),
    ("Tasks", "Energy rate: energy in one unit of time. Parallel: no, if the task must never be doubled."),
    ("Tasks", "Allowed stations: such as 1-3, 5. Current station: where the task is done today."),
    ("Tasks", "Equipment: the machines that the task needs, such as press, oven. Category: such as value added."),
    ("Tasks", "Time SD: the standard deviation of the time, in the same unit; min_on_time under Line uses it."),
    ("Tasks", "Side: L, R or E (either), for a two-sided line. Zone: two operators do not work in one at once."),
    ("Tasks", "Setup group: the task's place around the product, or its tool. Blank for a group of its own."),
    ("Tasks", 'Add a column "Note: Part number" for each kind of note.'),
    ("Tasks", 'Add a column "Worker: Ada" for a worker\'s own times, with x for a task that they cannot do.'),
    ("Tasks", 'Add a column "Model: deluxe" for a model\'s times, and give its demand under Models.'),
    ("Line", "Give takt_time, stations, max_stations or max_operators. A setting with no value is left out."),
    ("Line", "In place of takt_time, give available_time and demand, and perhaps efficiency."),
    ("Workers", "Optional. A row a worker; a time factor of 1.2 is slower. Cannot do: task ids."),
    ("Workers", "Count: how many of this kind there are, if not 1. Cost: of one, in place of operator_cost."),
    ("Equipment", "Optional. A row a kind. Cost: of one unit. Max units: how many there are; blank for no limit."),
    ("Models", "Optional. A row a model; only the proportions of the demands matter."),
    ("Rules", "Optional. Rule: apart or together. Tasks: their ids."),
    ("Setup times", "Optional. Groups or task ids down the side (from) and along the top (to). A blank is 0."),
    ("Return times", "Optional. The same, from an operator's last task to the first. With no groups: as Setup times."),
)


def line_sheets(document: Document, whole: bool = False) -> Sheets:
    """With `whole`, also the columns and sheets that the problem leaves empty."""
    ids = {task["id"] for task in document["tasks"]}
    rules = [(rule, tasks) for rule in ("apart", "together") for tasks in document.get(rule, ())]
    workers, models = document.get("workers", []), document.get("models", [])
    sheets = {
        "Tasks": _rows(_task_columns(document, ids), needed=4, whole=whole),
        "Line": settings_rows(kind_of(document).name, document),
        "Workers": _rows(_worker_columns(workers, ids), needed=2, whole=whole),
        "Equipment": _rows(_equipment_columns(document.get("equipment", [])), needed=4),
        "Models": _rows([("Model", _cells(models, "id")), ("Demand", _cells(models, "demand"))], needed=2),
        "Rules": _rows([("Rule", [rule for rule, _ in rules]), ("Tasks", [_ids(each, ids) for _, each in rules])], 2),
    }
    setups = {name: _setup_rows(document, field) for field, name in SETUP_SHEETS.items() if whole or field in document}
    return {name: rows for name, rows in sheets.items() if whole or len(rows) > 1} | setups


def is_exported(table: Table) -> bool:
    """Whether this is the task table of a workbook that we wrote, where nothing needs working out."""
    is_laid_out = [column.header for column in table.columns[:4]] == ["ID", "Name", "Time", "Predecessors"]
    return is_laid_out and table.sheet.name == "Tasks" and any(sheet.name == "Line" for sheet in table.reading.sheets)


def line_template() -> Sheets:
    return line_sheets(_EXAMPLE, whole=True) | {"Help": [["Sheet", "How to fill it in"], *map(list, _HELP)]}


def _task_columns(document: Document, ids: Collection[str]) -> Columns:
    tasks, kinds = document["tasks"], {kind["id"] for kind in document.get("equipment", ())}
    columns: Columns = [
        ("ID", _cells(tasks, "id")),
        ("Name", _cells(tasks, "name")),
        ("Time", _cells(tasks, "time")),
        ("Predecessors", [_ids(task.get("predecessors", ()), ids) for task in tasks]),
        ("Energy rate", _cells(tasks, "energy_rate")),
        ("Parallel", _cells(tasks, "parallel")),
        ("Allowed stations", [_stations(task.get("allowed_stations", ())) for task in tasks]),
        ("Current station", _cells(tasks, "current_station")),
        ("Equipment", [_ids(task.get("equipment", ()), kinds, _PLAIN_KIND) for task in tasks]),
        ("Time SD", _cells(tasks, "time_sd")),
        ("Category", _cells(tasks, "category")),
        ("Side", _cells(tasks, "side")),
        ("Zone", _cells(tasks, "zone")),
        ("Setup group", _cells(tasks, "setup_group")),
    ]
    model_times = [task.get("model_times", {}) for task in tasks]
    for model in document.get("models", ()):
        columns.append((f"Model: {quoted(model['id'])}", _cells(model_times, model["id"])))
    for worker in document.get("workers", ()):
        if times := worker.get("task_times"):
            columns.append((f"Worker: {quoted(worker['id'])}", [as_cell(times.get(task["id"])) for task in tasks]))
    return columns + _note_columns([task.get("notes", {}) for task in tasks])


def _note_columns(notes: list[Document]) -> Columns:
    labels = list(dict.fromkeys(label for own in notes for label in own))
    rest = set(labels[_MOST_NOTE_COLUMNS:])
    columns = [(f"Note: {quoted(label)}", _cells(notes, label)) for label in labels[:_MOST_NOTE_COLUMNS]]
    more = [[_json({label: text}) for label, text in own.items() if label in rest] for own in notes]
    return [*columns, (MORE_NOTES, more)] if rest else columns


def _worker_columns(workers: list[Document], ids: Collection[str]) -> Columns:
    return [
        ("Worker", _cells(workers, "id")),
        ("Time factor", _cells(workers, "time_factor")),
        ("Max energy", _cells(workers, "max_energy")),
        ("Cannot do", [_ids(worker.get("cannot_do", ()), ids) for worker in workers]),
        ("Allowed stations", [_stations(worker.get("allowed_stations", ())) for worker in workers]),
        ("Count", _cells(workers, "count")),
        ("Cost", _cells(workers, "cost")),
    ]


def _equipment_columns(kinds: list[Document]) -> Columns:
    return [
        ("Equipment", _cells(kinds, "id")),
        ("Cost", _cells(kinds, "cost")),
        ("Max units", _cells(kinds, "max_units")),
        ("Allowed stations", [_stations(kind.get("allowed_stations", ())) for kind in kinds]),
    ]


def _setup_rows(document: Document, field: str) -> list[list[Any]]:
    """Groups along the top and no rows are an empty table; no groups at all, as in the template, are no table."""
    if (times := document.get(field)) is None:
        return [[SETUP_CORNER]]
    named = dict.fromkeys(chain(times, *times.values()))
    own = dict.fromkeys(task.get("setup_group", task["id"]) for task in document["tasks"])
    groups = list(own | named if len(own | named) <= MOST_SETUP_GROUPS else named or own)[:MOST_SETUP_GROUPS]
    rows = [[quoted(start), *(as_cell(times[start].get(end)) for end in groups)] for start in groups if start in times]
    return [[SETUP_CORNER, *map(quoted, groups)], *rows]


def _cells(entries: list[Document], field: str) -> list[Any]:
    return [as_cell(entry.get(field)) for entry in entries]


def _rows(columns: Columns, needed: int, whole: bool = False) -> list[list[Any]]:
    """Columns past the first `needed` are left out if they are empty."""
    spread: list[list[Any]] = []
    for place, (header, cells) in enumerate(columns):
        lists = [cell if isinstance(cell, list) else [] if cell is None else [cell] for cell in cells]
        for piece in range(max(whole or place < needed, *map(len, lists), 0)):
            spread.append([header, *(pieces[piece] if piece < len(pieces) else None for pieces in lists)])
    return [list(row) for row in zip(*spread, strict=True)]


def _ids(names: Collection[str], ids: Collection[str], plain: str = r"[\w.-]+") -> list[str]:
    if all(re.fullmatch(plain, name) and quoted(name) == name for name in names):
        pieces = [", ".join(group) for group in _fitting(names)]
        if not any(piece in ids for piece in pieces if ", " in piece):
            return pieces
    return [f"[{', '.join(group)}]" for group in _fitting(map(_json, names))]


def _json(value: Any) -> str:
    return json.dumps(value).replace("_", "\\u005f")  # the file format's own escapes start with one


def _stations(numbers: Iterable[int]) -> list[str]:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    words = (f"{run[0]}-{run[-1]}" if len(run) > 2 else "; ".join(map(str, run)) for run in runs)
    return ["; ".join(group) for group in _fitting(words)]


def _fitting(words: Iterable[str]) -> list[list[str]]:
    """The words in groups that each fit a cell."""
    groups: list[list[str]] = []
    room = 0
    for word in words:
        if room < len(word) + 2:
            groups.append([])
            room = _LONGEST_CELL
        groups[-1].append(word)
        room -= len(word) + 2
    return groups
