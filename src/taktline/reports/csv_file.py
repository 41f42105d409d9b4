"""The plan as CSV for programs: UTF-8, commas, decimal points, nothing rounded."""

import csv
import io
import re

from taktline.reports.line_tables import assignment_table
from taktline.reports.line_view import LineView
from taktline.reports.tables import Value
from taktline.reports.views import view_of
from taktline.schemas.request import Document

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"[+-]\d+(\.\d+)?")


def write_csv(request: Document, result: Document) -> bytes:
    view = view_of(request, result)
    table = assignment_table(view) if isinstance(view, LineView) else view.plan_table()
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(table.header)
    writer.writerows(map(_inert, row) for row in table.rows)
    return text.getvalue().encode(errors="replace")


def _inert(value: Value) -> Value:
    """CSV has no types, so only an apostrophe keeps a spreadsheet from running text that starts like a formula."""
    if isinstance(value, str) and _FORMULA.match(value) and not _SIGNED_NUMBER.fullmatch(value):
        return "'" + value
    return value
