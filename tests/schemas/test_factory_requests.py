"""Equipment, costs, counts of workers, parallel stations and uncertain times, on the wire."""

import json
import math

import pytest

from taktline.engine.faults import InvalidProblem
from taktline.engine.line.problem import Equipment, TaktFrom
from taktline.schemas.errors import TooLarge
from taktline.schemas.evaluation import evaluate_document
from taktline.schemas.limits import Limits
from taktline.schemas.line import LINE
from tests.schemas.documents import SMALL, changed, faults_of, pointers

SEWING = {
    "tasks": [
        {"id": "a", "time": 9, "equipment": ["lock"], "time_sd": 3, "category": "sewing", "notes": {"Part": "M-204"}},
        {"id": "b", "time": 2, "predecessors": ["a"]},
    ],
    "takt_from": {"available_time": 100, "demand": 20, "efficiency": 0.8},
    "workers": [{"id": "w", "count": 4, "cost": 12}],
    "equipment": [{"id": "lock", "cost": 2.5, "max_units": 3, "allowed_stations": [1]}],
    "max_equipment_kinds": 1,
    "operator_cost": 10,
    "station_cost": 1,
    "max_operators": 4,
    "max_station_copies": 3,
    "min_on_time": 0.8,
    "goals": ["cost", "operators", "extra_copies"],
}
PLANNED = SEWING | {"plan": [{"worker": "w", "tasks": ["a"], "copies": 3}, {"worker": "w", "tasks": ["b"]}]}


def test_every_field_is_kept_and_reaches_the_engine():
    request = LINE.load(SEWING)
    assert request.document == SEWING
    assert (request.problem.takt_from, request.problem.takt) == (TaktFrom(100, 20, 0.8), 4)
    assert request.problem.equipment == (Equipment("lock", 2.5, 3, (1,)),)


@pytest.mark.parametrize(
    ("fields", "goals"),
    [
        ({"max_station_copies": 2}, ["operators", "extra_copies", "deviation"]),
        ({"max_station_copies": 1, "max_operators": 2}, ["stations", "deviation"]),
        ({"takt_time": None, "max_operators": 2}, ["cycle_time", "operators"]),
        ({"takt_time": None, "stations": 2, "max_station_copies": 2}, ["cycle_time", "operators"]),
        ({"takt_time": None, "takt_from": {"available_time": 9, "demand": 2}}, ["stations", "deviation"]),
    ],
)
def test_the_default_goals(fields, goals):
    assert [goal.name for goal in LINE.load(SMALL | fields).problem.goal_order] == goals


@pytest.mark.parametrize(
    ("pointer", "most", "too_much"),
    [
        ("/max_station_copies", 12, 13),
        ("/plan/0/copies", 12, 13),
        ("/max_operators", 100_000, 100_001),
        ("/max_equipment_kinds", 100_000, 100_001),
        ("/workers/0/count", 100_000, 100_001),
        ("/equipment/0/max_units", 100_000, 100_001),
        ("/equipment/0/allowed_stations", [10_000], [10_001]),
        ("/tasks/0/equipment", ["lock"] * 20, ["lock"] * 21),
        ("/tasks/0/category", "x" * 200, "x" * 201),
        ("/tasks/0/notes", dict.fromkeys(map(str, range(50)), ""), dict.fromkeys(map(str, range(51)), "")),
        ("/tasks/0/notes/Part", "x" * 1000, "x" * 1001),
        ("/takt_from/efficiency", 1, 1.01),
        ("/min_on_time", math.nextafter(1, 0), 1),
        *((pointer, 1e12, 1.1e12) for pointer in ("/operator_cost", "/station_cost", "/workers/0/cost")),
        *((pointer, 1e12, 1.1e12) for pointer in ("/equipment/0/cost", "/tasks/0/time_sd")),
        *((pointer, 1e12, 1.1e12) for pointer in ("/takt_from/available_time", "/takt_from/demand")),
    ],
    ids=lambda value: value if isinstance(value, str) and value.startswith("/") else "",
)
def test_each_limit_can_be_reached_and_not_passed(pointer, most, too_much):
    assert json.dumps(evaluate_document(changed(PLANNED, pointer, most)), allow_nan=False)
    assert list(faults_of(changed(PLANNED, pointer, too_much), evaluate_document)) == [pointer]


