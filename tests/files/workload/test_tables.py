import json
from datetime import date, time
from pathlib import Path

import pytest

from taktline.files import read_problem
from taktline.files.templates import problem_sheets, template_workbook, workbook_of
from taktline.schemas.workload import WORKLOAD
from tests.files.samples import read, refusal, text_table, warnings, workbook

PARTS = [
    ["Part", "Hours", "Home cell", "Initial stock", "W1", "W2"],
    ["P1", 1.5, "A", 2, 4, 6],
    ["P2", 0.25, "B", None, None, 8],
    ["P3", 2, "A", None, 1, "-"],
]
CELLS = [["Cell", "Regular hours", "Overtime hours"], ["A", 40, 7.5], ["B", 30, 0]]
PROBLEM = {
    "periods": ["W1", "W2"],
    "cells": [
        {"id": "A", "regular_hours": 40, "overtime_hours": 7.5},
        {"id": "B", "regular_hours": 30, "overtime_hours": 0},
    ],
    "parts": [
        {"id": "P1", "hours": 1.5, "home_cell": "A", "demand": [4, 6], "initial_stock": 2},
        {"id": "P2", "hours": 0.25, "home_cell": "B", "demand": [0, 8]},
        {"id": "P3", "hours": 2, "home_cell": "A", "demand": [1, 0]},
    ],
}


def book(parts=PARTS, cells=CELLS, **more):
    return workbook(One=parts, Two=cells, **more)


def with_column(rows, *cells):
    return [[*row, cell] for row, cell in zip(rows, cells, strict=True)]


def with_hours(header, *hours):
    return [[row[0], cell, *row[2:]] for row, cell in zip(PARTS, (header, *hours), strict=True)]


def with_periods(*headers):
    return [[*PARTS[0][:4], *headers], *PARTS[1:]]


def test_a_sheet_of_parts_and_a_sheet_of_cells_are_told_from_their_content():
    assert read(book()) == (PROBLEM, [])
    assert read(book(CELLS, PARTS)) == (PROBLEM, [])


@pytest.mark.parametrize(
    ("parts", "cells"),
    [
        ("Parça Kodu, Birim Süre (saat), Ana Hücre, Başlangıç Stoku", "HÜCRE, Normal Mesai, Fazla Mesai (saat)"),
        ("Teilenummer, Stückzeit [h], Stammzelle, Anfangsbestand", "Zelle, Regelarbeitszeit, Überstunden"),
        ("Pièce, Temps unitaire, Cellule d'origine, Stock initial", "Cellule, Heures normales, Heures supplémentaires"),
        ("Código de pieza, Horas por unidad, Célula, Inventario inicial", "Célula, Horas normales, Horas extra"),
        ("id, hours, home_cell, initial_stock", "id, regular_hours, overtime_hours"),
    ],
)
def test_headers_in_five_languages(parts, cells):
    file = book([[*parts.split(", "), "W1", "W2"], *PARTS[1:]], [cells.split(", "), *CELLS[1:]])
    assert read(file) == (PROBLEM, [])


def test_sheets_called_parts_and_cells_go_before_others_that_fit():
    old = {"Parts (2)": PARTS[:2], "Last year": CELLS[:2]}
    assert read(workbook(**old, Parts=PARTS, CELLS=CELLS)) == (PROBLEM, ['Not read: sheet "Parts (2)", "Last year".'])


def test_hours_kept_as_text_that_could_be_thousands_give_a_warning():
    file = book(with_hours("Hours", "1.500", 0.25, 2), [*CELLS, ["C", "1.200", 0]])
    problem, (of_capacity, of_hours) = read(file)
    assert (problem["parts"][0]["hours"], problem["cells"][2]["regular_hours"]) == (1.5, 1.2)
    assert '"1.500" is read as 1.5' in of_hours
    assert '"1.200" is read as 1.2' in of_capacity
    problem, notes = read(file, decimal="comma")
    assert (problem["cells"][2]["regular_hours"], notes) == (1200, [])


