import gc
import math
import random
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import Placement, PlannedStation
from taktline.engine.line.problem import Model, Worker
from tests.engine.line.brute_force import BruteForce, Kpis, station_counts
from tests.engine.line.lines import jackson, line, plan
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, random_line, seeds

ABC = {"a": 4, "b": 2, "c": 3}
CREW = (Worker("v"), Worker("w"))


def broken(problem, proposal):
    return [(each.rule, each.station, each.ids) for each in evaluate(problem, proposal).violations]


def test_the_u_line_of_guner_and_hasgul_breaks_takt_at_two_stations():
    factors = [1.41, 1.01, 0.78, 1.12, 0.80]
    workers = tuple(Worker(f"w{number}", factor) for number, factor in enumerate(factors, 1))
    problem = jackson(takt_time=10, layout="u", workers=workers)

    evaluation = evaluate(problem, plan("1 2 5 | 9 11 | 3 10 | 4 7 | 6 8", "w1 w2 w3 w4 w5"))

    assert [float(station.load) for station in evaluation.stations] == [12.69, 9.09, 7.8, 11.2, 6.4]
    assert [(each.rule, each.station) for each in evaluation.violations] == [("takt_time", 1), ("takt_time", 4)]
    assert evaluation.violations[0].message == "Station 1 has a load of 12.69, which is 2.69 over the takt of 10."
    # 9, 10 and 11 stand at earlier stations than their predecessors, which only the way back allows.
    back = {task.id for station in evaluation.stations for task in station.tasks if task.side == "back"}
    assert back == {"9", "10", "11"}


def test_kpis():
    problem = line(ABC, task_fields={"a": {"energy_rate": 0.5}, "c": {"energy_rate": 2}}, takt_time=8)

    evaluation = evaluate(problem, plan("a b | c |"))

    # Loads 6, 3 and 0 around a mean of 3; against the cycle time they idle 0, 3 and 6.
    assert dict(evaluation.kpis) == {
        **{"stations": 3, "cycle_time": 6, "line_time": 18, "deviation": 6, "squared_idle": 15, "peak_energy": 6},
        **{"moves": 0, "total_work": 9, "takt_time": 8, "idle_time": 15},
        **{"operators": 2, "extra_copies": 0, "cost": 0},
        **{"efficiency": Fraction(3, 8), "balance_delay": Fraction(5, 8)},
        "smoothness_index": pytest.approx(math.sqrt(45), rel=1e-15),
    }
    assert [(station.idle, station.energy) for station in evaluation.stations] == [(2, 2), (5, 6), (8, 0)]


def test_without_a_takt_the_cycle_time_stands_in():
    evaluation = evaluate(line(ABC, stations=2), plan("a b | c"))
    assert (evaluation.kpis["takt_time"], evaluation.kpis["efficiency"]) == (6, Fraction(3, 4))
    assert [station.idle for station in evaluation.stations] == [0, 3]


def test_a_line_of_no_work_divides_by_nothing():
    evaluation = evaluate(line({"a": 0}, stations=2), plan("a |"))
    assert evaluation.feasible
    assert (evaluation.kpis["efficiency"], evaluation.kpis["balance_delay"]) == (1, 0)


def test_a_plan_of_no_stations():
    assert broken(line(ABC, takt_time=9), ()) == [("min_stations", None, ()), ("tasks", None, ("a", "b", "c"))]


def test_decimals_are_exact_and_there_is_no_tolerance():
    assert evaluate(line({"a": 0.1, "b": 0.2}, takt_time=0.3), plan("a b")).feasible
    (violation,) = evaluate(line({"a": 0.1, "b": 0.2000000000001}, takt_time=0.3), plan("a b")).violations
    assert "1e-13 over" in violation.message


