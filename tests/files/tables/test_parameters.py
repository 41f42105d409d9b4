import json

import pytest

from taktline.engine.faults import InvalidProblem
from taktline.files import read_request
from tests.files.samples import HEADER, ROWS, TASKS, read, refusal, text_table, workbook

CSV = text_table([HEADER, *ROWS])


@pytest.mark.parametrize("file", [CSV, json.dumps({"tasks": TASKS})], ids=["csv", "json"])
def test_parameters_set_fields_and_options(file):
    parameters = {"stations": "3", "takt_time": "70.5", "name": "007", "goals": "cycle_time,deviation"}
    parameters |= {"method": "tabu", "tabu.tenure": "4", "metadata": '{"order": 7}'}
    kind, request, warnings = read_request(file.encode(), None, parameters)
    assert (kind.name, warnings) == ("line_balance", [])
    assert request.document == {
        "tasks": TASKS,
        "stations": 3,
        "takt_time": 70.5,
        "name": "007",
        "goals": ["cycle_time", "deviation"],
        "metadata": {"order": 7},
        "options": {"method": "tabu", "tabu": {"tenure": 4}},
    }


def test_parameters_outrank_the_file_and_say_so():
    file = json.dumps({"tasks": TASKS, "takt_time": 70, "max_stations": 4, "layout": "u"})
    problem, warnings = read(file, takt_time="none", stations="3", layout="straight")
    assert problem == {"tasks": TASKS, "stations": 3, "layout": "straight"}
    assert len(warnings) == 3


def test_only_an_import_may_lack_a_takt():
    assert read(CSV).problem == {"tasks": TASKS}
    with pytest.raises(InvalidProblem, match="takt_time"):
        read_request(CSV.encode(), "line_balance", {})


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("cycle_time", "60", 'Did you mean "takt_time"'),
        ("takt_time", "fast", "not a number"),
        ("takt_time", "nan", "not a number"),
        ("takt_time", "", "not a number"),
        ("takt_time", "1,000", "could be 1 or 1000"),
        ("takt_time", "1 min", "no unit"),
        ("takt_time", "-1", "more than 0"),
        ("stations", "2.5", "whole number"),
        ("metadata", "{", "Not valid JSON at line 1, column 2"),
        ("metadata", "[1]", "Must be an object"),
        ("decimal", "dot", "point or comma"),
        ("sheet", "May", "no workbook"),
    ],
)
def test_a_bad_parameter_is_named(name, value, cause):
    message = refusal(CSV, **{name: value})
    assert message.startswith("Parameter")
    assert cause in message
    assert "\n" not in message


def test_a_choice_of_column_is_refused_for_json():
    assert "Only a table" in refusal(json.dumps({"tasks": TASKS}), time_column="B")


def test_json_is_checked_on_import_too():
    assert "Must be a number, not NaN" in refusal('{"tasks": [{"id": 1, "time": NaN}]}')


def test_metadata_as_a_parameter_obeys_the_rules_of_a_json_body():
    table, deepest = b"Task,Time\n1,5\n", '{"a":' * 31 + "1" + "}" * 31
    problem, _ = read(table, metadata=deepest)
    assert read(json.dumps(problem).encode()) == (problem, [])
    assert "nested over 31 levels" in refusal(table, metadata=f'{{"a":{deepest}}}')
    assert 'key "a" appears more than once' in refusal(table, metadata='{"a": 1, "a": 2}')


FACTORY = {"max_station_copies": 3, "max_equipment_kinds": 2, "max_operators": 9, "operator_cost": 30.5}
FACTORY |= {"station_cost": 4, "min_on_time": 0.95}
TAKT_FROM = {"available_time": 27000, "demand": 400, "efficiency": 0.85}


def with_settings(rows, sheet="Line"):
    return workbook(Work=[HEADER, *ROWS], **{sheet: [["Setting", "Value"], *rows]})


@pytest.mark.parametrize("prefix", ["", "takt_from."])
def test_the_fields_of_a_factory_are_parameters_and_settings(prefix):
    values = FACTORY | {prefix + name: value for name, value in TAKT_FROM.items()}
    expected = {"tasks": TASKS, **FACTORY, "takt_from": TAKT_FROM}
    assert read(CSV, **{name: str(value) for name, value in values.items()}).problem == expected
    assert read(with_settings(values.items())).problem == expected


def test_shares_may_be_percentages():
    problem, _ = read(CSV, available_time="27000", demand="400", efficiency="85 %", min_on_time="99.9%")
    assert (problem["takt_from"], problem["min_on_time"]) == (TAKT_FROM, 0.999)


def test_a_takt_and_its_parts_replace_each_other():
    worked_out, stated = with_settings(TAKT_FROM.items()), with_settings([["takt_time", 60]])
    assert read(worked_out, demand="500").problem["takt_from"] == TAKT_FROM | {"demand": 500}
    assert read(worked_out, takt_time="70").problem == {"tasks": TASKS, "takt_time": 70}
    assert read(worked_out, takt_time="none", stations="3").problem == {"tasks": TASKS, "stations": 3}
    problem, warnings = read(stated, available_time="900", demand="10")
    assert problem == {"tasks": TASKS, "takt_from": {"available_time": 900, "demand": 10}}
    assert warnings == ["The parameter available_time takes the place of the file's takt_time."]


def test_half_a_takt_is_refused():
    assert "Give available_time too" in refusal(CSV, demand="400")
    assert "not both" in refusal(CSV, takt_time="60", available_time="900", demand="10")
    assert "Give demand too" in refusal(with_settings([["available_time", 9]]))


@pytest.mark.parametrize(("sheet", "more"), [("Order", []), ("Line", [["Buyer", "North"]])])
def test_a_plants_own_figures_do_not_become_a_takt(sheet, more):
    figures = [["Available time", 480], ["Demand", 400]]
    problem, warnings = read(with_settings(figures + more, sheet), stations="3")
    assert problem == {"tasks": TASKS, "stations": 3}
    assert 'alone on a sheet called "Line"' in warnings[0]
    assert read(with_settings(figures)).problem["takt_from"] == {"available_time": 480, "demand": 400}
