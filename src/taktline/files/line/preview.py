"""The first rows of a file's sheets, and what each column of the task table is taken for."""

from taktline.files.formats.cells import written
from taktline.files.formats.sheets import Row, Sheet, column_letter
from taktline.files.line.header_words import ID_ROLES, detail_of, role_of
from taktline.files.tables.layout import Layout, Use
from taktline.files.tables.reading import Reading
from taktline.files.tables.table import is_called
from taktline.schemas.request import Document
from taktline.schemas.wording import printable

MOST_SHEETS, FIRST_ROWS, MOST_COLUMNS, LONGEST_CELL = 50, 20, 100, 100
_ROWS_UNDER_A_HEADER = 10
_USUAL_HEADERS = {
    "id_column": (*ID_ROLES, "name"),
    "name_column": ("name", "task"),
    "time_column": ("time",),
    "predecessors_column": ("predecessors",),
    "successors_column": ("successors",),
    "current_station_column": ("current_station",),
}


def preview(reading: Reading) -> Document:
    """Of a reading that has ended, or was refused."""
    found, filled = reading.layout, [sheet for sheet in reading.sheets if sheet.head]
    sheets = []
    for place, sheet in enumerate(filled):
        layout = found if found and found.source is sheet else None
        if layout or place < MOST_SHEETS:
            sheets.append(_sheet(reading, layout or Layout(sheet, sheet, None)) | {"has_tasks": layout is not None})
    errors = [{"pointer": fault.pointer, "message": fault.message} for fault in reading.faults]
    return {"sheets": sheets, "errors": errors}


def _sheet(reading: Reading, layout: Layout) -> Document:
    sheet, header = layout.sheet, layout.header
    rows = _first_rows(sheet, header)
    headers = {index: written(cell) for index, cell in header.cells.items()} if header else {}
    indexes = sorted({*layout.uses, *(index for row in rows for index in row.cells)})[:MOST_COLUMNS]
    return {
        "name": sheet.name and printable(sheet.name),
        "tasks_across": sheet.across,
        "header_row": header.number if header else None,
        "columns": [_column(reading, layout, index, headers) for index in indexes],
        "rows": [
            {"number": row.number, "cells": [_cut(written(row.cells.get(index, ""))) for index in indexes]}
            for row in rows
        ],
    }


def _first_rows(sheet: Sheet, header: Row | None) -> list[Row]:
    above = sum(row.number <= header.number for row in sheet.head) if header else 0
    return sheet.head[: max(FIRST_ROWS, above + _ROWS_UNDER_A_HEADER)]


def _column(reading: Reading, layout: Layout, index: int, headers: dict[int, str]) -> Document:
    use, header = layout.uses.get(index), headers.get(index, "")
    label = str(index + 1) if layout.sheet.across else column_letter(index)
    # A parameter's value is matched with the headers first, and a column of model B need not be column B.
    others = [text for place, text in headers.items() if place != index]
    names = (label, column_letter(index), str(index + 1), header)
    return {
        "label": label,
        "name": printable(next((name for name in names if not any(is_called(text, name) for text in others)), label)),
        "read_as": use.parameter if use else None,
        "guessed": use is not None and use.parameter not in reading.choices and _is_a_guess(use, header),
    }


def _is_a_guess(use: Use, header: str) -> bool:
    if use.parameter in _USUAL_HEADERS and role_of(header) not in _USUAL_HEADERS[use.parameter]:
        return True
    return use.is_doubtful or (use.parameter == "side_column" and detail_of(header) != "side")


def _cut(text: str) -> str:
    return printable(text if len(text) <= LONGEST_CELL else f"{text[: LONGEST_CELL - 1]}…")
