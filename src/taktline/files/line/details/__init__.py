"""What a task table says beside times and order: equipment, spreads, categories and notes."""

from taktline.files.line.columns.times import Times
from taktline.files.line.details.columns import DetailColumns
from taktline.files.line.details.equipment import read_equipment
from taktline.files.line.details.labels import read_categories, read_notes
from taktline.files.line.details.spreads import read_spreads
from taktline.files.line.needs import Needs
from taktline.files.line.task_table import TaskTable
from taktline.files.tables.table import Column
from taktline.schemas.request import Document


def read_details(
    columns: DetailColumns, used: set[Column], times: Times | None, read: TaskTable, needs: Needs
) -> list[Document]:
    """Adds them to the tasks, from the columns that are not `used`. Returns the line's equipment."""
    columns.leave(used)
    needed, equipment = read_equipment(columns, needs)
    values: dict[str, dict] = {
        "equipment": needed,
        "time_sd": read_spreads(columns, times, read, needs),
        "category": read_categories(columns, needs.is_ours),
        "notes": read_notes(columns, needs.is_ours),
    }
    for field, by_row in values.items():
        read.add(field, by_row)
    if needs.equipment and not needed:
        columns.table.warn("No task has equipment, so max_equipment_kinds limits nothing. See equipment_column.")
    if needs.spreads and not values["time_sd"]:
        columns.table.warn("No task has a standard deviation, so min_on_time changes nothing. See time_sd_column.")
    return equipment
