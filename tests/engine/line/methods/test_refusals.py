"""What each method takes and refuses."""

import subprocess
import sys
from dataclasses import replace

import pytest

from taktline.engine.line.methods.refusals import method_faults
from taktline.engine.line.problem import Model, Worker
from taktline.engine.method_parameters import GeneticParameters, TabuParameters
from taktline.engine.options import Options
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
