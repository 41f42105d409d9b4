"""Workbooks in the layout that the readers take."""

import io
from typing import Any

import xlsxwriter

from taktline.files.readers import READERS
from taktline.files.tables.table_reader import Sheets
from taktline.schemas.kinds import kind_of
from taktline.schemas.request import Document


def problem_sheets(document: Document) -> Sheets:
    """An accepted request as rows by sheet name, which import as the same problem."""
    return READERS[kind_of(document).name].write(document)


def template_workbook(kind: str) -> bytes:
    return workbook_of(READERS[kind].template())


def workbook_of(sheets: Sheets) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        write_sheets(workbook, sheets)
    return output.getvalue()


def write_sheets(workbook: Any, sheets: Sheets) -> None:
    """Adds sheets to an XlsxWriter workbook. Text stays text: nothing becomes a formula or a link."""
    heading = workbook.add_format({"bold": True, "bg_color": "#E8EDF2", "bottom": 1})
    as_text = workbook.add_format({"num_format": "@"})
    for name, rows in sheets.items():
        sheet = workbook.add_worksheet(name)
        sheet.freeze_panes(1, 0)
        for column in range(len(rows[0])):
            cells = [row[column] for row in rows[1:50] if column < len(row) and row[column] is not None]
            width = min(90, max(10, *(len(str(cell)) + 2 for cell in (rows[0][column], *cells))))
            # Typed into a text column, 4,6 and 1-3 do not turn into a decimal and a date.
            sheet.set_column(column, column, width, as_text if all(isinstance(cell, str) for cell in cells) else None)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    sheet.write_string(number, column, cell, None if number else heading)
                elif cell is not None:
                    sheet.write_number(number, column, cell, None if number else heading)
