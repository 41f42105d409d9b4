"""What holds alike for XLSX, XLS and ODS."""

import random
from contextlib import suppress
from datetime import date, time, timedelta

import pytest

from taktline.engine.faults import InvalidProblem
from taktline.files.formats.workbooks import read_workbook
from taktline.schemas.errors import Refused, TooLarge, Unreadable
from taktline.schemas.limits import Limits
from tests.files.formats.books import UNSAVED_FORMULA, cells, ods, xls, xlsx
from tests.files.samples import HEADER, ROWS, TASKS, read, refusal, tasks, with_cell

TABLE = [HEADER, *ROWS]
pytestmark = pytest.mark.parametrize("book", [xlsx, xls, ods])


def test_the_task_table(book):
    assert read(book(Sheet=TABLE)) == ({"tasks": TASKS}, [])


def test_values_keep_their_row_and_column(book):
    rows = [[], [None, " Gövde 底座 ", "007", " ", True], [], [-3, 0.07, 0.1 + 0.2, 123456789012.25, 2.0**40]]
    assert cells(book(Sheet=rows)) == {
        2: {1: "Gövde 底座", 2: "007", 4: "TRUE"},
        4: {0: -3, 1: 0.07, 2: 0.3, 3: 123456789012.25, 4: 2**40},
    }


def test_a_hidden_sheet_gives_way(book):
    assert read(book(hidden=["Old"], New=TABLE, Old=TABLE[:3])) == ({"tasks": TASKS}, ['Not read: sheet "Old".'])


@pytest.mark.parametrize("cell", [time(0, 1, 5), timedelta(seconds=65)])
def test_a_clock_time_is_seconds(book, cell):
    assert read(book(Sheet=with_cell(5, 1, cell))).problem == {"tasks": TASKS, "time_unit": "s"}


@pytest.mark.parametrize(
    ("cell", "cause"),
    [(date(2026, 6, 4), "the date 2026-06-04"), ("#REF!", "error #REF!"), (UNSAVED_FORMULA, "no saved value")],
)
def test_a_broken_cell_is_not_taken_for_an_empty_one(book, cell, cause):
    message = refusal(book(Sheet=with_cell(6, 2, cell)))
    assert message.startswith('Sheet "Sheet", row 6, column C ("predecessors")')
    assert cause in message


def test_a_merged_cell_reaches_its_last_row_and_no_further(book):
    file = book(merged=[(0, 0, 3)], Sheet=[["S1", "a"], [None, "b"], [], [None, "c"], [None, "d"]])
    assert [(row.number, row.cells.get(0), row.inherited) for row in read_workbook(file, Limits())[0].head] == [
        (1, "S1", set()),
        (2, "S1", {0}),
        (4, "S1", {0}),
        (5, None, set()),
    ]


def test_an_empty_merged_cell_takes_nothing_from_above(book):
    assert cells(book(merged=[(0, 1, 2)], Sheet=[["S1", "a"], [None], [None, "b"]]))[3] == {1: "b"}


def test_merged_copies_count_towards_the_unpacked_size(book):
    file = book(merged=[(0, 0, 99)], Sheet=[["long " * 1000, 1], *[[None, 1]] * 99])
    with pytest.raises(TooLarge, match="merged cells unpack to over 100,000"):
        cells(file, Limits(workbook_bytes=100_000))


def test_the_limits_hold(book):
    file = book(Sheet=[HEADER, *([task, 1] for task in range(1100))])
    assert len(tasks(file)) == 1100
    with pytest.raises(TooLarge, match="over 10 rows"):
        read(file, Limits(tasks=10))
    with pytest.raises(TooLarge, match="unpacks to"):
        read(file, Limits(workbook_bytes=10_000))


def test_an_empty_workbook(book):
    with pytest.raises(Unreadable, match="The workbook is empty"):
        read(book(Sheet=[]))


@pytest.mark.parametrize("share", [0.01, 0.3, 0.6, 0.95])
def test_a_file_that_is_cut_short(book, share):
    file = book(Sheet=TABLE)
    with pytest.raises(Unreadable, match="damaged"):
        read(file[: int(len(file) * share) - 300 * (share > 0.9)])


def test_stray_bytes_give_a_refusal_at_worst_and_print_nothing(book, capfd):
    file, draw = book(Sheet=TABLE), random.Random(0)
    for _ in range(200):
        damaged = bytearray(file)
        for _ in range(3):
            damaged[draw.randrange(4, len(file))] = draw.randrange(256)
        with suppress(Refused, InvalidProblem):
            read(bytes(damaged))
    assert capfd.readouterr().out == ""
