from dataclasses import replace

import pytest

from taktline.engine.budget import Budget
from taktline.engine.line.explaining import explain, obvious_conflict
from taktline.engine.line.problem import Model, Worker
from taktline.engine.line.result import LineResult
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.brute_force import BruteForce
from tests.engine.line.explaining.reading import each, only, rules
from tests.engine.line.lines import jackson, line
from tests.engine.line.random_lines import FEATURES, seeds, tiny_line

pytestmark = pytest.mark.usefixtures("warm_solvers")

ABC = {"a": 6, "b": 3, "c": 4}


def test_tasks_between_two_that_must_be_together_join_them():
    times = {"1": 5, "4": 30, "7": 21, "9": 20}
    problem = line(times, "1>4>7>9", together=(("4", "9"),), takt_time=60, time_unit="s")
    assert [(entry.rule, entry.ids, entry.message) for entry in obvious_conflict(problem)] == [
        ("together", ("4", "9"), "Tasks 4 and 9 must be together."),
        ("predecessors", ("4", "7", "9"), "Task 7 must be done between them, and so at the same station."),
        ("takt_time", ("4", "7", "9"), "Tasks 4, 7 and 9 take 71 s, but the takt is 60 s."),
    ]
    assert obvious_conflict(replace(problem, layout="u")) == ()


@pytest.mark.parametrize(
    ("problem", "expected", "words"),
    [
        (line(ABC, takt_time=5), "takt_time max_parallel_tasks", "Task a takes 6, but the takt is 5."),
        (line(ABC, takt_time=2.5, max_parallel_tasks=3), "takt_time", "Even when doubled, task a takes 3"),
        (line(ABC, takt_time=3.5, max_parallel_tasks=1), "takt_time max_parallel_tasks", "At most 1 task"),
        (
            line(ABC, "", each("parallel", a=False), takt_time=5, max_parallel_tasks=1),
            "takt_time parallel",
            "Task a may not be doubled",
        ),
        (line(ABC, takt_time=6, stations=2), "takt_time stations", "take 13 in all, but 2 stations"),
        (line(dict.fromkeys("abc", 6), takt_time=10, max_stations=2), "takt_time max_stations", "more than half"),
        (line(ABC, takt_time=7, workers=(Worker("v"),)), "takt_time workers", "1 worker, so at most 1 station"),
        (
            line(ABC, takt_time=7, stations=2, workers=(Worker("v"), Worker("w", 2))),
            "takt_time stations",
            "can do only 10.5",
        ),
        (line(ABC, stations=2, workers=(Worker("v"),)), "stations workers", "only 1 worker"),
        (
            line(ABC, stations=3, workers=(Worker("u"), *(Worker(name, allowed_stations=(1,)) for name in "vw"))),
            "stations allowed_stations workers",
            "only 1 worker for stations 2 and 3",
        ),
        (
            line(ABC, takt_time=9, workers=(Worker("v", cannot_do=("a",)), Worker("w", 4))),
            "cannot_do takt_time",
            "Worker v cannot do task a. Task a takes 24 for worker w",
        ),
        (
            line(ABC, "", each("energy_rate", b=2), stations=2, max_station_energy=2),
            "max_station_energy",
            "Task b needs an energy of 6",
        ),
        (
            line(ABC, "", each("energy_rate", a=1, b=1, c=1), stations=2, max_station_energy=6),
            "max_station_energy stations",
            "energy of 13 in all",
        ),
        (
            line(ABC, "", each("model_times", b={"B": 6}), stations=2, models=(Model("B", 1),), max_model_load=7),
            "max_model_load stations",
            "Model B takes 16 in all",
        ),
        (line(ABC, stations=2, apart=(("a", "b"), ("b", "c"), ("a", "c"))), "apart stations", "b and c must be apart"),
        (
            line(
                ABC,
                "",
                each("allowed_stations", a=(2,), c=(2,)),
                takt_time=20,
                together=(("a", "b"),),
                apart=(("b", "c"),),
            ),
            "together allowed_stations apart",
            "Task c may be only at station 2.",
        ),
        (line(ABC, stations=2, apart=(("a", "b", "c"),)), "apart stations", "takes 3 stations"),
        (
            line(ABC, stations=3, together=(("a", "b"), ("b", "c")), apart=(("a", "c"),)),
            "together apart",
            "Tasks a and c must be apart.",
        ),
        (
            line(ABC, "a>b>c", stations=3, together=(("a", "c"),), apart=(("a", "b"),)),
            "together predecessors apart",
            "Task b must be done between them",
        ),
        (
            line(ABC, "", each("allowed_stations", a=(3,)), stations=2),
            "allowed_stations stations",
            "Task a may be only at station 3.",
        ),
        (
            line(ABC, "a>b>c", each("allowed_stations", a=(2, 3), c=(1,)), stations=3),
            "allowed_stations predecessors",
            "Tasks a, b and c must be done in that order.",
        ),
        (
            line(ABC, "a>b>c", each("allowed_stations", a=(2,), b=(1,), c=(2,)), stations=3, layout="u"),
            "allowed_stations predecessors",
            "Task b may be only at station 1.",
        ),
        (
            line(ABC, "a>b", each("allowed_stations", b=(1,)), takt_time=8),
            "allowed_stations predecessors takt_time",
            "9 of work (tasks a and b) at station 1",
        ),
        (
            line(ABC, "a>b", each("allowed_stations", a=(3,)), stations=3, apart=(("a", "b"),)),
            "allowed_stations predecessors stations apart",
            "keeps tasks a and b at station 3",
        ),
        (
            line(ABC, "", each("current_station", a=1, b=1, c=3), stations=2, takt_time=7, max_moves=1),
            "stations takt_time max_moves",
            "at least 2 moves",
        ),
    ],
)
def test_obvious_causes_need_no_search(problem, expected, words):
    conflict = obvious_conflict(problem)
    assert rules(conflict) == set(expected.split())
    assert words in " ".join(entry.message for entry in conflict)
    assert not BruteForce(only(problem, conflict)).feasible()


