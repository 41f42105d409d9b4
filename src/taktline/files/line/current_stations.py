"""Where each task is done today: from a column, from headings, or from the column that its time is in."""

import re
from collections.abc import Mapping
from contextlib import suppress

from taktline.files.formats.cells import BadCell, Cell, written
from taktline.files.formats.sheets import Row
from taktline.files.line.columns.contents import holds_digits, is_in_blocks
from taktline.files.line.columns.task_columns import TaskColumns
from taktline.files.line.columns.times import Times
from taktline.files.line.export import is_exported
from taktline.files.line.header_words import hints, role_of, words
from taktline.files.line.known_headers import OWNERS
from taktline.files.tables.id_lists import means_nothing, station
from taktline.files.tables.numbers import estimate
from taktline.files.tables.reading import some
from taktline.files.tables.table import Column, Table

_CHANGE = "current_station_column=none reads none."


def read_current_stations(table: Table, columns: TaskColumns, all_rows: Mapping[int, Row]) -> dict[int, int | None]:
    """`all_rows` include the headings and totals that were left out. A column that is not used loses its role."""
    column = columns.single.pop("current_station", None)
    if column is None and "current_station_column" in table.reading.choices:
        return {}
    if columns.times and columns.times.way == "station":
        return _by_time_column(table, columns.times)
    if column is None:
        return _by_other_column(table, columns) or _by_headings(table, all_rows)
    if is_exported(table):
        columns.single["current_station"] = column
        return _with_gaps_named(table, column, table.read(column, station))
    # Under "Current station", a blank is a new task.
    is_filled_down = "current" not in words(column.header) and _fill_down(table, column, all_rows)
    stations = _by_name(table, column)
    is_chosen = "current_station_column" in table.reading.choices
    if stations is None and not is_chosen and not holds_digits(column):
        return {}  # areas, such as "Paint shop"
    columns.single["current_station"] = column
    if is_filled_down:
        table.warn(f"Each station is written once, and holds for the rows under it. {_CHANGE}", None, column)
    return _with_gaps_named(table, column, stations or table.read(column, station))


def _with_gaps_named(table: Table, column: Column, stations: dict[int, int | None]) -> dict[int, int | None]:
    if any(stations.values()) and (gaps := [row for row in table.rows if not stations.get(row)]):
        message = f"These tasks have no current station, and are free to go anywhere: {table.rows_called(gaps)}."
        table.warn(message, None, column)
    return stations


def _fill_down(table: Table, column: Column, all_rows: Mapping[int, Row]) -> bool:
    """As a cell that is merged over its rows comes out in CSV."""
    filled, current = {}, None
    for number, row in all_rows.items():
        cell = row.cells.get(column.index)
        if cell is not None and "total" not in hints(cell):
            current = cell
        if number in table.rows:
            filled[number] = current
    is_once = len(set(column.cells.values())) == len(column.cells)
    blanks = len(table.rows) - len(column.cells)
    last_written = max(column.cells, default=max(table.rows))
    is_between = any(row not in column.cells for row in table.rows if row < last_written) or not column.cells
    if not (is_once and is_between and blanks >= len(table.rows) / 4 and None not in filled.values()):
        return False
    column.cells = {row: cell for row, cell in filled.items() if cell is not None}
    return True


def _by_name(table: Table, column: Column) -> dict[int, int | None] | None:
    """Stations called A and B, or OP10 and OP20, are numbered as they come. None if they have numbers that serve."""
    cells = {row: cell for row, cell in column.cells.items() if not means_nothing(cell)}
    names = list(dict.fromkeys(cells.values()))
    numbers = [_number(name) for name in names]
    if len(names) < 2:
        return None
    if all(number and number % 10 == 0 for number in numbers):
        names.sort(key=lambda name: _number(name) or 0)
    elif any(numbers) or not is_in_blocks(list(cells.values())):
        return None
    listed = some(f"{written(name)[:30]} is {place}" for place, name in enumerate(names, 1))
    table.warn(f"The stations are numbered in order: {listed}. {_CHANGE}", None, column)
    places = {name: place for place, name in enumerate(names, 1)}
    return {row: places[cell] for row, cell in cells.items()}


def _by_other_column(table: Table, columns: TaskColumns) -> dict[int, int | None]:
    """Blocks of rows under "Work station no.", "Operator" or "Process", or numbered in place of ids."""
    taken = columns.taken
    for column in (column for column in table.columns if column not in taken):
        is_headed = _is_headed_as_stations(column)
        if not is_headed and (
            column is not table.columns[0] or "id" in columns.single or hints(column.header) & {"other", "time"}
        ):
            continue
        is_filled_down = _fill_down(table, column, table.rows)
        cells = list(column.cells.values())
        if len(cells) == len(table.rows) > len(set(cells)) > 1 and is_in_blocks(cells):
            numbers = [_number(name) for name in dict.fromkeys(cells)]
            is_counted = numbers == list(range(1, len(numbers) + 1))
            if stations := table.read(column, station) if is_counted else is_headed and _by_name(table, column):
                each = ", each for the rows under it too" if is_filled_down else ""
                table.warn(f"Read as the current stations{each}. {_CHANGE}", None, column)
                columns.single["current_station"] = column
                return stations
    return {}


def _is_headed_as_stations(column: Column) -> bool:
    said = hints(column.header)
    if role_of(column.header) == "task":
        return holds_digits(column)  # Process 1 is a station; Collar is a part of the product
    return ("station" in said and not said & {"time", "count"}) or OWNERS.role(column.header) == "worker"


def _by_headings(table: Table, all_rows: Mapping[int, Row]) -> dict[int, int | None]:
    """A row "Station 2" above that station's tasks."""
    stations: dict[int, int | None] = {}
    current = None
    for number, row in all_rows.items():
        if number in table.rows:
            stations[number] = current
            continue
        label = written(next(iter(row.cells.values())))
        heading = re.match(r"(\D{1,20})(\d{1,4})\b", label)
        names_station = heading and ("station" in hints(heading[1]) or OWNERS.role(heading[1]) == "worker")
        if heading and names_station and "total" not in hints(label):
            current = int(heading[2])
    numbers = list(dict.fromkeys(stations.values()))
    if numbers != list(range(1, max(3, len(numbers) + 1))):
        return {}
    table.warn(f"The current stations are read from the headings above the tasks. {_CHANGE}")
    return stations


def _by_time_column(table: Table, times: Times) -> dict[int, int | None]:
    stations: dict[int, int | None] = {}
    for place, column in enumerate(times.columns, 1):
        for row in (row for row, cell in column.cells.items() if estimate(cell)):
            if stations.setdefault(row, place) != place:
                table.fault(row, column, "The row has a time at two stations. Give each a row of its own.")
    return stations


def _number(cell: Cell) -> int | None:
    with suppress(BadCell):
        return station(cell)
    return None
