"""The search of windows, with no other strategy to help it."""

import random
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.checker import evaluate
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.portfolio import Portfolio
from taktline.engine.line.methods.auto.schedule import Schedule
from taktline.engine.line.methods.auto.windows import sweeps
from taktline.engine.line.methods.auto.windows.draft import Draft
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.instance import Assignment
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.line.validation import line_faults
from taktline.engine.options import Options
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line, seeds

pytestmark = pytest.mark.usefixtures("warm_solvers")

SERVED = {"u", "energy", "apart", "together", "models", "equipment", "kinds", "on_time"}


def context_of(problem, place=None):
    board = Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(60)))
    if place is not None:
        board.offer(Assignment.plain(np.array(place), np.zeros(1 + max(place), np.int64)))
    return SearchContext(board, Options(search_memory_mb=1))


def sweep(context, rounds, searches=1):
    """In each round, all searches hold a window at once, as threads do."""
    shared = sweeps.Sweep(context, 0, searches)
    all_steps = [shared.search(stream) for stream in range(searches)]
    with suppress(StopIteration):
        for _ in range(rounds):
            for call in [next(steps) for steps in all_steps]:
                call()


def perfect_line(pairs, **fields):
    """Its tasks pair off into stations of exactly 100. Each follows a task of one of the ten pairs before its own."""
    draw, tasks = random.Random(1), []
    for pair in range(pairs):
        time, earlier = draw.randint(20, 50), [task.id for task in tasks[-20:]]
        for name, share in (("a", time), ("b", 100 - time)):
            tasks.append(Task(f"{pair}{name}", share, predecessors=tuple(draw.sample(earlier, min(1, len(earlier))))))
    return LineProblem(tuple(tasks), **fields)


@pytest.mark.parametrize("feature", FEATURES + FACTORY_FEATURES)
def test_no_draft_breaks_a_rule_of_a_line_that_is_served(feature, monkeypatch):
    def check(_, turn):
        plan = context.instance.plan(turn.draft.plan(turn.fewest_stations))
        if len(plan) <= context.instance.max_stations:  # else spare stations are still in use
            assert not evaluate(problem, plan).violations, seed
            checked.append(plan)

    checked = []
    monkeypatch.setattr(sweeps.Sweep, "_offer", check)
    monkeypatch.setattr(sweeps, "WORK_PER_CHECK", 0)
    for seed in seeds(10):
        goal = list(sweeps.TURNS)[seed % len(sweeps.TURNS)]
        ends = ["takt"] if goal == "stations" else ["stations", "both"]
        problem = random_line(seed, 18, [feature] * 20 + ["u"] * (seed % 2 * 20), ends)
        problem = replace(problem, goals=(goal,), goal_weights={})
        if line_faults(problem) or not sweeps.serves(context := context_of(problem), 0) or context.instance.rounding:
            continue
        budget = Budget(60, iteration_limit=30, should_stop=lambda board=context.board: board.best is not None)
        Schedule(context, budget, Portfolio(context).strategies_for).run(1)
        if context.board.best:
            sweep(context, rounds=2, searches=2)
    assert checked or feature not in SERVED


def test_tasks_that_would_fill_a_station_stay_apart():
    apart = tuple((f"{pair}a", f"{pair}b") for pair in range(30))
    context = context_of(perfect_line(30, takt_time=100, apart=apart, goals=("stations",)), range(60))
    sweep(context, rounds=30)
    assert context.board.best.stations < 35
    assert not evaluate(context.instance.problem, context.instance.plan(context.board.best)).violations


def test_a_station_moves_along_the_line_to_let_two_tasks_meet():
    # Only a and d fit together. But a must precede b, d must follow c, and b stands before c.
    tasks = Task("a", 4), Task("b", 9, predecessors=("a",)), Task("c", 9), Task("d", 5, predecessors=("c",))
    context = context_of(LineProblem(tasks, takt_time=10, goals=("stations",)))
    ids = [task.id for task in context.instance.tasks]
    context.board.offer(Assignment.plain(np.array(["abcd".index(each) for each in ids]), np.zeros(4, np.int64)))
    sweep(context, rounds=30)
    assert dict(zip(ids, context.board.best.place.tolist(), strict=True)) == {"c": 0, "a": 1, "d": 1, "b": 2}


@pytest.mark.parametrize("layout", ["straight", "u"])
@pytest.mark.parametrize("searches", [1, 3])
def test_a_station_for_each_task_is_gathered_into_nearly_half_as_many(layout, searches):
    context = context_of(perfect_line(60, takt_time=100, layout=layout, goals=("stations",)), range(120))
    sweep(context, 60, searches)
    assert context.board.best.stations <= 61


@pytest.mark.parametrize(("goal", "at_most"), [("cycle_time", 103), ("deviation", 60), ("squared_idle", 15)])
def test_uneven_stations_are_levelled(goal, at_most):
    # Each station starts with tasks of two different pairs.
    context = context_of(
        perfect_line(60, stations=60, goals=(goal,)), [min(59, (task + 1) // 2) for task in range(120)]
    )
    assert context.board.values[0] > 1.5 * at_most
    sweep(context, rounds=150)
    assert context.board.values[0] <= at_most


def test_windows_go_along_the_line_and_never_overlap():
    draft = Draft(Assignment.plain(np.arange(10), np.zeros(10, np.int64)), np.ones(10, np.int64))
    assert [draft.hold(4) for _ in range(3)] == [range(4), range(4, 8), range(8, 10)]


def test_a_short_line_gets_no_search_and_a_long_one_gets_one_for_each_thread():
    for pairs, searches in (60, 0), (100, 1), (150, 2):
        context = context_of(perfect_line(pairs, takt_time=100))
        context.options = replace(context.options, threads=2)
        assert len(sweeps.strategies(context, 0)) == searches
