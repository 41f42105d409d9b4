"""Reads a line problem from tables."""

from taktline.files.line.assembly import read_line
from taktline.files.line.export import line_sheets, line_template
from taktline.files.tables.parameters import choice
from taktline.files.tables.table_reader import TableReader

_COLUMN = "by its header, letter or number"
_OR_NONE = "`none` reads none."

LINE_READER = TableReader(
    choices=(
        choice("sheet", "The sheet of tasks, by its name or its number from 1."),
        choice("header_row", "The number of the row that holds the headers, or `none`."),
        choice("tasks_across", "Whether each task is a column, with the headers down the side.", "yes", "no"),
        choice("skip_rows", "Rows that are no tasks, by their numbers: `7,12-14`."),
        choice("keep_rows", "Rows that are tasks, though they look like totals: `7,12-14`."),
        choice("skip_columns", "Columns that are not to be read as anything, separated by commas."),
        choice("id_column", f"The column of task ids, {_COLUMN}; `none` numbers the tasks."),
        choice("time_column", f"The column of task times, {_COLUMN}."),
        choice("predecessors_column", f"The column of predecessors, {_COLUMN}; {_OR_NONE}"),
        choice("successors_column", f"The column of successors, {_COLUMN}; {_OR_NONE}"),
        choice(
            "precedence_direction",
            "For a matrix or pairs: `forward` if a row's task, or the first of a pair, comes first.",
            "forward",
            "backward",
        ),
        choice("reading_columns", "The columns of a time study, separated by commas; their mean is the time."),
        choice("summed_columns", "The columns that each hold a part of the time, separated by commas."),
        choice("name_column", f"The column of task names, {_COLUMN}; {_OR_NONE}"),
        choice("energy_rate_column", f"The column of energy rates, {_COLUMN}; {_OR_NONE}"),
        choice("parallel_column", f"The column that says whether a task may be doubled, {_COLUMN}; {_OR_NONE}"),
        choice("allowed_stations_column", f"The column of allowed stations, {_COLUMN}; {_OR_NONE}"),
        choice("current_station_column", f"The column of current stations, {_COLUMN}; {_OR_NONE}"),
        choice("equipment_column", f"The column of machines or other equipment, {_COLUMN}; {_OR_NONE}"),
        choice(
            "time_sd_column",
            f"The column of the times' standard deviations, {_COLUMN}; `none` takes none from readings either.",
        ),
        choice("variance_column", f"The column of the times' variances, {_COLUMN}; {_OR_NONE}"),
        choice("category_column", f"The column of categories, {_COLUMN}; {_OR_NONE}"),
        choice("side_column", f"The column of sides (L, R, E) on a two-sided line, {_COLUMN}; {_OR_NONE}"),
        choice("zone_column", f"The column of zones, {_COLUMN}; {_OR_NONE}"),
        choice("setup_group_column", f"The column of setup groups, {_COLUMN}; {_OR_NONE}"),
        choice("notes_columns", f"The columns of notes, separated by commas; each header is a label. {_OR_NONE}"),
        choice("worker_columns", f"The columns that each hold one worker's times, separated by commas; {_OR_NONE}"),
        choice("model_columns", f"The columns that each hold one model's times, separated by commas; {_OR_NONE}"),
        choice("model_demands", "The demand of each model, for a file with no sheet of models: `basic:70,deluxe:30`."),
        choice("workers_sheet", f"The sheet of workers; {_OR_NONE}"),
        choice("models_sheet", f"The sheet of models; {_OR_NONE}"),
        choice("equipment_sheet", f"The sheet of equipment; {_OR_NONE}"),
        choice("precedence_sheet", f"The sheet of precedence, as pairs or a matrix; {_OR_NONE}"),
        choice("setup_times_sheet", f"The sheet of setup times, as a matrix or as From, To and Time; {_OR_NONE}"),
        choice("return_times_sheet", f"The sheet of return times, in the same forms; {_OR_NONE}"),
    ),
    recognises=lambda sheets: True,
    read=read_line,
    write=line_sheets,
    template=line_template,
)
