"""The searches for lines with setups or teams, each on its own. Whole solves end before their shortcuts begin."""

import random
from dataclasses import replace

import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.checker import evaluate
from taktline.engine.line.methods.auto.beam.pass_settings import PROOF_RUNG
from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import BACKWARD, FORWARD
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.sequenced_portfolio import SequencedPortfolio
from taktline.engine.line.methods.auto.sequencing.beam.passes import OrderPasses
from taktline.engine.line.methods.auto.sequencing.tour_facts import NEVER, never_shortens, without_impossible_setups
from taktline.engine.line.methods.auto.sequencing.tour_packing import tour_scale
from taktline.engine.line.problem import GOAL_NAMES, LineProblem, Task
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.numbers import exact
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.brute_force import BruteForce
from tests.engine.line.methods.auto.strategies import finish
from tests.engine.line.random_sequenced_lines import KINDS, tiny_sequenced_line
from tests.engine.line.test_against_brute_force import for_each_seed

pytestmark = pytest.mark.usefixtures("warm_solvers")


def bare_line(seed, kind):
    """With no other rule, so that every shortcut is taken."""
    draw, names = random.Random(seed), "abcde"
    tasks = [
        Task(name, draw.choice([0, 1, 2, 3, 5, 8]), predecessors=tuple(x for x in names[:at] if draw.random() < 0.3))
        for at, name in enumerate(names)
    ]
    if kind == "setups":
        between, back = ({x: {y: draw.choice([0, 1, 2, 6]) for y in names} for x in names} for _ in range(2))
        return LineProblem(tuple(tasks), stations=2 + seed % 2, setup_times=between, return_times=back)
    tasks = [replace(task, zone=draw.choice([None, "front", "rear"])) for task in tasks]
    if kind == "two_sided":
        tasks = [replace(task, side=draw.choice(["left", "right", "either"])) for task in tasks]
        return LineProblem(tuple(tasks), stations=2, layout="two_sided", max_operators=3 + seed % 2)
    return LineProblem(tuple(tasks), stations=2, max_station_operators=2, max_operators=3 + seed % 2)


@pytest.mark.parametrize("kind", KINDS)
def test_a_full_pass_finds_the_least_cycle_time_and_refutes_any_less(kind):
    def check(seed):
        problem = tiny_sequenced_line(40_000 + seed, kind, 500, ["stations"]) if seed % 2 else bare_line(seed, kind)
        instance, least = scale(problem), min((kpis.cycle_time for kpis in BruteForce(problem).outcomes()), default=0)
        if instance.rounding or instance.ordering is None or not least:
            return
        board = Scoreboard(instance, Incumbent(problem, "auto", Budget(60)))
        context = SearchContext(board, Options(search_memory_mb=4))
        passes = OrderPasses(context, PreparedLine(context), instance.ordering)
        scope, cycle_time = Scope.exactly(problem.stations, context.allowance(0)), int(least / instance.time_unit)
        for direction in [FORWARD] if context.unnamed_from else [FORWARD, BACKWARD]:
            found, missed = (
                finish(passes.run(scope, most, direction, PROOF_RUNG, lambda: True, None))
                for most in (cycle_time, cycle_time - 1)
            )
            assert missed.refuted
            evaluation, measured = evaluate(problem, instance.plan(found.plan)), measure(instance, found.plan)
            assert evaluation.feasible
            for kpi in set(GOAL_NAMES) - {"cost"}:
                assert measured[kpi] * instance.unit(kpi) == evaluation.kpis[kpi], kpi

    for_each_seed(10, check)


def chain_with_setups(between):
    tasks = Task("a", 1), Task("b", 1, predecessors=("a",)), Task("c", 1, predecessors=("b",))
    return scale(LineProblem(tasks, stations=1, setup_times=between, return_times={}))


def test_a_setup_that_precedence_rules_out_is_never_paid():
    instance = chain_with_setups({"a": {"b": 2, "c": 9}, "b": {"a": 0, "c": 3}})
    possible = without_impossible_setups(instance, instance.ordering.setups)
    assert possible.between[1:, 1:].tolist() == [[NEVER, 2, NEVER], [NEVER, NEVER, 3], [NEVER] * 3]
    # A tour that ends with a cannot have begun with b.
    assert (possible.back[1, 2], possible.back[2, 1]) == (NEVER, 0)


@pytest.mark.parametrize(("direct", "is_harmless"), [(3, True), (4, False)])
def test_a_task_that_is_a_short_cut_may_not_be_taken_from_its_station(direct, is_harmless):
    """From a by b to c takes 1 + 1 + 1."""
    between = {x: dict.fromkeys("abc", 1) for x in "abc"} | {"a": {"a": 1, "b": 1, "c": direct}}
    instance = scale(LineProblem(tuple(Task(name, 1) for name in "abc"), stations=1, setup_times=between))
    possible = without_impossible_setups(instance, instance.ordering.setups)
    assert never_shortens(possible, instance.time[0])[1] == is_harmless


