"""The checker on equipment, costs, counts of workers, parallel stations and uncertain times."""

from dataclasses import replace
from fractions import Fraction
from statistics import NormalDist

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.problem import Equipment, Model, TaktFrom, Worker
from tests.engine.line.lines import line, plan

TIMES = {"a": 9, "b": 3, "c": 2}
NEEDS = {"a": {"equipment": ("lock",)}, "b": {"equipment": ("press", "lock")}, "c": {"equipment": ("lock",)}}
MACHINES = Equipment("lock", cost=2), Equipment("press", cost=0.1)


def copied(stations, *copies, workers=""):
    return tuple(replace(each, copies=count) for each, count in zip(plan(stations, workers), copies, strict=True))


def sewing(task_fields=NEEDS, **fields):
    return line(TIMES, "", task_fields, **{"takt_time": 5, "max_station_copies": 3, "equipment": MACHINES} | fields)


@pytest.mark.parametrize(
    ("fields", "where", "message"),
    [
        (
            {"max_station_copies": 2},
            ("max_station_copies", 1, ()),
            "Station 1 has 3 copies, but a station may have at most 2.",
        ),
        (
            {"max_operators": 3},
            ("max_operators", None, ()),
            "The plan needs 4 operators, but the line may have at most 3.",
        ),
        (
            {"max_equipment_kinds": 1},
            ("max_equipment_kinds", 1, ("lock", "press")),
            "Station 1 needs 2 kinds of equipment (lock and press), but a workplace may hold at most 1.",
        ),
        (
            {"equipment": (Equipment("lock", max_units=3), Equipment("press", max_units=3))},
            ("max_units", None, ("lock",)),
            "The plan needs 4 units of equipment lock, at stations 1 and 2, but the line has 3.",
        ),
        (
            {"equipment": (Equipment("lock"), Equipment("press", allowed_stations=(2, 3)))},
            ("allowed_stations", 1, ("press",)),
            "Station 1 needs equipment press, which may be only at station 2 or 3.",
        ),
        (
            {"workers": (Worker("v", count=3),)},
            ("count", None, ("v",)),
            "The plan needs 4 of worker v, at stations 1 and 2, but the line has 3.",
        ),
        (
            {"takt_time": None, "takt_from": TaktFrom(100, 20, 0.75)},
            ("takt_from", 1, ("a", "b")),
            "Station 1 has a load of 4, which is 0.25 over the takt of 3.75.",
        ),
        (
            {"task_fields": {"a": {"time_sd": 3}}, "min_on_time": 0.9, "time_unit": "s"},
            ("min_on_time", 1, ("a", "b")),
            "Station 1 ends within takt on 84.1 % of units, not the 90 % asked for: "
            "its load is 4 s and its spread 1 s.",
        ),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_each_rule_is_reported_under_its_field_with_its_figures(fields, where, message):
    proposal = copied("a b | c", 3, 1, workers="v v" if "workers" in fields else "")
    (violation,) = evaluate(sewing(**fields), proposal).violations
    assert ((violation.rule, violation.station, violation.ids), violation.message) == (where, message)


def test_an_empty_station_has_one_copy():
    (violation,) = evaluate(sewing(), copied("a b c |", 3, 2)).violations
    assert violation.message == "Station 2 has 2 copies, but an empty station has 1."


def test_each_copy_is_a_workplace_and_an_empty_station_costs_nothing():
    evaluation = evaluate(sewing(operator_cost=10, station_cost=100, max_operators=4), copied("a b | | c", 3, 1, 1))

    # Loads 4, 4, 4, 0 and 2 around a mean of 2.8.
    expected = {
        **{"stations": 3, "operators": 4, "extra_copies": 2, "cycle_time": 4, "line_time": 20, "total_work": 14},
        **{"deviation": Fraction("7.2"), "squared_idle": 4, "idle_time": 11, "efficiency": Fraction(14, 25)},
        "cost": 2 * 100 + 4 * 10 + 4 * 2 + 3 * Fraction("0.1"),
    }
    assert evaluation.feasible
    assert {name: evaluation.kpis[name] for name in expected} == expected
    assert [(each.operator, each.load, each.equipment) for each in evaluation.stations[0].workplaces] == [
        (operator, 4, ("lock", "press")) for operator in (1, 2, 3)
    ]


def test_a_workers_cost_replaces_the_operators_even_if_it_is_nothing():
    workers = Worker("robot", count=3, cost=0), Worker("v")
    problem = sewing({}, workers=workers, operator_cost=10)
    assert evaluate(problem, copied("a b | c", 3, 1, workers="robot v")).kpis["cost"] == 10


def test_copies_share_energy_and_model_loads_but_not_the_work_of_a_category():
    task = {"energy_rate": 2, "model_times": {"B": 12}, "category": "sewing"}
    problem = sewing({"a": task, "c": {"category": "sewing"}}, models=(Model("A", 2), Model("B", 1)))
    evaluation = evaluate(replace(problem, max_station_energy=7, max_model_load=5), copied("a b | c", 3, 1))
    # Task a averages 10.
    first = evaluation.stations[0]
    assert (evaluation.feasible, first.energy, first.model_loads) == (True, Fraction(20, 3), {"A": 4, "B": 5})
    assert evaluation.work_by_category == {"sewing": 12}


def test_spreads_add_as_squares_and_follow_the_share_and_the_workers_factor():
    spreads = {"a": {"time_sd": 3}, "b": {"time_sd": 4}, "c": {"time_sd": 1}}
    problem = sewing(spreads, takt_time=8, workers=(Worker("v", 1.5, count=3), Worker("w")))
    evaluation = evaluate(problem, copied("a b | c", 3, 1, workers="v w"))
    chances = [NormalDist(6, 1.5 * 5 / 3).cdf(8), NormalDist(2, 1).cdf(8)]
    assert [station.spread for station in evaluation.stations] == [2.5, 1]
    assert [station.on_time for station in evaluation.stations] == pytest.approx(chances)
    assert float(evaluation.kpis["on_time"]) == pytest.approx(chances[0] * chances[1])


@pytest.mark.parametrize(("takt", "feasible"), [(5.6449, True), (5.6448, False)])
def test_a_workplace_needs_room_for_its_quantile(takt, feasible):
    problem = line({"a": 4}, "", {"a": {"time_sd": 1}}, takt_time=takt, min_on_time=0.95)  # z is 1.64485
    assert evaluate(problem, plan("a")).feasible == feasible


def test_a_station_whose_times_do_not_vary_is_always_on_time_or_never():
    evaluation = evaluate(line(TIMES, "", {"c": {"time_sd": 1}}, takt_time=3), plan("a | b | c"))
    assert ([station.on_time for station in evaluation.stations[:2]], evaluation.kpis["on_time"]) == ([0, 1], 0)
