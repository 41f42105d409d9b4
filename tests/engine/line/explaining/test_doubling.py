from dataclasses import replace

import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.explaining import explain
from taktline.engine.line.problem import Worker
from taktline.engine.line.result import LineResult
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.brute_force import BruteForce
from tests.engine.line.lines import line
from tests.engine.line.random_lines import seeds, tiny_line

pytestmark = pytest.mark.usefixtures("warm_solvers")

UNDECIDED = LineResult(status="unknown", stop_reason="time_limit", method="auto", seconds=0)
HOT = line(dict.fromkeys("abcde", 4), "", {name: {"energy_rate": 2} for name in "abc"}, takt_time=9)


def curing(cure=70, task_fields=None, **fields):
    return line({"load": 20, "cure": cure, "pack": 25}, "load>cure>pack", task_fields, takt_time=50, **fields)


def doubling(remedies):
    return next(((remedy.value, remedy.nearest) for remedy in remedies if remedy.field == "max_parallel_tasks"), None)


def first_plan(variant):
    return solve(replace(variant, goals=("moves",), goal_weights={}), Options())


def test_a_task_longer_than_the_takt_may_be_doubled_instead():
    takt, doubled, _ = solve(curing(), Options()).remedies
    assert (takt.field, takt.value, takt.nearest) == ("takt_time", 70, True)
    assert doubled.message == (
        "There is a plan if the limit on doubled tasks is 1; no smaller change of it works. "
        "One such plan has task cure at two stations."
    )


@pytest.mark.parametrize(
    ("problem", "fewest"),
    [
        (curing(), 1),
        (curing(100), 1),
        (curing(layout="u"), 1),
        (line({"a": 70, "b": 20, "c": 80, "d": 60}, "a>b>c>d", takt_time=50, max_parallel_tasks=1), 3),
        (line({"a": 70, "b": 20}, takt_time=50, stations=2), 2),  # b fits beside a only by halves
        (line({"a": 70, "b": 10}, takt_time=50, together=(("a", "b"),)), 2),
        (line({"a": 40}, takt_time=50, workers=(Worker("x", 2), Worker("y", 2))), 1),
        (replace(HOT, max_station_energy=5), 3),
    ],
)
def test_the_value_is_the_least_that_works(problem, fewest):
    assert doubling(solve(problem, Options()).remedies) == (fewest, True)
    options = Options(iteration_limit=2000)
    assert solve(replace(problem, max_parallel_tasks=fewest), options).evaluation.feasible
    assert solve(replace(problem, max_parallel_tasks=fewest - 1), Options()).status == "infeasible"


@pytest.mark.parametrize(
    "problem",
    [
        curing(130),
        curing(task_fields={"cure": {"parallel": False}}),
        curing(task_fields={"cure": {"allowed_stations": (2,)}}),
        curing(stations=3),
    ],
)
def test_it_is_not_offered_where_it_gives_no_plan(problem):
    remedies = solve(problem, Options()).remedies
    assert [remedy.field for remedy in remedies] == ["takt_time", "max_station_copies"]


def test_a_trial_that_is_left_undecided_is_no_proof():
    def undecided_below_3(variant, portion):
        return UNDECIDED if variant.max_parallel_tasks < 3 else first_plan(variant)

    _, (remedy,) = explain(replace(HOT, max_station_energy=5), undecided_below_3, Budget(10))
    assert (remedy.field, remedy.value, remedy.nearest) == ("max_parallel_tasks", 3, False)
    assert "a smaller change may work too" in remedy.message


@pytest.mark.parametrize("time_limit", [0.5, 100])
def test_its_trials_together_keep_to_one_remedys_time(time_limit):
    class Clock(Budget):
        elapsed = 0

    budget, spent = Clock(time_limit), []

    def slow(variant, portion):
        budget.elapsed += portion.time_limit
        spent.append(portion.time_limit * bool(variant.max_parallel_tasks))
        return first_plan(variant) if variant.max_parallel_tasks >= 3 else UNDECIDED

    _, remedies = explain(replace(HOT, max_station_energy=5), slow, budget)
    assert doubling(remedies) in {(3, False), (4, False), (5, False)}
    assert budget.elapsed <= time_limit and sum(spent) <= 1.5 + 1e-9


def test_it_is_offered_just_where_brute_force_finds_that_it_helps():
    offered = 0
    for seed in seeds(200):
        problem = tiny_line(seed, effort=1000)
        if len(problem.tasks) > 4 or problem.takt_time is None:
            continue
        tasks = tuple(replace(task, parallel=task.parallel or seed % 2 == 0) for task in problem.tasks)
        problem = replace(problem, tasks=tasks, takt_time=0.75 * problem.takt_time)
        if (result := solve(problem, Options(iteration_limit=2000))).status != "infeasible":
            continue
        limits = range(problem.max_parallel_tasks + 1, len(problem.tasks) + 1)
        works = (limit for limit in limits if BruteForce(replace(problem, max_parallel_tasks=limit)).feasible())
        found = doubling(result.remedies)
        assert (found and found[0]) == next(works, None), f"seed {seed}"
        offered += bool(found)
    assert offered > 5
