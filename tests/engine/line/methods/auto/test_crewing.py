"""The search for workers' loads, with no other strategy beside it."""

import random
from dataclasses import replace

import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.crewing import strategies, tree
from taktline.engine.line.methods.auto.schedule import Schedule
from taktline.engine.line.problem import LineProblem, Task, Worker
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, seeds, tiny_line
from tests.engine.line.test_against_brute_force import assert_honest, truth_of

pytestmark = pytest.mark.usefixtures("warm_solvers")


@pytest.fixture
def any_line(monkeypatch):
    monkeypatch.setattr(strategies, "_suits", lambda instance: True)


def start(problem, **options):
    incumbent = Incumbent(problem, "auto", Budget(60))
    return incumbent, SearchContext(Scoreboard(scale(problem), incumbent), Options(**options))


def crewed(problem, **options):
    incumbent, context = start(problem, **options)
    context.space.publish()
    Schedule(context, Budget(60), lambda goal: strategies.crewing_strategies(context, goal)).run(
        context.options.threads
    )
    return incumbent


def staffed_line(seed, size, stations, arcs, reach):
    """Each task may follow those within reach. Some lines have spare workers, or two of a kind."""
    draw = random.Random(seed)
    ids = [str(index) for index in range(size)]
    tasks = tuple(
        Task(name, 9, predecessors=tuple(other for other in ids[:index][-reach:] if draw.random() < arcs))
        for index, name in enumerate(ids)
    )
    longest, twins = draw.choice([9, 40, 5000]), draw.choice([0, 0, 1])
    workers = tuple(
        Worker(
            f"w{index}",
            task_times={name: draw.randint(0, longest) for name in ids},
            cannot_do=tuple(name for name in ids if draw.random() < 0.08),
            count=1 + twins * (index == 0),
        )
        for index in range(stations - twins + draw.choice([0, 0, 1, 2]))
    )
    return LineProblem(tasks, stations=stations, workers=workers, goals=("cycle_time",))


def assert_agrees_with_the_beam(problem, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(strategies, "_suits", lambda instance: False)
        expected = solve(problem, Options(time_limit=60))
    result = crewed(problem, **options).result(None)
    assert expected.status in ("optimal", "infeasible")
    assert (result.status, result.goals) == (expected.status, expected.goals)


@pytest.mark.usefixtures("any_line")
def test_bounds_hold_whatever_other_rules_a_line_has():
    proved = 0
    for seed in seeds(50):
        problem = tiny_line(seed, ("task_times",) * 20 + FEATURES + FACTORY_FEATURES * (seed % 2), effort=400)
        goals = random.Random(seed).choice([("cycle_time",), ("line_time",), ("stations", "cycle_time")])
        problem = replace(problem, goal_weights={}, goals=goals)
        if strategies.is_sound(start(problem)[1]):
            possible, incumbent = truth_of(problem), crewed(problem)
            assert_honest(problem, incumbent.result(None), possible)
            assert all(incumbent.bound(0) <= values[0] for values in possible), seed
            proved += incumbent.status == "optimal"
    assert proved > 7


@pytest.mark.usefixtures("any_line")
@pytest.mark.parametrize(("size", "stations", "arcs", "reach", "count"), [(13, 4, 0.15, 13, 12), (70, 4, 0.8, 4, 3)])
def test_it_proves_the_same_optimum_as_the_beam(size, stations, arcs, reach, count):
    for seed in seeds(count):
        assert_agrees_with_the_beam(staffed_line(seed, size, stations, arcs, reach))


@pytest.mark.parametrize("threads", [1, 2])
def test_it_still_proves_with_no_memory_to_spare(threads, monkeypatch):
    monkeypatch.setattr(tree, "ALLOWANCE", 1)
    for seed in seeds(2):
        assert_agrees_with_the_beam(staffed_line(seed, 24, 6, 0.3, 6), threads=threads, search_memory_mb=0)


def test_workers_who_differ_by_a_factor_are_left_to_the_beam():
    problem = staffed_line(0, 24, 6, 0.3, 6)
    assert strategies.crewing_strategies(start(problem)[1], 0)
    by_factor = tuple(Worker(f"w{index}", 1 + index / 10) for index in range(6))
    assert not strategies.crewing_strategies(start(replace(problem, workers=by_factor))[1], 0)
