import math
from dataclasses import replace

import pytest

from taktline.engine.line.problem import MOST_COPIES, Equipment, LineProblem, Model, TaktFrom, Task, Worker
from taktline.engine.line.validation import MOST_FAULTS, line_faults
from tests.engine.line.lines import line
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line, seeds

SOUND = line({"a": 1, "b": 2}, takt_time=5)
MODELS = (Model("A", 1),)


def with_task(**fields):
    return {"tasks": (SOUND.tasks[0], replace(SOUND.tasks[1], **fields))}


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"tasks": ()}, "/tasks"),
        (with_task(id="a"), "/tasks/1/id"),
        (with_task(time=-1), "/tasks/1/time"),
        (with_task(time=math.nan), "/tasks/1/time"),
        (with_task(time=1e200), "/tasks/1/time"),
        (with_task(energy_rate=math.inf), "/tasks/1/energy_rate"),
        (with_task(predecessors=("a", "x")), "/tasks/1/predecessors/1"),
        (with_task(predecessors=("b",)), "/tasks/1/predecessors"),
        (with_task(allowed_stations=()), "/tasks/1/allowed_stations"),
        (with_task(allowed_stations=(1, 0)), "/tasks/1/allowed_stations/1"),
        (with_task(current_station=0), "/tasks/1/current_station"),
        (with_task(model_times={"A": 1}), "/tasks/1/model_times"),
        ({**with_task(model_times={"A/B": 1}), "models": MODELS}, "/tasks/1/model_times/A~1B"),
        ({"takt_time": None}, "/takt_time"),
        ({"takt_time": None, "min_stations": 2}, "/takt_time"),
        ({"takt_time": 0}, "/takt_time"),
        ({"stations": 2.5}, "/stations"),
        ({"stations": 2, "max_stations": 3}, "/max_stations"),
        ({"stations": 2, "min_stations": 1}, "/min_stations"),
        ({"min_stations": 4, "max_stations": 3}, "/min_stations"),
        ({"layout": "round"}, "/layout"),
        (with_task(side="left"), "/tasks/1/side"),
        ({**with_task(side="top"), "layout": "two_sided"}, "/tasks/1/side"),
        ({"max_station_operators": 0}, "/max_station_operators"),
        ({"max_station_operators": 13}, "/max_station_operators"),
        ({"setup_times": {"a": {"b": -1}}}, "/setup_times/a/b"),
        ({"return_times": {"a": {"a": math.nan}}}, "/return_times/a/a"),
        ({"setup_times": {"front": {"rear": 1}}}, "/setup_times"),
        ({"setup_times": {"a": dict.fromkeys(map(str, range(1000)), 1)}}, "/setup_times"),
        ({"workers": (Worker("v"), Worker("v"))}, "/workers/1/id"),
        ({"workers": (Worker("v", 0),)}, "/workers/0/time_factor"),
        ({"workers": (Worker("v", task_times={"x": 1}),)}, "/workers/0/task_times/x"),
        ({"workers": (Worker("v", task_times={"a": -1}),)}, "/workers/0/task_times/a"),
        ({"workers": (Worker("v", task_times={"a": 1}),), "models": MODELS}, "/workers/0/task_times"),
        ({"workers": (Worker("v", cannot_do=("x",)),)}, "/workers/0/cannot_do/0"),
        ({"workers": (Worker("v", max_energy=-1),)}, "/workers/0/max_energy"),
        ({"apart": (("a",),)}, "/apart/0"),
        ({"apart": (("a", "a"),)}, "/apart/0/1"),
        ({"together": (("a", "x"),)}, "/together/0/1"),
        ({"models": MODELS * 2}, "/models/1/id"),
        ({"models": (Model("A", 0),)}, "/models"),
        ({"max_model_load": 3}, "/max_model_load"),
        ({"max_moves": -1}, "/max_moves"),
        ({"max_parallel_tasks": -1}, "/max_parallel_tasks"),
        ({"goals": ("speed",)}, "/goals/0"),
        ({"goals": ("moves", "moves")}, "/goals/1"),
        ({"goals": ("moves",), "goal_weights": {"moves": 1}}, "/goal_weights"),
        ({"goal_weights": {"moves": 0}}, "/goal_weights"),
        ({"goal_weights": {"moves": -1}}, "/goal_weights/moves"),
        ({"takt_from": TaktFrom(60, 10)}, "/takt_from"),
        ({"takt_time": None, "takt_from": TaktFrom(0, 10)}, "/takt_from/available_time"),
        ({"takt_time": None, "takt_from": TaktFrom(60, 0)}, "/takt_from/demand"),
        ({"takt_time": None, "takt_from": TaktFrom(60, math.nan)}, "/takt_from/demand"),
        ({"takt_time": None, "takt_from": TaktFrom(60, 10, 0)}, "/takt_from/efficiency"),
        ({"takt_time": None, "takt_from": TaktFrom(60, 10, 85)}, "/takt_from/efficiency"),
        ({"takt_time": None, "takt_from": TaktFrom(1e12, 1e-9)}, "/takt_from"),
        ({"equipment": (Equipment("x"), Equipment("x"))}, "/equipment/1/id"),
        ({"equipment": (Equipment("x", cost=-1),)}, "/equipment/0/cost"),
        ({"equipment": (Equipment("x", max_units=-1),)}, "/equipment/0/max_units"),
        ({"equipment": (Equipment("x", allowed_stations=()),)}, "/equipment/0/allowed_stations"),
        ({**with_task(equipment=("x", "y")), "equipment": (Equipment("x"),)}, "/tasks/1/equipment/1"),
        ({"max_equipment_kinds": 0}, "/max_equipment_kinds"),
        ({"workers": (Worker("v", count=0),)}, "/workers/0/count"),
        ({"workers": (Worker("v", cost=-1),)}, "/workers/0/cost"),
        ({"operator_cost": math.inf}, "/operator_cost"),
        ({"station_cost": -1}, "/station_cost"),
        ({"max_operators": 0}, "/max_operators"),
        ({"max_station_copies": 0}, "/max_station_copies"),
        ({"max_station_copies": 2.0}, "/max_station_copies"),
        ({"max_station_copies": MOST_COPIES + 1}, "/max_station_copies"),
        (with_task(time_sd=-1), "/tasks/1/time_sd"),
        ({"min_on_time": 0.49}, "/min_on_time"),
        ({"min_on_time": 1}, "/min_on_time"),
        ({"min_on_time": math.nan}, "/min_on_time"),
        ({"min_on_time": 0.9, "takt_time": None, "stations": 2}, "/min_on_time"),
    ],
)
def test_a_fault_is_reported_once_where_it_is(change, pointer):
    assert [fault.pointer for fault in line_faults(replace(SOUND, **change))] == [pointer]


