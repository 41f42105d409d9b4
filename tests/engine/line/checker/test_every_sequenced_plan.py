"""Of all plans for a tiny line with setups or teams, the checker passes those that brute force finds."""

from itertools import combinations_with_replacement, pairwise, permutations, product

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import Placement, PlannedStation
from taktline.engine.line.validation import line_faults
from tests.engine.line.brute_force import BruteForce, Kpis
from tests.engine.line.random_lines import seeds
from tests.engine.line.random_sequenced_lines import KINDS, sequenced_line


def every_plan(problem):
    """Starts are left open, so the listed order decides them."""
    size, count = len(problem.tasks), problem.stations
    workers = [worker.id for worker in problem.workers] or [None]
    posts = list(product(workers, range(1, problem.max_station_copies + 1)))
    for order, operators, cuts, staff in product(
        permutations(problem.tasks),
        product(range(1, problem.team_size + 1), repeat=size),
        combinations_with_replacement(range(size + 1), count - 1),
        product(posts, repeat=count),
    ):
        tasks = tuple(Placement(task.id, operator=who) for task, who in zip(order, operators, strict=True))
        stretches = pairwise((0, *cuts, size))
        yield tuple(
            PlannedStation(tasks[first:last], *post) for (first, last), post in zip(stretches, staff, strict=True)
        )


@pytest.mark.parametrize("kind", KINDS)
def test_the_valid_plans_have_the_figures_that_brute_force_gives(kind):
    with_plans = 0
    for seed in seeds(8):
        problem = sequenced_line(seed, 3, kind, ends=["stations", "both"])
        assert not line_faults(problem), seed
        if problem.stations and problem.stations < 3:
            evaluations = (evaluate(problem, each) for each in every_plan(problem))
            found = {Kpis(*map(each.kpis.get, Kpis._fields)) for each in evaluations if each.feasible}
            assert found == BruteForce(problem).outcomes(), seed
            with_plans += bool(found)
    assert with_plans
