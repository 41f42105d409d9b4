from datetime import date, time, timedelta

import pytest

from taktline.files.templates import workbook_of
from taktline.schemas.errors import TooLarge, Unreadable
from taktline.schemas.limits import Limits
from tests.files.samples import (
    HEADER,
    ROWS,
    TASKS,
    read,
    refusal,
    repacked,
    tasks,
    warnings,
    with_cell,
    workbook,
)

TABLE = [HEADER, *ROWS]
UNORDERED = [row[:2] for row in TABLE]


def test_numeric_and_text_cells_in_one_column():
    assert read(workbook(Sheet=with_cell(3, 1, " 7,5 "))) == ({"tasks": TASKS}, [])


def test_the_table_on_the_fifth_sheet_with_its_header_on_row_11():
    others = {f"Notes{n}": [["Shift", "Output"], ["Early", 410]] for n in range(4)}
    rows = [["Fan line"], *[[]] * 9, *([None, *row] for row in TABLE), [None, "Total", "=SUM(C12:C16)"]]
    problem, remarks = read(workbook(**others, Study=rows))
    assert problem == {"tasks": TASKS}
    assert remarks == [
        'Sheet "Study": The header is on row 11; what is above it was not read (row 1).',
        'Sheet "Study": Left out as totals: row 17.',
        'Not read: sheet "Notes0", "Notes1", "Notes2", "Notes3".',
    ]


@pytest.mark.parametrize("name", ["June", "JUNE", "2"])
def test_two_task_sheets_need_the_callers_word(name):
    file = workbook(May=TABLE[:3], June=TABLE)
    assert 'Sheets "May", "June" could each hold the tasks' in refusal(file)
    assert tasks(file, sheet=name) == TASKS


def test_a_sheet_that_is_not_there():
    assert "The sheets are 'May'" in refusal(workbook(May=TABLE), sheet="July")


def test_a_hidden_sheet_gives_way():
    assert tasks(workbook(lambda book: setattr(book["Old"], "sheet_state", "hidden"), New=TABLE, Old=TABLE)) == TASKS


@pytest.mark.parametrize("cell", [time(0, 1, 5), timedelta(seconds=65)])
def test_a_clock_time_is_seconds(cell):
    assert read(workbook(Sheet=with_cell(5, 1, cell))).problem == {"tasks": TASKS, "time_unit": "s"}


def test_a_formulas_dust_is_dropped():
    assert tasks(repacked(workbook(Sheet=TABLE), b"<v>7.5</v>", b"<f>0.1*75</f><v>7.500000000000001</v>")) == TASKS


def test_a_list_that_excel_made_a_decimal_is_two_tasks():
    file = workbook(Sheet=with_cell(6, 2, 4.6))
    assert tasks(file) == TASKS
    assert "4.6 is read as two ids" in warnings(file)


def test_a_decimal_that_may_have_lost_a_zero():
    assert tasks(workbook(Sheet=[HEADER, [4, 1], [10, 1], [11, 1, 4.1]]))[-1]["predecessors"] == ["4", "10"]
    assert "4,1 or 4,10" in refusal(workbook(Sheet=[HEADER, [1, 1], [4, 1], [10, 1], [11, 1, 4.1]]))


@pytest.mark.parametrize(
    ("cell", "cause"), [(date(2026, 6, 4), "the date 2026-06-04"), ("#N/A", "error #N/A"), ("=A4", "no saved value")]
)
def test_a_broken_cell_is_not_taken_for_an_empty_one(cell, cause):
    message = refusal(workbook(Sheet=with_cell(6, 2, cell)))
    assert message.startswith('Sheet "Sheet", row 6, column C ("predecessors")')
    assert cause in message


def test_a_station_merged_over_its_tasks():
    rows = [["Station", "id", "time"], [1, "a", 5], [None, "b", 5], [2, "c", 5]]
    file = workbook(lambda book: book["Sheet"].merge_cells("A2:A3"), Sheet=rows)
    assert [task["current_station"] for task in tasks(file)] == [1, 1, 2]


def test_a_wrong_stated_size_loses_no_rows():
    assert tasks(repacked(workbook(Sheet=TABLE), b'ref="A1:C6"', b'ref="A1:B2"')) == TASKS


def test_a_stray_cell_in_the_far_corner():
    file = workbook(lambda book: book["Sheet"].cell(999, 9, "stray"), Sheet=TABLE)
    file = repacked(repacked(file, b'r="I999"', b'r="XFD1048576"'), b'r="999"', b'r="1048576"')
    assert tasks(file) == TASKS
    assert "row 1048576" in warnings(file)


def test_the_unpacked_size_is_limited():
    file = repacked(workbook(Sheet=TABLE), b"<sheetData>", b"<sheetData>" + b" " * 100_000)
    with pytest.raises(TooLarge, match="unpacks to"):
        read(file, Limits(workbook_bytes=100_000))


