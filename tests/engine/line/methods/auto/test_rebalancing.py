"""The beam that counts moves, on its own: with the tree beside it, it would get no turn on lines this small."""

import random
from dataclasses import replace

import pytest

from taktline.engine.line.methods.auto import portfolio
from taktline.engine.line.methods.auto.rebalancing import courses, passes, strategies
from taktline.engine.line.methods.auto.rebalancing.frontier import Frontier
from taktline.engine.line.methods.auto.rebalancing.questions import Question, Staircase
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.search.scaling import scale
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, tiny_line
from tests.engine.line.random_sequenced_lines import KINDS, tiny_sequenced_line
from tests.engine.line.test_against_brute_force import AUTO, for_each_seed, solve_honestly, truth_of, values_of

pytestmark = pytest.mark.usefixtures("warm_solvers")

KNOWN_RULES = ("energy", "apart", "together", "task_stations", "models")
KNOWN_FACTORY_RULES = ("kinds", "equipment_stations", "operators", "on_time")
GOALS = (
    {"goals": ("moves",)},
    {"goals": ("moves", "cycle_time")},
    {"goals": ("cycle_time", "moves")},
    {"goals": ("stations", "moves")},
    {"goals": ("moves", "deviation")},
    {"goals": ("cycle_time", "deviation")},
    {"goals": ("line_time", "moves")},
    {"goal_weights": {"cycle_time": 1, "moves": 1.5}},
    {"goal_weights": {"stations": 2, "line_time": 0.1, "moves": 1}},
)


@pytest.fixture
def alone(monkeypatch):
    monkeypatch.setattr(strategies, "SIZES", range(1, 16))
    monkeypatch.setattr(
        portfolio.Portfolio, "strategies_for", lambda self, goal: self._rebalancers(goal) or self._beams(goal)
    )


def running(problem, seed, goals=GOALS):
    """The line with a current plan that need not be valid, and goals that count moves."""
    draw, stations = random.Random(seed), problem.stations or problem.max_stations or 3
    homes = [None, stations + 1, *list(range(1, stations + 1)) * 4]
    tasks = tuple(replace(task, current_station=draw.choice(homes)) for task in problem.tasks)
    tasks = (replace(tasks[0], current_station=1), *tasks[1:])
    most_moves = draw.choice([None, draw.randint(0, len(tasks))])
    fields = {"goals": (), "goal_weights": {}} | draw.choice(goals)
    return replace(problem, tasks=tasks, max_moves=most_moves, **fields)


@pytest.mark.parametrize("features", [KNOWN_RULES, KNOWN_RULES + KNOWN_FACTORY_RULES], ids=["plain", "factory"])
def test_it_proves_the_true_optimum_where_it_knows_every_rule(alone, features):
    def check(seed):
        possible = truth_of(problem := running(tiny_line(seed, features, effort=500), seed))
        result = solve_honestly(problem, replace(AUTO, seed=seed), possible)
        if scale(problem).rounding == 0:
            assert result.status == ("optimal" if possible else "infeasible")

    for_each_seed(40, check)


def test_with_other_rules_and_goals_its_bounds_stay_true(monkeypatch):
    def with_annealing(self, goal):
        return self._rebalancers(goal) + self._annealers(goal)

    monkeypatch.setattr(strategies, "SIZES", range(1, 16))
    monkeypatch.setattr(portfolio.Portfolio, "strategies_for", with_annealing)
    goals = (
        *GOALS,
        {"goals": ("operators", "moves", "deviation")},
        {"goal_weights": {"deviation": 1, "cost": 1, "moves": 2}},
    )
    refuted, refute = [], Frontier.refute
    monkeypatch.setattr(Frontier, "refute", lambda self, question: refuted.append(refute(self, question)))

    def check(seed):
        features = FEATURES + FACTORY_FEATURES * (seed % 2)
        drawn = (
            tiny_line(seed, features, effort=500)
            if seed % 4
            else tiny_sequenced_line(seed, KINDS[seed // 4 % len(KINDS)], 500)
        )
        problem = running(drawn, seed, goals)
        solve_honestly(problem, replace(AUTO, seed=seed, iteration_limit=60), truth_of(problem))

    for_each_seed(40, check)
    assert len(refuted) > 10


def test_a_coarse_table_and_a_narrow_beam_claim_nothing_false(alone, monkeypatch):
    monkeypatch.setattr(courses, "MOST_COLUMNS", 4)
    monkeypatch.setattr(passes, "FIRST_WIDTH", 1)
    monkeypatch.setattr(passes, "FIRST_ROUNDS", 2)

    def check(seed):
        possible = truth_of(problem := running(tiny_line(seed, (), effort=2000), seed))
        result = solve_honestly(problem, replace(AUTO, seed=seed), possible)
        assert not possible or scale(problem).rounding or values_of(problem, result) == min(possible)

    for_each_seed(25, check)


def drifted_line(seed, size, stations, **fields):
    """Cut into even stations, after which the times changed."""
    draw, tasks = random.Random(seed), []
    for index in range(size):
        before = {f"t{draw.randrange(max(0, index - 12), index)}" for _ in range(min(index, 2))}
        home = 1 + index * stations // size
        tasks.append(Task(f"t{index}", draw.randint(30, 90), predecessors=tuple(sorted(before)), current_station=home))
    return LineProblem(tuple(tasks), stations=stations, **fields)


@pytest.mark.parametrize(
    "fields",
    [
        {"goals": ("cycle_time", "deviation"), "max_moves": 4},
        {"goals": ("moves",), "takt_time": 325},
        {"goal_weights": {"cycle_time": 1, "moves": 4}},
        {"goals": ("operators", "moves"), "takt_time": 440},
    ],
    ids=["budget", "takt", "weighted", "a station given up"],
)
def test_it_agrees_with_the_mip_on_a_line_too_large_for_brute_force(fields):
    problem = drifted_line(1, 20, 4, **fields)
    ours, theirs = solve(problem, AUTO), solve(problem, Options(time_limit=60, method="mip"))
    assert ours.status == theirs.status == "optimal"
    assert ours.goals == theirs.goals


def test_a_long_line_is_rebalanced_with_a_proof():
    problem = drifted_line(2, 130, 13, goals=("moves",), takt_time=584)
    result = solve(problem, replace(AUTO, iteration_limit=300))
    assert result.status == "optimal"
    assert result.goals[0].value > 5


def test_a_line_that_may_grow_gets_new_stations_for_what_no_longer_fits():
    problem = replace(drifted_line(2, 60, 6, goals=("moves",), takt_time=590), stations=None)
    result = solve(problem, replace(AUTO, iteration_limit=300))
    assert result.status == "optimal"
    assert result.evaluation.kpis["stations"] > 6


def test_a_refutation_covers_the_questions_that_allow_less():
    refuted = Staircase(more_stations_help=True)
    for question in (Question(5, 90, 4), Question(5, 100, 2), Question(4, 95, 2)):
        refuted.add(question)
    assert refuted.steps == [Question(5, 90, 4), Question(5, 100, 2)]
    assert [refuted.lowest(4, moves) for moves in (2, 3, 5)] == [101, 91, 0]
    assert not refuted.holds(Question(6, 10, 0))
