"""Finds the header of a task table."""

from collections.abc import Iterator
from statistics import median_low

from taktline.files.formats.sheets import Row, Sheet
from taktline.files.line.header_words import ID_ROLES, ORDER_ROLES, hints, role_of
from taktline.files.line.layout.two_rows import has_figures, whole_header
from taktline.files.tables.table import is_called


def roles_in(row: Row) -> set[str]:
    return {role for cell in row.cells.values() if (role := role_of(cell))}


def known_header(sheet: Sheet) -> Row | None:
    """Of the rows that head tasks and their times or order, the first with the most known words."""
    fitting = [header for header in _possible_headers(sheet) if _heads_tasks(roles_in(header))]
    if not fitting:
        return None
    header = max(fitting, key=lambda row: (len(roles_in(row)) - has_figures(row), _hinted(row)))
    # "Operation: sewing, SMV: 12.5" is a title, if a row of words comes under it.
    is_title = has_figures(header) and (likely := likely_header(sheet)) and likely.number > header.number
    return None if is_title else header


def header_with(sheet: Sheet, names: list[str]) -> Row | None:
    """The header that has the columns that the caller names."""
    for row in (*_possible_headers(sheet), *sheet.head):
        if all(any(is_called(cell, name) for cell in row.cells.values()) for name in names):
            return row
    return None


def header_at(sheet: Sheet, number: int) -> Row | None:
    """The header that starts or ends on this row."""
    place = next((place for place, row in enumerate(sheet.head) if row.number == number), None)
    return None if place is None else whole_header(sheet.head, place)


def likely_header(sheet: Sheet) -> Row | None:
    """The first row of words that is as wide as the table; none if the tasks begin without one."""
    head = sheet.head
    widths = [len(row.cells) for row in head if len(row.cells) > 1]
    width = median_low(widths) if widths else 1
    for place, row in enumerate(head):
        if has_figures(row):
            if len(row.cells) >= width and not any(_is_hinted_header(later, width) for later in head[place + 1 :][:8]):
                return None
            continue
        header = whole_header(head, place)
        below = next((later for later in head if later.number > header.number and len(later.cells) >= width), None)
        lacks_corner = len(header.cells) == width - 1 > 1 and below is not None and min(below.cells) not in header.cells
        if (len(header.cells) >= width or lacks_corner) and (below is None or has_figures(below)):
            return header
    return None


def _possible_headers(sheet: Sheet) -> Iterator[Row]:
    return (whole_header(sheet.head, place) for place, row in enumerate(sheet.head) if roles_in(row))


def _heads_tasks(roles: set[str]) -> bool:
    return bool(roles & {*ID_ROLES, "name", "current_station"} and roles & {"time", *ORDER_ROLES})


def _hinted(row: Row) -> int:
    return sum(bool(hints(cell) - {"reading"}) for cell in row.cells.values())


def _is_hinted_header(row: Row, width: int) -> bool:
    return len(row.cells) >= width and not has_figures(row) and bool(roles_in(row)) and _hinted(row) > 0
