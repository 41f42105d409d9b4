"""Times, predecessors and rows that are no tasks, as people write them."""

import pytest

from tests.files.samples import (
    HEADER,
    NAMED_ROWS,
    NAMED_TASKS,
    ROWS,
    TASKS,
    read,
    refusal,
    tasks,
    text_table,
    warnings,
    with_cell,
)


def times_table(cells, header="time", delimiter="\t"):
    return text_table([["id", header, "predecessors"], *([f"t{n}", cell] for n, cell in enumerate(cells))], delimiter)


def times(*args, **parameters):
    return [task["time"] for task in tasks(times_table(*args), **parameters)]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([".19", "0", ",5", "5.", "1e2"], [0.19, 0, 0.5, 5, 100]),
        (["1.234", "2"], [1.234, 2]),
        (["1.234", "2,5"], [1234, 2.5]),
        (["1,234", "2.5"], [1234, 2.5]),
        (["1,234", "0,125"], [1.234, 0.125]),
        (["1.234,5", "1 234,5", "1'234.5"], [1234.5] * 3),
        (["0:01:05", "1:05", "00:00:07.5", "1:00:00"], [65, 65, 7.5, 3600]),
        (["0:01:05", "12"], [65, 12]),
        (["0.000752314814815", "0.000138888888889"], [65, 12]),
        (["0.0125", "0.025"], [0.0125, 0.025]),
        (["12 s", "7,5sn", "3"], [12, 7.5, 3]),
    ],
)
def test_times(cells, expected):
    assert times(cells) == expected


@pytest.mark.parametrize(("cell", "delimiter"), [("1,234", ","), ("1,234", "\t"), ("1.234", ";")])
def test_a_number_that_could_mean_two_things_needs_the_callers_word(cell, delimiter):
    assert 'Row 2, column B ("time")' in refusal(times_table([cell, "2"], "time", delimiter))
    by_mark = {mark: times([cell], "time", delimiter, decimal=mark)[0] for mark in ("point", "comma")}
    assert by_mark == ({"point": 1234, "comma": 1.234} if "," in cell else {"point": 1.234, "comma": 1234})


def test_a_reading_of_times_that_is_not_plain_is_said():
    assert "read as 1234" in warnings(times_table(["1.234", "2,5"]))
    assert "0:01:05 is 65" in warnings(times_table(["0:01:05"]))


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Time (sec)", "s"),
        ("Süre [dk]", "min"),
        ("Zeit in Sekunden", "s"),
        ("time_s", "s"),
        ("Time\uff08h\uff09", "h"),
        ("Time (net)", None),
    ],
)
def test_the_unit_comes_from_the_header(header, unit):
    assert read(times_table(["5"], header)).problem.get("time_unit") == unit


@pytest.mark.parametrize(("cells", "header"), [(["1 min", "30 s"], "time"), (["2", "0:00:30"], "time (min)")])
def test_units_are_not_mixed(cells, header):
    assert "Row 3, column B" in refusal(times_table(cells, header))


def test_a_row_of_units_under_the_header():
    assert read([HEADER, ["-", "[min]"], *ROWS]).problem == {"tasks": TASKS, "time_unit": "min"}


def test_whole_numbers_written_with_a_point():
    assert tasks("id,time,predecessors\n1.0,12.0,\n2.0,7.5,1.0\n") == TASKS[:2]


def test_every_bad_cell_is_named_in_one_answer():
    file = "id,time,predecessors\n1,abc,\n2,,1\n3,-4,7\n,5,1\n3,#REF!,\n5,1,6\n6,1,5\n"
    assert refusal(file).split("\n") == [
        'Row 5, column A ("id"): The task\'s id is missing.',
        'Row 3, column B ("time"): The time is missing.',
        'Row 2, column B ("time"): "abc" is not a number.',
        'Row 6, column B ("time"): The cell holds the error #REF!.',
        'Row 4, column C ("predecessors"): No task has the id "7".',
        'Row 4, column B ("time"): Must be 0 or more, not -4.',
        'Row 6, column A ("id"): Duplicate id: another of the tasks is already called 3.',
        'Row 7, column C ("predecessors"): The predecessors form a loop, so no task of it can be first: 5 -> 6 -> 5.',
    ]


