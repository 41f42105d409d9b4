"""The cell that a workbook's stored value stands for, whatever the format."""

from datetime import date, datetime, time, timedelta

from taktline.files.formats.cells import Cell, Unusable, tidy

UNSAVED = Unusable("=…", "The formula has no saved value. Open the workbook in a spreadsheet program and save it.")


def cell_of(value: str | float | date | time | timedelta) -> Cell | None:
    if isinstance(value, str):
        return tidy(value) or None
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        shown = float(f"{value:.15g}")  # the digits that Excel keeps; the rest is a formula's dust
        return int(shown) if shown.is_integer() and abs(shown) < 1e15 else shown
    if isinstance(value, time):
        return datetime.combine(date.min, value) - datetime.min
    if isinstance(value, int | timedelta):
        return value
    return date_cell(str(value)[:10])


def date_cell(day: str) -> Unusable:
    return Unusable(day, f"The cell holds the date {day}. Format the column as text and type the value again.")


def error_cell(error: str) -> Unusable:
    return Unusable(error, f"The cell holds the error {error[:20]}.")
