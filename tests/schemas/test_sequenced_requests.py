"""Setups, two-sided lines and teams, on the wire."""

import json
import math

import pytest

from taktline.engine.faults import InvalidProblem
from taktline.schemas.evaluation import evaluate_document
from taktline.schemas.line import LINE
from taktline.schemas.sweep import SWEEP
from tests.schemas.documents import SMALL, changed, faults_of, pointers

WALKING = {
    "tasks": [{"id": "a", "time": 9, "setup_group": "front"}, {"id": "b", "time": 2, "predecessors": ["a"]}],
    "takt_time": 6,
    "max_station_copies": 3,
    "setup_times": {"front": {"b": 1}},
    "return_times": {"b": {"front": 4}},
    "plan": [{"tasks": ["a", "b"], "copies": 3}],
}
# Task a takes 100/3 on average.
VAN = {
    "tasks": [
        {"id": "a", "time": 50, "model_times": {"short": 25}, "side": "left", "zone": "roof", "time_sd": 1},
        {"id": "b", "time": 10, "predecessors": ["a"], "side": "right"},
        {"id": "c", "time": 10, "zone": "roof"},
    ],
    "models": [{"id": "short", "demand": 2}, {"id": "long", "demand": 1}],
    "takt_time": 60,
    "layout": "two_sided",
    "plan": [{"tasks": [{"id": "a", "operator": 1, "start": 0}, {"id": "b", "side": "right"}, "c"]}],
}
SETUPS, RETURNS = {"setup_times": {"a": {"b": 1}}}, {"return_times": {"b": {"a": 1}}}
TWO_SIDED, TEAMS, U = {"layout": "two_sided"}, {"max_station_operators": 2}, {"layout": "u"}
DOUBLING = {"max_parallel_tasks": 1}
NOT_WITH_TEAMS = DOUBLING, SETUPS, RETURNS, {"workers": [{"id": "w"}]}, {"max_station_copies": 2}, {"min_on_time": 0.9}


def named(fields):
    return "+".join(fields) if isinstance(fields, dict) else None


@pytest.mark.parametrize("planned", [WALKING, VAN], ids=["setups", "two-sided"])
def test_every_field_is_kept_and_an_answers_stations_can_be_posted_again(planned):
    document = {name: value for name, value in planned.items() if name != "plan"}
    assert LINE.load(document).document == document
    answer = json.loads(json.dumps(evaluate_document(planned)))
    assert answer["feasible"] and evaluate_document(planned | {"plan": answer["stations"]}) == answer


def test_an_answer_has_setups_or_starts_only_where_the_line_has_them():
    walking, van, plain = map(evaluate_document, (WALKING, VAN, SMALL | {"plan": [{"tasks": ["a", "b"]}]}))
    first = {"id": "a", "time": 3, "share": 1 / 3, "side": "front", "setup": 4 / 3}
    assert (walking["stations"][0]["tasks"][0], walking["kpis"]["setup_time"]) == (first, 5)
    waiting = {"id": "b", "time": 10, "share": 1, "side": "right", "operator": 2, "start": 100 / 3}
    assert van["stations"][0]["tasks"][1] == waiting
    assert set(plain["stations"][0]["tasks"][0]) == {"id", "time", "share", "side"}
    assert "setup_time" not in plain["kpis"] | van["kpis"]
    assert LINE.load_plan(van)[0].tasks[1].operator == 2


@pytest.mark.parametrize(
    ("starts", "feasible"),
    [
        ((0, 100 / 3), True),
        ((0, 33.3333333333333), True),  # as a workbook keeps it
        ((0, 33.3333), False),
        ((0.001, 0.001 + 100 / 3), True),
        ((50 - 100 / 3, 50), True),  # as late as the takt allows
        ((50 / 3, 50), True),
        ((16.6667, 50), False),
    ],
)
def test_a_start_that_json_has_rounded_is_read_as_it_was_meant(starts, feasible):
    tasks = [{"id": name, "start": start} for name, start in zip("ab", starts, strict=True)]
    assert evaluate_document(VAN | {"plan": [{"tasks": tasks}, {"tasks": ["c"]}]})["feasible"] == feasible


@pytest.mark.parametrize(
    ("fields", "goals"),
    [
        (SETUPS, ["stations", "deviation"]),
        (TWO_SIDED, ["operators", "stations"]),
        (TEAMS | {"stations": 2}, ["operators", "stations"]),
        (TWO_SIDED | {"takt_time": None, "stations": 2}, ["cycle_time", "operators"]),
        (TEAMS | {"takt_time": None, "max_stations": 2}, ["cycle_time", "operators"]),
        ({"max_station_operators": 1}, ["stations", "deviation"]),
    ],
)
def test_the_default_goals(fields, goals):
    assert [goal.name for goal in LINE.load(SMALL | fields).problem.goal_order] == goals


