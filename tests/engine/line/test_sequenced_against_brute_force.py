"""With setups, two sides or teams, `auto` proves the true optimum, and claims nothing false on the way."""

from dataclasses import replace

import pytest

from taktline.engine.line.sweep.problem import LineSweep
from tests.engine.line.random_sequenced_lines import KINDS, tiny_sequenced_line
from tests.engine.line.sweep import test_sweep_against_brute_force as sweeps
from tests.engine.line.test_against_brute_force import AUTO, check_exact_method, for_each_seed, solve_honestly, truth_of

pytestmark = [pytest.mark.usefixtures("warm_solvers"), pytest.mark.parametrize("kind", KINDS)]


def test_auto_proves_the_true_optimum_or_that_there_is_no_plan(kind):
    for_each_seed(40, lambda seed: check_exact_method(tiny_sequenced_line(seed, kind), replace(AUTO, seed=seed)))


def test_a_search_cut_short_claims_nothing_false(kind):
    def check(seed):
        problem = tiny_sequenced_line(10_000 + seed, kind, effort=500)
        solve_honestly(problem, replace(AUTO, iteration_limit=1 + seed % 3), truth_of(problem))

    for_each_seed(8, check)


@pytest.mark.parametrize("counted", ["stations", "operators"])
def test_every_point_of_a_sweep_is_the_true_optimum_of_its_count(kind, counted):
    def check(seed):
        line = tiny_sequenced_line(20_000 + seed, kind, effort=500, ends=["stations"])
        ends = {"stations": None, "min_stations": 1, "max_stations": (line.stations or 2) + 1}
        if counted == "operators":
            ends = {"min_operators": 1, "max_operators": 4} | (ends if seed % 2 else {})
        sweep = LineSweep(**vars(line) | {"goals": (), "goal_weights": {}} | ends)
        result = sweeps.solve_honestly(sweep, replace(AUTO, seed=seed), sweeps.least_cycle_times(sweep))
        sweeps.assert_complete(sweep, result)

    for_each_seed(5, check)
