"""The checker on a station's tour: its setups, its return, and the order that they depend on."""

from dataclasses import replace
from fractions import Fraction

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.problem import Model, Worker
from tests.engine.line.lines import line, plan

SETUPS = {"a": {"b": 1, "c": 20}, "b": {"c": 2}, "c": {"a": 4, "b": 0.5, "c": 8}}


def bench(task_fields=None, **fields):
    return line({"a": 10, "b": 5, "c": 3}, "a>c", task_fields, **{"takt_time": 50, "setup_times": SETUPS} | fields)


def setups(evaluation):
    return [[task.setup for task in station.tasks] for station in evaluation.stations]


@pytest.mark.parametrize(
    ("fields", "stations", "expected"),
    [
        ({}, "a b c", [[4, 1, 2]]),
        ({}, "b a c", [[0.5, 0, 20]]),
        ({}, "a c | b", [[4, 20], [0]]),  # longer than with b between them
        ({}, "a b | | c", [[0, 1], [], [8]]),  # a lone task returns to itself
        ({"return_times": {}}, "a b c", [[0, 1, 2]]),
        ({"return_times": {"c": {"a": 7}}}, "a b c", [[7, 1, 2]]),
        ({"return_times": {"c": {"a": 7}}, "setup_times": {}}, "a b c", [[7, 0, 0]]),
    ],
)
def test_a_task_has_the_setup_before_it_and_the_first_has_the_return(fields, stations, expected):
    evaluation = evaluate(bench(**fields), plan(stations))
    walking = sum(map(sum, expected))
    assert evaluation.feasible and setups(evaluation) == expected
    assert (evaluation.kpis["setup_time"], evaluation.kpis["total_work"]) == (walking, 18 + walking)


def test_a_group_stands_for_its_tasks():
    assert setups(evaluate(bench({"b": {"setup_group": "c"}}), plan("a b c"))) == [[4, 20, 8]]


def test_setups_are_exact_decimals():
    problem = bench(setup_times={"a": {"b": 0.1}, "b": {"c": 0.2}, "c": {"a": 1e-9}}, takt_time=18.300000001)
    assert evaluate(problem, plan("a b c")).stations[0].idle == 0


def test_setups_count_for_each_model_and_take_no_energy_and_no_time_factor():
    tasks = {"a": {"energy_rate": 1, "model_times": {"X": 12, "Y": 8}}}
    problem = bench(tasks, workers=(Worker("slow", 2),), models=(Model("X", 1), Model("Y", 1)), max_model_load=46)
    evaluation = evaluate(problem, plan("a b c", "slow"))
    station = evaluation.stations[0]
    assert (station.load, station.energy, station.model_loads) == (36 + 7, 20, {"X": 40 + 7, "Y": 32 + 7})
    assert [each.rule for each in evaluation.violations] == ["max_model_load"]


def test_copies_share_the_setups():
    evaluation = evaluate(bench(max_station_copies=3), (replace(plan("a b c")[0], copies=3),))
    assert setups(evaluation) == [[Fraction(4, 3), Fraction(1, 3), Fraction(2, 3)]]
    assert (evaluation.stations[0].load, evaluation.kpis["setup_time"]) == (Fraction(25, 3), 7)


def test_setups_use_up_the_reserve_for_uncertain_times():
    problem = bench({"a": {"time_sd": 2}}, takt_time=26, min_on_time=0.9)
    assert [each.rule for each in evaluate(problem, plan("a b c")).violations] == ["min_on_time"]
    assert evaluate(replace(problem, return_times={}), plan("a b c")).feasible


@pytest.mark.parametrize(
    ("stations", "message"),
    [
        ("b c a", "Task c at station 1 is listed before its predecessor a."),
        ("b a c", "Station 1 has a load of 38.5, which is 13.5 over the takt of 25; setups take 20.5 of it."),
    ],
)
def test_the_listed_order_is_kept_and_judged(stations, message):
    evaluation = evaluate(bench(takt_time=25), plan(stations))
    assert [each.message for each in evaluation.violations] == [message]
    assert [task.id for task in evaluation.stations[0].tasks] == stations.split()


def test_unknown_and_repeated_tasks_are_no_part_of_the_tour():
    evaluation = evaluate(bench(), plan("a x b a c"))
    assert [each.rule for each in evaluation.violations] == ["tasks", "tasks"]
    assert setups(evaluation) == [[4, 1, 2]]
