import json
import math
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from taktline.engine.faults import InvalidProblem
from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import Placement, PlannedStation
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.result import LineResult
from taktline.engine.outcome import Conflict, GoalResult
from taktline.schemas.errors import TooLarge
from taktline.schemas.evaluation import evaluate_document
from taktline.schemas.kinds import kind_of
from taktline.schemas.limits import Limits
from taktline.schemas.line import LINE
from taktline.schemas.line_problem import LineRequestSchema
from tests.schemas.documents import SMALL, changed, faults_of, pointers

EVERY_FIELD = {
    "name": "Line 4",
    "metadata": {"order": [1, {"x": None}]},
    "callback_url": "https://mes.example.com/done",
    "tasks": [
        {"id": "a", "time": 3, "name": "A", "energy_rate": 1, "parallel": False, "model_times": {"m": 4}},
        {"id": "b", "time": 2.5, "predecessors": ["a"], "allowed_stations": [1, 2], "current_station": 2},
        {"id": "c", "time": 0},
    ],
    "time_unit": "s",
    "takt_time": 9,
    "min_stations": 1,
    "max_stations": 2,
    "layout": "u",
    "workers": [{"id": "w", "time_factor": 1.1, "cannot_do": ["c"], "max_energy": 9, "allowed_stations": [1]}],
    "max_station_energy": 20,
    "apart": [["a", "c"]],
    "together": [["a", "b"]],
    "max_parallel_tasks": 1,
    "models": [{"id": "m", "demand": 2}],
    "max_model_load": 12,
    "max_moves": 1,
    "goals": ["stations", "moves"],
    "options": {
        "time_limit": 2,
        "method": "mip",
        "seed": 3,
        "iteration_limit": 9,
        "threads": 2,
        "gap": 0.1,
        "stall_time": 1,
    },
}


def test_a_request_becomes_engine_objects():
    request = LINE.load(SMALL)
    assert request.problem == LineProblem((Task("a", 0.1), Task("b", 0.2, predecessors=("a",))), takt_time=0.3)
    assert (request.options.time_limit, request.threads, request.name) == (10, None, None)


def test_every_field_is_kept_as_it_was_given():
    request = LINE.load(EVERY_FIELD)
    assert request.document == EVERY_FIELD
    assert (request.threads, request.options.seed, request.problem.apart) == (2, 3, (("a", "c"),))


def test_integers_are_ids_and_null_is_left_out():
    tasks = [{"id": 1, "time": 1, "name": None}, {"id": 2.0, "time": 1, "predecessors": [1]}]
    assert LINE.load({"tasks": tasks, "stations": 2.0, "takt_time": None, "options": None}).document == {
        "tasks": [{"id": "1", "time": 1}, {"id": "2", "time": 1, "predecessors": ["1"]}],
        "stations": 2,
    }


def test_faults_of_form_meaning_and_method_come_in_one_answer():
    tasks = [
        {"id": "a", "time": "5", "predecessors": ["b"]},
        7,
        {"id": "b", "time": 1, "predecessors": [True, "a", "z"]},
    ]
    faults = faults_of({"tasks": tasks, "cycle_time": 9, "stations": 2, "layout": "u", "options": {"method": "tabu"}})
    assert set(faults) == {
        "/cycle_time",
        "/layout",
        "/tasks/0/time",
        "/tasks/0/predecessors",
        "/tasks/1",
        "/tasks/2/predecessors/0",
        "/tasks/2/predecessors/2",
    }
    assert "a -> b -> a" in faults["/tasks/0/predecessors"]


@pytest.mark.parametrize(
    ("pointer", "value", "hint"),
    [
        ("/cycle_time", 1, '"takt_time"'),
        ("/TaktTime", 1, '"takt_time"'),
        ("/time_limit", 1, 'inside "options"'),
        ("/tasks/0/duration", 1, '"time"'),
        ("/tasks/0/predecessor", [], '"predecessors"'),
        ("/options/timeout", 1, '"time_limit"'),
        ("/goal_weights/cycletime", 1, '"cycle_time"'),
        ("/layout", "U", '"u"'),
    ],
)
def test_a_wrong_name_gets_the_nearest_right_one(pointer, value, hint):
    assert hint in faults_of(changed(SMALL, pointer, value))[pointer]


