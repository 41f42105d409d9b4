"""Precedence in each usual form, and which way it runs."""

import pytest

from tests.files.samples import arcs, csv, read, refusal, warnings, workbook

CHAIN = "rinse>dry dry>wrap"
FOLLOWERS = "Task,Time,{} / rinse,8,dry / dry,21,wrap / wrap,11,{}"
LEADERS = "Task,Time,{} / rinse,8, / dry,21,rinse / wrap,11,dry"
DIAMOND = "1>2 1>3 2>4 3>4"
TIMES = [["Task", "Time"], [1, 8], [2, 21], [3, 11], [4, 6]]
MATRIX = [[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0]]


def beside(header, *cells):
    return [[*row, *more] for row, more in zip(TIMES, [header, *cells], strict=True)]


@pytest.mark.parametrize(
    "header", ["Immediate Follower", "Successors", "Sucessores", "Successori", "紧后工序", "後続作業"]
)
@pytest.mark.parametrize("none", ["", "end", "End", "-"])
def test_a_header_that_settles_the_direction(header, none):
    file = csv(FOLLOWERS.format(header, none))
    assert (arcs(file), warnings(file)) == (CHAIN, "")


UNSETTLED = [
    "Precedes",
    "Next",
    "Before",
    "After",
    "Must precede",
    "Following task",
    "Sonraki",
    "Kytkös",
]


@pytest.mark.parametrize(
    "header", [*UNSETTLED, "Precedence", "Succeeding task", "Predecessor of", "Antecede", "Anterior a"]
)
def test_followers_are_told_by_the_order_of_the_rows(header):
    file = csv(FOLLOWERS.format(header, "end"))
    assert arcs(file) == CHAIN
    assert "read as each task's successors" in warnings(file)
    assert "predecessors_column=C reverses that" in warnings(file)
    assert arcs(file, predecessors_column="C") == "dry>rinse wrap>dry"


@pytest.mark.parametrize("header", [*UNSETTLED, "Successor of", "Start after", "Must finish first"])
def test_predecessors_are_told_the_same_way(header):
    file = csv(LEADERS.format(header))
    assert arcs(file) == CHAIN
    assert "successors_column=C reverses that" in warnings(file)
    assert read(file, successors_column=header).warnings == []
    assert arcs(file, successors_column=header) == "dry>rinse wrap>dry"


def test_a_settled_header_holds_against_the_order_and_says_so():
    file = csv(FOLLOWERS.format("Predecessors", ""))
    assert arcs(file) == "dry>rinse wrap>dry"
    assert "listed last first. successors_column=C" in warnings(file)


def test_a_table_sorted_by_time_is_still_numbered_in_order():
    assert arcs(csv("Task,Time,Link / 2,21,4 / 3,11,4 / 4,8, / 1,6,2 3")) == "1>2 1>3 2>4 3>4"


def test_with_no_evidence_the_guess_is_called_one():
    file = csv("Task,Time,Link / dry,21,rinse / rinse,8, / wrap,11,dry")
    assert arcs(file) == CHAIN
    assert "this is a guess" in warnings(file)


def test_any_word_on_the_first_row_means_none():
    file = csv("Task,Time,Predecessors / 1,8,brak / 2,21,1 / 3,11,brak")
    assert arcs(file) == "1>2"
    assert '"brak" names no task' in warnings(file)


@pytest.mark.parametrize("cell", ["ABC", "A-B-C", "A, B-C"])
def test_ids_that_are_run_together(cell):
    assert arcs([["Task", "Time", "Predecessors"], ["A", 1], ["B", 1], ["C", 4], ["D", 1, cell]]) == "A>D B>D C>D"


def test_a_task_repeated_for_each_predecessor():
    assert arcs(csv("Task,Time,Predecessor / 1,8, / 2,21,1 / 3,11,1 / 4,6,2 / 4,6,3")) == DIAMOND