def test_covering_with_tours_sees_that_few_pairs_can_share_a_station():
    """Their work fills under three stations. But only a has a partner, b or c, so five tasks need four."""
    between = {x: {y: 0 if "a" in (x, y) and {x, y} <= set("abc") else 3 for y in "abcde" if y != x} for x in "abcde"}
    instance = scale(LineProblem(tuple(Task(name, 4) for name in "abcde"), takt_time=9, setup_times=between))
    found = finish(tour_scale(instance, instance.ordering.setups, instance.time[0], instance.takt))
    assert found.stations == pytest.approx(4, abs=1e-5)


def test_annealing_alone_finds_the_short_way_round(monkeypatch):
    """Twelve places on a ring, 1 apart. Three neighbours take 3 × 10 + 2 + 2, and no other three as little."""
    monkeypatch.setattr(SequencedPortfolio, "strategies_for", SequencedPortfolio._annealers)
    walks = {str(x): {str(y): min(abs(x - y), 12 - abs(x - y)) for y in range(12)} for x in range(12)}
    tasks = tuple(Task(str(5 * place % 12), 10) for place in range(12))
    problem = LineProblem(tasks, stations=4, setup_times=walks, goals=("cycle_time",))
    assert solve(problem, Options(iteration_limit=60)).goals[0].value == 34


def planted_two_sided_line(stations):
    """Each side is filled to its takt of 100, and its first and last task must be together."""
    draw, tasks, together = random.Random(1), [], []
    for station in range(stations):
        earlier = [task.id for task in tasks[-10:]]
        for side in ("left", "right"):
            cuts = [0, *sorted(draw.sample(range(1, 100), 4)), 100]
            names = [f"{station}-{side}-{turn}" for turn in range(5)]
            for turn, name in enumerate(names):
                before = draw.sample(earlier + names[:turn], min(2, len(earlier) + turn))
                tasks.append(Task(name, cuts[turn + 1] - cuts[turn], predecessors=tuple(before)))
            tasks[-1] = replace(tasks[-1], side=side, allowed_stations=(station + 1,) if station % 3 == 1 else None)
            together.append((names[0], names[-1]))
    draw.shuffle(tasks)
    return LineProblem(tuple(tasks), takt_time=100, layout="two_sided", together=tuple(together))


def test_a_full_line_with_tasks_together_and_pinned_is_found_again():
    result = solve(planted_two_sided_line(8), Options(time_limit=60, iteration_limit=400))
    assert (result.status, [goal.value for goal in result.goals]) == ("optimal", [16, 8])


def test_a_run_repeats_exactly():
    problem = replace(planted_two_sided_line(6), takt_time=None, stations=7, goals=("cycle_time", "deviation"))
    first, second = (solve(problem, Options(time_limit=60, iteration_limit=40, seed=3)) for _ in range(2))
    assert first.evaluation.stations == second.evaluation.stations


@pytest.mark.parametrize("ends", [{"takt_time": 10.5}, {"stations": 2}])
@pytest.mark.parametrize("never", [99_999, 999_999_999, 1e12])
def test_a_huge_setup_keeps_two_tasks_apart_and_spoils_no_other_time(ends, never):
    """a and c would make 9.2 and leave b with 7.3. As it is, b and c make 10.4."""
    tasks = Task("a", 6.1), Task("b", 7.3), Task("c", 3.1)
    problem = LineProblem(tasks, setup_times={"a": {"c": never}}, max_operators=2, goals=("cycle_time",), **ends)
    result = solve(problem)
    assert (result.status, result.goals[0].value) == ("optimal", 10.4)


@pytest.mark.parametrize("round_up", [False, True])
def test_setups_with_too_many_digits_are_rounded_one_way(round_up):
    setups = {"a": {"b": 1 / 3, "a": 0.25}, "b": {"a": 2**0.5}}
    instance = scale(LineProblem((Task("a", 6), Task("b", 7)), stations=1, setup_times=setups), round_up)
    scaled, written = instance.ordering.setups.between[1:, 1:].ravel().tolist(), [0.25, 1 / 3, 2**0.5, 0]
    errors = [
        (whole * instance.time_unit - exact(time)) * instance.rounding
        for whole, time in zip(scaled, written, strict=True)
    ]
    assert instance.rounding == (1 if round_up else -1)
    assert errors[0] == errors[3] == 0
    assert all(0 < error < 1e-9 for error in errors[1:3])


def test_a_task_that_fits_in_no_tour_rules_out_every_plan():
    """b and a neighbour take 11, and b alone 9 + 5."""
    tasks = Task("a", 2), Task("b", 9), Task("c", 2)
    instance = scale(LineProblem(tasks, takt_time=10, setup_times={"b": {"b": 5}}))
    found = finish(tour_scale(instance, instance.ordering.setups, instance.time[0], instance.takt))
    assert (found.weight.tolist(), found.capacity) == ([0, 1, 0], 0)
