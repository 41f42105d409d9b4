"""The checker on two-sided lines and teams: who does each task, and when."""

from dataclasses import replace
from fractions import Fraction
from statistics import NormalDist

import pytest

from taktline.engine.line.checker import evaluate
from taktline.engine.line.plan import Placement, PlannedStation
from taktline.engine.line.problem import Equipment, Model
from tests.engine.line.lines import line

TIMES = {"a": 4, "b": 3, "c": 2}
TEAM = {"layout": "straight", "max_station_operators": 3}
ONE_ZONE = {"a": {"zone": "roof"}, "c": {"zone": "roof"}}


def van(task_fields=None, times=TIMES, **fields):
    return line(times, "a>b", task_fields, **{"takt_time": 9, "layout": "two_sided"} | fields)


def shift(stations):
    """`shift("a:1@0 b:left c@4 | d")`: a task's operator or side, and its start."""

    def placement(text):
        head, _, start = text.partition("@")
        name, _, who = head.partition(":")
        side, operator = (None, int(who)) if who.isdigit() else (who or None, None)
        return Placement(name, side, operator, float(start) if start else None)

    return tuple(PlannedStation(tuple(map(placement, station.split()))) for station in stations.split("|"))


def timetable(evaluation):
    return " ".join(f"{task.id}:{task.operator}@{float(task.start):g}" for task in evaluation.stations[0].tasks)


@pytest.mark.parametrize(
    ("problem", "stated", "worked_out"),
    [
        (van(), "a:1 b:2 c:2", "a:1@0 b:2@4 c:2@7"),  # the right side waits for the left
        (van(), "b:2 c:2 a:1", "a:1@0 b:2@4 c:2@7"),  # also if it is listed first
        (van(), "a:right c:left b:left", "a:2@0 c:1@0 b:1@4"),
        (van(), "a b c", "a:1@0 c:2@0 b:1@4"),
        (van(), "b:1@5.5 c:1@0 a:2@1", "c:1@0 a:2@1 b:1@5.5"),
        (van(), "a@2 b c@0", "c:2@0 a:1@2 b:1@6"),
        (van(), "a@0 b@4 c@7", "a:1@0 b:1@4 c:1@7"),  # nobody is called in without need
        (van({"a": {"side": "right"}}), "a b c", "a:2@0 b:1@4 c:2@4"),
        (van(ONE_ZONE), "a:1 c:2 b:1", "a:1@0 c:2@4 b:1@4"),
        (van(ONE_ZONE, **TEAM), "a c b", "a:1@0 c:1@4 b:2@4"),
        (van({"c": {"side": "right"}}, together=(("a", "b"), ("b", "c"))), "a b c", "a:2@0 b:2@4 c:2@7"),
        (van(ONE_ZONE, TIMES | {"c": 0}), "a:1@0 c:1@2 b:1@4", "a:1@0 c:1@2 b:1@4"),  # it occupies nobody
        (van(None, TIMES | {"a": 0}), "b:1@0 a:1@0 c:2@0", "a:1@0 b:1@0 c:2@0"),  # and is listed before its successor
    ],
)
def test_what_a_valid_plan_leaves_open_is_worked_out(problem, stated, worked_out):
    evaluation = evaluate(problem, shift(stated))
    assert (evaluation.violations, timetable(evaluation)) == ((), worked_out)
    assert evaluate(problem, evaluation.plan) == evaluation


