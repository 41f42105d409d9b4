"""The mixed-integer method: its parts, and the traps of its solver."""

import os
import time
from dataclasses import replace
from fractions import Fraction

import mip
import pytest

from taktline.engine.line.methods.mip import goal_progress, goals
from taktline.engine.line.methods.mip.answer import Verdict, answers
from taktline.engine.line.methods.mip.question import Limit, Question, goal_step
from taktline.engine.line.methods.mip.sizes import Sizes
from taktline.engine.line.methods.mip.windows import task_windows
from taktline.engine.line.problem import Worker
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.scaling import scale
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.lines import jackson, line

MIP = Options(method="mip", time_limit=60)
CHAIN = line({"a": 2, "b": 3, "c": 1}, "a>b>c", stations=2, goals=("cycle_time",))  # 4, above the mean of 3
# No tasks add up to the mean of 7, and with no precedence it takes the solver to show that.
LUMPS = line({"a": 6, "b": 3, "c": 3, "d": 2}, stations=2, goals=("cycle_time",))


def question(problem, stations, **limits):
    instance = scale(problem)
    arithmetic = Arithmetic(instance)
    held = tuple(Limit({kpi: Fraction(1)}, Fraction(most)) for kpi, most in limits.items())
    sizes = Sizes(instance, arithmetic)
    size = sizes.with_stations(stations)
    return Question(instance, arithmetic, size, sizes.floors(size), held)


def proved_values(problem):
    result = solve(problem, MIP)
    assert result.status == "optimal"
    return [goal.value for goal in result.goals]


def test_windows_round_up_and_count_all_work_before_and_after():
    problem = line({"a": 4, "b": 3, "c": 4}, "a>b>c", takt_time=6, stations=4)
    assert task_windows(question(problem, 4)) == [[0, 1, 2], [1, 2], [1, 2, 3]]


def test_on_a_u_line_the_last_task_may_stand_at_the_back_of_the_first_station():
    problem = line({"a": 4, "b": 3, "c": 4}, "a>b>c", takt_time=6, layout="u")
    assert task_windows(question(problem, 3)) == [[0, 1, 2, 4], [1, 2, 4], [1, 2, 4, 5]]


def test_a_weighted_goal_moves_in_the_common_step_of_its_terms():
    assert goal_step({"cycle_time": Fraction(1, 2), "deviation": Fraction(1)}, 5) == Fraction(1, 10)


def test_goals_are_solved_in_turn():
    # Three tasks of 4 need three stations at takt 7; the fourth can only go beside one of them.
    assert proved_values(line({"a": 4, "b": 4, "c": 4, "d": 3}, takt_time=7)) == [3, 4]
    assert proved_values(line({"a": 4, "b": 4, "c": 4, "d": 3}, takt_time=7, goals=("cycle_time", "stations"))) == [
        4,
        4,
    ]


def test_a_u_layout_saves_a_station():
    assert proved_values(replace(CHAIN, layout="u")) == [3]


def test_a_doubled_task_is_at_two_stations_and_not_on_both_sides_of_one():
    problem = line({"a": 1, "b": 8, "c": 1}, "a>b>c", takt_time=5, layout="u", max_parallel_tasks=1)
    assert proved_values(problem) == [2, 0]


def test_workers_who_are_alike_each_staff_one_station():
    workers = Worker("x"), Worker("y"), Worker("slow", time_factor=2)
    result = solve(line(dict.fromkeys("abcde", 1), stations=3, workers=workers), MIP)
    assert {station.worker: station.load for station in result.evaluation.stations} == {"x": 2, "y": 2, "slow": 2}


def test_cuts_are_added_until_the_square_is_exact(monkeypatch):
    monkeypatch.setattr(goals, "_FIRST_CUTS", 1)
    problem = line({"a": 20, "b": 7, "c": 6, "d": 1}, stations=3)  # at best 20, 7 and 7: (13² + 13²) / 3
    *_, plan, verdict = answers(question(problem, 3, squared_idle=Fraction(338, 3)), 10_000, 0, 1)
    assert (verdict, measure(scale(problem), plan)["squared_idle"]) == (Verdict.FOUND, Fraction(338, 3))
    assert list(answers(question(problem, 3, squared_idle=Fraction(337, 3)), 10_000, 0, 1))[-1] is Verdict.NONE


