"""A job's request and result documents, of either kind, written out for people and programs."""

from taktline.reports.csv_file import write_csv
from taktline.reports.html import render_report
from taktline.reports.html.operator_pages import render_operator_sheets
from taktline.reports.operator_sheets import NoSheets
from taktline.reports.workbook import write_workbook

__all__ = ["NoSheets", "render_operator_sheets", "render_report", "write_csv", "write_workbook"]