def test_the_kinds_of_equipment_are_counted_before_they_are_read():
    kinds = [{"id": str(kind)} for kind in range(200)]
    assert len(LINE.load(SMALL | {"equipment": kinds}).problem.equipment) == 200
    with pytest.raises(TooLarge, match="equipment has 201 entries; the limit is 200"):
        LINE.load(SMALL | {"equipment": [None] * 201})
    with pytest.raises(TooLarge, match="the limit is 3"):
        LINE.load(SMALL | {"equipment": kinds}, Limits(equipment=3))


@pytest.mark.parametrize(
    ("pointer", "value", "hint"),
    [
        ("/min_on_time", 95, "0.95"),
        ("/min_on_time", 0.49, "0.5"),
        ("/takt_from/efficiency", 85, "at most 1"),
        ("/takt_from/demand", 0, "more than 0"),
        ("/takt_from/demand", None, "null"),
        ("/takt_from", 60, "object"),
        ("/max_station_copies", 0, "from 1 to 12"),
        ("/max_operators", 2.5, "whole"),
        ("/workers/0/count", 0, "from 1"),
        ("/equipment", "lock", "list"),
        ("/equipment/0/max_units", -1, "from 0"),
        ("/equipment/0/allowed_stations", [], "empty"),
        ("/equipment/0/max_unit", 1, '"max_units"'),
        ("/tasks/0/equipment", "lock", "list"),
        ("/tasks/0/equipment/0", "press", 'has the id "press"'),
        ("/tasks/0/time_sd", -1, "0 or more"),
        ("/tasks/0/notes/Part", 204, "string"),
        ("/plan/0/copies", 0, "from 1 to 12"),
    ],
)
def test_a_bad_value_is_the_only_fault_and_its_message_says_what_is_wanted(pointer, value, hint):
    faults = faults_of(changed(PLANNED, pointer, value), evaluate_document)
    assert list(faults) == [pointer] and hint in faults[pointer]


def test_an_empty_takt_from_is_not_taken_for_a_missing_takt():
    assert set(faults_of(SMALL | {"takt_time": None, "takt_from": {}})) == {
        "/takt_from/available_time",
        "/takt_from/demand",
    }


def test_no_value_anywhere_raises_anything_else():
    for pointer in pointers(PLANNED):
        for value in (None, True, -1, 0, 1e-9, 1e12, math.nan, "\ud800", [None], {"id": {}}):
            try:
                answer = evaluate_document(changed(PLANNED, pointer, value))
            except InvalidProblem as error:
                answer = [vars(fault) for fault in error.faults]
            assert json.dumps(answer, allow_nan=False, ensure_ascii=False).encode(), pointer


def test_an_evaluation_takes_copies_and_its_stations_can_be_posted_again():
    answer = evaluate_document(PLANNED)
    first = answer["stations"][0]
    assert (answer["feasible"], answer["work_by_category"]) == (True, {"sewing": 9})
    assert [answer["kpis"][name] for name in SEWING["goals"]] == [2 * 1 + 4 * 12 + 3 * 2.5, 4, 2]
    assert (first["copies"], first["load"], first["spread"], first["tasks"][0]["share"]) == (3, 3, 1, 1 / 3)
    assert first["workplaces"] == [{"operator": operator, "load": 3, "equipment": ["lock"]} for operator in (1, 2, 3)]
    assert first["on_time"] == answer["kpis"]["on_time"] == pytest.approx(0.8413, abs=1e-4)
    assert evaluate_document(SEWING | {"plan": answer["stations"]}) == answer
    assert [station.copies for station in LINE.load_plan(answer)] == [3, 1]


def test_chances_are_left_out_where_no_time_varies():
    answer = evaluate_document(SMALL | {"plan": [{"tasks": ["a", "b"]}]})
    assert not {"on_time", "spread"} & {*answer["kpis"], *answer["stations"][0]}


def test_the_evaluation_route_judges_copies(service):
    assert service.post("/v1/line-evaluations", json=PLANNED).json() == evaluate_document(PLANNED)
    answer = service.post("/v1/line-evaluations", json=changed(PLANNED, "/plan/0/copies", 4)).json()
    rules = {violation["rule"] for violation in answer["violations"]}
    assert rules == {"max_station_copies", "max_operators", "max_units", "count"}


def test_a_method_that_lacks_a_rule_answers_422_and_names_auto(service):
    answer = service.post("/v1/line-balances", json=SEWING | {"options": {"method": "mip"}})
    assert answer.status_code == 422
    assert answer.json()["errors"] == [
        {"pointer": "/min_on_time", "message": 'method "mip" cannot take min_on_time; use "auto"'}
    ]
