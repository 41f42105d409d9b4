"""The proofs that need no search, and the rules that a search may drop, on lines with setups, sides or teams."""

import random
from dataclasses import replace

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.explaining import obvious_conflict
from taktline.engine.line.explaining.droppable_rules import Rule, problem_of, rules_of, without
from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.tours import Tours
from taktline.engine.line.problem import Equipment, Model, Worker
from taktline.engine.line.validation import line_faults
from tests.engine.line.brute_force import BruteForce
from tests.engine.line.explaining.planting import planted_line
from tests.engine.line.explaining.reading import each, only, rules
from tests.engine.line.lines import line
from tests.engine.line.random_lines import seeds
from tests.engine.line.random_sequenced_lines import KINDS, tiny_sequenced_line

ABC = {"a": 6, "b": 3, "c": 4}
ENDS_TOGETHER = (("a", "c"),)
EVERY_MOVE_TAKES_2 = {here: dict.fromkeys("abc", 2) for here in "abc"}


def two_sided(times, arcs="", task_fields=None, **fields):
    return line(times, arcs, task_fields, layout="two_sided", **fields)


@pytest.mark.parametrize(
    ("problem", "expected", "words"),
    [
        (two_sided(ABC, takt_time=5), "takt_time", "Task a takes 6, but the takt is 5."),
        (
            two_sided(ABC, takt_time=6, stations=1),
            "takt_time stations layout",
            "2 workplaces at a takt of 6 can do only 12. The line has 1 station. A station has two workplaces",
        ),
        (
            line(dict.fromkeys("abcd", 6), takt_time=10, stations=1, max_station_operators=3),
            "takt_time stations max_station_operators",
            "can share a workplace. The line has 1 station. At most 3 operators may share a station.",
        ),
        (
            two_sided(ABC, "", each("side", a="left", c="right"), stations=3, together=(("a", "b"), ("b", "c"))),
            "together side",
            "with one operator. Task a must be done on the left side. Task c must be done on the right side.",
        ),
        (
            two_sided(ABC, "a>b>c", takt_time=12, together=ENDS_TOGETHER),
            "together predecessors takt_time",
            "One after another, tasks a, b and c take 13, but the takt is 12.",
        ),
        (
            two_sided(
                {"a": 1, "b": 5, "d": 5, "c": 1},
                "a>b>c a>d>c",
                each("zone", b="roof", d="roof"),
                takt_time=9,
                together=ENDS_TOGETHER,
            ),
            "together predecessors zone takt_time",
            "One at a time, tasks b and d take 10, but the takt is 9.",
        ),
        (
            two_sided(
                {"a": 1, "b": 5, "d": 5, "e": 5, "c": 1}, "a>b>c a>d>c a>e>c", takt_time=8, together=ENDS_TOGETHER
            ),
            "together predecessors takt_time layout",
            "take 17, but 2 operators at a takt of 8 can do only 16.",
        ),
        (
            two_sided(ABC, "", each("side", a="right", c="right"), takt_time=9, stations=1),
            "side takt_time stations",
            "on the right side. That work takes 10, but 1 station at a takt of 9 can do only 9 of it.",
        ),
        (
            line(ABC, "", each("zone", a="cab", c="cab"), takt_time=9, max_stations=1, max_station_operators=3),
            "zone takt_time max_stations",
            "Tasks a and c are in zone cab, where a station does one task at a time.",
        ),
        (
            two_sided(ABC, "", each("side", a="left", b="right"), max_operators=1),
            "side max_operators",
            "at most 1 operator",
        ),
        (
            two_sided(ABC, "", each("side", a="left", b="right", c="left"), takt_time=9, max_operators=2),
            "side takt_time max_operators",
            "that takes 2 operators for 10 on the left and 1 operator for 3 on the right.",
        ),
        (
            line({"a": 3, "b": 6, "c": 3}, "a>b>c", takt_time=8, stations=2, max_station_operators=3),
            "predecessors takt_time stations",
            "whoever does it, so their 12 of work takes 3 stations at a takt of 8.",
        ),
        (line(ABC, takt_time=5, setup_times={"a": {"b": 1}}), "takt_time", "Task a takes 6, but the takt is 5."),
        (
            line(ABC, takt_time=8, setup_times={"a": {"a": 3}}),
            "setup_times takt_time",
            "Task a takes 6, and 9 with its return to itself; "
            "with any other task at the station, work and setups take 9 or more. The takt is 8.",
        ),
        (
            line({"a": 6}, takt_time=4, return_times={"a": {"a": 3}}, max_station_copies=2),
            "return_times takt_time max_station_copies",
            "Task a takes 6, and 9 with its return to itself. The takt is 4.",
        ),
        (
            line(ABC, takt_time=12, together=ENDS_TOGETHER, setup_times=EVERY_MOVE_TAKES_2),
            "together setup_times takt_time",
            "Tasks a and c take 10, and 14 or more with their setups",
        ),
        (
            line(ABC, takt_time=9, stations=2, setup_times=EVERY_MOVE_TAKES_2),
            "setup_times takt_time stations",
            "6 or more. With the 13 that they take, that is 19, but 2 stations at a takt of 9 can do only 18.",
        ),
        (
            line(
                ABC,
                takt_time=17,
                stations=1,
                setup_times=EVERY_MOVE_TAKES_2,
                return_times={h: dict.fromkeys("abc", 1) for h in "abc"},
            ),
            "setup_times return_times takt_time stations",
            "setups of 5 or more. That includes the return",
        ),
        (
            line(ABC, stations=1, setup_times=EVERY_MOVE_TAKES_2, models=(Model("A", 1),), max_model_load=18),
            "setup_times max_model_load stations",
            "With the 13 that they take on model A, that is 19",
        ),
    ],
)
def test_the_clash_names_the_rule(problem, expected, words):
    conflict = obvious_conflict(problem)
    assert rules(conflict) == set(expected.split())
    assert words in " ".join(entry.message for entry in conflict)
    assert not BruteForce(problem).feasible() and not BruteForce(only(problem, conflict)).feasible()