LABELLED = [[None, 1, 2, 3, 4], *([task, *row] for task, row in enumerate(MATRIX, 1))]
FORMS = {
    "matrix beside": beside([1, 2, 3, 4], *MATRIX),
    "crosses": beside([1, 2, 3, 4], *([("x" if tick else None) for tick in row] for row in MATRIX)),
    "circles and crosses": beside([1, 2, 3, 4], *([("○" if tick else "×") for tick in row] for row in MATRIX)),
    "matrix headed T1": beside(["T1", "T2", "T3", "T4"], *MATRIX),
    "matrix with totals": [
        *beside([1, 2, 3, 4, "Total"], *([*row, sum(row)] for row in MATRIX)),
        ["Total", 46, 0, 1, 1, 2, 4],
    ],
    "matrix of predecessors": beside([1, 2, 3, 4], *zip(*MATRIX, strict=True)),
    "matrix with its own labels": beside([None, "Precedence", 1, 2, 3, 4], *([None, *row] for row in LABELLED[1:])),
    "matrix under a merged header": [
        ["Task", "Time", "Successors", *[None] * 3],
        [None, *LABELLED[0]],
        *beside([], *MATRIX)[1:],
    ],
    "matrix below": [[*row, None, None, None] for row in TIMES] + [[], *LABELLED],
    "matrix sheet": workbook(Times=TIMES, Other=LABELLED),
    "bare matrix sheet": workbook(Times=TIMES, Other=MATRIX),
    "pairs sheet": workbook(Times=TIMES, Other=[["precedence"], ["1;2"], ["1;3"], ["2;4"], ["3;4"], ["-1;-1"]]),
    "pairs stored as decimals": workbook(Times=TIMES, Precedence=[[1.2], [1.3], [2.4], [3.4]]),
    "pairs with no header": workbook(Times=TIMES, Other=[[1, 2], [1, 3], [2, 4], [3, 4]]),
    "pairs beside": beside(["Precedence relations"], ["1,2"], ["1,3"], ["2,4"], ["3,4"]),
    "pairs in words": beside(["Links"], ["1 before 2"], ["1 before 3"], ["2 before 4"], ["3 before 4"]),
    "pairs with dashes": beside(["Links"], ["1-2"], ["1-3"], ["2-4"], ["3-4"]),
    "pairs below": [*TIMES, [], ["Precedence"], [1, 2], [1, 3], [2, 4], [3, 4]],
}


@pytest.mark.parametrize("file", FORMS.values(), ids=FORMS)
def test_matrices_and_pairs(file):
    assert arcs(file) == DIAMOND
    reverse = warnings(file).partition("precedence_direction=")[2].split()[0]
    assert arcs(file, precedence_direction=reverse) == "2>1 3>1 4>2 4>3"


def test_a_lettered_matrix():
    file = csv("Task,Time,L,M,N / L,8,0,1,1 / M,21,0,0,1 / N,11,0,0,0")
    assert arcs(file) == "L>M L>N M>N"


@pytest.mark.parametrize(
    "file",
    [
        beside(["Arcs"], ["1 -> 2 -> 4"], ["1 -> 3"], ["3→4"], []),
        beside([None, "From", "To"], [None, 1, 2], [None, 1, 3], [None, 2, 4], [None, 3, 4]),
        beside(["Predecessor", "Successor"], [None, "2 3"], [1, 4], [1, 4], ["2 3"]),
    ],
)
def test_forms_that_state_their_direction(file):
    assert arcs(file) == DIAMOND


def test_two_predecessors_each_are_no_pairs():
    assert arcs(beside(["Precedence"], [], [], ["1,2"], ["2,3"])) == "1>3 2>3 2>4 3>4"


def test_a_sheet_of_lists_is_told_by_the_order_too():
    assert arcs(workbook(Times=TIMES, Order=[["Task", "After"], [2, 1], [3, 1], [4, "2;3"]])) == DIAMOND


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (beside([1, 2, 3, 4], [0, 1, "?", 0], *MATRIX[1:]), 'Row 2, column E ("3"): "?" is not a cell of a precedence'),
        (beside([1, 2, 3, 7], *MATRIX), 'Row 3, column F ("7"): No task has the id "7"'),
        (beside(["Precedence"], ["1;2"], ["1;3"], ["2;4"], ["3;9"]), 'Row 5, column C ("Precedence"): "3;9" is not a'),
    ],
)
def test_a_slip_in_a_matrix_or_a_pair_is_a_fault(file, cause):
    assert cause in refusal(file)


