"""The mixed-integer method on equipment, costs, counts of workers and parallel stations."""

from dataclasses import replace

import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.methods import mip
from taktline.engine.line.methods.mip import goal_progress, run
from taktline.engine.line.problem import Equipment, TaktFrom, Worker
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options
from tests.engine.line.lines import line
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, tiny_line
from tests.engine.line.test_against_brute_force import assert_honest, for_each_seed, truth_of, values_of

TAKEN = tuple(feature for feature in FACTORY_FEATURES if feature != "on_time")
SEWING = {"a": {"equipment": ("lock",)}, "b": {"equipment": ("press",)}, "c": {"equipment": ("lock",)}}


def reports(problem):
    """Each result on the way, and the last. No shortcut or explanation stands in for the method's own proof."""
    budget, results = Budget(60, None, None), []
    incumbent = Incumbent(problem, "mip", budget, results.append)
    mip.search(Scoreboard(scale(problem), incumbent), Options(method="mip"), budget)
    return [*results, incumbent.result(None)]


def proved(problem):
    """The goals' values, or None if there is no plan."""
    result = reports(problem)[-1]
    assert result.status in ("optimal", "infeasible")
    return [goal.value for goal in result.goals] or None


@pytest.fixture
def no_greedy_plan(monkeypatch):
    monkeypatch.setattr(run, "offer_greedy_plans", lambda *_: None)


@pytest.mark.parametrize(
    ("lock", "fields", "stations"),
    [
        ({}, {}, [2]),  # a b | c
        ({}, {"max_equipment_kinds": 1}, [3]),
        ({"max_units": 1}, {}, None),  # b comes between the two tasks that need it
        ({"max_units": 1}, {"layout": "u"}, [2]),  # a c | b
        ({"allowed_stations": (2, 4)}, {}, [4]),
    ],
)
def test_equipment_keeps_its_limits(lock, fields, stations):
    equipment = Equipment("lock", **lock), Equipment("press")
    problem = line(dict.fromkeys("abc", 2), "a>b>c", SEWING, takt_time=4, equipment=equipment, **fields)
    assert proved(replace(problem, goals=("stations",))) == stations


def test_a_task_longer_than_takt_gets_copies_and_each_takes_an_operator_and_a_unit():
    problem = line({"a": 11, "b": 3}, "a>b", SEWING, takt_time=4, max_station_copies=3, operator_cost=10)
    problem = replace(problem, equipment=(Equipment("lock", cost=2), Equipment("press", cost=7)), station_cost=1)
    # Three at 11/3 and one at 3, around a mean of 3.5.
    assert proved(problem) == [4, 2, 1]
    assert proved(replace(problem, goals=("cost",))) == [2 * 1 + 4 * 10 + 3 * 2 + 7]
    assert proved(replace(problem, max_operators=3)) is None
    assert proved(replace(problem, equipment=(Equipment("lock", max_units=2), Equipment("press")))) is None


def test_the_copies_of_a_station_are_of_one_kind_of_worker_however_alike_the_kinds():
    problem = line({"a": 8}, takt_time=4, max_station_copies=2, goals=("operators",))
    assert proved(replace(problem, workers=(Worker("x"), Worker("y")))) is None
    assert proved(replace(problem, workers=(Worker("x"), Worker("y", count=2)))) == [2]


def test_workers_who_differ_only_in_cost_are_told_apart():
    workers = Worker("dear", count=3), Worker("cheap", count=2, cost=4)
    problem = line(dict.fromkeys("abc", 3), takt_time=3, workers=workers, operator_cost=9, goals=("cost",))
    assert proved(problem) == [4 + 4 + 9]


def test_a_doubled_task_needs_its_equipment_at_both_stations():
    problem = line({"a": 8}, "", SEWING, takt_time=4, max_parallel_tasks=1, goals=("cost",))
    assert proved(replace(problem, equipment=(Equipment("lock", cost=5),))) == [10]
    assert proved(replace(problem, equipment=(Equipment("lock", max_units=1),))) is None


def test_a_running_line_gives_up_its_middle_station_and_does_not_pay_for_it():
    today = {name: {"current_station": at} for name, at in zip("abcde", [1, 1, 2, 3, 3], strict=True)}
    problem = line(dict.fromkeys("abcde", 1), "a>b>c>d>e", today, takt_time=3, stations=3, station_cost=2)
    assert proved(replace(problem, goals=("operators", "moves", "cost"))) == [2, 1, 4]


def test_an_operator_limit_stands_in_for_the_stations():
    problem = line({"a": 9, "b": 3}, "a>b", max_operators=4)
    assert proved(problem) == [9, 2]
    assert proved(replace(problem, max_station_copies=3)) == [3, 4]


def test_a_takt_that_is_no_decimal_is_met_exactly():
    problem = line({"a": 10}, max_station_copies=4, goals=("operators",))
    assert proved(replace(problem, takt_from=TaktFrom(10, 3))) == [3]
    assert proved(replace(problem, takt_from=TaktFrom(10, 3, 0.999999))) == [4]


def test_station_counts_too_large_to_model_still_need_operators_for_the_work(monkeypatch):
    monkeypatch.setattr(goal_progress, "LARGEST_MIP", 30)  # room for three stations of four
    problem = line(dict.fromkeys("abcd", 2), takt_time=4, operator_cost=5, goals=("operators", "cost"))
    assert proved(problem) == [2, 10]


@pytest.mark.usefixtures("no_greedy_plan")
def test_one_unit_over_a_huge_takt_takes_another_copy():
    big = 10**10
    problem = line({"a": big, "b": big + 1}, together=(("a", "b"),), takt_time=big, max_station_copies=3)
    assert proved(problem) == [3, 2, 0]


@pytest.mark.usefixtures("no_greedy_plan")
def test_a_difference_in_cost_far_below_the_solvers_tolerance_decides():
    big = 10**10
    workers = tuple(Worker(f"w{extra}", cost=big + extra) for extra in (3, 1, 4, 0))
    assert proved(line({"a": 1, "b": 1}, takt_time=1, workers=workers, goals=("cost",))) == [2 * big + 1]


@pytest.mark.parametrize(
    "features",
    [(*FEATURES, *TAKEN), (*TAKEN, "copies", "copies", "costs", "weights", "energy", "u")],
    ids=["any mix", "copies and costs"],
)
def test_plans_bounds_and_proofs_agree_with_brute_force(features, monkeypatch):
    greedy, statuses = run.offer_greedy_plans, set()

    def check(seed):
        problem = tiny_line(seed, features, effort=500)
        if scale(problem).rounding == 0:
            # A greedy plan is often the best, which would leave the model only to prove it.
            monkeypatch.setattr(run, "offer_greedy_plans", greedy if seed % 2 else lambda *_: None)
            possible = truth_of(problem)
            for result in reports(problem):
                assert_honest(problem, result, possible)
            assert result.status == ("optimal" if possible else "infeasible")
            assert not possible or values_of(problem, result) == min(possible)
            statuses.add(result.status)

    for_each_seed(30, check)
    assert statuses == {"optimal", "infeasible"}