@pytest.mark.parametrize(
    ("fields", "proposal", "expected"),
    [
        ({"stations": 3}, plan("a b | c"), ("stations", None, ())),
        ({"min_stations": 3}, plan("a b | c"), ("min_stations", None, ())),
        ({"max_stations": 1}, plan("a b | c"), ("max_stations", None, ())),
        ({"takt_time": 5}, plan("a b | c"), ("takt_time", 1, ("a", "b"))),
        ({}, plan("a b | c x"), ("tasks", 2, ("x",))),
        ({}, plan("a | c"), ("tasks", None, ("b",))),
        ({}, plan("a b a | c"), ("tasks", 1, ("a",))),
        ({"max_parallel_tasks": 1}, plan("a b | a c | a"), ("tasks", None, ("a",))),
        ({}, plan("a b | a c"), ("max_parallel_tasks", None, ("a",))),
        (
            {"max_parallel_tasks": 1, "task_fields": {"a": {"parallel": False}}},
            plan("a b | a c"),
            ("parallel", None, ("a",)),
        ),
        ({}, plan("a b:back | c"), ("layout", 1, ("b",))),
        ({"arcs": "c>a"}, plan("a b | c"), ("predecessors", 1, ("c", "a"))),
        ({"arcs": "a>b", "max_parallel_tasks": 1}, plan("a b | a c"), ("predecessors", 1, ("a", "b"))),
        ({"arcs": "a>b", "max_parallel_tasks": 1}, plan("b c | a b"), ("predecessors", 1, ("a", "b"))),
        ({"arcs": "a>c", "layout": "u"}, plan("a:back b | c"), ("predecessors", 2, ("a", "c"))),
        ({"arcs": "a>b>c", "layout": "u"}, plan("b | a c"), ("predecessors", 2, ("b", "c"))),
        ({"task_fields": {"c": {"allowed_stations": (1, 3)}}}, plan("a b | c"), ("allowed_stations", 2, ("c",))),
        ({"apart": (("a", "b", "c"),)}, plan("a b | c"), ("apart", 1, ("a", "b"))),
        ({"together": (("a", "c"),)}, plan("a b | c"), ("together", None, ("a", "c"))),
        ({"together": (("a", "c"),), "max_parallel_tasks": 1}, plan("a b | a c"), ("together", None, ("a", "c"))),
        ({"max_moves": 0, "task_fields": {"c": {"current_station": 1}}}, plan("a b | c"), ("max_moves", None, ("c",))),
        ({"workers": CREW}, plan("a b | c", "v"), ("workers", 2, ())),
        ({"workers": CREW}, plan("a b | c", "v x"), ("workers", 2, ("x",))),
        ({"workers": CREW}, plan("a b | c", "v v"), ("workers", None, ("v",))),
        ({}, plan("a b c", "v"), ("workers", 1, ("v",))),
        ({"workers": (Worker("v", cannot_do=("b",)),)}, plan("a b c", "v"), ("cannot_do", 1, ("b",))),
        ({"workers": (Worker("v", allowed_stations=(2,)),)}, plan("a b c", "v"), ("allowed_stations", 1, ("v",))),
        (
            {"workers": (Worker("v", 1.5, max_energy=5.9),), "task_fields": {"a": {"energy_rate": 1}}},
            plan("a b c", "v"),
            ("max_energy", 1, ("a", "b", "c")),
        ),
        (
            {"max_station_energy": 0, "task_fields": {"c": {"energy_rate": 0.1}}},
            plan("a b | c"),
            ("max_station_energy", 2, ("c",)),
        ),
        (
            {"models": (Model("A", 1),), "max_model_load": 7, "task_fields": {"c": {"model_times": {"A": 7.5}}}},
            plan("a b | c"),
            ("max_model_load", 2, ("c",)),
        ),
    ],
)
def test_each_rule_is_reported_under_its_field(fields, proposal, expected):
    assert broken(line(ABC, **{"takt_time": 20, **fields}), proposal) == [expected]


def test_every_violation_is_listed():
    problem = line(ABC, "c>a c>b", takt_time=5, stations=3, apart=(("a", "b"),))
    rules = [rule for rule, *_ in broken(problem, plan("a b | c"))]
    assert sorted(rules) == ["apart", "predecessors", "predecessors", "stations", "takt_time"]


def test_a_planners_order_is_kept_unless_it_cannot_be_worked():
    def order(arcs, tasks):
        (station,) = evaluate(line(ABC, arcs, takt_time=9, layout="u"), plan(tasks)).stations
        return "".join(task.id for task in station.tasks)

    assert order("a>b", "c a b") == "cab"
    assert order("c>b>a", "a b c") == "cba"
    assert order("", "a:back c b") == "cba"


def test_times_follow_workers_models_and_shares():
    problem = line(
        {"a": 10, "b": 4},
        task_fields={"a": {"model_times": {"B": 2}}},
        models=(Model("A", 3), Model("B", 1)),
        workers=(Worker("v", 1.5), Worker("w")),
        max_parallel_tasks=1,
        stations=2,
    )

    first, second = evaluate(problem, plan("a b | a", "v w")).stations

    # Task a averages (3 × 10 + 2) / 4 = 8; half of it at factor 1.5 is 6.
    assert [(task.time, task.share) for task in first.tasks] == [(6, Fraction(1, 2)), (6, 1)]
    assert (first.model_loads, second.model_loads) == ({"A": 13.5, "B": 7.5}, {"A": 5, "B": 1})