@pytest.mark.parametrize(
    ("file", "advice"),
    [
        (workbook(Times=TIMES, Precedence=[["see drawing 7"]]), 'If sheet "Precedence" holds the precedence'),
        (workbook(Times=TIMES, Conflicts=[[1, 2], [1, 3], [2, 4], [3, 4]]), 'If sheet "Conflicts"'),
        (workbook(Times=TIMES, Shifts=[["Shift", "Breaks"], [1, 2], [2, 3]]), 'If sheet "Shifts"'),
        (beside(["Link"], [], [1], ["1 2"], [9]), 'If column C ("Link") lists tasks, name it with predecessors_column'),
    ],
)
def test_what_may_be_precedence_is_never_passed_over_in_silence(file, advice):
    assert arcs(file) == ""
    assert advice in warnings(file)


@pytest.mark.parametrize("header", ["Helpers", "Qty", "Apulaiset"])
def test_small_counts_are_no_predecessors(header):
    assert arcs(beside([header], [0], [1], [1], [1])) == ""


def test_a_direction_with_nothing_to_apply_to_is_refused():
    assert "no matrix or pairs" in refusal(csv(LEADERS.format("Predecessors")), precedence_direction="forward")


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("Task,Time,Precedence / 4,30,2 3 / 2,20,1 / 3,15,1 / 1,9,", "2>4 3>4 1>2 1>3"),
        ("Task,Time,Dependencies / A,12,C / B,20, / C,9,", "C>A"),
        ("Task,Time,Predecessors,Successors / 1,8,, / 2,21,1,4 / 3,11,1,4 / 4,6,,", DIAMOND),
        ("Task,Time,Predecessors,Crew / 1,8,,1-2 / 2,21,,1-3 / 3,11,1,1-4", "1>3"),
        ("Task,Time,Predecessors,1,2,3 / 1,8,,,x, / 2,21,,,,x / 3,11,1,,,", "1>3"),
        ("Task,Time,1,2,3 / 1,8,x,, / 2,21,x,, / 3,11,,x, / 4,6,,,x", ""),
        ("Task,Time,Incompatible with / 1,8, / 2,21, / 3,11,1 / 4,6,2", ""),
        ("Task,Time,# of predecessors / 1,8,0 / 2,21,1 / 3,11,1 / 4,6,2", ""),
    ],
)
def test_no_arc_is_invented_lost_or_turned(file, expected):
    assert arcs(csv(file)) == expected


def test_a_sheet_of_stations_is_no_matrix():
    assert arcs(workbook(Times=TIMES, Plan=[["Task", 1, 2, 3], [1, 1], [2, 1], [3, None, 1], [4, None, None, 1]])) == ""


@pytest.mark.parametrize("cell", ["All", "3,4"])
def test_a_slip_on_the_last_row_is_a_fault(cell):
    assert 'Row 5, column C ("Precedence")' in refusal(beside(["Precedence"], [], [], ["1,2"], [cell]))


def test_skipping_a_row_loses_no_arc_and_shifts_none():
    file = csv("Task,Time,,From,To / A,8,,A,B / X,5,,A,C / B,21,,B,C / C,11,,,")
    assert arcs(file, skip_rows="3") == "A>B A>C B>C"
    unnumbered = csv("Task,Time,Predecessors / Load,8, / Label,5, / Weld,21,1 / Trim,4,1 / Pack,11,3")
    assert "may or may not count the rows in skip_rows" in refusal(unnumbered, skip_rows="3")


def test_a_named_column_stands_for_its_numbered_neighbours():
    file = beside(["Link 1", "Link 2"], [2, 3], [4], [4], [])
    assert arcs(file, successors_column="C") == DIAMOND


def test_none_turns_off_every_guess():
    assert arcs(FORMS["matrix sheet"], predecessors_column="none") == ""
    assert arcs(FORMS["matrix beside"], predecessors_column="none") == ""


def test_a_matrix_that_lacks_a_column_says_so():
    assert "no column for task 4" in warnings(beside([1, 2, 3], *(row[:3] for row in MATRIX)))


def test_a_name_that_ends_in_a_bracket():
    file = [["Task", "Time", "Predecessors"], ["QC", 1], ["Door (LH)", 3], ["Pack", 9, "QC,Door (LH)"]]
    assert arcs(file) == "QC>Pack Door (LH)>Pack"


def test_a_list_that_runs_into_the_next_column_is_remarked():
    file = csv("Task,Time,Predecessors,Notes / 1,8,, / 2,21,1, / 3,11,1, / 4,6,2,3")
    assert "put quotation marks around the list: row 5" in warnings(file)