def test_very_many_rules_of_a_kind_are_told_as_one():
    names = [str(index) for index in range(3000)]
    pinned = each("allowed_stations", **dict.fromkeys(names, (1,)))
    conflict = obvious_conflict(line(dict.fromkeys(names, 1), "", pinned, takt_time=2999))
    assert [(entry.rule, len(entry.ids)) for entry in conflict] == [("allowed_stations", 3000), ("takt_time", 3000)]
    assert all(len(entry.message) < 200 for entry in conflict)


@pytest.mark.parametrize("features", [FEATURES, ["u", "parallel", *["apart", "together", "task_stations"] * 5]])
def test_an_obvious_conflict_has_no_plan_even_on_its_own(features):
    found = 0
    for seed in seeds(200):
        if conflict := obvious_conflict(problem := tiny_line(seed, features, effort=500)):
            assert not BruteForce(only(problem, conflict)).feasible(), f"seed {seed}"
            found += 1
    assert found > 25


def test_dropping_rules_leaves_only_those_that_clash():
    # Each of 2, 6 and 8 must be at a later station than the one before, which takes three.
    problem = jackson(stations=2, takt_time=40, apart=(("2", "6"), ("1", "11"), ("6", "8")))

    result = solve(problem, Options())

    assert [(entry.rule, entry.ids) for entry in result.conflict] == [
        ("apart", ("2", "6")),
        ("apart", ("6", "8")),
        ("predecessors", ("2", "6", "8")),
        ("stations", ()),
    ]
    assert [(remedy.field, remedy.value, remedy.nearest) for remedy in result.remedies] == [("stations", 3, True)]


def test_remedies_give_the_smallest_takt_and_the_fewest_stations():
    # Jackson's line needs 8 stations at a takt of 7, though its 46 of work would fill only 7.
    result = solve(jackson(stations=7, takt_time=7), Options())
    assert {"takt_time", "stations"} <= rules(result.conflict)
    remedies = [(remedy.field, remedy.value, remedy.nearest) for remedy in result.remedies]
    assert remedies == [
        ("takt_time", 8, True),
        ("stations", 8, True),
        ("max_parallel_tasks", 2, True),
        ("max_station_copies", 2, True),
    ]


def test_a_takt_with_endless_digits_is_rounded_so_that_it_works():
    problem = line({"a": 1}, "", each("model_times", a={"B": 2}), models=(Model("A", 2), Model("B", 1)), takt_time=1)
    remedy = solve(problem, Options()).remedies[0]
    assert remedy.value == 1.333333334
    assert "1.333333334" in remedy.message


def test_without_time_the_conflict_is_every_rule():
    def never(variant, portion):
        raise AssertionError("there is no time to solve anything")

    conflict, remedies = explain(jackson(stations=7, takt_time=7), never, Budget(10, should_stop=lambda: True))
    assert (rules(conflict), remedies) == ({"predecessors", "takt_time", "stations"}, ())


def test_no_rule_is_dropped_without_a_proof():
    def undecided(variant, portion):
        return LineResult(status="unknown", stop_reason="stalled", method="auto", seconds=0)

    problem = jackson(stations=7, takt_time=7)
    conflict, remedies = explain(problem, undecided, Budget(10))
    assert (only(problem, conflict), remedies) == (problem, ())


def test_conflicts_have_no_plan_and_remedies_have_one():
    searched = remedied = 0
    for seed in seeds(150):
        if BruteForce(problem := tiny_line(seed, effort=1000)).feasible():
            continue
        result = solve(problem, Options())
        if result.status != "infeasible":  # times that had to be rounded can cost the proof
            continue
        assert result.conflict, f"seed {seed}"
        assert not BruteForce(only(problem, result.conflict)).feasible(), f"seed {seed}"
        for remedy in result.remedies:
            assert BruteForce(replace(problem, **{remedy.field: remedy.value})).feasible(), f"seed {seed}"
            given = getattr(problem, remedy.field)
            step = 1 if remedy.field.endswith(("stations", "moves", "tasks", "copies")) else 1e-8 * remedy.value
            nearer = replace(problem, **{remedy.field: remedy.value + (step if remedy.value < given else -step)})
            assert not (remedy.nearest and BruteForce(nearer).feasible()), f"seed {seed}"
        searched += not obvious_conflict(problem)
        remedied += bool(result.remedies)
    assert searched > 1
    assert remedied > 10