@pytest.mark.parametrize(
    ("one", "other"),
    [
        *((setups, other) for setups in (SETUPS, RETURNS) for other in (U, DOUBLING)),
        *((teams, other) for teams in (TWO_SIDED, TEAMS) for other in NOT_WITH_TEAMS),
        (TEAMS, U),
        (TEAMS, TWO_SIDED),
    ],
    ids=named,
)
def test_a_refused_combination_names_both_fields(one, other):
    [message] = faults_of(SMALL | one | other).values()
    assert all(field in message for field in one | other)


def test_a_sweep_refuses_them_too():
    sweep = {"tasks": SMALL["tasks"], "min_stations": 1, "max_stations": 2} | TWO_SIDED
    assert SWEEP.load(sweep).problem.line_at(2).team_size == 2
    assert "setup_times" in faults_of(sweep | SETUPS, SWEEP.load)["/layout"]


@pytest.mark.parametrize("method", ["mip", "tabu", "genetic"])
@pytest.mark.parametrize("fields", [SETUPS, RETURNS, TWO_SIDED, TEAMS], ids=named)
def test_the_other_methods_name_auto(fields, method):
    [(pointer, message)] = faults_of(SMALL | fields | {"stations": 2, "options": {"method": method}}).items()
    assert pointer == f"/{named(fields)}" and message.endswith('use "auto"')


def test_the_defaults_that_a_generated_client_fills_in_change_nothing():
    filled = changed(SMALL, "/tasks/0/side", "either") | {"max_station_operators": 1, "setup_times": {}}
    request = LINE.load(filled | U | {"return_times": {}, "options": {"method": "mip"}})
    assert not request.problem.is_sequenced


def test_the_groups_of_both_matrices_are_counted_and_too_many_are_one_fault():
    others = dict.fromkeys(map(str, range(999)), 1)
    assert LINE.load(SMALL | {"setup_times": {"a": others}}).problem.has_setups
    for fields in (
        {"setup_times": {"a": others}, "return_times": {"b": {"a": 1}}},
        {"setup_times": {"a": others, "b": dict.fromkeys(others, "not even read")}},
    ):
        [message] = faults_of(SMALL | fields).values()
        assert "1,001 groups; the limit is 1,000" in message and "setup_group" in message


@pytest.mark.parametrize(
    ("document", "pointer", "value", "hint"),
    [
        (WALKING, "/setup_times", [[0, 1], [1, 0]], "object"),
        (WALKING, "/setup_times/front", 1, "object"),
        (WALKING, "/setup_times/front/b", -1, "0 or more"),
        (WALKING, "/return_times/b/front", "4 s", "number"),
        (WALKING, "/tasks/0/setup_group", "", "not empty"),
        (WALKING, "/tasks/0/side", "left", '"two_sided"'),
        (VAN, "/layout", "two-sided", '"two_sided"'),
        (VAN, "/tasks/0/side", "L", "left"),
        (VAN, "/tasks/0/zone", ["roof"], "string"),
        (VAN, "/max_station_operators", 13, "from 1 to 12"),
        (VAN, "/plan/0/tasks/0/operator", 0, "from 1 to 12"),
        (VAN, "/plan/0/tasks/0/operator", 13, "from 1 to 12"),
        (VAN, "/plan/0/tasks/0/start", -1, "0 or more"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.startswith("/") else "",
)
def test_a_bad_value_is_the_only_fault_and_its_message_says_what_is_wanted(document, pointer, value, hint):
    faults = faults_of(changed(document, pointer, value), evaluate_document)
    assert list(faults) == [pointer] and hint in faults[pointer]


def test_a_matrix_that_names_no_group_of_the_line_is_refused():
    faults = faults_of(SMALL | {"setup_times": {"front": {"rear": 1}}})
    assert "(front and rear)" in faults["/setup_times"]


def test_a_plan_for_lone_operators_takes_no_start_and_no_left_or_right():
    planned = SMALL | {"plan": [{"tasks": [{"id": "a", "start": 0}, {"id": "b", "side": "left"}]}]}
    assert list(faults_of(planned, evaluate_document)) == ["/plan/0/tasks/0/start", "/plan/0/tasks/1/side"]


@pytest.mark.parametrize("planned", [WALKING, VAN], ids=["setups", "two-sided"])
def test_no_value_anywhere_raises_anything_else(planned):
    for pointer in pointers(planned):
        for value in (None, 0, 3, 1e-9, 1e12, math.nan, "\ud800", [None], {"id": {}}):
            try:
                answer = evaluate_document(changed(planned, pointer, value))
            except InvalidProblem as error:
                answer = [vars(fault) for fault in error.faults]
            assert json.dumps(answer, allow_nan=False, ensure_ascii=False).encode(), pointer