@pytest.mark.parametrize(
    ("pointer", "value"),
    [
        *(("/tasks/1/time", bad) for bad in (True, "5", -1, math.nan, math.inf, 10**5000, 1e13, 5e-324, None, [])),
        *(("/tasks/2/name", bad) for bad in (5, "\ud800", "x" * 1001)),
        *(("/tasks/1/predecessors/0", bad) for bad in (True, 1.5, 1e300, 10**5000, "", "\udfff", None, {})),
        *(("/tasks/0/model_times/m", bad) for bad in (True, math.nan, -1, 10**400, "4")),
        *(("/max_stations", bad) for bad in (2.7, True, 0, 10_001, 10**9, "2")),
        *(("/callback_url", bad) for bad in ("ftp://a.example", "http://", "http://a b", "http://[", "http://a:x")),
        ("/takt_time", 0),
        ("/tasks/0/parallel", 0),
        ("/tasks/1/allowed_stations", []),
        ("/tasks/1/current_station", 10_001),
        ("/metadata/order/0", math.nan),
        ("/metadata/order/1/x", "\ud800"),
        ("/goals/0", "speed"),
        ("/options/time_limit", 3601),
        ("/options/gap", 5),
        ("/options/gap", -0.1),
        ("/options/stall_time", 0),
        ("/options/seed", -1),
        ("/options/method", "fast"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.startswith("/") else type(value).__name__,
)
def test_a_bad_value_is_the_only_fault(pointer, value):
    assert list(faults_of(changed(EVERY_FIELD, pointer, value))) == [pointer]


@pytest.mark.parametrize("pointer", ["/tasks", "/models", "/workers", "/goals", "/options"])
def test_a_refused_list_causes_no_false_faults_elsewhere(pointer):
    assert list(faults_of(changed(EVERY_FIELD, pointer, "?"))) == [pointer]


def test_a_refused_station_count_causes_no_false_fault_of_size():
    document = SMALL | {"stations": "two", "options": {"method": "mip"}}
    assert list(faults_of(document)) == ["/stations"]


def test_pointers_are_escaped():
    assert list(faults_of(SMALL | {"a/b~": 1, "\ud800": 1})) == ["/a~1b~0", "/\\ud800"]


def test_parameters_go_with_their_method_only():
    document = SMALL | {"stations": 2, "options": {"method": "tabu", "tabu": {"tenure": 3}}}
    assert LINE.load(document).options.tabu.tenure == 3
    assert list(faults_of(changed(document, "/options/method", "auto"))) == ["/options/tabu"]
    assert list(faults_of(changed(document, "/options/genetic", {}))) == ["/options/genetic"]


def test_limits_are_the_operators():
    with pytest.raises(TooLarge, match="2 entries; the limit is 1"):
        LINE.load(SMALL, Limits(tasks=1))
    assert LINE.load(SMALL, Limits(time_limit=4)).options.time_limit == 4
    assert list(faults_of(SMALL | {"stations": 6}, stations=5)) == ["/stations"]


@pytest.mark.parametrize("bad", [None, "unknown"])
def test_a_flood_of_faults_is_cut_short(bad):
    faults = faults_of(changed(SMALL, "/tasks/1/predecessors", [bad] * 5000))
    assert 1000 <= len(faults) < 1010
    assert any("1,000 faults" in message for message in faults.values())


JUNK = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.sampled_from(["", "a", "m", "\ud800", "tabu", "id"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["id", "_schema", "tasks", ""]), inner),
    max_leaves=4,
)
WITH_PLAN = {name: value for name, value in EVERY_FIELD.items() if name != "callback_url"} | {
    "plan": [{"number": 1, "worker": "w", "tasks": ["a", {"id": "b", "side": "back", "share": 1}], "load": 1}]
}


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(pointers(WITH_PLAN)), JUNK)
def test_no_value_anywhere_raises_anything_else(pointer, value):
    document = changed(WITH_PLAN, pointer, value)
    request = {name: each for name, each in document.items() if name != "plan"}
    for load, body in ((evaluate_document, document), (lambda body: LINE.load(body).document, request)):
        try:
            answer = load(body)
        except InvalidProblem as error:
            answer = [vars(fault) for fault in error.faults]
        assert json.dumps(answer, allow_nan=False, ensure_ascii=False).encode()