def test_another_language_is_worked_out_from_the_contents_where_one_reading_fits():
    parts = [["Część", "Godziny", "Gniazdo", "Tydzień 1", "Tydzień 2"], *([*row[:3], *row[4:]] for row in PARTS[1:])]
    file = book(parts, [["Gniazdo", "Dostępne"], ["A", 40], ["B", 30]])
    problem, notes = read_problem(file, "workload_plan", {})
    assert (problem["periods"], problem["parts"][1]) == (["Tydzień 1", "Tydzień 2"], PROBLEM["parts"][1])
    assert problem["cells"][0] == {"id": "A", "regular_hours": 40}
    assert sum("going by its contents" in note for note in notes) == 5


def test_the_caller_can_name_every_sheet_and_column():
    file = book([list("uvwxyz"), *PARTS[1:]], [list("klm"), *CELLS[1:]], Notes=[["x", "y"]])
    choices = {"sheet": "One", "cells_sheet": "2", "id_column": "u", "hours_column": "2", "home_cell_column": "C"}
    choices |= {"initial_stock_column": "x", "period_columns": "E:F"}
    choices |= {"cell_column": "k", "regular_hours_column": "l", "overtime_hours_column": "m"}
    assert read_problem(file, "workload_plan", choices).problem == PROBLEM | {"periods": ["y", "z"]}


@pytest.mark.parametrize(
    ("headers", "periods"),
    [
        ((1, 2), ["1", "2"]),
        (("KW 07", "KW 08"), ["KW 07", "KW 08"]),
        (("1. Hafta", "2. Hafta"), ["1. Hafta", "2. Hafta"]),
        (("Ocak", "Şubat"), ["Ocak", "Şubat"]),
        (("Dec 25", "Jan 26"), ["Dec 25", "Jan 26"]),
        ((date(2026, 1, 5), date(2026, 1, 12)), ["2026-01-05", "2026-01-12"]),
        (("Demand W1", "demand_W2"), ["W1", "W2"]),
        (("Demand: spring", "Talep: summer"), ["spring", "summer"]),
    ],
)
def test_periods_are_told_from_other_columns_of_numbers(headers, periods):
    parts = with_column(with_column(with_periods(*headers), "Price 2026", 9, 8, 7), "Total", 10, 8, 1)
    problem, notes = read(book(parts))
    assert problem == PROBLEM | {"periods": periods}
    assert notes == ['Sheet "One": Not read: column G ("Price 2026"), H ("Total").']


def test_periods_with_other_names_are_read_with_a_warning():
    problem, notes = read(book(with_periods("Spring", "Summer")))
    assert problem["periods"] == ["Spring", "Summer"]
    assert "Read as the demand of a period" in notes[0]
    assert read(book(with_column(with_periods("W51", "Holidays"), "W1", 1, 1, 1))).problem["periods"][1] == "Holidays"
    assert read(book(with_column(PARTS, "Cum", 10, 8, 1))).problem == PROBLEM


def test_titles_totals_and_notes_are_left_out_and_named():
    parts = [["Spring plan"], [], *PARTS[:2], ["Small parts"], *PARTS[2:], ["Total", None, None, 2, 5, 14]]
    file = book(parts, [*CELLS, ["Toplam", 70, 7.5]])
    assert read(file).problem == PROBLEM
    assert all(words in warnings(file) for words in ("header is on row 3", "totals: row 8", "notes: row 5"))


@pytest.mark.parametrize(
    "hours",
    [
        ("Time (min)", 90, 15, 120),
        ("Minutes", 90, 15, 120),
        ("Time", "90 min", "15 min", "120 min"),
        ("Time", "1:30:00", "0:15:00", "2:00:00"),
        ("Time", time(1, 30), time(0, 15), time(2)),
        ("Hours", "1,5", ".25", "2 h"),
    ],
)
def test_times_become_hours(hours):
    assert read(book(with_hours(*hours))).problem == PROBLEM


