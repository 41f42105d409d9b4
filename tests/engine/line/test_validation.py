import math
from dataclasses import replace

import pytest

from taktline.engine.line.problem import LineProblem, Model, Task, Worker
from taktline.engine.line.validation import MOST_FAULTS, line_faults
from tests.engine.line.lines import line
from tests.engine.line.random_lines import random_line, seeds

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
    ],
)
def test_a_fault_is_reported_once_where_it_is(change, pointer):
    assert [fault.pointer for fault in line_faults(replace(SOUND, **change))] == [pointer]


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


def test_well_formed_lines_pass_whether_or_not_they_have_a_plan():
    for seed in seeds(200):
        assert line_faults(random_line(seed, 6)) == [], f"seed {seed}"
