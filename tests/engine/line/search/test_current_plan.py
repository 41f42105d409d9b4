from dataclasses import replace
from itertools import permutations, product

from taktline.engine.line.checker import evaluate
from taktline.engine.line.problem import Equipment, Worker
from taktline.engine.line.search.current_plan import current_plan
from tests.engine.line.lines import line, plan
from tests.engine.line.random_lines import FACTORY_FEATURES, random_line, seeds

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


def posts(problem):
    today = current_plan(problem)
    assert evaluate(problem, today).feasible
    return [(station.worker, station.copies) for station in today]


def test_a_station_has_the_fewest_copies_that_meet_its_limits():
    assert posts(line(TIMES, "", TODAY, takt_time=2, stations=3, max_station_copies=4)) == [
        (None, 1),
        (None, 3),
        (None, 1),
    ]
    uneven = TODAY | {"b": {"current_station": 2, "time_sd": 1}}  # 6 + 1.645 x 1
    assert posts(line(TIMES, "", uneven, takt_time=2, max_station_copies=4, min_on_time=0.95))[1] == (None, 4)


def test_workers_of_one_kind_staff_several_stations():
    workers = (Worker("slow", 2), Worker("even", count=2))
    assert posts(line(TIMES, "", TODAY, stations=3, workers=workers)) == [("even", 1), ("even", 1), ("slow", 1)]


def test_the_fast_workers_go_where_equipment_is_short():
    pressed = TODAY | {"a": {"current_station": 1, "equipment": ("press",)}}
    workers = (Worker("fast", count=3), Worker("slow", 2, count=6))
    problem = line(TIMES, "", pressed, takt_time=2, max_station_copies=6, workers=workers)
    assert posts(replace(problem, equipment=(Equipment("press"),))) == [("slow", 2), ("fast", 3)]
    assert posts(replace(problem, equipment=(Equipment("press", max_units=1),))) == [("fast", 1), ("slow", 6)]


def test_workers_and_copies_are_found_whenever_some_choice_of_them_is_valid():
    found = copied = 0
    for seed in seeds(300):
        problem = random_line(seed, 4, (*["moves"] * 9, "energy", "models", "task_times", *FACTORY_FEATURES * 2))
        if (today := current_plan(problem)) is None:
            continue
        names, most = [worker.id for worker in problem.workers] or [None], problem.max_station_copies
        each = [[replace(at, worker=who, copies=k) for who in names for k in range(1, most + 1)] for at in today]
        if len(each[0]) ** len(today) <= 300:
            possible = any(evaluate(problem, choice).feasible for choice in product(*each))
            assert evaluate(problem, today).feasible == possible, f"seed {seed}"
            found += possible
            copied += possible and any(station.copies > 1 for station in today)
    assert found > 20 and copied > 3