@pytest.mark.parametrize(
    "cell", ["4,6", "4;6", "4 6", " 4 ,  6 ,", "4|6", "4 & 6", "4 ve 6", "[4, 6]", "4.6", "04,6,4"]
)
def test_lists_of_predecessors(cell):
    assert tasks(with_cell(6, 2, cell)) == TASKS


@pytest.mark.parametrize("cell", ["", "-", "—", "0", "0.0", "none", "N/A", "yok", "[]"])
def test_ways_to_say_no_predecessors(cell):
    assert read(with_cell(4, 2, cell)) == ({"tasks": TASKS}, [])


@pytest.mark.parametrize("cell", ["?", "1-4", "3", "1,x"])
def test_a_predecessor_that_is_no_task_is_refused(cell):
    assert 'Row 6, column C ("predecessors"): No task has the id' in refusal(with_cell(6, 2, cell))


def test_a_predecessor_may_be_on_a_later_row():
    assert tasks([HEADER, *reversed(ROWS)]) == TASKS[::-1]


@pytest.mark.parametrize(
    ("ids", "cell", "expected"),
    [
        (["0", "1"], "0", ["0"]),
        (["Fit motor", "Fit fan"], "Fit motor, Fit fan", ["Fit motor", "Fit fan"]),
        (["1.1", "1", "2"], "1.1", ["1.1"]),
        (["1,1", "1,2"], "1,1; 1,2", ["1,1", "1,2"]),
        (["A", "B"], "a b", ["A", "B"]),
        (["N", "A"], "N,A", ["N", "A"]),
        (["a", "A"], "A", ["A"]),
        (["010", "020"], "10", ["010"]),
    ],
)
def test_the_tables_own_ids_decide_how_a_list_comes_apart(ids, cell, expected):
    assert tasks([HEADER, *([name, 1, None] for name in ids), ["z", 1, cell]])[-1]["predecessors"] == expected


def test_predecessors_may_be_given_by_name():
    file = "id,name,time,predecessors\n1,Set base,5,\n2,Fit column,5,Set base\n"
    assert tasks(file)[1]["predecessors"] == ["1"]
    assert "name of task 1" in warnings(file)


@pytest.mark.parametrize("more", ["Predecessor 2", ""])
def test_predecessors_in_several_columns(more):
    file = f"id,time,Predecessor 1,{more}\n1,12,,\n2,7.5,1,\n4,30,,\n6,65,2,4\n9,8,4,6\n"
    assert tasks(file) == TASKS


def test_successors():
    assert tasks("id,time,successors\n1,12,2\n2,7.5,6\n4,30,6 9\n6,65,9\n9,8,-\n") == TASKS


@pytest.mark.parametrize(
    "row",
    [
        ["Total", None, 122.5],
        [None, "TOPLAM:", 122.5],
        [None, None, 122.5],
        ["Итого", None, 122.5],
        ["Summe", None, 120],
        ["Total", "5 tasks", 122.5, "-"],
        [10, "Total", 122.5],
        ["Measured on 3 March"],
        [None, "Final assembly"],
    ],
)
def test_totals_and_notes_are_left_out_and_named(row):
    file = [["id", "name", "time", "predecessors"], *NAMED_ROWS, row]
    assert tasks(file) == NAMED_TASKS
    assert "row 7" in warnings(file)


def test_a_task_that_happens_to_equal_the_sum_is_a_task():
    assert len(tasks([HEADER, [1, 2], [2, 3], [3, 5]])) == 3


@pytest.mark.parametrize("row", [[10, "Inspect"], [None, "Inspect", 9]])
def test_half_a_task_is_a_fault(row):
    assert "Row 7" in refusal([["id", "name", "time", "predecessors"], *NAMED_ROWS, row])
