"""Whatever one count passes on to another, each point is what that count would get alone."""

import random
from dataclasses import replace

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.sweep.problem import LineSweep
from taktline.engine.options import Options
from taktline.engine.solve import solve
from taktline.schemas.sweep import SWEEP
from tests.engine.line.brute_force import BruteForce, station_counts
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, seeds, tiny_line

pytestmark = pytest.mark.usefixtures("warm_solvers")

AUTO, MIP = Options(time_limit=60), Options(time_limit=60, method="mip")
# Workers, and above all their stations, are why one more station can be worse.
STAFFED = (*FEATURES, *["worker_stations", "cannot_do"] * 3)
FACTORY = (*FEATURES, *(name for name in FACTORY_FEATURES if name not in ("on_time", "takt_from")), "counts", "copies")


def tiny_sweep(seed, features, counted):
    line = tiny_line(seed, features, effort=500, ends=["range"] if counted == "stations" else ["range", "stations"])
    fields = vars(line) | {"goals": (), "goal_weights": {}}
    if counted == "stations":
        last = line.max_stations or max(station_counts(line))
        return LineSweep(**fields | {"min_stations": 1, "max_stations": last})
    first = random.Random(seed).choice([1, 1, 2])
    return LineSweep(**fields | {"min_operators": first, "max_operators": max(first, line.max_operators or 4)})


def least_cycle_times(sweep):
    outcomes = {count: BruteForce(sweep.line_at(count)).outcomes() for count in sweep.counts}
    return {count: min((kpis.cycle_time for kpis in found), default=None) for count, found in outcomes.items()}


def solve_honestly(sweep, options, truth, start=None):
    reports = []
    reports.append(solve(sweep, options, reports.append, start=start))
    assert all([point.count for point in report.points] == list(truth) for report in reports)
    for point in {id(point): point for report in reports for point in report.points}.values():
        least = truth[point.count]
        if point.evaluation is None:
            assert point.status == "unknown" or (point.status == "infeasible" and least is None)
        else:
            assert evaluate(sweep.line_at(point.count), point.evaluation.plan) == point.evaluation
            assert point.evaluation.feasible and point.bound <= least <= point.cycle_time
            assert point.status == ("optimal" if point.bound == point.cycle_time else "feasible")
    return reports[-1]


def assert_complete(sweep, result):
    for point in result.points:
        assert point.settled or scale(sweep.line_at(point.count)).rounding != 0
        assert bool(point.conflict) == (point.status == "infeasible")


@pytest.mark.parametrize(
    ("options", "features", "counted", "count"),
    [
        pytest.param(AUTO, STAFFED, "stations", 30, id="auto"),
        pytest.param(AUTO, FACTORY, "stations", 30, id="auto, factory lines"),
        pytest.param(AUTO, FACTORY, "operators", 30, id="auto, operators"),
        pytest.param(MIP, STAFFED, "stations", 8, id="mip"),
        pytest.param(MIP, FACTORY, "operators", 6, id="mip, operators"),
    ],
)
def test_every_point_is_the_true_optimum_of_its_count(options, features, counted, count):
    for seed in seeds(count):
        print("seed", seed)
        sweep = tiny_sweep(seed, features, counted)
        assert_complete(sweep, solve_honestly(sweep, replace(options, seed=seed), least_cycle_times(sweep)))


def test_a_sweep_that_is_cut_short_claims_nothing_false_and_can_be_resumed():
    for seed in seeds(20):
        print("seed", seed)
        sweep = tiny_sweep(10_000 + seed, STAFFED, "stations")
        truth = least_cycle_times(sweep)
        early = solve_honestly(sweep, replace(AUTO, iteration_limit=1 + seed % 7), truth)
        assert_complete(sweep, solve_honestly(sweep, AUTO, truth, SWEEP.load_plan(SWEEP.dump_result(early))))
