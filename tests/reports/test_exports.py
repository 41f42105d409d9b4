import io
import zipfile

import openpyxl
import pytest

from taktline.files import read_problem
from taktline.reports import write_csv, write_workbook
from taktline.reports.line_tables import MOST_NOTE_COLUMNS
from tests.reports.factory_samples import apron, as_first_released, graded, labelled_everywhere, sweep, sweep_just_begun
from tests.reports.reading import csv_rows, opened
from tests.reports.samples import LAMP, LAMP_PLAN, named_everywhere, random_line, scored, without_plan, workload

FORMULAS = ["=1+1", "+A1", "-A1+2", "@SUM(A1)"]


def test_a_line_csv_has_a_row_an_assignment():
    plan = [["base", "arm"], ["cord", "test"], ["test"]]

    assert write_csv(*scored(LAMP | {"max_parallel_tasks": 1}, plan)).decode().splitlines() == [
        "station,worker,position,task,name,side,share,time",
        "1,,1,base,Set the base,front,1,20",
        "1,,2,arm,,front,1,25.5",
        "2,,1,cord,,front,1,10",
        "2,,2,test,,front,0.5,15",
        "3,,1,test,,front,0.5,15",
    ]


def test_a_workload_csv_has_a_row_a_part_cell_and_period():
    header, *rows = csv_rows(*workload())

    assert header == ["part", "cell", "period", "regular", "overtime"]
    assert {tuple(row[:3]): (float(row[3]), float(row[4])) for row in rows} == {
        ("pump", "North", "May"): (40, 10),
        ("pump", "South", "May"): (10, 0),
        ("pump", "North", "June"): (30, 0),
    }


def test_a_csv_without_a_plan_is_its_header():
    assert csv_rows(*without_plan("infeasible")) == csv_rows(*scored(LAMP, LAMP_PLAN))[:1]


@pytest.mark.parametrize("text", FORMULAS)
def test_a_csv_marks_text_that_a_spreadsheet_would_run(text):
    assert csv_rows(*named_everywhere(text))[1][1:5] == ["'" + text, "1", "'" + text, "'" + text]


@pytest.mark.parametrize("text", ['Şaft, "ön"', "-5", "007", "a=b"])
def test_a_csv_leaves_other_text_alone(text):
    assert csv_rows(*named_everywhere(text))[1][3] == text


def test_a_line_workbook_has_a_summary_tables_and_a_chart_of_its_own_cells():
    book = opened(*scored(LAMP, LAMP_PLAN))
    [chart] = book["Summary"]._charts

    assert book.sheetnames == ["Summary", "Station loads", "Assignments", "Tasks", "Line"]
    assert ("Efficiency", 0.855) in [row[:2] for row in book["Summary"].values]
    assert list(book["Station loads"].values) == [
        ("Station", "Load (s)", "Idle (s)", "Busy", "Takt time (s)", "Tasks"),
        (1, 45.5, 4.5, 0.91, 50, "base, arm"),
        (2, 40, 10, 0.8, 50, "cord, test"),
    ]
    assert [series.val.numRef.f for part in chart._charts for series in part.series] == [
        "'Station loads'!$B$2:$B$3",
        "'Station loads'!$E$2:$E$3",
    ]


def test_a_workload_workbook_charts_each_cell_and_imports_again():
    request, result = workload()
    book = opened(request, result)
    hours = [
        [[point.v for point in series.val.numRef.numCache.pt] for series in chart.series]
        for chart in book["Summary"]._charts
    ]

    assert hours == [[[40, 30], [10, 0]], [[12, 0], [0, 0]]]  # regular and overtime, North and South
    assert list(book["Transfers"].values)[1:] == [("pump", "May", "North", "South", 10, 12, 2)]
    assert read_problem(write_workbook(request, result), None, {}).problem == request


def test_a_table_too_long_for_a_sheet_goes_on_in_the_next(monkeypatch):
    monkeypatch.setattr("taktline.reports.sheets.MOST_ROWS", 3)
    book = opened(*scored(LAMP, LAMP_PLAN))

    assert [row[3] for row in book["Assignments"].values] == ["task", "base", "arm", "cord"]
    assert [row[3] for row in book["Assignments 2"].values] == ["task", "test"]


def test_a_workbook_without_a_plan_says_why():
    summary = opened(*without_plan("infeasible"))["Summary"]

    assert ("takt_time", "Task test takes 30 s; takt is 20 s.") in [row[:2] for row in summary.values]


def test_a_line_workbook_imports_again_as_the_current_plan():
    request, result = random_line(4, 3, "u", extras=True)
    first = {task["id"]: station["number"] for station in result["stations"][::-1] for task in station["tasks"]}

    exported = write_workbook(request | {"callback_url": "http://127.0.0.1/done"}, result)
    problem = read_problem(exported, None, {}).problem

    for task in (*problem["tasks"], *request["tasks"]):
        task.setdefault("predecessors", [])
    assert problem == request | {"tasks": [task | {"current_station": first[task["id"]]} for task in request["tasks"]]}