def test_too_many_rows_are_refused_before_they_are_read():
    file = workbook(Sheet=[HEADER, *([task, 1] for task in range(1100)), [0, 77.5]])
    with pytest.raises(TooLarge, match="over 10 rows"):
        read(repacked(file, b"77.5", b"damage"), Limits(tasks=10))


def test_text_in_mixed_fonts():
    file = workbook_of({"Sheet": TABLE})
    assert tasks(repacked(file, b"<t>4,6</t>", b"<r><t>4,</t></r><r><rPr><b/></rPr><t>6</t></r>")) == TASKS


def test_damage_within_a_sheet_is_unreadable():
    with pytest.raises(Unreadable, match="damaged"):
        read(repacked(workbook(Sheet=TABLE), b"<v>65</v>", b"<v>sixty</v>"))


@pytest.mark.parametrize(
    "pairs",
    [
        [["From", "To"], [1, 2], [2, 6], [4, 6], [4, 9], [6, 9]],
        [["Nachfolger", "Vorgänger"], [2, 1], [6, 2], [6, 4], [9, 4], [9, 6]],
        [["Task", "Predecessors"], [1, "-"], [2, 1], [6, "2,4"], [9, 4], [9, 6]],
        [["İşlem", "Ardıl"], [1, 2], [2, 6], [4, "6 9"], [6, 9]],
    ],
)
def test_a_sheet_of_precedence_pairs(pairs):
    assert read(workbook(Pairs=pairs, Times=UNORDERED)) == ({"tasks": TASKS}, [])


def test_a_named_sheet_of_pairs_needs_no_header_that_we_know():
    arcs = [[1, 2], [2, 6], [4, 6], [4, 9], [6, 9]]
    assert tasks(workbook(Times=UNORDERED, Graf=[["Od", "Do"], *arcs]), precedence_sheet="Graf") == TASKS
    assert tasks(workbook(Times=UNORDERED, Graf=arcs), precedence_sheet="Graf") == TASKS


@pytest.mark.parametrize("pair", [[1, 3], [1, None]])
def test_a_bad_pair_names_its_cell(pair):
    assert 'Sheet "Pairs", row 2, column B' in refusal(workbook(Times=UNORDERED, Pairs=[["From", "To"], pair]))


def test_unrelated_sheets_are_not_taken_for_pairs_or_workers():
    file = workbook(Tasks=TABLE, Shifts=[["From", "To"], ["6:00", "14:00"]], Rating=[["ID", "Factor"], ["slow", 1.2]])
    assert read(file) == ({"tasks": TASKS}, ['Not read: sheet "Shifts", "Rating".'])


def test_a_sheet_of_workers_and_their_columns():
    crew = [["Operator", "Factor", "Max energy (kJ)", "Cannot do", "Allowed stations"], ["Ada", 1.1, 15, "b", "1;2"]]
    file = workbook(Tasks=[["id", "time", "Bo"], ["a", 5, 4], ["b", 6]], Crew=[*crew, ["Bo"]])
    assert read(file).problem["workers"] == [
        {"id": "Ada", "time_factor": 1.1, "max_energy": 15, "cannot_do": ["b"], "allowed_stations": [1, 2]},
        {"id": "Bo", "task_times": {"a": 4}},
    ]


def test_a_sheet_of_models_and_their_columns():
    mix = [["Modell", "Bedarf"], ["Basis", 70], ["Luxus", 30], ["Summe", 100]]
    problem = read(workbook(Mix=mix, Plan=[["Vorgang", "Zeit Basis", "Zeit Luxus"], ["a", 5, 8]])).problem
    assert problem["tasks"] == [{"id": "a", "time": 5, "model_times": {"Basis": 5, "Luxus": 8}}]
    assert problem["models"] == [{"id": "Basis", "demand": 70}, {"id": "Luxus", "demand": 30}]


def test_sheets_of_rules_and_settings():
    rules = [["Rule", "Tasks"], ["Apart", "1, 4"], ["birlikte", "6 9"]]
    line = [["Setting", "Value"], ["Takt time", "80,5"], ["layout", "U"], ["stations"], ["time_limit", 3]]
    assert read(workbook(Tasks=TABLE, Rules=rules, Line=line)).problem == {
        "tasks": TASKS,
        "apart": [["1", "4"]],
        "together": [["6", "9"]],
        "takt_time": 80.5,
        "layout": "u",
        "options": {"time_limit": 3},
    }


def test_faults_on_every_sheet_come_together():
    file = workbook(
        Tasks=TABLE,
        Rules=[["Rule", "Tasks"], ["near", "1, 4"], ["apart", 1]],
        Line=[["Setting", "Value"], ["cycle time", 80], ["stations", 2.5]],
        Workers=[["Worker", "Time factor"], ["Ada", 0]],
    )
    assert {message.partition(", column")[0] for message in refusal(file).split("\n")} == {
        'Sheet "Rules", row 2',
        'Sheet "Rules", row 3',
        'Sheet "Line", row 2',
        'Sheet "Line", row 3',
        'Sheet "Workers", row 2',
    }
