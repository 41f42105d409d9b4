"""With setups, two sides or teams, `auto` proves the true optimum, and claims nothing false on the way."""

from dataclasses import replace

import pytest

from taktline.engine.line.methods.auto.sequenced_portfolio import SequencedPortfolio
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.sweep.problem import LineSweep
from tests.engine.line.random_sequenced_lines import KINDS, tiny_sequenced_line
from tests.engine.line.sweep import test_sweep_against_brute_force as sweeps
from tests.engine.line.test_against_brute_force import AUTO, check_exact_method, for_each_seed, solve_honestly, truth_of

pytestmark = [pytest.mark.usefixtures("warm_solvers"), pytest.mark.parametrize("kind", KINDS)]


def test_auto_proves_the_true_optimum_or_that_there_is_no_plan(kind):
    def check(seed):
        problem = tiny_sequenced_line(seed, kind)
        # With rounded times a proof may never come.
        check_exact_method(problem, replace(AUTO, seed=seed, iteration_limit=50 if scale(problem).rounding else None))

    for_each_seed(12, check)


@pytest.mark.parametrize("strategies", ["_beams", "_annealers"])
def test_the_beam_and_the_annealing_each_claim_nothing_false(kind, strategies, monkeypatch):
    """Together, the first to finish would hide the other's faults."""
    monkeypatch.setattr(SequencedPortfolio, "strategies_for", getattr(SequencedPortfolio, strategies))

    def check(seed):
        problem = tiny_sequenced_line(30_000 + seed, kind, effort=500)
        solve_honestly(problem, replace(AUTO, seed=seed, iteration_limit=20), truth_of(problem))

    for_each_seed(2, check)


def test_a_search_cut_short_claims_nothing_false(kind):
    def check(seed):
        problem = tiny_sequenced_line(10_000 + seed, kind, effort=500)
        solve_honestly(problem, replace(AUTO, iteration_limit=1 + seed % 3), truth_of(problem))

    for_each_seed(4, check)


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

    for_each_seed(1, check)
