"""Small files for the readers' tests."""

import io
import zipfile

import openpyxl
import pytest

from taktline.engine.faults import InvalidProblem
from taktline.files import read_problem
from taktline.schemas.limits import Limits

HEADER = ["id", "time", "predecessors"]
ROWS = [[1, 12, None], [2, 7.5, 1], [4, 30, None], [6, 65, "2,4"], [9, 8, "4,6"]]
TASKS = [
    {"id": "1", "time": 12},
    {"id": "2", "time": 7.5, "predecessors": ["1"]},
    {"id": "4", "time": 30},
    {"id": "6", "time": 65, "predecessors": ["2", "4"]},
    {"id": "9", "time": 8, "predecessors": ["4", "6"]},
]
NAMES = ["Set base", "Fit column", "Wire motor", "Mount motor", "Test and pack"]
NAMED_TASKS = [task | {"name": name} for task, name in zip(TASKS, NAMES, strict=True)]
NAMED_ROWS = [[row[0], name, *row[1:]] for row, name in zip(ROWS, NAMES, strict=True)]


def text_table(rows, delimiter=","):
    def field(cell):
        text = "" if cell is None else str(cell)
        return f'"{text}"' if delimiter in text else text

    return "".join(delimiter.join(map(field, row)) + "\n" for row in rows)


def workbook(edit=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def repacked(data, old, new):
    """A workbook with some of its XML replaced."""
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return output.getvalue()


def read(file, limits=None, **parameters):
    """`file` is bytes, text, or the rows of a CSV file."""
    file = text_table(file) if isinstance(file, list) else file
    return read_problem(file.encode() if isinstance(file, str) else file, None, parameters, limits or Limits())


def tasks(file, **parameters):
    return read(file, **parameters).problem["tasks"]


def warnings(file, **parameters):
    return "\n".join(read(file, **parameters).warnings)


def refusal(file, **parameters):
    with pytest.raises(InvalidProblem) as caught:
        read(file, **parameters)
    return "\n".join(fault.message for fault in caught.value.faults)


def with_cell(row, column, value):
    rows = [HEADER, *map(list, ROWS)]
    rows[row - 1][column] = value
    return rows


def csv(text):
    """A small file on one line, with its rows between slashes."""
    return "".join(f"{row.strip()}\n" for row in text.split(" / "))


def times(file, **parameters):
    return [task["time"] for task in tasks(file, **parameters)]


def arcs(file, **parameters):
    """Such as "a>b b>c", in the order of the later task."""
    listed = tasks(file, **parameters)
    return " ".join(f"{before}>{task['id']}" for task in listed for before in task.get("predecessors", ()))
