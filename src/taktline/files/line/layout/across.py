"""A table with a column for each task."""

from itertools import pairwise

from taktline.files.formats.cells import Cell, written
from taktline.files.formats.sheets import HEADER_DEPTH, Row, Sheet
from taktline.files.line.header_words import ID_ROLES, detail_of, hints, role_of
from taktline.files.line.layout.header_rows import known_header, roles_in
from taktline.files.tables.numbers import estimate, is_number

_MOST_FIELDS = 12  # rows of a table across; more are tasks, whatever they look like


def runs_across(sheet: Sheet) -> bool:
    """Whether the first cell of each row heads the rest of it."""
    rows = [row for row in sheet.head if len(row.cells) > 2]
    if len(rows) > 2 and _has_a_row_a_reading(rows):
        return True
    if not 0 < len(rows) <= _MOST_FIELDS:
        return False
    labels = [row.cells[min(row.cells)] for row in rows]
    rests = [list(row.cells.values())[1:] for row in rows]
    if any(role_of(cell) in ("time", *ID_ROLES) for cell in rests[0][:3]):
        return False
    if any(map(is_number, labels)):
        is_bare = len(sheet.head) == len(rows) == 2 and len(rests[0]) == len(rests[1]) > 2
        return is_bare and all(map(is_number, rests[1])) and all(_is_a_task(cell) for cell in rows[0].cells.values())
    of_numbers = [
        label for label, rest in zip(labels[1:], rests[1:], strict=True) if sum(map(is_number, rest)) > len(rest) / 2
    ]
    # "Cure time" may also be a task, but then the rows of other tasks have numbers too.
    are_headers = all(
        role_of(label) or detail_of(written(label)) or hints(label) - {"earlier", "later"} for label in of_numbers
    )
    has_ids = any(role_of(label) in (*ID_ROLES, "name") for label in labels)
    if any(role_of(label) == "time" for label in labels) or (
        has_ids and are_headers and any(map(_says_time, of_numbers))
    ):
        header = known_header(sheet)
        return header is None or "time" not in roles_in(header)
    # In any language: a row of ids over one row of times, with more columns than rows.
    times = [row for row, rest in zip(rows[1:], rests[1:], strict=True) if all(map(is_number, rest))]
    is_aligned = len(times) == 1 and times[0].cells.keys() == rows[0].cells.keys()
    return is_aligned and len(rests[0]) > max(3, len(rows)) and _could_be_ids(rests[0])


def turned(sheet: Sheet) -> Sheet:
    """The sheet with its columns as rows. Titles, which stand alone on their rows, are left behind."""
    top = next((row for row in sheet.head if len(row.cells) > 1), sheet.head[0])
    columns: dict[int, dict[int, Cell]] = {}
    for row in sheet.rows(HEADER_DEPTH):
        for index, cell in row.cells.items() if row.number >= top.number else ():
            columns.setdefault(index, {})[row.number - 1] = cell
    rows = (Row(index + 1, columns[index]) for index in sorted(columns))
    return Sheet(sheet.name, rows, sheet.delimiter, sheet.hidden, across=True)


def _has_a_row_a_reading(rows: list[Row]) -> bool:
    """Cycle 1, 2, 3 down the side, and the tasks along the top."""
    corner, *tops = rows[0].cells.values()
    is_counted = [estimate(next(iter(row.cells.values()))) for row in rows[1:3]] == [1, 2]
    is_reading = (
        "reading" in hints(corner) and not role_of(corner) and not _says_time(corner) and len(written(corner)) > 2
    )
    are_numbers = all(is_number(cell) for row in rows[1:3] for cell in row.cells.values())
    return is_counted and is_reading and are_numbers and len(tops) > 2 and not any(map(role_of, tops))


def _is_a_task(cell: Cell) -> bool:
    return not (is_number(cell) or role_of(cell) or _says_time(cell))


def _says_time(label: Cell) -> bool:
    return role_of(label) == "time" or "time" in hints(label)


def _could_be_ids(cells: list[Cell]) -> bool:
    numbers = [number for cell in cells if (number := estimate(cell)) is not None]
    return len(set(cells)) == len(cells) and all(later > number for number, later in pairwise(numbers))