def test_a_workers_own_time_is_not_scaled_by_the_factor():
    problem = line({"a": 10, "b": 4}, workers=(Worker("v", 2, {"a": 3}),), stations=1)
    assert evaluate(problem, plan("a b", "v")).stations[0].load == 3 + 8


def test_a_task_that_keeps_one_copy_has_not_moved():
    today = {name: {"current_station": 1} for name in ABC}
    evaluation = evaluate(line(ABC, "", today, stations=3, max_parallel_tasks=2), plan("a b | a c | c"))
    assert [(move.id, move.from_station, move.to_stations) for move in evaluation.moves] == [("c", 1, (2, 3))]


def test_a_new_problem_is_never_judged_by_an_old_ones_times():
    for time in range(1, 20):  # Python soon reuses the address of a problem that is gone
        assert evaluate(line({"a": time}, stations=1), plan("a")).kpis["cycle_time"] == time
        gc.collect(0)


def test_a_long_chain_listed_backwards_needs_no_recursion():
    names = [str(index) for index in range(5000)]
    problem = line(dict.fromkeys(names, 1), ">".join(reversed(names)), stations=1)
    (station,) = evaluate(problem, plan(" ".join(names))).stations
    assert [task.id for task in station.tasks] == names[::-1]


def test_the_checker_loads_nothing_of_the_solvers():
    code = "import sys, taktline.engine.line.checker; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"taktline.engine.line.search", "taktline.engine.line.methods", "numba", "mip"} & set(loaded)


def random_plan(draw, problem, count):
    """Each task's stations, and each station's worker and copies. Now and then it has too many of any of them."""
    sharers = [min(count, 1 + (draw.random() < 0.2 * problem.max_parallel_tasks)) for _ in problem.tasks]
    homes = tuple(frozenset(draw.sample(range(1, count + 1), each)) for each in sharers)
    people = [who for who, worker in enumerate(problem.workers) for _ in range(worker.count)] or [0] * count
    crew = draw.sample(people, count) if count <= len(people) else draw.choices(people, k=count)
    most = [problem.max_station_copies if any(at in home for home in homes) else 1 for at in range(1, count + 1)]
    return homes, crew, [draw.randint(1, each) + (draw.random() < 0.02) for each in most]


@pytest.mark.parametrize(
    ("features", "rules"),
    [
        (FEATURES, {"takt_time", "predecessors", "apart", "together", "cannot_do", "max_moves"}),
        (
            (*FEATURES, *FACTORY_FEATURES * 2),
            {"takt_from", "max_equipment_kinds", "max_units", "count", "max_operators", "max_station_copies"}
            | {"min_on_time", "allowed_stations"},
        ),
    ],
    ids=["textbook", "factory"],
)
def test_the_checker_agrees_with_brute_force_on_random_plans(features, rules):
    verdicts = set()
    for seed in seeds(300):
        draw = random.Random(seed)
        problem = random_line(seed, draw.randint(2, 6), features)
        if seed % 2:  # most plans break some load limit, which would hide the verdict on the sides
            problem = replace(problem, layout="u", takt_time=problem.takt_time and 1e6)
        truth = BruteForce(problem)
        for count in station_counts(problem)[:3] * 3:
            homes, crew, copies = random_plan(draw, problem, count)
            proposal = tuple(
                PlannedStation(
                    tuple(Placement(task.id) for task, home in zip(problem.tasks, homes, strict=True) if at in home),
                    problem.workers[who].id if problem.workers else None,
                    copies[at - 1],
                )
                for at, who in enumerate(crew, 1)
            )

            evaluation = evaluate(problem, proposal)

            kpis = Kpis(*(evaluation.kpis[name] for name in Kpis._fields)) if evaluation.feasible else None
            assert kpis == truth.judge(homes, crew, copies), f"seed {seed}"
            assert evaluate(problem, evaluation.plan).stations == evaluation.stations, f"seed {seed}"
            verdicts.add(frozenset(violation.rule for violation in evaluation.violations))
    # Some plans were valid, and each of these rules was the only one that some plan broke.
    assert verdicts >= {frozenset(), *(frozenset([rule]) for rule in rules)}
