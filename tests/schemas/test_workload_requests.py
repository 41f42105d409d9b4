import json
from pathlib import Path

import pytest

from taktline.engine.faults import InvalidProblem
from taktline.engine.workload.solve import solve_workload
from taktline.schemas.errors import TooLarge
from taktline.schemas.limits import Limits
from taktline.schemas.workload import WORKLOAD

EXAMPLES = Path(__file__).parents[2] / "examples"


def document(part=(), cell=(), **fields):
    return {
        "periods": [1, 2],
        "cells": [{"id": "A", "regular_hours": 10, **dict(cell)}],
        "parts": [{"id": 7, "hours": 1, "home_cell": "A", "demand": [4, 5], **dict(part)}],
        **fields,
    }


def faults(given):
    with pytest.raises(InvalidProblem) as caught:
        WORKLOAD.load(given)
    return {fault.pointer: fault.message for fault in caught.value.faults}


def solved(name):
    request = WORKLOAD.load(json.loads((EXAMPLES / name).read_text()))
    result = solve_workload(request.problem, request.options)
    return result, json.loads(json.dumps(WORKLOAD.dump_result(result), allow_nan=False))


def test_a_request_is_accepted_with_string_ids_and_can_be_posted_again():
    request = WORKLOAD.load(document())
    assert (request.problem.periods, request.problem.parts[0].id) == (("1", "2"), "7")
    assert request.problem.goal_order == ("demand_deviation", "overtime_hours", "cost")
    assert WORKLOAD.load(request.document) == request


def test_capacity_can_be_a_headcount_with_hours_a_person():
    crew = {"regular_hours": None, "headcount": [3, 2], "regular_hours_per_person": 7.1, "overtime_hours": 4}
    (cell,) = WORKLOAD.load(document(cell=crew)).problem.cells
    assert [(cell.regular_capacity(t), cell.overtime_capacity(t)) for t in (0, 1)] == [(21.3, 4), (14.2, 4)]


@pytest.mark.parametrize(
    ("given", "pointer", "words"),
    [
        (document(periods=[1, "1"]), "/periods/1", "listed twice"),
        (document(part={"demand": [4]}), "/parts/0/demand", "2 in all, not 1"),
        (document(part={"demand": [4, -1]}), "/parts/0/demand/1", "0 or more"),
        (document(part={"hours": float("nan")}), "/parts/0/hours", "Must be a number"),
        (document(part={"home_cell": "B"}), "/parts/0/home_cell", "not among the cells"),
        (document(part={"home_cell": None}), "/parts/0/home_cell", "null"),
        (document(part={"cell_hours": {"B": 2}}), "/parts/0/cell_hours/B", "not among the cells"),
        (document(part={"allowed_cells": ["A", "B"]}), "/parts/0/allowed_cells/1", "not among the cells"),
        (document(part={"allowed_cells": []}), "/parts/0/allowed_cells", "empty"),
        (document(part={"initial_stok": 1}), "/parts/0/initial_stok", '"initial_stock"'),
        (document(cell={"overtime_hours": [1, 2, 3]}), "/cells/0/overtime_hours", "2 in all, not 3"),
        (document(cell={"regular_hours": None}), "/cells/0/regular_hours", "or headcount"),
        (document(cell={"headcount": 3}), "/cells/0/headcount", "no effect"),
        (document(cell={"overtime_hours_per_person": 3}), "/cells/0/headcount", "needed"),
        (document(cell={"headcount": 1, "regular_hours_per_person": 8}), "/cells/0/regular_hours_per_person", "both"),
        (document(costs={"regular": 30}), "/costs/overtime", "less than a regular hour"),
        (document(goals=["cost", "cost"]), "/goals/1", "listed twice"),
        (document(goals=["overtime"]), "/goals/0", '"overtime_hours"'),
        (document(goals=["cost"], allow_backlog=True), "/goals", '"backlog"'),
        (document(options={"method": "tabu"}), "/options/method", "auto, mip"),
        (document(options={"time_limit": 10**6}), "/options/time_limit", "limit of this service"),
    ],
)
def test_a_fault_is_named_once_at_its_place(given, pointer, words):
    found = faults(given)
    assert list(found) == [pointer]
    assert words in found[pointer]


def test_faults_of_form_and_of_meaning_come_together():
    found = faults(document(part={"hours": "1", "home_cell": "B"}, cell={"overtime_hours": [1]}, whole_units=1))
    assert set(found) == {"/parts/0/hours", "/parts/0/home_cell", "/cells/0/overtime_hours", "/whole_units"}


@pytest.mark.parametrize("field", ["periods", "cells", "parts", "costs", "goals", "options"])
@pytest.mark.parametrize("value", [[], [None], [[]], [{}], {"x": 1}, "x", 1.5, True])
def test_any_shape_in_any_field_is_a_fault(field, value):
    assert any(pointer.startswith(f"/{field}") for pointer in faults(document(**{field: value})))


def test_a_model_past_the_limit_is_refused():
    limits = Limits(workload_variables=2 * (1 + 2 + 2))
    assert WORKLOAD.load(document(), limits).problem.parts
    with pytest.raises(TooLarge, match="1 parts × 1 cells × 2 periods make a model of 12 variables; the limit is 10"):
        WORKLOAD.load(document(whole_units=True), limits)


def test_the_example_has_a_result_from_which_a_solve_can_resume():
    result, answer = solved("workload.json")
    assert answer["status"] == "optimal"
    assert answer["kpis"]["cell_efficiency"].keys() == {"pumps", "valves", "drives"}
    assert (len(answer["cells"]), len(answer["stock"])) == (3 * 6, 7 * 6)
    assert sum(row["hours"] for row in answer["transfers"]) == pytest.approx(answer["kpis"]["transferred_hours"])
    assert WORKLOAD.load_plan(answer) == result.evaluation.plan


def test_a_result_without_a_plan_has_the_same_fields():
    _, answer = solved("workload-short.json")
    assert (answer["status"], answer["kpis"], answer["production"], answer["cells"]) == ("infeasible", {}, [], [])
    # By April the harness cell has 680 hours, and the looms take 720.
    assert "period April, cell harness lacks 40 hours" in answer["conflict"][1]["message"]
    assert WORKLOAD.load_plan(answer) is None