def test_a_row_of_units_belongs_to_the_header():
    header, *rows = with_hours("Time", 90, 15, 120)
    assert read(book([header, [None, "min", None, "(pcs)", "(pcs)", "(pcs)"], *rows])).problem == PROBLEM


def test_a_few_seconds_in_hours_are_not_taken_for_a_fraction_of_a_day():
    parts = read(book(with_hours("Hours", 1 / 120, 1 / 60, 1 / 30))).problem["parts"]
    assert parts[0]["hours"] == pytest.approx(1 / 120)


@pytest.mark.parametrize("header", ["Hours: B", "Hours in B", "Cell B", "b"])
def test_a_column_can_hold_the_hours_in_one_cell(header):
    parts = with_column(with_column(PARTS, header, 1.6, None, "-"), "Allowed cells", "A; B", "all", "A")
    first, second, third = read(book(parts)).problem["parts"]
    assert (first["cell_hours"], first["allowed_cells"]) == ({"B": 1.6}, ["A", "B"])
    assert (second, third) == (PROBLEM["parts"][1], PROBLEM["parts"][2] | {"allowed_cells": ["A"]})


@pytest.mark.parametrize(
    "cells",
    [
        [["Cell", "W1", "W2", "Overtime W2"], ["A", 40, 32, 5], ["B", 30, 30]],
        [["Cell", "Week", "Capacity", "Overtime"], ["A", "W1", 40], ["A", "w2", 32, 5], ["B", None, 30]],
        [["Cell", "Period", "Hours", "Overtime"], ["A", None, 40], ["A", "W2", 32, 5], ["B", None, 30]],
    ],
)
def test_capacity_can_differ_by_period(cells):
    first = read(book(cells=cells)).problem["cells"][0]
    assert first == {"id": "A", "regular_hours": [40, 32], "overtime_hours": [0, 5]}


def test_capacity_can_be_a_headcount():
    cells = [["Hücre", "Çalışan sayısı", "Kişi başı normal mesai", "Kişi başı fazla mesai"], ["A", 4, 7.5, 2.5]]
    crew = {"id": "A", "headcount": 4, "regular_hours_per_person": 7.5, "overtime_hours_per_person": 2.5}
    assert read(book(PARTS[:2], cells)).problem["cells"] == [crew]


@pytest.mark.parametrize("rows", [[*PARTS, [], *CELLS], [*CELLS, *PARTS]])
def test_one_text_file_can_hold_both_tables(rows):
    assert read(rows) == (PROBLEM, [])
    assert read(text_table(rows, ";").replace(".", ",").encode("utf-16")).problem == PROBLEM


