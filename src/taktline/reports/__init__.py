"""A job's request and result documents, of either kind, written out for people and programs."""

from taktline.reports.csv_file import write_csv
from taktline.reports.html import render_report
from taktline.reports.workbook import write_workbook

__all__ = ["render_report", "write_csv", "write_workbook"]
