"""The proofs that need no search, on lines with equipment, copies, counts and uncertain times."""

from dataclasses import replace

import pytest

from taktline.engine.line.explaining import obvious_conflict
from taktline.engine.line.problem import Equipment, Model, TaktFrom, Worker
from tests.engine.line.brute_force import BruteForce
from tests.engine.line.explaining.reading import each, only, rules
from tests.engine.line.lines import line
from tests.engine.line.random_lines import FACTORY_FEATURES, FEATURES, seeds, tiny_line

ABC = {"a": 6, "b": 3, "c": 4}
PRESSED = each("equipment", a=("press",), c=("press",))
THREE_KINDS = each("equipment", a=("press",), b=("saw",), c=("oven",))
KINDS = Equipment("press"), Equipment("saw"), Equipment("oven")


def press(**fields):
    return (Equipment("press", **fields),)


@pytest.mark.parametrize(
    ("problem", "expected", "words"),
    [
        (
            line(ABC, takt_time=2.5, max_station_copies=2),
            "takt_time max_station_copies",
            "Even shared over 2 copies, task a takes 3, but the takt is 2.5. A station may have at most 2 copies.",
        ),
        (
            line({"a": 6}, takt_time=2.5, max_station_copies=3, workers=(Worker("v", count=2),)),
            "takt_time count",
            "The line has only 2 of worker v.",
        ),
        (
            line(ABC, "", PRESSED, takt_time=5, max_station_copies=3, equipment=press(max_units=1)),
            "takt_time equipment max_units",
            "Task a needs equipment press. The line has only 1 unit of equipment press.",
        ),
        (
            line(ABC, takt_from=TaktFrom(100, 17, 0.85), time_unit="s"),
            "takt_from max_parallel_tasks",
            "the takt is 5 s. That takt comes from a demand of 17 in 100 s at an efficiency of 85 %.",
        ),
        (line(ABC, takt_time=6, max_operators=2), "takt_time max_operators", "at most 2 operators"),
        (
            line(ABC, takt_time=3, stations=2, max_station_copies=2),
            "takt_time stations max_station_copies",
            "4 workplaces at a takt of 3 can do only 12",
        ),
        (
            line(ABC, takt_time=6, stations=3, workers=(Worker("v"), Worker("w", 2, count=5))),
            "takt_time stations count",
            "can do only 12. The line has 3 stations. The line has only 1 of worker v.",
        ),
        (line(ABC, stations=3, workers=(Worker("v", count=2),)), "stations count", "only 2 workers"),
        (
            line(ABC, stations=3, workers=(Worker("v", allowed_stations=(1,), count=3), Worker("w"))),
            "stations allowed_stations count workers",
            "only 1 worker for stations 2 and 3",
        ),
        (line(ABC, max_operators=2, apart=(("a", "b", "c"),)), "apart max_operators", "takes 3 stations"),
        (
            line(ABC, "", PRESSED, takt_time=9, equipment=press(max_units=1)),
            "equipment takt_time max_units",
            "That is 10 of work, which at a takt of 9 takes 2 workplaces",
        ),
        (line(ABC, "", PRESSED, stations=2, equipment=press(max_units=0)), "equipment max_units", "no unit"),
        (
            line(ABC, "", PRESSED, takt_time=9, equipment=press(allowed_stations=(2,))),
            "equipment takt_time allowed_stations",
            "Equipment press may be only at station 2.",
        ),
        (
            line(
                ABC,
                "",
                {"a": {"equipment": ("press",), "allowed_stations": (1,)}},
                stations=2,
                equipment=press(allowed_stations=(2,)),
            ),
            "equipment allowed_stations",
            "Task a may be only at station 1. Task a needs equipment press. Equipment press may be only at station 2.",
        ),
        (
            line(ABC, "a>b>c", THREE_KINDS, stations=3, equipment=KINDS, max_equipment_kinds=2, together=(("a", "c"),)),
            "together predecessors equipment max_equipment_kinds",
            "Tasks a, b and c need 3 kinds of equipment (press, saw and oven).",
        ),
        (
            line(ABC, "", THREE_KINDS, max_operators=2, equipment=KINDS, max_equipment_kinds=1),
            "equipment max_equipment_kinds max_operators",
            "The tasks need 3 kinds",
        ),
        (
            line(
                ABC,
                "",
                THREE_KINDS,
                takt_time=5,
                max_operators=3,
                max_station_copies=2,
                equipment=KINDS,
                max_equipment_kinds=1,
            ),
            "equipment takt_time max_equipment_kinds max_operators",
            "takes 4 units (2 of press, 1 of saw and 1 of oven)",
        ),
        (  # 6 + 1.645 x 1
            line(ABC, "", each("time_sd", a=1), takt_time=7, min_on_time=0.95),
            "min_on_time takt_time max_parallel_tasks",
            "Task a takes 6, or 7.645 with the reserve to end on time on 95 % of units. The takt is 7.",
        ),
        (
            line(ABC, "", each("time_sd", b=1), takt_time=7, stations=2, min_on_time=0.95),
            "min_on_time takt_time stations",
            "they must keep 1.645 or more in reserve",
        ),
    ],
)
def test_the_clash_names_the_rule(problem, expected, words):
    conflict = obvious_conflict(problem)
    assert rules(conflict) == set(expected.split())
    assert words in " ".join(entry.message for entry in conflict)
    assert not BruteForce(only(problem, conflict)).feasible()


@pytest.mark.parametrize(
    "problem",
    [
        line(dict.fromkeys("abc", 6), takt_time=10, stations=1),
        line({"a": 6}, "", each("energy_rate", a=1), stations=1, max_station_energy=3),
        line({"a": 6}, stations=1, models=(Model("A", 1),), max_model_load=3),
        line({"a": 6}, "", each("allowed_stations", a=(1,)), takt_time=3),
        line({"a": 6}, "", each("current_station", a=1), takt_time=3, max_moves=0),
        line({"a": 6}, "", each("time_sd", a=1), takt_time=4, stations=1, min_on_time=0.95),
        line({"a": 6}, takt_time=3, workers=(Worker("v", count=2),)),
    ],
)
def test_copies_end_the_clash(problem):
    assert obvious_conflict(problem)
    copied = replace(problem, max_station_copies=2)
    assert BruteForce(copied).feasible() and not obvious_conflict(copied)


def test_with_no_takt_there_is_no_reserve_to_keep():
    paced = line(ABC, "", each("time_sd", a=1), takt_time=7, stations=3, min_on_time=0.95)
    assert obvious_conflict(paced) and not obvious_conflict(replace(paced, takt_time=None))


def test_an_empty_station_takes_no_operator():
    assert not obvious_conflict(line(ABC, "", each("allowed_stations", a=(4,)), max_operators=1))


@pytest.mark.parametrize("features", [(*FEATURES, *FACTORY_FEATURES), ("u", "together", *FACTORY_FEATURES * 2)])
def test_an_obvious_conflict_has_no_plan_even_on_its_own(features):
    found = 0
    for seed in seeds(200):
        if conflict := obvious_conflict(problem := tiny_line(seed, features, effort=100)):
            assert not BruteForce(problem).feasible(), f"seed {seed}"
            assert not BruteForce(only(problem, conflict)).feasible(), f"seed {seed}"
            found += 1
    assert found > 25