@pytest.mark.parametrize("table", ["tasks", "workers", "models"])
def test_a_table_passes_in_bulk_only_if_loading_each_row_would_change_nothing(table):
    row_field = LineRequestSchema().fields[table].inner
    assert row_field.accepts_all(EVERY_FIELD[table])
    values = [None, True, 1, -1, -0.0, 2.0, 1e13, math.nan, "", "a", "a" * 1001, "\ud800", [], [[]], {}, {"a": 1}]
    for pointer, value in product(pointers(EVERY_FIELD), values):
        if pointer.startswith(f"/{table}/") and row_field.accepts_all(
            rows := changed(EVERY_FIELD, pointer, value)[table]
        ):
            loaded = [row_field.deserialize(row) for row in rows]
            assert json.dumps(loaded, sort_keys=True) == json.dumps(rows, sort_keys=True)


@pytest.mark.parametrize("document", [None, [], "tasks", 5])
def test_a_request_is_an_object(document):
    assert list(faults_of(document)) == [""]


def test_the_kind_is_told_from_the_fields():
    assert [kind_of(each).name for each in (SMALL, {"parts": []}, [])] == ["line_balance", "workload_plan", LINE.name]


def test_a_result_is_dumped_and_its_plan_loads_again():
    plan = (PlannedStation((Placement("a", "front"), Placement("b", "front"))),)
    goals = (GoalResult("stations", 1, 1, True),)
    evaluation = evaluate(LINE.load(SMALL).problem, plan)
    result = LINE.dump_result(
        LineResult(status="optimal", stop_reason=None, method="auto", seconds=1, goals=goals, evaluation=evaluation)
    )
    assert json.loads(json.dumps(result)) == result
    assert (result["stop_reason"], result["kpis"]["efficiency"], result["stations"][0]["load"]) == (None, 1, 0.3)
    assert result["stations"][0]["tasks"][1] == {"id": "b", "time": 0.2, "share": 1, "side": "front"}
    assert LINE.load_plan(result) == plan
    assert evaluate_document(SMALL | {"plan": result["stations"]})["stations"] == result["stations"]


def test_a_result_without_a_plan_keeps_its_shape():
    conflict = (Conflict("takt_time", ("a",), "Too long."),)
    result = LINE.dump_result(
        LineResult(status="infeasible", stop_reason="proved", method="auto", seconds=0, conflict=conflict)
    )
    assert (result["kpis"], result["stations"], result["goals"]) == ({}, [], [])
    assert result["conflict"] == [{"rule": "takt_time", "ids": ["a"], "message": "Too long."}]
    assert LINE.load_plan(result) is None


def test_an_evaluation_lists_violations():
    answer = evaluate_document(SMALL | {"plan": [{"tasks": ["b"]}, {"tasks": ["a"]}]})
    assert (answer["feasible"], [each["rule"] for each in answer["violations"]]) == (False, ["predecessors"])


def test_a_malformed_plan_is_refused_with_the_problems_faults():
    plan = [{"number": 2, "tasks": [{"id": "a", "side": "left"}]}, {"task": []}]
    faults = faults_of(SMALL | {"plan": plan, "takt_time": -1}, evaluate_document)
    assert set(faults) == {"/takt_time", "/plan/0/number", "/plan/0/tasks/0/side", "/plan/1/task", "/plan/1/tasks"}


def test_a_plan_has_a_size_limit():
    with pytest.raises(TooLarge, match="places 5 tasks"):
        evaluate_document(SMALL | {"plan": [{"tasks": ["a"] * 5}]}, Limits(tasks=2))


def test_the_default_min_stations_may_stand_beside_stations():
    assert LINE.load(SMALL | {"stations": 2, "min_stations": 1}).problem == LINE.load(SMALL | {"stations": 2}).problem
    assert "/min_stations" in faults_of(SMALL | {"stations": 2, "min_stations": 2})
