"""Conflicts that take a search, and remedies, on lines with equipment, copies, counts and uncertain times."""

from collections import Counter
from dataclasses import replace

import pytest

from taktline.engine.line.explaining import obvious_conflict
from taktline.engine.line.problem import Equipment, TaktFrom, Worker
from taktline.engine.options import Options
from taktline.engine.solve import solve
from tests.engine.line.brute_force import BruteForce, station_counts
from tests.engine.line.explaining.reading import changed, check_explanation, each, offers, rules, value_at
from tests.engine.line.lines import line
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, seeds, tiny_line

pytestmark = pytest.mark.usefixtures("warm_solvers")

ABC = {"a": 6, "b": 6, "c": 4}
HUMP = {"a": 3, "b": 6, "c": 3}
PRESSED = each("equipment", a=("press",), c=("press",))
PRESS_SAW_PRESS = PRESSED | each("equipment", b=("saw",))


def curing(cure, **fields):
    return line({"load": 20, "cure": cure, "pack": 25}, "load>cure>pack", **fields)


@pytest.mark.parametrize(
    ("cure", "expected"),
    [
        (70, {"takt_time": 70, "max_parallel_tasks": 1, "max_station_copies": 2}),
        (130, {"takt_time": 130, "max_station_copies": 3}),
    ],
)
def test_a_task_longer_than_the_takt_gets_as_many_copies_as_it_needs(cure, expected):
    result, copies = solve(curing(cure, takt_time=50), Options()), expected["max_station_copies"]
    assert offers(result) == expected
    assert result.remedies[-1].message.endswith(f"For task cure, allow {copies} copies of its station.")
    assert solve(curing(cure, takt_time=50, max_station_copies=copies), Options()).status == "optimal"


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (curing(601, takt_time=50), {"takt_time": 601}),
        (curing(130, takt_time=50, max_station_copies=2), {"takt_time": 65, "max_station_copies": 3}),
        (curing(130, takt_time=50, max_parallel_tasks=1), {"takt_time": 65}),
        (
            curing(130, takt_time=50, max_station_copies=4, workers=(Worker("v", 2, count=4), Worker("w", count=2))),
            {"takt_time": 65, "workers/1/count": 3},
        ),
    ],
)
def test_copies_are_offered_only_where_they_alone_give_a_plan(problem, expected):
    assert offers(solve(problem, Options())) == expected


def test_with_takt_from_the_remedies_change_its_own_fields():
    result = solve(curing(60, takt_from=TaktFrom(25000, 400, 0.8), time_unit="s"), Options())
    assert [(remedy.field, remedy.value) for remedy in result.remedies[:3]] == [
        ("takt_from/available_time", 30000),
        ("takt_from/demand", 333),
        ("takt_from/efficiency", 0.96),
    ]
    assert result.remedies[1].message == (
        "There is a plan if the demand is 333; no smaller change of it in steps of 1 works. "
        "The takt is then 60.06006006 s."
    )


def test_no_remedy_asks_for_a_demand_of_nothing_or_an_efficiency_above_all():
    assert offers(solve(curing(1000, takt_from=TaktFrom(100, 2)), Options())) == {
        "takt_from/available_time": 2000,
        "takt_from/demand": 0.1,
    }


@pytest.mark.parametrize(
    ("problem", "clash", "expected"),
    [
        (
            line(ABC, "a>b>c", PRESSED, takt_time=10, equipment=(Equipment("press", max_units=1),)),
            "predecessors equipment max_units takt_time",
            {"takt_time": 16, "equipment/0/max_units": 2},
        ),
        (
            line(
                ABC,
                "a>b>c",
                PRESS_SAW_PRESS,
                stations=2,
                equipment=(Equipment("press"), Equipment("saw")),
                max_equipment_kinds=1,
            ),
            "predecessors equipment max_equipment_kinds stations",
            {"stations": 3, "max_equipment_kinds": 2},
        ),
        (
            line(HUMP, "a>b>c", PRESSED, takt_time=6, equipment=(Equipment("press", allowed_stations=(1, 2)),)),
            "predecessors equipment allowed_stations takt_time",
            {"takt_time": 9, "max_parallel_tasks": 1, "max_station_copies": 2, "equipment/0/allowed_stations/-": 3},
        ),
        (
            line(HUMP, "a>b>c", takt_time=6, max_operators=2),
            "predecessors takt_time max_operators",
            {"takt_time": 9, "max_operators": 3, "max_parallel_tasks": 1, "max_station_copies": 2},
        ),
        (
            line(HUMP, "a>b>c", takt_time=6, workers=(Worker("v", count=2),)),
            "predecessors takt_time workers count",
            {"takt_time": 9, "max_parallel_tasks": 1, "max_station_copies": 2, "workers/0/count": 3},
        ),
        (
            line({"a": 5, "b": 6, "c": 5}, "a>b>c", takt_time=4, stations=2, max_station_copies=2),
            "takt_time stations max_station_copies",
            {"takt_time": 5.5, "stations": 3, "max_station_copies": 3},
        ),
        (  # b and c take 10 + 1.645 x 1, and end within 11 on 84.13 % of units
            line(ABC, "a>b>c", each("time_sd", c=1), takt_time=11, stations=2, min_on_time=0.95),
            "min_on_time takt_time stations",
            {
                "takt_time": 11.64485363,
                "min_on_time": 0.841,
                "stations": 3,
                "max_parallel_tasks": 1,
                "max_station_copies": 2,
            },
        ),
    ],
)
def test_a_search_names_the_rule_and_offers_it(problem, clash, expected):
    assert not obvious_conflict(problem)
    result = solve(problem, Options())
    assert rules(result.conflict) == set(clash.split())
    assert offers(result) == expected


def one_step_changes(problem):
    fields = ["max_equipment_kinds", "max_operators", *["max_station_copies"] * (not problem.max_parallel_tasks)]
    fields += [f"equipment/{index}/max_units" for index in range(len(problem.equipment))]
    if problem.headcount > len(problem.workers):
        fields += [f"workers/{index}/count" for index in range(len(problem.workers))]
    yield from ((field, given + 1) for field in fields if (given := value_at(problem, field)) is not None)
    if problem.min_on_time:
        yield "min_on_time", 0.5
    for index, kind in enumerate(problem.equipment):
        numbers = range(1, max(station_counts(problem), default=0) + 1) if kind.allowed_stations else ()
        yield from ((f"equipment/{index}/allowed_stations/-", number) for number in numbers)


@pytest.mark.parametrize("features", [(*FEATURES, *FACTORY_FEATURES), ("u", "apart", *FACTORY_FEATURES * 2)])
def test_conflicts_have_no_plan_and_remedies_are_just_the_changes_that_give_one(features):
    seen = Counter()
    for seed in seeds(100):
        problem = tiny_line(seed, features, effort=150)
        if problem.takt_time and seed % 2:
            problem = replace(problem, takt_time=round(0.8 * problem.takt_time, 3))
        if BruteForce(problem).feasible() or (result := solve(problem, Options())).status != "infeasible":
            continue  # times that had to be rounded can cost the proof
        check_explanation(problem, result, seed)
        offered = {remedy.field for remedy in result.remedies}
        for field, value in one_step_changes(problem):
            assert field in offered or not BruteForce(changed(problem, field, value)).feasible(), f"seed {seed} {field}"
        seen.update([*offered, *["searched"] * (not obvious_conflict(problem))])
    assert seen["searched"] > 1 and seen["max_station_copies"] > 3 and len(seen) > 6