def test_copies_with_doubled_tasks_are_refused_by_both_names():
    (fault,) = line_faults(replace(SOUND, max_station_copies=2, max_parallel_tasks=1))
    assert "max_station_copies" in fault.message and "max_parallel_tasks" in fault.message


def test_every_fault_is_listed():
    problem = LineProblem((Task("a", -1, predecessors=("x",)), Task("a", 1)))
    assert len(line_faults(problem)) == 4


def test_a_flood_of_faults_is_cut_short():
    assert len(line_faults(replace(SOUND, **with_task(predecessors=("x",) * 100_000)))) == MOST_FAULTS


def test_each_loop_is_spelled_out_without_the_tasks_that_only_follow_it():
    faults = line_faults(line(dict.fromkeys("zabcde", 1), "a>b>c>a c>z c>d>e>d", takt_time=5))
    assert [(fault.pointer, fault.message.split(": ")[1]) for fault in faults] == [
        ("/tasks/1/predecessors", "a -> b -> c -> a."),
        ("/tasks/4/predecessors", "d -> e -> d."),
    ]


def test_a_long_loop_needs_no_recursion():
    names = [str(index) for index in range(5000)]
    (fault,) = line_faults(line(dict.fromkeys(names, 1), ">".join([*names, "0"]), takt_time=5))
    assert fault.message.endswith("4998 -> 4999 -> 0.")


@pytest.mark.parametrize("features", [FEATURES, FEATURES + FACTORY_FEATURES], ids=["textbook", "factory"])
def test_well_formed_lines_pass_whether_or_not_they_have_a_plan(features):
    for seed in seeds(200):
        assert line_faults(random_line(seed, 6, features)) == [], f"seed {seed}"
