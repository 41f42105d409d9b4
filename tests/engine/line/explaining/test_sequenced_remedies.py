"""Conflicts that take a search, and remedies, on lines with setups, sides or teams."""

from collections import Counter
from dataclasses import replace

import pytest

from taktline.engine.line.explaining import obvious_conflict
from taktline.engine.line.problem import Equipment
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.brute_force import BruteForce
from tests.engine.line.explaining.reading import check_explanation, each, offers, rules
from tests.engine.line.lines import line
from tests.engine.line.random_lines import seeds
from tests.engine.line.random_sequenced_lines import KINDS, tiny_sequenced_line

pytestmark = pytest.mark.usefixtures("warm_solvers")

FORK = {"a": 4, "b": 4, "c": 4}
WALKS = {"a": {"b": 3}, "b": {"c": 3}}


@pytest.mark.parametrize(
    ("problem", "clash", "expected"),
    [
        (
            line(FORK, "a>b a>c", each("side", b="left", c="left"), layout="two_sided", takt_time=8, stations=1),
            "predecessors side takt_time stations layout",
            {"takt_time": 12, "stations": 2},
        ),
        (
            line(FORK, "a>b a>c", each("zone", b="cab", c="cab"), max_station_operators=2, takt_time=8, stations=1),
            "predecessors zone takt_time stations",
            {"takt_time": 12, "stations": 2},
        ),
        (
            line(FORK | {"d": 4}, "a>b a>c a>d", max_station_operators=2, takt_time=8, stations=1),
            "predecessors takt_time stations max_station_operators",
            {"takt_time": 12, "stations": 2, "max_station_operators": 3},
        ),
        (
            line(
                FORK,
                "a>b a>c",
                each("equipment", b=("saw",), c=("saw",)),
                max_station_operators=2,
                takt_time=8,
                stations=1,
                equipment=(Equipment("saw", max_units=1),),
            ),
            "predecessors equipment max_units takt_time stations",
            {"takt_time": 12, "stations": 2, "equipment/0/max_units": 2},
        ),
        (
            line(FORK, "a>b>c", setup_times=WALKS, return_times={}, takt_time=10, max_stations=2),
            "predecessors setup_times takt_time max_stations",
            {"takt_time": 11, "max_stations": 3, "max_station_copies": 2},
        ),
        (
            line(FORK, "a>b>c", return_times={"b": {"a": 3}, "c": {"b": 3}}, takt_time=10, max_operators=2),
            "predecessors return_times takt_time max_operators",
            {"takt_time": 11, "max_operators": 3, "max_station_copies": 2},
        ),
    ],
)
def test_a_search_names_the_rule_and_offers_only_what_the_line_may_have(problem, clash, expected):
    assert not obvious_conflict(problem)
    result = solve(problem, Options())
    assert rules(result.conflict) == set(clash.split())
    assert offers(result) == expected


def test_a_conflict_keeps_a_task_that_could_be_a_shortcut_and_drops_one_that_could_not():
    # Without b, a and c alone would seem to clash, at a takt that works for them by way of b.
    setups = {"a": {"c": 9}}
    problem = line({"a": 4, "b": 1, "c": 4, "d": 9}, "a>c", setup_times=setups, together=(("a", "c"),), takt_time=9)
    conflict = solve(replace(problem, apart=(("a", "b"),)), Options()).conflict
    assert {entry.rule: entry.ids for entry in conflict} == {
        "together": ("a", "c"),
        "apart": ("a", "b"),
        "takt_time": ("a", "b", "c"),
        "setup_times": (),
    }


@pytest.mark.parametrize("kind", KINDS)
def test_conflicts_have_no_plan_and_remedies_have_one(kind):
    seen = Counter()
    for seed in seeds(25):
        problem = tiny_sequenced_line(seed, kind, effort=150)
        if problem.takt_time:
            problem = replace(problem, takt_time=round(0.85 * problem.takt_time, 3))
        if BruteForce(problem).feasible() or (result := solve(problem, Options())).status != "infeasible":
            continue  # times that had to be rounded can cost the proof
        check_explanation(problem, result, seed)
        seen.update(remedy.field for remedy in result.remedies)
    assert seen.total() > 3
