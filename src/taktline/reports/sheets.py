"""Tables written to a workbook so that text is only ever text."""

from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from taktline.reports import colours
from taktline.reports.tables import Mark, Share, Table, Value, shown

MOST_ROWS = 1_048_575  # what Excel has under a header
_MEASURED_ROWS = 200
_WIDEST = 70


class _TextSheet(Worksheet):
    def write_string(self, row: int, column: int, text: str, *style: Any) -> int:
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter takes such a string for its own rich-text XML, and would write it unescaped.
            return self.write_rich_string(row, column, text[0], text[1], text[2:], *filter(None, style))
        return super().write_string(row, column, text, *style)


class TextWorkbook(Workbook):
    worksheet_class = _TextSheet


class Sheets:
    def __init__(self, book: Workbook) -> None:
        self.book = book
        heading = {"bold": True, "bg_color": "#e8edf2", "bottom": 1}
        self._heading = book.add_format({**heading, "indent": 1})
        self._number_heading = book.add_format({**heading, "align": "right"})
        self._rounded = book.add_format({"num_format": "0.0##"})
        self._share = book.add_format({"num_format": "0.0%"})
        # The text format keeps a cell text after someone edits it, too.
        self._text = book.add_format({"num_format": "@", "indent": 1})
        warning = {"bold": True, "font_color": colours.LIMIT, "bg_color": colours.BROKEN}
        self._mark = book.add_format({"num_format": "@", "indent": 1, **warning})

    def add(self, table: Table) -> None:
        """A table too long for one sheet goes on in further ones."""
        for number, start in enumerate(range(0, len(table.rows) or 1, MOST_ROWS), start=1):
            title = f"{table.title} {number}" if start else table.title
            self._add_sheet(Table(title, table.header, table.rows[start : start + MOST_ROWS]))

    def _add_sheet(self, table: Table) -> None:
        sheet = self.book.add_worksheet(table.title)
        self.write_table(sheet, 0, table)
        sheet.freeze_panes(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # ids such as 007 are meant to be
        sheet.repeat_rows(0)
        sheet.fit_to_pages(1, 0)
        for column, heading in enumerate(table.header):
            longest = max((len(shown(row[column])) for row in table.rows[:_MEASURED_ROWS]), default=0)
            sheet.set_column(column, column, min(max(longest, len(heading), 6) + 4, _WIDEST))

    def write_table(self, sheet: Worksheet, top: int, table: Table) -> int:
        """Returns the row at which the next table may start."""
        for column, numeric in enumerate(table.numeric_columns()):
            sheet.write_string(top, column, table.header[column], self._number_heading if numeric else self._heading)
        for row, values in enumerate(table.rows, start=top + 1):
            self.write_row(sheet, row, values)
        return top + len(table.rows) + 2

    def write_row(self, sheet: Worksheet, row: int, values: Sequence[Value]) -> None:
        for column, value in enumerate(values):
            if isinstance(value, str):
                sheet.write_string(row, column, value, self._mark if isinstance(value, Mark) else self._text)
            elif isinstance(value, Share):
                sheet.write_number(row, column, value, self._share)
            elif value is not None:
                is_long = abs(value) >= 0.1 and round(value, 3) != value
                sheet.write_number(row, column, value, self._rounded if is_long else None)
