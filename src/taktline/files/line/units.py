"""Further times, such as spreads and setups, in the unit of the tasks' times."""

from taktline.files.line.columns.times import Times
from taktline.files.line.header_words import words
from taktline.files.line.needs import Needs
from taktline.files.line.task_table import TaskTable
from taktline.files.tables.headers import IN_AN_HOUR, time_unit
from taktline.files.tables.table import Column, Table


def unit_of_tasks(read: TaskTable, times: Times | None, needs: Needs) -> str | None:
    """A bulletin's SAM or SMV is in minutes, while its stopwatch runs in seconds."""
    said = {word for column in (times.columns if times else ()) for word in words(column.header)}
    return read.unit or time_unit(needs.time_unit or "") or ("min" if said & {"sam", "smv"} else None)


def conversion(table: Table, column: Column | None, own_unit: str | None, unit: str | None) -> float:
    """The factor from `own_unit` to the tasks' `unit`."""
    if unit and own_unit and own_unit != unit:
        table.warn(f"Converted from {own_unit} to {unit}, the unit of the times.", None, column)
        return IN_AN_HOUR[unit] / IN_AN_HOUR[own_unit]
    if own_unit and not unit:
        table.warn(f"The times name no unit, and are taken to be in {own_unit} too. See time_unit.", None, column)
    return 1.0