@pytest.mark.parametrize(
    "problem",
    [
        line(ABC, takt_time=7, stations=1),
        line(ABC, "", each("energy_rate", a=1, b=1, c=1), stations=1, max_station_energy=7),
        line(ABC, "a>b>c", together=ENDS_TOGETHER, stations=1, models=(Model("A", 1),), max_model_load=10),
        line(ABC, "", each("allowed_stations", a=(1,), c=(1,)), takt_time=7),
        line(ABC, "", each("current_station", a=1, b=1, c=1), takt_time=7, max_moves=0),
        line(
            ABC,
            "a>b>c",
            each("equipment", a=("press",), b=("saw",)),
            together=ENDS_TOGETHER,
            stations=1,
            equipment=(Equipment("press"), Equipment("saw")),
            max_equipment_kinds=1,
        ),
        line(
            ABC, "", each("equipment", a=("saw",), c=("saw",)), takt_time=7, equipment=(Equipment("saw", 0, 2, (1,)),)
        ),
    ],
)
def test_a_second_operator_ends_the_clash(problem):
    assert obvious_conflict(problem)
    shared = replace(problem, max_station_operators=2)
    assert BruteForce(shared).feasible() and not obvious_conflict(shared)


@pytest.mark.parametrize(
    "problem",
    [
        line({"a": 6, "b": 1}, takt_time=7, setup_times={"a": {"a": 9}}),
        line({"a": 3, "b": 1, "c": 3}, takt_time=7, together=ENDS_TOGETHER, setup_times={"a": {"c": 9}, "c": {"a": 0}}),
        line(ABC, takt_time=6, stations=3, setup_times=EVERY_MOVE_TAKES_2, return_times={}),
        line({"a": 6}, takt_time=5, setup_times={"a": {"a": 2}}, workers=(Worker("v", 0.5),)),
    ],
)
def test_setups_that_a_plan_can_avoid_or_afford_prove_nothing(problem):
    assert BruteForce(problem).feasible() and not obvious_conflict(problem)


@pytest.mark.parametrize("kind", KINDS)
def test_no_proof_fires_on_a_line_with_a_plan_however_tight(kind):
    for seed in seeds(100):
        problem, plan = planted_line(seed, kind)
        assert not line_faults(problem) and evaluate(problem, plan).feasible, f"seed {seed}"
        assert not obvious_conflict(problem), f"seed {seed}"


@pytest.mark.parametrize("kind", KINDS)
def test_an_obvious_conflict_has_no_plan_even_on_its_own(kind):
    found = 0
    for seed in seeds(60):
        if conflict := obvious_conflict(problem := tiny_sequenced_line(seed, kind, effort=100)):
            assert not BruteForce(problem).feasible(), f"seed {seed}"
            assert not BruteForce(only(problem, conflict)).feasible(), f"seed {seed}"
            found += 1
    assert found > 5


def test_a_task_is_a_shortcut_if_the_way_over_it_is_quicker_than_the_direct_setup():
    def shortcuts(direct):
        return Tours(Line(line(ABC, takt_time=20, setup_times={"a": {"b": 1, "c": direct}}))).shortcuts()

    assert (shortcuts(4), shortcuts(5)) == ([], ["b"])


@pytest.mark.parametrize("kind", KINDS)
def test_dropping_rules_leaves_a_well_formed_line_that_keeps_its_plan(kind):
    for seed in seeds(40):
        problem, _ = planted_line(seed, kind, most_tasks=4)
        needed = {Rule("tasks", name) for name in [problem.tasks[0].id, *Tours(Line(problem)).shortcuts()]}
        droppable = [rule for rule in rules_of(problem) if rule not in needed]
        variant = problem_of(problem, without(rules_of(problem), random.Random(seed).sample(droppable, 3)))
        assert not line_faults(replace(variant, goal_weights={})), f"seed {seed}"  # a trial weighs nothing
        assert BruteForce(variant).feasible(), f"seed {seed}"
