"""A workload problem as the sheets that its reader takes."""

import json
from collections.abc import Iterator
from typing import Any

from taktline.files.formats.cells import key, quoted
from taktline.files.tables.settings_sheet import as_cell, settings_rows
from taktline.files.tables.table_reader import Sheets
from taktline.files.workload.known_headers import CAPACITIES
from taktline.schemas.request import Document

_EXAMPLE = {
    "name": "Pump shop",
    "periods": ["W1", "W2", "W3", "W4"],
    "cells": [
        {"id": "pumps", "regular_hours": 120, "overtime_hours": 20},
        {"id": "valves", "regular_hours": [80, 80, 64, 80], "overtime_hours": 10},
    ],
    "parts": [
        {"id": "P-100", "name": "Coolant pump", "hours": 1.5, "home_cell": "pumps", "demand": [40, 60, 75, 50]},
        {"id": "P-200", "name": "Oil pump", "hours": 2, "home_cell": "pumps", "demand": [20, 25, 30, 10]},
        {"id": "V-10", "name": "Ball valve", "hours": 0.5, "home_cell": "valves", "demand": [90, 100, 110, 120]},
    ],
}
_HELP = (
    ("Parts", "A row a part. Part, Hours (for a unit) and Home cell are needed. Replace the example."),
    ("Parts", 'A column for each period holds its demand. Head it W1, March, a date, or "Demand: any label".'),
    ("Parts", "Allowed cells: the only cells that can make the part, such as pumps, valves. Empty allows all."),
    ("Parts", 'Add a column "Hours: valves" for the hours that a unit takes in that cell.'),
    ("Cells", "A row a cell. Give Regular hours, or Headcount and Regular hours per person."),
    ("Cells", "A row with no Period holds for every period. Add a row with a Period where a figure differs."),
    ("Settings", "Optional. A setting with no value is left out."),
)


def workload_sheets(document: Document) -> Sheets:
    return {
        "Parts": _part_rows(document),
        "Cells": list(_cell_rows(document)),
        "Settings": settings_rows("workload_plan", document),
    }


def workload_template() -> Sheets:
    rates = {"costs": {"regular": 1, "overtime": 1.5, "holding": 1}}
    return workload_sheets(_EXAMPLE | rates) | {"Help": [["Sheet", "How to fill it in"], *map(list, _HELP)]}


def _part_rows(document: Document) -> list[list[Any]]:
    parts, cells = document["parts"], [cell["id"] for cell in document["cells"]]
    timed = [cell for cell in cells if any(cell in part.get("cell_hours", ()) for part in parts)]
    taken = set(map(key, cells))
    is_plain = all(label == f"W{week}" and key(label) not in taken for week, label in enumerate(document["periods"], 1))
    header = ["Part", "Name", "Hours", "Home cell", "Initial stock", "Allowed cells"]
    header += [f"Hours: {quoted(cell)}" for cell in timed]
    header += [label if is_plain else f"Demand: {quoted(label)}" for label in document["periods"]]
    return [header] + [
        [
            *(as_cell(part.get(field)) for field in ("id", "name", "hours", "home_cell", "initial_stock")),
            _listed(part.get("allowed_cells")),
            *(as_cell(part.get("cell_hours", {}).get(cell)) for cell in timed),
            *map(as_cell, part["demand"]),
        ]
        for part in parts
    ]


def _listed(cells: list[str] | None) -> str | None:
    return json.dumps(cells).replace("_", "\\u005f") if cells else None


def _cell_rows(document: Document) -> Iterator[list[Any]]:
    yield ["Cell", "Period", *(field.replace("_", " ").capitalize() for field in CAPACITIES)]
    for cell in document["cells"]:
        name, figures = as_cell(cell["id"]), [cell.get(field) for field in CAPACITIES]
        steady = [None if isinstance(figure, list) else as_cell(figure) for figure in figures]
        if any(figure is not None for figure in steady):
            yield [name, None, *steady]
        for index, label in enumerate(document["periods"] if list in map(type, figures) else ()):
            yield [
                name,
                as_cell(label),
                *(as_cell(each[index]) if isinstance(each, list) else None for each in figures),
            ]
