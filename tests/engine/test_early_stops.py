"""`gap` and `stall_time`, for each method and each kind of problem."""

from dataclasses import replace
from fractions import Fraction
from itertools import count
from types import SimpleNamespace

import pytest

from benchmarks.workload import generate
from taktline.engine.budget import Budget, is_within
from taktline.engine.line.methods.mip.goal_progress import GoalProgress
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.library import InvalidProblem, LineSweep, Options, solve
from taktline.schemas.line import load_line
from tests.engine.line.lines import jackson, line, plan
from tests.engine.workload.shops import shop
from tests.problems import random_line, sweep_of

pytestmark = pytest.mark.usefixtures("warm_solvers")
each_method = pytest.mark.parametrize("method", ["auto", "mip", "tabu", "genetic"])

HARD_LINE = load_line(sweep_of(random_line(60), stations=25, goals=["cycle_time"])).problem
HARD_SWEEP = LineSweep(**vars(HARD_LINE) | {"stations": None, "goals": (), "min_stations": 24, "max_stations": 26})
HARD_WORKLOAD = replace(generate("20x3x4"), whole_units=True, goals=("overtime_hours", "cost"))
FOUR_TASKS = line({"a": 4, "b": 3, "c": 2, "d": 1}, stations=2, goals=("cycle_time", "deviation"))


@pytest.fixture
def clock(monkeypatch):
    """Stands still until a test sets `now`."""
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    monkeypatch.setattr("taktline.engine.budget.time", clock)
    return clock


@pytest.fixture
def hasty_clock(clock):
    """A second passes at each look."""
    clock.monotonic = count().__next__


def patient(**options):
    return Options(time_limit=10**6, **options)


@pytest.mark.parametrize(
    ("gap", "value", "bound", "expected"),
    [(0.1, 110, 100, True), (0.1, 111, 100, False), (0.15, 115, 100, True), (1, 0, 0, True), (1, 0.001, 0, False)],
)
def test_the_gap_is_an_exact_fraction_of_the_bound(gap, value, bound, expected):
    assert is_within(gap, value, bound) is expected


def test_every_goal_must_be_within_the_gap_of_a_bound_that_holds_for_this_plan(clock):
    budget = Budget(10, gap=0.5)
    incumbent = Incumbent(FOUR_TASKS, "auto", budget)
    incumbent.raise_bound(Fraction(5))
    incumbent.offer(plan("a b | c d"))  # loads of 7 and 3
    assert (incumbent.within_gap, budget.stop_reason()) == ({0}, None)
    incumbent.raise_bound(Fraction(3), given=(Fraction(7),))
    assert budget.stop_reason() == "gap"
    incumbent.offer(plan("a c | b d"))
    assert (incumbent.within_gap, budget.stop_reason()) == ({0}, None)


@pytest.mark.parametrize(("gap", "goal"), [(0, 0), (0.5, 1)])
def test_mip_asks_first_about_a_goal_that_is_not_within_the_gap(gap, goal):
    incumbent = Incumbent(FOUR_TASKS, "mip", Budget(10, gap=gap))
    incumbent.offer(plan("a b | c d"))
    board = Scoreboard(scale(incumbent.problem), incumbent)
    progress = GoalProgress(board, Arithmetic(board.instance))
    progress.report_bounds()
    assert len(progress.next_item().given) == goal


def test_only_a_better_plan_starts_the_stall_clock(clock):
    budget = Budget(100, stall_time=5)
    incumbent = Incumbent(FOUR_TASKS, "auto", budget)
    for clock.now, stations in (50, "a b | c d"), (54, "a c | b d"), (58, "b d | a c"):
        assert budget.stop_reason() is None
        incumbent.offer(plan(stations))
    incumbent.raise_bound(Fraction(5))
    clock.now = 59
    assert budget.stop_reason() == "stall_time"