@pytest.mark.parametrize(
    ("problem", "stated", "rule", "message"),
    [
        (
            van(),
            "a:1@0 b:2@3 c:1@4",
            "predecessors",
            "Task b at station 1 starts at 3, but its predecessor a ends at 4.",
        ),
        (van(), "b:1 a:1 c:2", "predecessors", "Task b at station 1 starts at 0, but its predecessor a ends at 7."),
        (van(), "b c | a", "predecessors", "Task b at station 1 comes before its predecessor a at station 2."),
        (van(), "a:1@0 c:1@3.9 b:2", "start", "The left side of station 1 has tasks a and c at once, from 3.9."),
        (van(**TEAM), "a:3@0 c:3@1 b:2", "start", "Operator 3 of station 1 has tasks a and c at once, from 1."),
        (van(ONE_ZONE), "a:1@0 c:2@1 b:1", "zone", "Zone roof of station 1 has tasks a and c at once, from 1."),
        (van(takt_time=8), "a:1 b:2 c:2", "takt_time", "Station 1 ends at 9, which is 1 over the takt of 8."),
        (van({"c": {"side": "left"}}), "a b c:2", "side", "Task c is on the right side, but must be on the left."),
        (van(), "a b c:3", "layout", "Task c has operator 3, but a station has 2 operators at most."),
        (
            van(**TEAM),
            "a b c:4",
            "max_station_operators",
            "Task c has operator 4, but a station has 3 operators at most.",
        ),
        (van(), "a b c:back", "layout", "Station 1 has task c on its back side, but a two-sided line has none."),
        (van(apart=(("a", "c"),)), "a:1 b:1 c:2", "apart", "Tasks a and c must be apart, but share station 1."),
        (
            van(together=(("a", "c"),)),
            "a:1 b:1 c:2",
            "together",
            "Tasks a and c must be together, but are with the left side of station 1 and the right side of station 1.",
        ),
        (
            van(max_operators=1),
            "a b c",
            "max_operators",
            "The plan needs 2 operators, but the line may have at most 1.",
        ),
        (van(), "a x:2 b c", "tasks", "Station 1 has task x, which the line lacks."),
        (van(), "a:1 a:2 b c", "tasks", "Station 1 lists task a 2 times."),
        (van(), "b c", "tasks", "No station does task a."),
    ],
)
def test_a_broken_rule_is_named(problem, stated, rule, message):
    assert [(each.rule, each.message) for each in evaluate(problem, shift(stated)).violations] == [(rule, message)]


def test_a_side_must_be_that_of_the_operator():
    [station] = shift("a b")
    torn = replace(station, tasks=(*station.tasks, Placement("c", "left", 2)))
    assert [(each.rule, each.ids) for each in evaluate(van(), (torn,)).violations] == [("side", ("c",))]


def test_what_a_station_breaks_is_reported_once_for_all_its_operators():
    problem = van({name: {"equipment": ("hoist",)} for name in "ac"}, equipment=(Equipment("hoist", 0, None, (2,)),))
    copied = replace(shift("a:1 b:1 c:2")[0], copies=2)
    assert [each.rule for each in evaluate(problem, (copied,)).violations] == ["max_station_copies", "allowed_stations"]


def test_the_station_ends_with_its_last_task_and_the_loads_are_those_of_the_operators():
    evaluation = evaluate(van(takt_time=10, operator_cost=5, station_cost=1), shift("a:1 b:2 | | c:2"))
    assert [(station.load, station.idle) for station in evaluation.stations] == [(7, 3), (0, 10), (2, 8)]
    workplaces = [[(each.operator, each.load) for each in station.workplaces] for station in evaluation.stations]
    assert workplaces == [[(1, 4), (2, 3)], [(1, 0)], [(2, 2)]]
    # Four workplaces, with a mean load of 2.25.
    expected = {"stations": 3, "operators": 3, "cycle_time": 7, "line_time": 28, "deviation": 5, "cost": 17}
    expected |= {"squared_idle": (9 + 16 + 49 + 25) / 4, "efficiency": Fraction(9, 40), "extra_copies": 0}
    assert {name: evaluation.kpis[name] for name in expected} == expected


def test_limits_hold_for_each_operator_and_each_holds_equipment_of_their_own():
    tasks = {name: {"energy_rate": 1, "equipment": ("driver",)} for name in TIMES}
    limits = {"max_station_energy": 5, "max_model_load": 5, "models": (Model("X", 1),)}
    problem = van(tasks, equipment=(Equipment("driver", cost=3),), **limits)
    shared = evaluate(problem, shift("a:1 c:2 b:2"))
    assert shared.feasible and shared.kpis["cost"] == 6
    assert (shared.stations[0].energy, shared.stations[0].model_loads) == (5, {"X": 5})
    broken = evaluate(problem, shift("a:1 c:2 b:1")).violations
    assert [(each.rule, each.ids) for each in broken] == [(rule, ("a", "b")) for rule in list(limits)[:2]]


def test_the_chance_of_ending_in_time_takes_the_waits_as_planned():
    problem = van({"a": {"time_sd": 5}, "b": {"time_sd": 2}})
    station = evaluate(problem, shift("a:1 c:2 b:2")).stations[0]
    # Each operator ends one standard deviation before the takt: at 4 and at 7.
    assert (station.spread, station.on_time) == (5, pytest.approx(NormalDist().cdf(1) ** 2))
