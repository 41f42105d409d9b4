"""Arıkan's tabu search."""

from dataclasses import replace
from itertools import combinations_with_replacement, pairwise
from random import Random

import numpy as np
import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.methods.order_splits import Judge, empty_trail
from taktline.engine.line.methods.tabu.run import TabuSearch
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.method_parameters import TabuParameters
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.lines import jackson, line

TABU = Options(method="tabu", time_limit=60)


def started(problem, seed=0, **parameters):
    tabu = TabuSearch(scale(problem), 1, TabuParameters(**parameters), (seed,))
    tabu.run_slice(0)
    return tabu


def values(result):
    return [goal.value for goal in result.goals]


def test_it_finds_the_papers_level_plan_for_jackson():
    result = solve(jackson(stations=3), TABU)  # the paper's table 1: loads 15, 16 and 15
    assert (values(result), result.status) == ([16, 4 / 3], "optimal")


@pytest.mark.parametrize("seed", range(40))
def test_an_order_is_decoded_into_its_best_split_within_the_limits(seed):
    random = Random(seed)
    times = {str(task): random.randint(0, 9) for task in range(7)}
    rates = {name: {"energy_rate": random.randint(0, 2)} for name in times}
    problem = line(times, "", rates, stations=4, max_station_energy=20, apart=(("0", "1", "2"),))
    tabu = started(problem, seed)
    order = [str(task) for task in tabu.split.order]

    def fits(run):
        return sum(times[name] * rates[name]["energy_rate"] for name in run) <= 20 and len({*run} & {*"012"}) < 2

    splits = (
        [order[start:end] for start, end in pairwise((0, *cuts, 7))]
        for cuts in combinations_with_replacement(range(8), 3)
    )
    best = min((max(sum(map(times.get, run)) for run in runs) for runs in splits if all(map(fits, runs))), default=None)
    assert (tabu.trail.load[0].max() * scale(problem).time_unit if tabu.trail.length[0] else None) == best


def test_every_order_visited_keeps_precedence():
    tabu = started(jackson(stations=4))
    tabu.run_slice(200)
    predecessors = scale(jackson(stations=4)).predecessors
    orders = {tuple(order) for order in tabu.trail.order[:200].tolist()}
    assert len(orders) > 20
    assert all({*predecessors[task]} <= {*order[:position]} for order in orders for position, task in enumerate(order))


def test_a_task_may_not_return_to_its_position_for_the_tenure():
    tabu = started(line(dict.fromkeys("abcde", 1), stations=1), tenure=7, insert_probability=0)
    before = tabu.split.order.copy()
    tabu.run_slice(1)
    left = np.flatnonzero(before != tabu.split.order)
    assert tabu.memory.tabu_until[before[left], left].tolist() == [8, 8]
    assert np.count_nonzero(tabu.memory.tabu_until) == 2


def test_when_every_move_is_tabu_one_is_made_all_the_same():
    tabu = started(line({"a": 1, "b": 1}, stations=1), tenure=100, insert_probability=0)
    tabu.run_slice(4)
    assert all((one != other).all() for one, other in pairwise(tabu.trail.order[:5]))


def test_pausing_within_iterations_does_not_change_the_search():
    whole, paused = started(jackson(stations=4)), started(jackson(stations=4))
    whole.run_slice(100)
    while paused.iteration < 100:
        paused.run_slice(100, effort=1)
    assert (whole.trail.order == paused.trail.order).all()


@pytest.mark.parametrize(("goal", "loads"), [("cycle_time", [7, 7, 7, 1]), ("deviation", [8, 5, 5, 4])])
def test_the_best_plan_is_kept_by_the_requests_goal_and_not_by_the_score(goal, loads):
    problem = line({"a": 4, "b": 4, "c": 3, "d": 3, "e": 5, "f": 2, "g": 1}, stations=4, goals=(goal,))
    instance = scale(problem)
    incumbent = Incumbent(problem, "tabu", Budget(60))
    trail = empty_trail(7, 4)
    trail.length[0] = 2
    trail.order[:2] = [[0, 2, 1, 3, 4, 5, 6], [0, 1, 2, 5, 4, 3, 6]]
    trail.end[:2] = [[2, 4, 6, 7], [2, 4, 5, 7]]
    trail.load[:2] = [[7, 7, 7, 1], [8, 5, 5, 4]]
    Judge(Scoreboard(instance, incumbent)).review(trail)
    assert [station.load for station in incumbent.best.stations] == loads


def test_it_leaves_orders_that_break_a_limit_for_one_that_does_not():
    heavy = {name: {"energy_rate": 1} for name in "abcd"}
    problem = line(dict.fromkeys("abcdefgh", 1), "", heavy, stations=4, max_station_energy=1, apart=(tuple("efgh"),))
    assert values(solve(problem, TABU)) == [2, 0]


def test_it_stalls_without_claiming_that_no_plan_exists():
    problem = line({"a": 2, "b": 3, "c": 1}, "a>b>c", stations=2, takt_time=3)
    result = solve(problem, replace(TABU, tabu=TabuParameters(stall_iterations=5)))
    assert (result.status, result.stop_reason) == ("unknown", "stalled")


def test_a_seed_repeats_its_run_up_to_the_iteration_limit():
    problem = line({str(task): 1000 + 37 * task**2 for task in range(30)}, stations=7)
    one, again, other = (solve(problem, replace(TABU, seed=seed, iteration_limit=50)) for seed in (1, 1, -1))
    assert one.stop_reason == "iteration_limit"
    assert one.evaluation == again.evaluation != other.evaluation
