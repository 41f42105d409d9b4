"""Says so when precedence may have been passed over."""

from taktline.files.formats.sheets import Sheet
from taktline.files.line.columns.contents import MOSTLY
from taktline.files.line.columns.ids import resolving_share
from taktline.files.line.header_words import hints, names_order
from taktline.files.tables.id_lists import Ids
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

_MOST_COLUMNS = 30


def warn_of_no_arcs(table: Table, has_source: bool, unread: list[Column], spare: list[Sheet], ids: Ids) -> None:
    sheets = [f'"{sheet.name}"' for sheet in spare if sheet.name != "Help"]
    columns = [column for column in unread[:_MOST_COLUMNS] if column.cells and _looks_like_order(column, ids)]
    if has_source and not columns and not sheets:
        return
    found = "The precedence is empty" if has_source else "No column of predecessors was found"
    advice = [f" If column {some(columns)} lists tasks, name it with predecessors_column or successors_column."] * bool(
        columns
    )
    advice += [f" If sheet {some(sheets)} holds the precedence, name it with precedence_sheet."] * bool(sheets)
    table.warn(f"{found}, so the tasks may be done in any order.{''.join(advice)}")


def warn_of_spill(table: Table, lists: Column, unread: list[Column], ids: Ids) -> None:
    """In CSV, a list with commas and no quotation marks runs on into the next column."""
    after = next((column for column in unread if column.index == lists.index + 1), None)
    if after and table.sheet.delimiter == "," and len(after.cells) < len(table.rows) / 2:
        rows = [row for row, cell in after.cells.items() if lists.cells.get(row) in ids.exact and cell in ids.exact]
        if rows:
            advice = f"If it goes on with column {lists}, put quotation marks around the list"
            table.warn(
                f"It names a task, and is not read as precedence. {advice}: {table.rows_called(rows)}.", None, after
            )


def _looks_like_order(column: Column, ids: Ids) -> bool:
    if names_order(column.header):
        return True
    is_figures = hints(column.header) & {"time", "other", "station"} or len(column.cells) == len(ids.exact)
    return not is_figures and resolving_share(ids, column.cells.values()) >= MOSTLY
