"""Setup groups, and the sheets of setup times and return times."""

import pytest

from tests.files.samples import arcs, read, refusal, tasks, warnings, workbook

ROWS = [[1, 12, None, "front"], [2, 7, 1, "rear"], [3, 30, 1, "roof"], [4, 9, "2, 3", "front"]]
MATRIX = [[None, "front", "rear", "roof"], ["front", "-", 4, 2.5], ["rear", 5, "x", None], ["roof", 0, 3, 0]]
TIMES = {"front": {"rear": 4, "roof": 2.5}, "rear": {"front": 5}, "roof": {"rear": 3}}
PAIRS = [[start, end, time] for start, row in TIMES.items() for end, time in row.items()]
BY_TASK = [[None, 1, 2, 3, 4], [1, 0, 1, 1, 0], [2, 0, 0, 0, 1], [3, 0, 0, 0, 1], [4, 0, 0, 0, 0]]
GROUPS = [row[-1] for row in ROWS]


def book(header="Setup group", time="Time", **sheets):
    named = {name.replace("_", " "): rows for name, rows in sheets.items()}
    return workbook(**named, Sheet1=[["ID", time, "Predecessors", header], *ROWS])


def setups(file, **parameters):
    problem = read(file, **parameters).problem
    return problem.get("setup_times"), problem.get("return_times")


def groups(file, **parameters):
    return [task.get("setup_group") for task in tasks(file, **parameters)]


def with_time(cell):
    return [*MATRIX[:3], ["roof", 0, cell, 0]]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Setup_times": MATRIX},
        {"Rüstzeiten": MATRIX},
        {"Hazırlık_süreleri": MATRIX},
        {"段取り時間": MATRIX},
        {"Sheet2": MATRIX},
        {"Sheet2": [["Walking times"], [], *([None, *row] for row in MATRIX)]},
        {"Setups": [["From/To", *MATRIX[0][1:]], *MATRIX[1:]]},
        {"Setups": [[None, None, "To"], [None, *MATRIX[0]], *(["From", *row] for row in MATRIX[1:])]},
        {"Setups": [["From", "To", *MATRIX[0][1:]], *([row[0], None, *row[1:]] for row in MATRIX[1:])]},
        {"Setups": [[*MATRIX[0], "Total"], *([*row, 9] for row in MATRIX[1:]), ["Total", 5, 7, 2.5]]},
        {"Setups": [[None, "FRONT", "Rear", "roof"], ["Front", None, "4", "2,5"], *MATRIX[2:]]},
        {"Changeover": [["From", "To", "Time"], *PAIRS]},
        {"Setups": [[*MATRIX[0], "Remarks"], *([*row, "measured"] for row in MATRIX[1:])]},
        {"Setups": [["From", "To", "Time"], [None, None, "s"], *PAIRS, ["Total", None, 14.5]]},
        {"Setups": [["Predecessor", "Successor", "Setup"], *PAIRS]},
        {"Sheet2": [["From group", "To group", "Setup time"], *PAIRS]},
    ],
)
def test_the_forms_of_a_sheet_of_setups(sheets):
    file = book(**sheets)
    assert (setups(file), groups(file), arcs(file)) == ((TIMES, None), GROUPS, "1>2 1>3 2>4 3>4")
    assert "setup_times_sheet=none leaves it out" in warnings(file)
    assert setups(file, setup_times_sheet="none") == (None, None)


@pytest.mark.parametrize("name", ["Return times", "Backward setups", "Rückweg"])
def test_returns_have_a_sheet_of_their_own(name):
    returns = [[None, "front", "rear"], ["front", 1], ["rear", 6]]
    assert setups(book(Setups=MATRIX, **{name: returns})) == (TIMES, {"front": {"front": 1}, "rear": {"front": 6}})
    assert setups(book(Setups=MATRIX, **{name: [row[:1] if row[0] else row for row in returns]})) == (TIMES, {})


def test_a_list_may_have_the_returns_beside_the_setups():
    file = book(Setups=[["From", "To", "Return time", "Setup time"], *([*pair[:2], 1, pair[2]] for pair in PAIRS)])
    assert setups(file) == (TIMES, {start: dict.fromkeys(row, 1) for start, row in TIMES.items()})


@pytest.mark.parametrize("header", ["Position", "Work area", "Tool", "Zone", "Paikka"])
def test_the_groups_are_the_column_that_has_the_labels(header):
    file = book(header, Setups=MATRIX)
    assert (setups(file)[0], groups(file)) == (TIMES, GROUPS)
    assert "setup_group_column changes that" in warnings(file)
    assert groups(book(header)) == [None] * 4
    assert setups(file, setup_group_column="none") == (None, None)


def test_one_column_can_be_named_as_the_tool_and_the_group():
    task = tasks(book("Paikka", Setups=MATRIX), equipment_column="D", setup_group_column="D")[0]
    assert (task["equipment"], task["setup_group"]) == (["front"], "front")