def test_parts_alone_take_their_capacity_from_parameters():
    problem = read(PARTS, regular_hours="40,B:30", overtime_hours="A:7.5,B:0", whole_units="true").problem
    assert problem == PROBLEM | {"whole_units": True}
    respelled = [*PARTS[:3], ["P3", 2, "a", None, 1, 0]]
    assert [cell["id"] for cell in read(respelled, regular_hours="40").problem["cells"]] == ["A", "B"]
    assert "give the parameter regular_hours" in refusal(PARTS)
    assert "Write decimals with a point" in refusal(PARTS, regular_hours="37,5")
    assert "Has no effect" in refusal(book(), regular_hours="40")


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (book(with_hours("Hours", 1, None, 2)), 'row 3, column B ("Hours"): The time for a unit is missing'),
        (book(with_hours("Hours", 1, "-", 2)), 'row 3, column B ("Hours"): "-" is not a number'),
        (book(with_hours("Time", "1:30", "0:15:00", "0:15:00")), '"1:30" could be hours or minutes'),
        (book(with_hours("Time", "90 min", 0.25, "2 min")), 'row 3, column B ("Time"): This time has no unit'),
        (book([*PARTS, ["P4", 1, "C"]]), 'row 5, column C ("Home cell"): No cell has the id "C"'),
        (book([*PARTS, ["P1", 1, "A"]]), 'row 5, column A ("Part"): Part "P1" is listed twice'),
        (book([*PARTS, ["P4", 1, "A", 0, -3]]), 'row 5, column E ("W1"): Must be 0 or more'),
        (book([*PARTS, ["P4", 1, "A", 0, 3, "tbd"]]), 'row 5, column F ("W2"): "tbd" is not a number'),
        (book(with_periods("W2", "W1")), 'column F ("W1"): It stands after "W2"'),
        (book(with_periods(date(2026, 2, 1), date(2026, 1, 1))), 'It stands after "2026-02-01"'),
        (book([*PARTS, ["P4", 1, "A", 0, "1.200"]]), 'row 5, column E ("W1"): "1.200" could be 1.2 or 1200'),
        (book(PARTS[:1]), 'Sheet "One", row 1: There is nothing under this header'),
        (book(with_periods("W1", "W1")), 'column F ("W1"): Period "W1" is listed twice'),
        (book(cells=[*CELLS, ["A", 50]]), 'row 4, column B ("Regular hours"): Cell "A" has this figure twice'),
        (book(cells=[*CELLS, ["C", None, 5]]), 'Sheet "Two", row 4: Give regular_hours'),
        (book(cells=[*CELLS, ["W1", 5]]), 'column E ("W1"): This could be a period or a cell'),
        (book(cells=[["Cell", "W1", "W2"], ["A", 40], ["B", 1, 1]]), 'Cell "A" has no regular hours for W2'),
        (book(cells=[["Cell", "Week", "Hours"], ["A", "W3", 1], ["B", None, 1]]), '"W3" is not among the periods'),
        (book(Three=PARTS), "could each hold the parts. Name one with sheet"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "",
)
def test_a_fault_names_its_row_column_and_cause(file, message):
    assert message in refusal(file)


def test_a_task_table_that_names_parts_and_cells_is_still_a_line():
    rows = [["Task", "Part", "Time", "Cell", "Predecessors"], [1, "hub", 5, "A", None], [2, "rim", 6, "A", 1]]
    assert len(read(rows).problem["tasks"]) == 2


def test_the_template_imports_unchanged():
    problem, notes = read(template_workbook("workload_plan"))
    assert (len(problem["parts"]), problem["cells"][1]["regular_hours"], notes) == (3, [80, 80, 64, 80], [])


def test_a_problem_written_as_sheets_imports_as_itself():
    example = json.loads((Path(__file__).parents[3] / "examples" / "workload.json").read_text())
    part = {"id": "Total", "hours": 1 / 3, "home_cell": "1", "demand": [0, 1], "cell_hours": {"a, b": 2}}
    awkward = {
        "periods": ["1", " Total"],
        "cells": [{"id": "1", "regular_hours": [1, 2]}, {"id": "a, b", "regular_hours": 0}],
        "parts": [part | {"allowed_cells": ["a, b"]}],
        "allow_backlog": True,
    }
    for document in (example, awkward):
        accepted = WORKLOAD.load(document).document
        assert read(workbook_of(problem_sheets(accepted))) == (accepted, [])


def homes(*cells):
    return [PARTS[0], *([*row[:2], cell, *row[3:]] for row, cell in zip(PARTS[1:], cells, strict=True))]


def test_the_odd_spelling_of_a_home_cell_is_the_one_blamed():
    message = refusal(homes("pumps", "valves.", "valves"), regular_hours="40")
    assert message == 'Row 3, column C ("Home cell"): No cell has the id "valves.". Did you mean "valves"?'


def test_an_accent_in_its_two_forms_is_one_cell():
    problem = read(homes("pumps", "re\u0301glage", "r\u00e9glage"), regular_hours="40").problem
    assert (len(problem["cells"]), len({part["home_cell"] for part in problem["parts"]})) == (2, 2)


def test_cells_that_the_caller_names_stay_apart():
    problem = read(homes("A+", "A-", "A+"), regular_hours="A+:40,A-:30").problem
    assert problem["cells"] == [{"id": "A+", "regular_hours": 40}, {"id": "A-", "regular_hours": 30}]