@pytest.mark.parametrize(("stall_time", "reason"), [(5, "stall_time"), (15, "time_limit")])
def test_the_clock_that_ran_out_first_is_named(clock, stall_time, reason):
    budget = Budget(10, stall_time=stall_time)
    budget.note_better_plan()
    clock.now = 20
    assert budget.stop_reason() == reason


@each_method
def test_a_line_stops_at_its_first_result_within_the_gap(method):
    seen = []
    result = solve(HARD_LINE, patient(method=method, gap=0.2), seen.append)
    assert (result.status, result.stop_reason) == ("feasible", "gap")
    assert result.goals == next(each.goals for each in seen if each.goals[0].value <= 1.2 * each.goals[0].bound)


@each_method
def test_a_sweep_stops_once_every_count_is_within_the_gap(method):
    result = solve(HARD_SWEEP, patient(method=method, gap=0.2))
    assert (result.status, result.stop_reason) == ("feasible", "gap")
    assert all(point.bound < point.cycle_time <= 1.2 * point.bound for point in result.points)


def test_a_workload_plan_stops_within_the_gap():
    result = solve(HARD_WORKLOAD, patient(gap=0.1))
    assert (result.status, result.stop_reason) == ("feasible", "gap")
    assert all(goal.bound <= goal.value <= 1.1 * goal.bound for goal in result.goals)


@each_method
def test_a_line_stalls_but_never_before_its_first_plan(hasty_clock, method):
    result = solve(HARD_LINE, patient(method=method, stall_time=0.5))
    assert (result.status, result.stop_reason) == ("feasible", "stall_time")


@each_method
def test_a_sweep_stalls_but_never_before_every_count_has_a_plan(hasty_clock, method):
    result = solve(HARD_SWEEP, patient(method=method, stall_time=0.5))
    assert (result.stop_reason, {point.status for point in result.points}) == ("stall_time", {"feasible"})


def test_a_workload_plan_stalls(hasty_clock):
    result = solve(HARD_WORKLOAD, patient(stall_time=0.5))
    assert (result.status, result.stop_reason) == ("feasible", "stall_time")


def test_a_resumed_solve_stalls_from_its_saved_plan(hasty_clock):
    saved = solve(HARD_LINE, patient(iteration_limit=20)).evaluation
    result = solve(HARD_LINE, patient(stall_time=0.5), start=saved.plan)
    assert (result.stop_reason, result.evaluation) == ("stall_time", saved)


@pytest.mark.parametrize("stop", [{"gap": 0.01}, {"stall_time": 5}])
@pytest.mark.parametrize(
    "problem", [jackson(takt_time=10), LineSweep(jackson().tasks, min_stations=2, max_stations=4), shop()]
)
def test_a_proof_is_still_called_one(clock, problem, stop):
    assert solve(problem, patient(**stop)) == solve(problem, patient())
    assert solve(problem, patient(**stop)).stop_reason == "proved"


def test_a_proof_that_comes_as_the_stall_clock_runs_out_is_still_called_one(clock):
    def wait_once_proved(result):
        clock.now += 10 * (result.status == "optimal")

    for problem in jackson(takt_time=10), shop():
        assert solve(problem, patient(stall_time=5), wait_once_proved).stop_reason == "proved"


def test_neither_cuts_an_explanation_short(hasty_clock):
    problem = line({"a": 12, "b": 3}, takt_time=10)
    result = solve(problem, patient(gap=1, stall_time=0.5))
    assert result.stop_reason == "proved"
    assert replace(result, seconds=0) == replace(solve(problem, patient()), seconds=0)


@pytest.mark.parametrize("problem", [HARD_LINE, HARD_SWEEP, HARD_WORKLOAD], ids=["line", "sweep", "workload"])
@pytest.mark.parametrize(("name", "value"), [("gap", 5), ("gap", -1), ("gap", float("nan")), ("stall_time", 0)])
def test_the_library_refuses_a_value_out_of_range(problem, name, value):
    with pytest.raises(InvalidProblem, match=f"^/options/{name}: "):
        solve(problem, Options(**{name: value}))
