"""Sides, which make a line two-sided, and zones."""

from pathlib import Path

import pytest

from taktline.files.templates import problem_sheets, workbook_of
from tests.files.samples import csv, read, refusal, tasks, warnings, workbook

SIDED = csv("Task,Time,Side / a,4,L / b,5,R / c,3,E / d,2,-")
SIDES = ["left", "right", "either", None]
NOTES = [{"Side": "L"}, {"Side": "R"}, {"Side": "E"}, None]


def field(name, file, **parameters):
    return [task.get(name) for task in tasks(file, **parameters)]


def with_column(header, cells):
    return [["Task", "Time", header], *([f"t{place}", place + 4, cell] for place, cell in enumerate(cells.split(",")))]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Side", "l,r,e"),
        ("Line side", "Left,RIGHT,any"),
        ("L/R", "LH,RH,L/R"),
        ("Task direction", "left,right,both"),
        ("Taraf", "Sol,Sağ,Farketmez"),
        ("Montageseite", "links,rechts,beidseitig"),
        ("Côté", "G,D,indifférent"),
        ("Lado", "Izq.,Dcha.,ambos"),
        ("Lado", "I,D,E"),
        ("Lado", "E,D,qualquer"),
        ("Lato", "SX,DX,entrambi"),
        ("操作方位", "左,右,任意"),
        ("Side / サイド", "左側,右側,両側"),
        ("Puoli", "L,R,E"),
    ],
)
def test_sides_make_the_line_two_sided(header, cells):
    problem, said = read(with_column(header, cells))
    assert ([task["side"] for task in problem["tasks"]], problem["layout"]) == (SIDES[:3], "two_sided")
    assert "so the layout is two_sided. layout=straight keeps it as a note" in said[-1]


def test_with_the_layout_given_nothing_is_guessed():
    assert field("side", SIDED, layout="two_sided") == SIDES
    assert "Side" not in warnings(SIDED, layout="two_sided")
    assert "No task has a side" in warnings(with_column("Part", "x,y"), layout="two_sided")


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"layout": "straight"}, "The layout is set"),
        ({"layout": "u"}, "The layout is set"),
        ({"layout": "none"}, "The layout is set"),
        ({"max_station_copies": "2"}, "cannot be combined with max_station_copies"),
        ({"max_parallel_tasks": "1"}, "cannot be combined with max_parallel_tasks"),
        ({"max_station_operators": "2"}, 'cannot be combined with layout "two_sided"'),
        ({"min_on_time": "90%"}, "cannot be combined with min_on_time"),
        ({"method": "mip"}, 'Method "mip" cannot take a two-sided layout'),
    ],
)
def test_sides_that_the_request_cannot_have_are_kept_as_notes(parameters, cause):
    assert field("notes", SIDED, **parameters) == NOTES
    assert read(SIDED, **parameters).problem.get("layout") != "two_sided"
    assert cause in warnings(SIDED, **parameters)


def test_the_files_own_workers_or_layout_also_keep_sides_as_notes():
    rows = with_column("Side", "L,R,E,-")
    assert field("notes", workbook(Tasks=rows, Workers=[["Worker"], ["Ada"]])) == NOTES
    assert field("notes", workbook(Tasks=rows, Line=[["Setting", "Value"], ["layout", "u"]])) == NOTES


def test_a_named_column_of_sides_is_honoured_or_refused():
    file = with_column("Hand", "left,right")
    assert read(file, side_column="Hand").problem["layout"] == "two_sided"
    assert 'only on a line with layout "two_sided"' in refusal(file, side_column="Hand", layout="u")
    assert "max_station_copies" in refusal(file, side_column="Hand", max_station_copies="2")
    assert read(SIDED, side_column="none").problem == {"tasks": tasks(csv("Task,Time / a,4 / b,5 / c,3 / d,2"))}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Side", "front,back,front"),
        ("Side", "F,R,R,R,R,R"),
        ("Side", "Top,Bottom,Both"),
        ("Side", "left,right,front,rear"),
        ("Side", "E,E"),
        ("Seite", "12,12,13"),
        ("Hand", "LH,RH,both"),
    ],
)
def test_other_sides_are_not_read(header, cells):
    file = with_column(header, cells)
    assert read(file).problem == read([row[:2] for row in file]).problem
    assert f'Not read: column C ("{header}")' in warnings(file)


def test_on_a_two_sided_line_left_and_right_are_sides_under_any_header():
    assert field("side", with_column("Position", "left,right,left"), layout="two_sided") == ["left", "right", "left"]


def test_a_slip_is_a_fault_only_if_two_sides_are_asked_for():
    file = with_column("Side", "L,R,E,L,Lft")
    assert field("side", file)[3:] == ["left", None]
    assert '"Lft" is not a side' in warnings(file)
    assert 'Row 6, column C ("Side"): "Lft" is not a side' in refusal(file, layout="two_sided")


def test_sides_are_not_taken_for_lettered_predecessors():
    rows = [["Task", "Time", "Seite"], *([name, 5, "E" if name > "E" else "R"] for name in "DEFLR")]
    assert field("predecessors", rows) == [None] * 5
    assert field("side", rows) == ["right", "right", "either", "either", "either"]


def test_an_exported_workbook_keeps_its_notes_and_a_column_that_was_added():
    line = {"tasks": [{"id": "a", "time": 1, "notes": {"Side": "L", "Zone": "roof"}}], "stations": 1}
    sheets = problem_sheets(line)
    assert read(workbook_of(sheets)) == (line, [])
    sheets["Tasks"] = [[*row, cell] for row, cell in zip(sheets["Tasks"], ["Side", "front"], strict=True)]
    assert read(workbook_of(sheets)).problem == line


@pytest.mark.parametrize("header", ["Zone", "Work zone", "Bölge", "Arbeitszone", "Zona de trabajo", "区域"])
def test_zones_are_known_by_their_header(header):
    file = with_column(header, "Engine bay,engine-bay,2,-")
    assert field("zone", file) == ["Engine bay", "Engine bay", "2", None]
    assert "only with several operators on a unit. zone_column changes that" in warnings(file)


def test_a_zone_can_stay_a_note():
    file = with_column("Zone", "roof")
    assert tasks(file, notes_columns="Zone") == [{"id": "t0", "time": 4, "notes": {"Zone": "roof"}}]
    assert tasks(file, zone_column="none") == [{"id": "t0", "time": 4}]


@pytest.mark.parametrize("header", ["Work area", "Position", "Mounting position", "Einbauort"])
def test_a_place_is_a_zone_only_with_several_operators(header):
    file = with_column(header, "roof,floor,roof")
    assert field("zone", file) == [None] * 3
    assert field("zone", file, max_station_operators="3") == ["roof", "floor", "roof"]
    assert field("zone", with_column(header, "10,20,30"), max_station_operators="3") == [None] * 3


def test_numbered_zones_are_neither_times_nor_predecessors():
    file = csv("Nr,Kesto,Bölge / 1,14,2 / 2,25,1 / 3,12,1 / 4,31,2")
    assert tasks(file)[2] == {"id": "3", "time": 12, "zone": "1"}


def test_the_example_is_a_two_sided_line():
    problem = read((Path(__file__).parents[3] / "examples" / "two-sided-cab.csv").read_bytes(), takt_time="90").problem
    assert (problem["layout"], len(problem["tasks"])) == ("two_sided", 14)
    assert problem["tasks"][1].items() > {"side": "left", "zone": "Footwell"}.items()
