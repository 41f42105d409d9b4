"""The table of parts: a row a part, and a column for each period's demand."""

from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from taktline.engine.faults import pointer
from taktline.files.formats import cells
from taktline.files.formats.cells import BadCell, Cell, key
from taktline.files.tables.headers import split_unit
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.numbers import is_number
from taktline.files.tables.table import Column, Table
from taktline.files.workload.columns import (
    find_column,
    find_ids,
    infer,
    read_amounts,
    read_hours,
    skip_non_task_rows,
    with_dashes,
)
from taktline.files.workload.known_headers import PARTS
from taktline.files.workload.periods import find_periods, holds_amounts, numbered_run, period_label
from taktline.schemas.request import Document

_NAMED = ("hours", "home_cell", "initial_stock", "allowed_cells")
_EVERY_CELL = {"all", "any", "hepsi", "tumu", "alle", "tous", "toutes", "todas"}


class PartsTable:
    def __init__(self, table: Table, cell_ids: Collection[str]) -> None:
        """`cell_ids` is empty if the file has no table of cells."""
        self.table = table
        found = {role: find_column(table, PARTS, role, f"{role}_column") for role in _NAMED}
        found["id"] = find_ids(table, PARTS, "id_column")
        names = [column for role in ("name", "noun") for column in table.with_role(PARTS, role)]
        found["name"] = next((column for column in names if column not in found.values()), None)
        self.columns = {role: column for role, column in found.items() if column}
        spare = [each for each in table.columns if each not in found.values() and not PARTS.role(each.header)]
        self._infer_missing(spare, cell_ids)
        skip_non_task_rows(table, self.columns["id"], [self.columns["hours"], self.columns["home_cell"]])
        self._cell_hours = self._find_cell_hours(spare, cell_ids or dict.fromkeys(self.home_cells))
        self.periods = find_periods(table, [column for column in spare if column not in self._cell_hours])
        table.warn_of_unread([*self.columns.values(), *self._cell_hours, *self.periods])

    @property
    def home_cells(self) -> list[str]:
        return [cells.unquoted(cells.written(cell)) for cell in self.columns["home_cell"].cells.values()]

    def read(self, cell_ids: Collection[str]) -> list[Document]:
        table, columns, known = self.table, self.columns, Ids(cell_ids, "cell")
        for role in ("id", "hours", "home_cell"):
            table.require(columns[role], {"hours": "time for a unit"}.get(role, role.replace("_", " ")))
        values: dict[str, Mapping[int, Any]] = {
            "id": table.read(columns["id"], cells.text),
            "name": table.read(columns.get("name"), cells.text),
            "hours": read_hours(table, columns["hours"]),
            "home_cell": table.read(columns["home_cell"], partial(self._one_cell, known)),
            "demand": self._read_demand(),
            "initial_stock": read_amounts(table, columns.get("initial_stock")),
            "cell_hours": self._read_cell_hours(),
            "allowed_cells": self._read_allowed_cells(known),
        }
        # What is missing has its fault already; a stand-in keeps the schema from repeating it.
        stand_ins = {"hours": 1, "home_cell": next(iter(cell_ids), "?")}
        parts = []
        for index, row in enumerate(values["id"]):
            part = {field: by_row[row] for field, by_row in values.items() if row in by_row}
            parts.append(part | {field: value for field, value in stand_ins.items() if field not in part})
            self._locate(index, row, part)
        return parts

    def _infer_missing(self, spare: list[Column], cell_ids: Collection[str]) -> None:
        table, periods = self.table, numbered_run(spare)
        candidates = [column for column in spare if column not in periods and not period_label(column.header)]

        def names_cells(column: Column) -> bool:
            values = set(map(cells.written, column.cells.values()))
            return (
                values <= set(cell_ids) if cell_ids else len(values) < len(column.cells) and not holds_amounts(column)
            )

        for role, what, fits in (
            ("home_cell", "the home cells", names_cells),
            ("id", "the part ids", lambda column: column is table.columns[0]),
            ("hours", "the hours for a unit", holds_amounts),
        ):
            if role not in self.columns:
                self.columns[role] = infer(table, candidates, fits, what, f"{role}_column")
                spare.remove(self.columns[role])

    def _find_cell_hours(self, spare: list[Column], cell_ids: Collection[str]) -> dict[Column, str]:
        """Columns such as "Hours: valves", "Hours in valves", "Cell valves" or just "valves"."""
        by_key, found = {key(name): name for name in cell_ids if key(name)}, {}
        for column in spare:
            noun, colon, rest = (cells.tidy(piece) for piece in column.header.partition(":"))
            first, _, others = split_unit(column.header)[0].replace("_", " ").replace(" in ", " ").partition(" ")
            if colon and PARTS.role(noun) in ("hours", "home_cell"):
                name = cells.unquoted(rest)
                found[column] = name if name in cell_ids else by_key.get(key(split_unit(name)[0]), name)
            elif (
                PARTS.role(first) in ("hours", "home_cell")
                and key(others) in by_key
                and not period_label(column.header)
            ):
                found[column] = by_key[key(others)]
            elif (bare := key(split_unit(column.header)[0])) in by_key and not is_number(column.header):
                if not period_label(column.header):
                    found[column] = by_key[bare]
                elif "period_columns" not in self.table.reading.choices:
                    advice = f'Head it "Demand: {column.header}" or "Hours: {column.header}".'
                    self.table.fault(None, column, f"This could be a period or a cell. {advice}")
        for name in set(found.values()):
            self.table.only([column for column in found if found[column] == name], f"the hours in cell {name}")
        return found

    def _one_cell(self, known: Ids, cell: Cell) -> str:
        column = self.columns["home_cell"]
        listed = known.listed(cell, lambda topic, message: self.table.warn(message, None, column, (column, topic)))
        if len(listed) != 1:
            raise BadCell(f"A part has one home cell, not {len(listed)}.")
        return listed[0]

    def _read_demand(self) -> dict[int, list[float]]:
        by_period = [read_amounts(self.table, column) for column in self.periods]
        return {row: [amounts.get(row, 0) for amounts in by_period] for row in self.table.rows}

    def _read_cell_hours(self) -> dict[int, dict[str, float]]:
        by_row: dict[int, dict[str, float]] = {}
        for column, name in self._cell_hours.items():
            for row, hours in read_hours(self.table, with_dashes(column, None)).items():
                by_row.setdefault(row, {})[name] = hours
        return by_row

    def _read_allowed_cells(self, known: Ids) -> dict[int, list[str]]:
        if (column := self.columns.get("allowed_cells")) is None:
            return {}
        words = {row: cells.written(cell) for row, cell in column.cells.items()}
        listed = {
            row: column.cells[row] for row, word in words.items() if word in known.exact or key(word) not in _EVERY_CELL
        }
        return known.read(self.table, [Column(column.index, column.header, listed)])

    def _locate(self, index: int, row: int, part: Document) -> None:
        table, locate = self.table, self.table.reading.locate
        locate(pointer("parts", index), table.place(row))
        for role, column in self.columns.items():
            locate(pointer("parts", index, role), table.place(row, column))
        for column, name in self._cell_hours.items():
            locate(pointer("parts", index, "cell_hours", name), table.place(row, column))
        for period, (column, amount) in enumerate(zip(self.periods, part["demand"], strict=True)):
            if not 1e-6 < amount < 1e6 and amount:  # a place for each ordinary number would outweigh the problem
                locate(pointer("parts", index, "demand", period), table.place(row, column))