@pytest.mark.parametrize("text", [*FORMULAS, "{=1+1}", "http://127.0.0.1/", "007", "<r><t>a</t></r>", "<r>&</r>"])
def test_text_stays_text_in_a_workbook(text):
    exported = write_workbook(*named_everywhere(text))
    book = openpyxl.load_workbook(io.BytesIO(exported))

    assert {book["Summary"]["A1"].value, book["Assignments"]["D2"].value} == {text}
    assert not any(cell.data_type == "f" or cell.hyperlink for sheet in book for row in sheet for cell in row)
    assert not any("external" in name.lower() for name in zipfile.ZipFile(io.BytesIO(exported)).namelist())
    assert read_problem(exported, None, {}).problem["tasks"][0]["id"] == text


def test_a_factory_line_csv_adds_its_columns_after_the_others():
    header, *rows = csv_rows(*apron())
    hem = dict(zip(header, rows[2], strict=True))

    assert header[:8] == csv_rows(*scored(LAMP, LAMP_PLAN))[0]
    assert float(hem.pop("on_time")) == pytest.approx(0.97725, abs=1e-5)  # 6 s to spare, at a spread of 9 / 3
    assert dict(list(hem.items())[7:]) == {
        **{"time": "24", "copies": "3", "equipment": "lockstitch", "category": "value added"},
        **{"time_sd": "9", "spread": "3", "note: Thread": "T-40", "note: Needle": "90/14"},
    }


def test_a_csv_has_the_same_columns_with_and_without_a_plan():
    request, result = apron()

    assert csv_rows(request, without_plan("unknown")[1]) == csv_rows(request, result)[:1]


def test_notes_with_very_many_labels_share_a_last_column():
    tasks = [{"id": str(n), "time": 1, "notes": {f"L{n}": "x"}} for n in range(MOST_NOTE_COLUMNS + 1)]
    header, first, *_, last = csv_rows(*scored({"stations": 1, "tasks": tasks}, [[task["id"] for task in tasks]]))

    assert header[-2:] == [f"note: L{MOST_NOTE_COLUMNS - 1}", "other_notes"]
    assert (first[header.index("note: L0")], first[-1], last[-1]) == ("x", "", f"L{MOST_NOTE_COLUMNS}: x")


@pytest.mark.parametrize("text", FORMULAS)
def test_equipment_categories_and_notes_stay_text(text):
    header, row, _ = csv_rows(*labelled_everywhere(text))
    book = opened(*labelled_everywhere(text))

    assert [row[header.index(name)] for name in ("equipment", "category", f"note: {text}")] == ["'" + text] * 3
    assert {book[name]["A2"].value for name in ("Equipment needed", "People needed", "Work by category")} == {text}
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_a_factory_line_workbook_has_its_totals():
    book = opened(*graded())
    stations = [dict(zip(next(book["Station loads"].values), row, strict=True)) for row in book["Station loads"].values]

    assert [(row["Copies"], row["Takt time (s)"]) for row in stations[1:]] == [(1, 30), (3, 30), (2, 30)]
    assert list(book["Equipment needed"].values)[1] == ("lockstitch", 5, 6, "2, 3")
    assert list(book["Costs"].values)[-1] == ("Total", None, None, 242)
    assert list(book["Work by category"].values)[2] == ("walking", 6, 0.04)


def test_a_factory_line_workbook_imports_again_with_nothing_lost():
    request, result = graded()
    tasks = [task | {"current_station": at} for task, at in zip(request["tasks"], (1, 1, 2, 3, 3), strict=True)]

    assert read_problem(write_workbook(request, result), None, {}).problem == request | {"tasks": tasks}


def test_a_result_of_the_first_release_is_exported_as_a_new_one():
    old, new = as_first_released(), scored(LAMP, LAMP_PLAN)

    assert write_csv(*old) == write_csv(*new)
    assert [list(sheet.values) for sheet in opened(*old)] == [list(sheet.values) for sheet in opened(*new)]


def test_a_sweep_csv_has_a_row_a_count():
    header, *rows = csv_rows(*sweep())

    assert header == ["count", "status", "cycle_time", "bound", "efficiency", "stations", "operators", "cost"]
    assert rows[3:] == [["4", "optimal", "30", "30", "0.7125", "4", "4", "0"], ["5", "unknown", *[""] * 6]]


def test_a_sweep_workbook_has_its_curves_and_every_plan():
    book = opened(*sweep())
    curves = [[series.val.numRef.f for series in chart.series] for chart in book["Summary"]._charts]

    assert next(book["Points"].values) == ("Stations", "Cycle time (s)", "Lower bound (s)", "Efficiency", "Proof")
    assert curves == [["Points!$C$2:$C$6", "Points!$B$2:$B$6"], ["Points!$D$2:$D$6"]]
    assert [row[0] for row in book["Station loads"].values][1:] == [2, 2, 3, 3, 3, 4, 4, 4, 4]


def test_a_sweep_with_no_plan_yet_is_exported_without_curves():
    book = opened(*sweep_just_begun())

    assert list(book["Points"].values)[-1] == (5, "no plan yet")
    assert not book["Summary"]._charts


@pytest.mark.parametrize("changes", [{}, {"min_operators": 1, "max_operators": 5}])
def test_a_sweep_workbook_imports_as_the_same_sweep(changes):
    request, result = sweep(**changes)

    assert read_problem(write_workbook(request, result), "line_sweep", {}).problem == request