def test_a_matrix_of_setups_and_one_of_precedence_are_told_apart():
    timed = [["ID", "Time"], *(row[:2] for row in ROWS)]
    times = {"1": {"2": 1, "3": 1}, "2": {"4": 1}, "3": {"4": 1}}
    file = workbook(Setups=BY_TASK, Tasks=timed)
    assert (setups(file)[0], arcs(file)) == (times, "")
    assert arcs(file, setup_times_sheet="none") == ""
    assert arcs(file, precedence_sheet="Setups") == "1>2 1>3 2>4 3>4"
    file = workbook(Tasks=timed, Sheet2=BY_TASK)
    assert (setups(file)[0], arcs(file)) == (None, "1>2 1>3 2>4 3>4")
    assert (setups(file, setup_times_sheet="2")[0], arcs(file, setup_times_sheet="2")) == (times, "")


@pytest.mark.parametrize("time", ["Time", "Kesto"])
def test_the_tasks_of_a_changeover_are_tasks(time):
    rows = [
        ["ID", time, *BY_TASK[0][1:]],
        *([*row[:2], *ticks[1:]] for row, ticks in zip(ROWS, BY_TASK[1:], strict=True)),
    ]
    file = workbook(Changeover=rows, About=[["Second shift"]])
    assert (setups(file)[0], arcs(file)) == (None, "1>2 1>3 2>4 3>4")


@pytest.mark.parametrize(
    "sheets",
    [
        {"Work": [["No", "Time", "Predecessors", "Successors", "Walk"], [1, 9, None, 2, 1], [2, 8, 1, None, 2]]},
        {"Setup": [["Task", "Time", "Before", "After"], [1, 9, None, 2], [2, 8, 1]]},
        {"Work": [["ID", "Walk", "Time", "Predecessors"], [1, 2, 3], [2, 1, 1, 1], [3, 1, 4]]},
        {"Work": [["ID", "Time"], [1, 9], [2, 8]], "Links": [["Predecessor", "Successor", "Setup"], [1, 2, 3]]},
    ],
)
def test_a_word_of_setups_takes_neither_the_tasks_nor_their_order(sheets):
    file = workbook(**sheets, About=[["Second shift"]])
    assert (setups(file)[0], arcs(file)) == (None, "1>2")


@pytest.mark.parametrize(
    ("file", "parameters", "cause"),
    [
        (book(Changeover=[[None, "A", "B"], ["A", 0, 900], ["B", "?", 0]]), {}, "not the tasks' ids or setup groups"),
        (book(Setups=MATRIX), {"model_demands": "front:1,rear:1,roof:1"}, "Its labels are the models"),
        (book(Walking=[["Distance (m)"], *MATRIX]), {}, 'Not read: sheet "Walking"'),
        (book(Setups=MATRIX), {"layout": "u"}, 'cannot be combined with layout "u"'),
        (book(Setups=MATRIX), {"method": "mip"}, 'Method "mip" cannot take'),
        (book(Setups=MATRIX, Walking=MATRIX), {}, "Name one with setup_times_sheet"),
        (book(), {}, "With no setup times, it changes nothing"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_sheet_that_is_only_found_never_costs_the_plan(file, parameters, cause):
    assert setups(file, **parameters) == (None, None)
    assert cause in warnings(file, **parameters)


def test_a_named_sheet_is_honoured_or_refused():
    file = book(Setups=MATRIX, Other=[[None, "rear"], ["front", 8]], About=[["Second shift"]])
    assert setups(file, setup_times_sheet="Other")[0] == {"front": {"rear": 8}}
    assert 'Not read as `setup_times`: sheet "Setups"' in warnings(file, setup_times_sheet="Other")
    assert "cannot be combined" in refusal(file, setup_times_sheet="Setups", layout="u")
    assert "neither a matrix" in refusal(file, return_times_sheet="About")


def test_groups_on_one_side_only_are_named():
    said = warnings(book(Setups=[[None, "front", "rear", "boot"], ["front", 0, 4, 1], ["rear", 0, 0, 2]]))
    assert 'No task is in group "boot"' in said
    assert 'It lacks group "roof"' in said
    assert "No pair has a time in both directions" in said


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (with_time("soon"), 'Sheet "Setups", row 4, column C: "soon" is not a number'),
        (with_time("x"), '"x" is not a number'),
        (with_time(-3), "row 4, column C: Must be"),
        ([*MATRIX, ["roof", 0, 8]], 'from "roof" to "rear" is given twice'),
        ([*MATRIX, [None, 0, 8]], "row 5, column A: The group is missing"),
    ],
)
def test_a_bad_cell_is_a_fault_if_the_tasks_have_setup_groups(rows, cause):
    assert cause in refusal(book(Setups=rows))
    assert cause in warnings(book("Tool", Setups=rows))


def test_setups_are_put_in_the_unit_of_the_tasks():
    assert setups(book(time="SAM", Setups=[["Setup (s)"], *MATRIX]))[0]["roof"] == {"rear": 0.05}
    assert setups(book(time="Time (s)", Setups=[["From", "To", "Minutes"], *PAIRS]))[0]["roof"] == {"rear": 180}


@pytest.mark.parametrize(
    "rows",
    [
        [[None, *range(1, 1100)], [1, 0, 4], [2, 4]],
        [[None, *range(1, 101)], *([place, 1, 1] for place in range(1, 2100))],
        [["From", "To", "Time"], *([place, 1, 1] for place in range(1, 1002))],
    ],
)
def test_over_1000_groups_are_refused(rows):
    assert "over 1,000 groups" in refusal(book("Remarks", Setups=rows))
