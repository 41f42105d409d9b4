"""A header that is written on two rows, with merged cells or without."""

from taktline.files.formats.cells import Cell, key, written
from taktline.files.formats.sheets import Row
from taktline.files.line.header_words import hints, names_order, role_of
from taktline.files.line.known_headers import OWNERS
from taktline.files.tables.headers import time_unit
from taktline.files.tables.numbers import counts_from_one, estimate, is_number

_ROWS_BELOW = 12  # enough to see which columns hold numbers


def has_figures(row: Row) -> bool:
    """Numbers, other than 1, 2, 3 over the columns of readings or of a matrix."""
    cells = list(row.cells.values())
    numbers = [number for cell in cells if (number := estimate(cell)) is not None]
    counts_columns = len(numbers) > 2 and counts_from_one(numbers)
    is_headed = len(set(numbers)) > 2 and (not is_number(cells[0]) or min(row.cells) > 0)
    return bool(numbers) and not (counts_columns and is_headed)


def whole_header(head: list[Row], place: int) -> Row:
    """The row, with the one under or above it if that is part of the header too."""
    row = head[place]
    if place + 1 < len(head) and _is_subheader(row, head[place + 1], head[place + 2 :][:_ROWS_BELOW]):
        return _joined(row, head[place + 1])
    if place and head[place - 1].number == row.number - 1 and _adds_meaning(head[place - 1], row):
        return _joined(head[place - 1], row)
    return row


def _is_subheader(upper: Row, lower: Row, below: list[Row]) -> bool:
    if lower.number != upper.number + 1 or not below or len(upper.cells) < 2 or has_figures(upper):
        return False
    own = {index: cell for index, cell in lower.cells.items() if cell != upper.cells.get(index)}
    first = min(upper.cells)
    if first in own and not role_of(own[first]):
        return False  # a task, even if its time is no number
    names = [index for index in own if role_of(upper.cells.get(index)) in ("task", "name")]
    if not all(_continues(upper.cells[index], own[index]) for index in names):
        return False
    labels = {written(cell) for row in below for cell in list(row.cells.values())[:2]}
    numbers = [number for cell in own.values() if (number := estimate(cell)) is not None]
    is_grouped = any(index not in upper.cells for index in own)
    if is_grouped and len(own) > 1 and labels.issuperset(map(written, list(own.values())[:2])) and numbers[:1] != [0]:
        return len(set(own.values())) == len(own)  # the tasks over a matrix
    if numbers:
        return is_grouped and len(numbers) > 1 and numbers == list(range(1, len(numbers) + 1))
    heads_numbers = any(key(written(cell)) and _holds_numbers(below, index) for index, cell in own.items())
    return heads_numbers or any(map(names_order, own.values())) or (not own and bool(lower.inherited))


def _continues(top: Cell, bottom: Cell) -> bool:
    """Whether a cell under Task is more of that header, and not a task's name."""
    return bool(role_of(bottom) or role_of(f"{top} {bottom}") or hints(bottom) or is_number(bottom))


def _holds_numbers(rows: list[Row], index: int) -> bool:
    cells = [row.cells[index] for row in rows if index in row.cells]
    return sum(map(is_number, cells)) > len(cells) / 2


def _adds_meaning(upper: Row, lower: Row) -> bool:
    """Whether the row above says what some column of the header is. A title says nothing of any."""
    if has_figures(upper) or has_figures(lower) or max(upper.cells) <= min(lower.cells):
        return False
    for index, text in _joined(upper, lower).cells.items():
        own = lower.cells.get(index)
        is_owned = OWNERS.role(written(text).partition(":")[0]) in ("worker", "model") and text != own
        if not role_of(own) and (role_of(text) or is_owned or ("time" in hints(text) - hints(own) and own)):
            return True
    return False


def _joined(upper: Row, lower: Row) -> Row:
    """A cell of the upper row also heads the columns to its right that have none: it is merged over them."""
    cells: dict[int, Cell] = {}
    group = ""
    for index in sorted(upper.cells.keys() | lower.cells.keys()):
        top, bottom = written(upper.cells.get(index, "")), written(lower.cells.get(index, ""))
        if top and bottom in ("", top):
            cells[index], group = top, ""
            continue
        group = top or (group if index - 1 in cells else "")
        is_shared = not top or (index + 1 in lower.cells and index + 1 not in upper.cells)
        cells[index] = _under(group, bottom, is_shared) if group else bottom
    return Row(lower.number, cells, max(upper.width, lower.width), parts=(upper, lower))


def _under(top: str, bottom: str, is_shared: bool) -> str:
    both, bare = f"{top} {bottom}", bottom.strip("()[]")
    if time_unit(bare) and (len(bare) > 1 or not is_shared or not bare.isupper()):
        return f"{top} ({bare})"
    if role_of(both):
        return both
    if role_of(bottom) and (is_shared or role_of(bottom) == role_of(top)):
        return bottom
    if is_shared and OWNERS.role(top) in ("worker", "model") and not hints(bottom) - {"reading"}:
        return f"{top}: {bottom}"
    return top if role_of(top) and not is_shared and not hints(bottom) and not role_of(bottom) else both
