"""Reads a workload problem from tables."""

from taktline.files.tables.parameters import choice
from taktline.files.tables.table_reader import TableReader
from taktline.files.workload.assembly import read_workload
from taktline.files.workload.export import workload_sheets, workload_template
from taktline.files.workload.sheet_choice import recognises

_COLUMN = "by its header, letter or number"
_WITHOUT_SHEET = "for a file with no table of cells: `120` for each cell, or `pumps:120,valves:80`"

WORKLOAD_READER = TableReader(
    choices=(
        choice("sheet", "The sheet of parts, by its name or its number from 1."),
        choice("id_column", f"The column of part ids, {_COLUMN}."),
        choice("hours_column", f"The column of hours for a unit, {_COLUMN}."),
        choice("home_cell_column", f"The column of home cells, {_COLUMN}."),
        choice("initial_stock_column", f"The column of initial stock, {_COLUMN}; `none` reads none."),
        choice("allowed_cells_column", f"The column of allowed cells, {_COLUMN}; `none` reads none."),
        choice("period_columns", "The columns of demand, separated by commas, or a range of them such as `E:N`."),
        choice("cells_sheet", "The sheet of cells, by its name or its number from 1."),
        choice("cell_column", f"In the table of cells, the column of ids, {_COLUMN}."),
        choice("regular_hours_column", f"In the table of cells, the column of regular hours, {_COLUMN}."),
        choice(
            "overtime_hours_column", f"In the table of cells, the column of overtime, {_COLUMN}; `none` reads none."
        ),
        choice("regular_hours", f"Regular hours in a period, {_WITHOUT_SHEET}."),
        choice("overtime_hours", f"Overtime hours in a period, {_WITHOUT_SHEET}."),
    ),
    recognises=recognises,
    read=read_workload,
    write=workload_sheets,
    template=workload_template,
)
