"""Another table under the tasks, such as a count of the machines."""

from collections import Counter
from itertools import pairwise

from taktline.files.formats.sheets import Row
from taktline.files.tables.numbers import estimate, is_number
from taktline.files.tables.table import Table

_LONGEST = 60  # rows


def skip_other_table(table: Table, kept: set[int]) -> None:
    """It has a header of its own, after a gap, and fills other columns than the tasks do. `kept` rows are tasks."""
    rows = list(table.rows.values())[-2 * _LONGEST :]
    for place, (before, row) in enumerate(pairwise(rows[:-1]), 1):
        is_titled = place > 1 and len(before.cells) == 1 and before.number > rows[place - 2].number + 1
        is_set_off = row.number > before.number + 1 or is_titled
        if (
            place >= max(2, len(rows) - _LONGEST)
            and is_set_off
            and _heads_another(rows[:place], row, rows[place + 1 :])
        ):
            others = [each.number for each in rows[place:] if each.number not in kept]
            table.skip(others, "another table", "If one is a task, name it in keep_rows.")
            return


def _heads_another(above: list[Row], row: Row, below: list[Row]) -> bool:
    if len(row.cells) < 2 or any(map(is_number, row.cells.values())):
        return False
    own, other = _usual_columns(above), _usual_columns(below)
    if not own or not other or own <= other or not other & row.cells.keys():
        return False
    first = min(own)
    numbers = [
        [number for each in rows if (number := estimate(each.cells.get(first))) is not None] for rows in (above, below)
    ]
    goes_on = all(numbers) and numbers[1][0] == numbers[0][-1] + 1
    heads_numbers = any(is_number(each.cells.get(index, "")) for each in below[:2] for index in row.cells)
    return heads_numbers and not goes_on


def _usual_columns(rows: list[Row]) -> set[int]:
    """Those that most rows with a number in them fill."""
    with_numbers = [row for row in rows if any(map(is_number, row.cells.values()))]
    counts = Counter(index for row in with_numbers for index in row.cells)
    return {index for index, count in counts.items() if count > 0.75 * len(with_numbers)}
