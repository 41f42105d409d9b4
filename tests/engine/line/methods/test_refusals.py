"""What each method takes and refuses."""

import subprocess
import sys
from dataclasses import replace

import pytest

from taktline.engine.line.methods.refusals import method_faults
from taktline.engine.line.problem import Equipment, Model, TaktFrom, Worker
from taktline.engine.method_parameters import GeneticParameters, TabuParameters
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.lines import line

FIELDS = [
    ("/layout", {"layout": "u"}, set()),
    ("/workers", {"workers": (Worker("w"),)}, {"genetic"}),
    ("/max_station_energy", {"max_station_energy": 0}, {"tabu"}),
    ("/max_model_load", {"models": (Model("m", 1),), "max_model_load": 9}, {"tabu"}),
    ("/apart", {"apart": (("a", "b"),)}, {"tabu"}),
    ("/together", {"together": (("a", "b"),)}, set()),
    ("/max_parallel_tasks", {"max_parallel_tasks": 1}, set()),
    ("/max_moves", {"max_moves": 0}, set()),
    ("/tasks/1/allowed_stations", {"task_fields": {"b": {"allowed_stations": (1,)}}}, set()),
    ("/workers/0/max_energy", {"workers": (Worker("w", max_energy=3),)}, set()),
    ("/workers/0/allowed_stations", {"workers": (Worker("w", allowed_stations=(1,)),)}, set()),
    ("/goals/1", {"goals": ("cycle_time", "moves")}, set()),
    ("/goal_weights/peak_energy", {"goal_weights": {"peak_energy": 1}}, set()),
    ("/stations", {"stations": None, "takt_time": 5}, set()),
    ("/workers/0/count", {"workers": (Worker("w", count=2),)}, set()),
    ("/max_operators", {"max_operators": 1}, set()),
    ("/max_station_copies", {"max_station_copies": 2}, set()),
    ("/max_equipment_kinds", {"max_equipment_kinds": 1}, set()),
    ("/equipment/0/max_units", {"equipment": (Equipment("press", max_units=0),)}, set()),
    ("/equipment/0/allowed_stations", {"equipment": (Equipment("press", allowed_stations=(1,)),)}, set()),
    ("/goals/0", {"goals": ("operators",)}, set()),
    ("/goals/2", {"goals": ("cycle_time", "deviation", "extra_copies")}, set()),
    ("/goal_weights/cost", {"goal_weights": {"cycle_time": 1, "cost": 0.1}}, set()),
]


def faults(problem, method, **options):
    return {fault.pointer: fault.message for fault in method_faults(problem, Options(method=method, **options))}


@pytest.mark.parametrize(("pointer", "fields", "takers"), FIELDS, ids=[pointer for pointer, *_ in FIELDS])
def test_a_field_is_taken_or_refused_with_the_methods_that_take_it(pointer, fields, takers):
    problem = line({"a": 1, "b": 2}, **{"stations": 1} | fields)
    for method in {"auto", "mip"} | takers:
        assert faults(problem, method) == {}
    for method in {"tabu", "genetic"} - takers:
        advice = faults(problem, method)[pointer].split(";")[1]
        assert all(f'"{taker}"' in advice for taker in {"auto", "mip"} | takers)


@pytest.mark.parametrize("method", ["mip", "tabu", "genetic"])
def test_only_auto_takes_a_chance_of_ending_within_takt(method):
    problem = line({"a": 1}, stations=1, takt_time=2, min_on_time=0.9)
    assert faults(problem, "auto") == {}
    assert faults(problem, method) == {"/min_on_time": f'method "{method}" cannot take min_on_time; use "auto"'}


def described_line(**fields):
    """Its best plan is a | b c."""
    task = {"equipment": ("press",), "time_sd": 1, "category": "sewing", "notes": {"Part": "M-204"}}
    equipment = (Equipment("press", cost=100),)
    costs = {"operator_cost": 10, "station_cost": 1}
    return line({"a": 4, "b": 1, "c": 2}, "a>b>c", {"a": task}, stations=2, equipment=equipment, **costs, **fields)


@pytest.mark.usefixtures("warm_solvers")
@pytest.mark.parametrize("method", ["auto", "mip", "tabu", "genetic"])
def test_fields_that_rule_out_no_plan_are_reported_by_every_method(method):
    evaluation = solve(described_line(takt_from=TaktFrom(16, 2, 0.5)), Options(method=method)).evaluation
    # The first station's load is the takt, so it is late on every other unit.
    assert [evaluation.kpis[name] for name in ("takt_time", "cycle_time", "cost", "on_time")] == [4, 4, 122, 0.5]
    assert [station.workplaces[0].equipment for station in evaluation.stations] == [("press",), ()]
    assert evaluation.work_by_category == {"sewing": 4}


@pytest.mark.usefixtures("warm_solvers")
@pytest.mark.parametrize("method", ["auto", "mip", "tabu", "genetic"])
def test_every_method_keeps_a_takt_from_demand(method):
    result = solve(described_line(takt_from=TaktFrom(16, 2, 0.499)), Options(method=method))
    assert (result.status, result.evaluation) == ("infeasible", None)


@pytest.mark.usefixtures("warm_solvers")
def test_the_genetic_search_reports_what_its_workers_cost():
    problem = described_line(workers=(Worker("v", cost=30), Worker("w")))
    assert solve(problem, Options(method="genetic")).evaluation.kpis["cost"] == 100 + 30 + 10 + 2


def test_copies_and_equipment_count_towards_the_size_of_a_model():
    names = [str(task) for task in range(1000)]
    problem = line(dict.fromkeys(names, 1), stations=100)
    tasks = tuple(replace(task, equipment=("x", "y", "z")) for task in problem.tasks)
    assert faults(problem, "mip") == {}
    assert "/options/method" in faults(replace(problem, tasks=tasks, equipment=tuple(map(Equipment, "xyz"))), "mip")
    problem = replace(problem, stations=50, workers=(Worker("w", count=600),))
    assert faults(problem, "mip") == {}
    assert "/options/method" in faults(replace(problem, max_station_copies=12), "mip")


def test_parameters_of_another_method_are_refused():
    problem = line({"a": 1}, stations=1)
    assert list(faults(problem, "mip", tabu=TabuParameters(tenure=3))) == ["/options/tabu"]
    assert faults(problem, "tabu", tabu=TabuParameters(tenure=3)) == {}


def test_idle_time_may_not_weigh_more_than_excess():
    parameters = GeneticParameters(excess_weight=1, idle_weight=2)
    assert list(faults(line({"a": 1}, stations=1), "genetic", genetic=parameters)) == ["/options/genetic/excess_weight"]


def test_the_size_of_a_model_follows_the_stations_that_the_takt_needs():
    problem = line({str(task): 1 for task in range(2000)}, takt_time=500)
    assert faults(problem, "mip") == {}
    assert 'use "auto"' in faults(replace(problem, takt_time=4), "mip")["/options/method"]


@pytest.mark.parametrize("method", ["tabu", "genetic"])
def test_a_line_whose_tables_would_exhaust_memory_is_refused(method):
    problem = line({str(task): 1 for task in range(4000)}, stations=10)
    assert 'use "auto"' in faults(problem, method)["/options/method"]


def test_checking_a_request_loads_no_solver():
    script = "import sys, taktline.engine.line.methods.refusals; print({'numba', 'mip'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
