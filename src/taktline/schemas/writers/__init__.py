"""A job's request and result documents, of either kind, written out for people and programs."""

from taktline.schemas.writers.csv_file import write_csv
from taktline.schemas.writers.report import render_report
from taktline.schemas.writers.workbook import write_workbook

__all__ = ["render_report", "write_csv", "write_workbook"]
