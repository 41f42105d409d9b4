"""Decimals become exact integers; what cannot is rounded so that nothing false is said."""

from fractions import Fraction

import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.problem import Model, Worker
from taktline.engine.line.search.incumbent import FalseProof, Incumbent, RejectedPlan
from taktline.engine.line.search.scaling import scale
from taktline.engine.solve import solve
from tests.engine.line.lines import line, plan


def test_times_are_counted_in_their_largest_common_unit():
    instance = scale(line({"a": 0.15, "b": 0.25}, takt_time=0.42))
    assert (instance.time.tolist(), instance.takt, instance.time_unit) == ([[3, 5]], 8, Fraction(1, 20))


def test_a_model_mix_and_a_time_factor_stay_exact():
    fields = {"models": (Model("x", 1), Model("y", 2)), "workers": (Worker("w", 1.1),), "stations": 1}
    instance = scale(line({"a": 1}, task_fields={"a": {"model_times": {"y": 2}}}, **fields))
    assert (instance.rounding, int(instance.time[0, 0]) * instance.time_unit) == (0, Fraction(5, 3) * Fraction(11, 10))


def test_predecessors_are_numbered_first_and_overlapping_together_lists_are_joined():
    instance = scale(line(dict.fromkeys("abc", 1), "c>b>a", stations=1, together=(("a", "b"), ("c", "b"))))
    assert ([task.id for task in instance.tasks], instance.together) == (["c", "b", "a"], ((0, 1, 2),))


@pytest.mark.usefixtures("warm_solvers")
def test_a_tenth_and_two_tenths_fit_three_tenths():
    assert solve(line({"a": 0.1, "b": 0.2}, takt_time=0.3)).goals[0].value == 1


@pytest.mark.usefixtures("warm_solvers")
def test_a_plan_that_fits_only_when_rounded_is_not_returned():
    result = solve(line({"a": 0.6666666666666667, "b": 0.33333333333333337}, takt_time=1, goals=("stations",)))
    assert (result.goals[0].value, result.goals[0].bound, result.status) == (2, 1, "feasible")


@pytest.mark.usefixtures("warm_solvers")
def test_a_task_as_long_as_a_rounded_takt_still_fits():
    # The two thirds add up to a hair over the takt as written, so the plan that pairs them is refused.
    times = {"a": 200 / 3, "b": 100 / 3, "c": 33.33333333333334}
    assert solve(line(times, takt_time=200 / 3, goals=("stations",))).goals[0].value == 3


def test_a_time_that_stands_for_cannot_causes_no_rounding():
    workers = Worker("x", task_times={"a": 1e12}), Worker("y")
    instance = scale(line({"a": 1.001, "b": 2}, takt_time=4, workers=workers))
    assert (instance.rounding, instance.can_do.tolist()) == (0, [[False, True], [True, True]])


def test_the_incumbent_takes_no_broken_plan_and_no_bound_above_a_plan():
    incumbent = Incumbent(line({"a": 2, "b": 3}, takt_time=4), "auto", Budget(1))
    with pytest.raises(RejectedPlan):
        incumbent.offer(plan("a b"))
    assert incumbent.offer(plan("a | b"))
    with pytest.raises(FalseProof):
        incumbent.raise_bound(Fraction(3))
    with pytest.raises(FalseProof):
        incumbent.prove_infeasible()


@pytest.mark.usefixtures("warm_solvers")
@pytest.mark.parametrize(
    ("times", "takt", "copies"),
    [((12 / 7, 1 / 7, 1 / 7, 5 / 7, 6 / 7), 6 / 7, 2), ((1200.000012, 50.000001, 50.000001), 100.000001, 12)],
)
def test_a_task_that_fills_all_copies_at_a_rounded_takt_still_fits(times, takt, copies):
    result = solve(line(dict(zip("abcde", times, strict=False)), takt_time=takt, max_station_copies=copies))
    assert max(station.copies for station in result.evaluation.stations) == copies


@pytest.mark.usefixtures("warm_solvers")
def test_rounded_costs_leave_the_goals_before_them_proved():
    costs = {"operator_cost": 100 / 3, "station_cost": 5, "goals": ("stations", "deviation", "cost")}
    result = solve(line({"a": 2, "b": 3, "c": 4}, takt_time=6, **costs))
    assert [(goal.value, goal.optimal) for goal in result.goals[:2]] == [(2, True), (1, True)]


@pytest.mark.usefixtures("warm_solvers")
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("time", [0, 1e-200])
def test_spreads_part_tasks_that_take_next_to_no_time(time):
    spreads = {name: {"time_sd": 6} for name in "abc"}
    problem = line(dict.fromkeys("abc", time), task_fields=spreads, takt_time=10, min_on_time=0.9, goals=("stations",))
    assert solve(problem).goals[0].value == 3
