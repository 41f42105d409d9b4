"""What a sweep's request may hold, and how large it may be."""

import pytest

from taktline.engine.faults import InvalidProblem
from taktline.schemas.errors import TooLarge
from taktline.schemas.sweep import SWEEP
from tests.problems import random_line, small_line, sweep_of

RANGE = {"min_stations": 2, "max_stations": 5}


@pytest.mark.parametrize(
    ("fields", "pointer", "words"),
    [
        ({"min_stations": 2}, "/max_stations", "A sweep needs"),
        ({"max_stations": 2}, "/min_stations", "A sweep needs"),
        ({"min_operators": 2}, "/max_operators", "needs max_operators"),
        ({"max_operators": 2}, "/min_operators", "A sweep needs"),
        ({"min_stations": 5, "max_stations": 2}, "/min_stations", "5 is more than 2"),
        ({"min_operators": 5, "max_operators": 2}, "/min_operators", "5 is more than 2"),
        (RANGE | {"stations": 3, "min_stations": 1}, "/max_stations", "not both"),
        (RANGE | {"takt_time": 50}, "/takt_time", "takes no takt"),
        (RANGE | {"takt_from": {"available_time": 8, "demand": 2}}, "/takt_from", "takes no takt"),
        (RANGE | {"min_on_time": 0.9}, "/min_on_time", "has no takt"),
        (RANGE | {"goals": ["cost"]}, "/goals", "takes no goals"),
        (RANGE | {"goal_weights": {"cost": 1}}, "/goal_weights", "takes no goals"),
        (RANGE | {"layout": "u", "options": {"method": "tabu"}}, "/layout", "cannot take"),
    ],
)
def test_a_malformed_sweep_is_refused_with_its_cause(fields, pointer, words):
    with pytest.raises(InvalidProblem) as refusal:
        SWEEP.load(sweep_of(small_line(), **fields))
    assert words in {fault.pointer: fault.message for fault in refusal.value.faults}[pointer]


def test_a_first_count_that_is_given_is_not_asked_for():
    with pytest.raises(InvalidProblem) as refusal:
        SWEEP.load(sweep_of(small_line(), stations=3, min_stations=1, max_stations=5))
    assert [fault.pointer for fault in refusal.value.faults] == ["/max_stations"]


@pytest.mark.parametrize(("counted", "tasks", "most"), [("stations", 5, 200), ("operators", 950, 99)])
def test_the_largest_sweep_is_taken_and_one_more_count_is_not(counted, tasks, most):
    document = sweep_of(random_line(tasks), **{f"min_{counted}": 1})
    assert len(SWEEP.load(document | {f"max_{counted}": most}).problem.counts) == most
    with pytest.raises(TooLarge) as refusal:
        SWEEP.load(document | {f"max_{counted}": most + 1})
    assert refusal.value.faults[0].pointer == f"/max_{counted}"


def test_model_loads_count_towards_the_size():
    models = [{"id": str(number), "demand": 1} for number in range(100)]
    with pytest.raises(TooLarge, match="model loads"):
        SWEEP.load(sweep_of(small_line(), min_stations=1, max_stations=50, models=models))
