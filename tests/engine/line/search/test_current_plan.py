from dataclasses import replace
from itertools import permutations

from taktline.engine.line.checker import evaluate
from taktline.engine.line.problem import Worker
from taktline.engine.line.search.current_plan import current_plan
from tests.engine.line.lines import line, plan
from tests.engine.line.random_lines import random_line, seeds

TIMES = {"a": 2, "b": 6}
TODAY = {"a": {"current_station": 1}, "b": {"current_station": 2}}


def test_every_task_must_have_a_current_station():
    assert current_plan(line(TIMES, takt_time=9)) is None
    assert current_plan(line(TIMES, "", {"a": TODAY["a"]}, takt_time=9)) is None


def test_the_line_is_as_long_as_it_is_today_or_as_it_must_be():
    assert current_plan(line(TIMES, "", TODAY, takt_time=9)) == plan("a | b")
    assert current_plan(line(TIMES, "", TODAY, stations=3)) == plan("a | b |")
    assert current_plan(line(TIMES, "", TODAY, takt_time=9, min_stations=3)) == plan("a | b |")
    assert current_plan(line(TIMES, "", TODAY, stations=1)) == plan("a | b")


def test_the_fullest_station_gets_the_fastest_worker():
    workers = (Worker("slow", 2), Worker("even"), Worker("fast", 0.5))
    assert current_plan(line(TIMES, "", TODAY, stations=2, workers=workers)) == plan("a | b", "even fast")


def test_a_worker_is_given_up_to_a_station_that_no_one_else_can_staff():
    workers = (Worker("fast", 0.5), Worker("even", cannot_do=("a",)))
    assert current_plan(line(TIMES, "", TODAY, stations=2, workers=workers)) == plan("a | b", "fast even")


def test_workers_are_found_whenever_some_choice_of_them_is_valid():
    found = 0
    for seed in seeds(800):
        problem = random_line(seed, 4)
        if not problem.workers or (today := current_plan(problem)) is None:
            continue
        crews = permutations([worker.id for worker in problem.workers], len(today))
        plans = (tuple(replace(at, worker=who) for at, who in zip(today, crew, strict=True)) for crew in crews)
        possible = any(evaluate(problem, each).feasible for each in plans)
        assert evaluate(problem, today).feasible == possible, f"seed {seed}"
        found += possible
    assert found > 5