@pytest.mark.parametrize("goal", ["cycle_time", "deviation", "squared_idle"])
def test_a_difference_far_below_the_solvers_tolerance_decides(goal):
    big = 10**10
    times = {"a": 3 * big + 2, "b": 3 * big + 5, "c": 2 * big, "d": 2 * big + 1, "e": 2 * big + 2}
    expected = {"cycle_time": 6 * big + 7, "deviation": 4, "squared_idle": 8}  # loads 6 big + 7 and 6 big + 3
    assert proved_values(line(times, stations=2, goals=(goal,))) == [expected[goal]]


def test_a_load_one_unit_over_a_huge_takt_does_not_fit():
    big = 10**10
    problem = line({"a": big, "b": big + 1, "c": big, "d": 1}, "a>b>c>d", takt_time=2 * big, goals=("stations",))
    assert proved_values(problem) == [3]


def test_a_run_cut_short_proves_nothing_whatever_bound_the_solver_gives(monkeypatch):
    monkeypatch.setattr(mip.Model, "optimize", lambda *_, **__: mip.OptimizationStatus.NO_SOLUTION_FOUND)
    monkeypatch.setattr(mip.Model, "objective_bound", 1.8e308)
    result = solve(LUMPS, replace(MIP, iteration_limit=3))
    assert (result.stop_reason, result.goals[0].value, result.goals[0].bound) == ("iteration_limit", 8, 7)


def test_the_solvers_word_that_a_plan_is_optimal_is_not_taken_as_a_proof(monkeypatch):
    optimize = mip.Model.optimize

    def boast(model, **limits):
        status = optimize(model, **limits)
        return mip.OptimizationStatus.OPTIMAL if status == mip.OptimizationStatus.FEASIBLE else status

    monkeypatch.setattr(mip.Model, "optimize", boast)
    assert proved_values(jackson(stations=4)) == [12, 2]


def test_a_solver_that_always_stops_at_a_plan_which_it_discards_is_let_run_on(monkeypatch):
    optimize = mip.Model.optimize

    def discard(model, **limits):
        return mip.OptimizationStatus.NO_SOLUTION_FOUND if limits["max_solutions"] == 1 else optimize(model, **limits)

    monkeypatch.setattr(mip.Model, "optimize", discard)
    assert solve(LUMPS, replace(MIP, iteration_limit=30)).status == "optimal"


def test_a_stop_ends_a_solver_that_hangs_and_keeps_the_plan(monkeypatch, tmp_path):
    def hang(*_, **__):
        (tmp_path / "running").touch()
        time.sleep(600)

    monkeypatch.setattr(mip.Model, "optimize", hang)
    result = solve(LUMPS, MIP, should_stop=(tmp_path / "running").exists)
    assert (result.status, result.stop_reason) == ("feasible", "stopped")


def test_a_crash_of_the_solver_costs_one_question_and_not_the_job(monkeypatch, tmp_path):
    optimize = mip.Model.optimize

    def crash_once(model, **limits):
        if not (tmp_path / "crashed").exists():
            (tmp_path / "crashed").touch()
            os._exit(3)
        return optimize(model, **limits)

    monkeypatch.setattr(mip.Model, "optimize", crash_once)
    assert proved_values(LUMPS) == [8]
    assert (tmp_path / "crashed").exists()


def test_station_counts_too_large_to_model_are_not_taken_as_ruled_out(monkeypatch):
    monkeypatch.setattr(goal_progress, "LARGEST_MIP", 20)  # room for two stations; the chain needs three
    result = solve(replace(CHAIN, stations=None, takt_time=3), MIP)
    assert (result.status, result.stop_reason) == ("unknown", "stalled")


def test_a_seed_repeats_its_run_and_threads_reach_the_same_optimum():
    one, again = (solve(jackson(stations=5), replace(MIP, seed=7)) for _ in range(2))
    assert one.evaluation == again.evaluation
    assert solve(jackson(stations=5), replace(MIP, threads=2)).goals == one.goals
