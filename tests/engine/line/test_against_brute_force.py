"""No method may claim an optimum, a bound or infeasibility that is false, at any moment of any run."""

from dataclasses import replace

import pytest

from taktline.engine.line.methods.auto import portfolio
from taktline.engine.line.methods.refusals import method_faults
from taktline.engine.line.search.scaling import scale
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.brute_force import BruteForce, Kpis, goal_values
from tests.engine.line.lines import line, plan
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line, seeds, tiny_line

pytestmark = pytest.mark.usefixtures("warm_solvers")

AUTO, MIP = Options(time_limit=60), Options(time_limit=60, method="mip")
TABU = Options(time_limit=60, method="tabu")
GENETIC = Options(time_limit=60, method="genetic")


def values_of(problem, result):
    return goal_values(problem, Kpis(*(result.evaluation.kpis[name] for name in Kpis._fields)))


def assert_honest(problem, result, possible):
    """`possible` holds goal values that valid plans are known to have."""
    assert result.status != "infeasible" or not possible
    if result.evaluation is None:
        assert result.status in ("infeasible", "unknown")
        return
    values = values_of(problem, result)
    for index, goal in enumerate(result.goals):
        best = min(other[index] for other in {*possible, values} if other[:index] == values[:index])
        assert goal.value == float(values[index])
        assert goal.bound <= float(best), f"false bound on {goal.name}"
        assert not goal.optimal or values[index] == best, f"false optimum of {goal.name}"
    assert (result.status == "optimal") == all(goal.optimal for goal in result.goals)


def solve_honestly(problem, options, possible):
    reports = []
    reports.append(solve(problem, options, on_improvement=reports.append))
    for report in reports:
        assert_honest(problem, report, possible)
    return reports[-1]


def truth_of(problem):
    return {goal_values(problem, kpis) for kpis in BruteForce(problem).outcomes()}


def factory_line(seed, effort=2000):
    return tiny_line(seed, FACTORY_FEATURES * 2 + ("copies",) + FEATURES * (seed % 2), effort)


def check_exact_method(problem, options):
    possible = truth_of(problem)
    result = solve_honestly(problem, options, possible)
    if scale(problem).rounding == 0:
        assert result.status == ("optimal" if possible else "infeasible")
    if result.evaluation is not None:
        assert values_of(problem, result) in possible


def for_each_seed(count, check):
    for seed in seeds(count):
        try:
            check(seed)
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise


@pytest.mark.parametrize(("options", "count"), [(AUTO, 200), (MIP, 40)], ids=["auto", "mip"])
def test_exact_methods_prove_the_true_optimum_with_any_mix_of_features(options, count):
    for_each_seed(count, lambda seed: check_exact_method(tiny_line(seed), replace(options, seed=seed)))


def test_auto_proves_the_true_optimum_of_factory_lines():
    for_each_seed(200, lambda seed: check_exact_method(factory_line(seed), replace(AUTO, seed=seed)))


@pytest.mark.parametrize("strategies", ["_beams", "_annealers"])
def test_on_factory_lines_the_beam_and_the_annealing_each_claim_nothing_false(strategies, monkeypatch):
    """With the tree beside them, they would seldom get a turn on lines this small."""
    monkeypatch.setattr(portfolio.Portfolio, "strategies_for", getattr(portfolio.Portfolio, strategies))
    reached = []

    def check(seed):
        possible = truth_of(problem := factory_line(20_000 + seed, effort=1000))
        result = solve_honestly(problem, replace(AUTO, seed=seed, iteration_limit=150), possible)
        reached.append(not possible or (result.evaluation and values_of(problem, result)[0] == min(possible)[0]))

    for_each_seed(60, check)
    assert sum(map(bool, reached)) > 0.8 * len(reached)


def test_levelling_keeps_copies_that_only_an_earlier_goal_needs(monkeypatch):
    """The beam does not know the peak energy, so to it the same loads on fewer copies would look no worse."""
    monkeypatch.setattr(portfolio.Portfolio, "strategies_for", portfolio.Portfolio._beams)
    rates, goals = {"a": {"energy_rate": 1}, "d": {"energy_rate": 3}}, ("peak_energy", "extra_copies", "deviation")
    problem = line({"a": 11, "b": 12, "c": 7, "d": 5}, "a>b>c>d", rates, stations=2, max_station_copies=3, goals=goals)
    start = tuple(replace(station, copies=3) for station in plan("a b c | d"))
    assert_honest(problem, solve(problem, replace(AUTO, iteration_limit=100), start=start), truth_of(problem))


@pytest.mark.parametrize(("options", "count"), [(AUTO, 40), (MIP, 10)], ids=["auto", "mip"])
def test_exact_methods_prove_the_true_optimum_of_plain_lines(options, count):
    for_each_seed(count, lambda seed: check_exact_method(tiny_line(seed, ["u"] * (seed % 2) * 5), options))


@pytest.mark.parametrize(
    ("options", "features"),
    [(TABU, ["energy", "apart", "models", "weights"]), (GENETIC, ["task_times", "cannot_do", "models", "weights"])],
    ids=["tabu", "genetic"],
)
def test_the_papers_searches_claim_nothing_false(options, features):
    found = []

    def check(seed):
        problem = tiny_line(seed, features * 2, effort=1000, ends=["stations", "both"])
        if not method_faults(problem, options):
            possible = truth_of(problem)
            limit = 300 if seed % 4 else 1
            result = solve_honestly(problem, replace(options, seed=seed, iteration_limit=limit), possible)
            found.append(result.evaluation is not None and values_of(problem, result) == min(possible))

    for_each_seed(50, check)
    assert any(found)


@pytest.mark.parametrize("options", [AUTO, MIP], ids=["auto", "mip"])
def test_a_search_cut_short_claims_nothing_false(options):
    def check(seed):
        problem = tiny_line(10_000 + seed, effort=500)
        solve_honestly(problem, replace(options, iteration_limit=1 + seed % 3), truth_of(problem))

    for_each_seed(20, check)


def test_on_lines_too_large_for_brute_force_no_plan_refutes_another_methods_claim():
    def check(seed):
        problem = random_line(seed, 9 + seed % 4, FEATURES)
        reports = []
        for options in (AUTO, MIP):
            reports.append(solve(problem, replace(options, time_limit=0.5), on_improvement=reports.append))
        possible = {values_of(problem, report) for report in reports if report.evaluation is not None}
        for report in reports:
            assert_honest(problem, report, possible)

    for_each_seed(6, check)
