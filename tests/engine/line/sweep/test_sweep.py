"""What passes between the counts of a sweep, what must not, and how they share the work."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from taktline.engine.line.search.incumbent import FalseProof
from taktline.engine.line.sweep.curve import Curve
from taktline.engine.line.sweep.solve import coarse_to_fine
from taktline.library import InvalidProblem, LineSweep, Options, Worker, solve
from taktline.schemas.sweep import SWEEP
from tests.engine.line.lines import jackson, line, plan
from tests.problems import random_line, sweep_of

pytestmark = pytest.mark.usefixtures("warm_solvers")

ROOT = Path(__file__).parents[4]
TIMES = {"a": 4, "b": 4, "c": 2}


def sweep(problem, **ends):
    return LineSweep(**vars(problem) | ends)


def cycle_times(result):
    return [point.cycle_time for point in result.points]


def long_sweep():
    return SWEEP.load(sweep_of(random_line(200), min_stations=60, max_stations=90)).problem


@pytest.mark.parametrize("method", ["auto", "mip", "tabu", "genetic"])
def test_every_method_sweeps(method):
    result = solve(sweep(line(TIMES), min_stations=1, max_stations=4), Options(method=method, time_limit=60))
    assert (result.method, result.counted, cycle_times(result)) == (method, "stations", [10, 6, 4, 4])
    assert [len(point.evaluation.stations) for point in result.points] == [1, 2, 3, 4]
    assert [point.efficiency for point in result.points] == [1, Fraction(5, 6), Fraction(5, 6), Fraction(5, 8)]


def test_one_more_station_is_worse_if_it_takes_the_fast_worker_away():
    workers = Worker("fast", 0.5), Worker("slow", allowed_stations=(1,))
    stays = {name: {"allowed_stations": (1,)} for name in TIMES}
    result = solve(sweep(line(TIMES, task_fields=stays, workers=workers), min_stations=1, max_stations=3))
    assert (result.status, cycle_times(result)) == ("optimal", [5, 10, None])
    assert {reason.rule for reason in result.points[2].conflict} == {"stations", "workers"}


def test_a_plan_from_another_count_is_checked_again():
    curve = Curve(sweep(line(TIMES, task_fields={"c": {"allowed_stations": (3,)}}), min_stations=2, max_stations=4))
    assert curve.offer(3, plan("a b | | c")) and curve.inherit(4)
    assert not curve.hand_down(3)  # c would move up to station 2
    assert [point.cycle_time for point in curve.points.values()] == [None, 8, 8]


def test_a_bound_holds_for_fewer_stations_and_a_plan_below_it_is_an_error():
    curve = Curve(sweep(line(TIMES), min_stations=1, max_stations=3))
    curve.raise_bound(2, Fraction(7))
    assert curve.bounds == {1: 7, 2: 7, 3: 0}
    with pytest.raises(FalseProof):
        curve.offer(2, plan("a c | b"))


def test_an_operator_who_does_not_help_is_left_out():
    result = solve(sweep(line(TIMES), min_operators=1, max_operators=5))
    assert (result.counted, cycle_times(result)) == ("operators", [10, 6, 4, 4, 4])
    assert [len(point.evaluation.stations) for point in result.points] == [1, 2, 3, 3, 3]


def test_with_copies_operators_get_below_the_longest_task():
    problem = sweep(line({"sew": 9, "trim": 3}, max_station_copies=3), min_operators=1, max_operators=4)
    result = solve(problem, Options(time_limit=60))
    assert (result.status, cycle_times(result)) == ("optimal", [12, 6, 4, 3])


def test_a_sweep_with_no_plan_at_any_count_says_why_at_each():
    result = solve(sweep(line(TIMES, apart=(("a", "b", "c"),)), min_stations=1, max_stations=2))
    assert (result.status, result.stop_reason) == ("infeasible", "proved")
    assert all("apart" in {reason.rule for reason in point.conflict} for point in result.points)


def test_every_count_has_a_plan_before_most_had_a_turn_and_the_run_repeats():
    first, again = (solve(long_sweep(), Options(time_limit=60, iteration_limit=60)) for _ in range(2))
    assert (first.status, first.stop_reason, first.points) == ("feasible", "iteration_limit", again.points)
    assert cycle_times(first) == sorted(cycle_times(first), reverse=True)
    assert first.points[-1].cycle_time < 0.75 * first.points[0].cycle_time


def test_a_stop_keeps_the_points_and_passes_their_plans_on():
    seen = []
    result = solve(long_sweep(), Options(time_limit=60), seen.append, lambda: seen[-1].status == "feasible")
    assert {point.status for point in seen[0].points} == {"unknown"}
    assert result.stop_reason == "stopped" and all(cycle_times(result))


def test_a_resumed_sweep_does_not_search_for_what_was_proved():
    problem = sweep(jackson(), min_stations=2, max_stations=7)
    done = solve(problem)
    resumed = solve(problem, should_stop=lambda: True, start=SWEEP.load_plan(SWEEP.dump_result(done)))
    assert (resumed.stop_reason, resumed.points) == ("proved", done.points)


@pytest.mark.parametrize("size", [1, 2, 3, 10, 17])
def test_a_round_gives_each_count_one_turn(size):
    assert sorted(coarse_to_fine(range(5, 5 + size))) == list(range(5, 5 + size))


def test_the_library_refuses_a_takt():
    with pytest.raises(InvalidProblem) as refusal:
        solve(replace(sweep(jackson(), min_stations=2, max_stations=7), takt_time=9))
    assert [fault.pointer for fault in refusal.value.faults] == ["/takt_time"]


def test_the_example_gives_the_table_on_its_page():
    request = SWEEP.load(json.loads((ROOT / "examples/sweeps/chair.json").read_text(encoding="utf-8")))
    result, page = solve(request.problem), (ROOT / "docs/lines/sweeps.md").read_text(encoding="utf-8")
    assert result.status == "optimal"
    for row in cycle_times(result), [round(100 * point.efficiency) for point in result.points]:
        assert " | ".join(map(str, row)) in page
