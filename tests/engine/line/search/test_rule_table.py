"""The table of rules is complete, and the shortcuts and the docs follow from it."""

from dataclasses import fields
from typing import get_args

import pytest

from scripts.rule_tables import pages
from taktline.engine.line.problem import GOAL_NAMES, Equipment, Layout, LineProblem, Model, Task, Worker
from taktline.engine.line.search.rule_table import RULES, Shortcut, Soundness
from taktline.engine.line.search.scaling import scale
from taktline.engine.options import Method
from tests.engine.line.lines import line

# These only name things, or list the goals, which have rows of their own.
NO_RULES = {
    *("tasks", "tasks[].id", "tasks[].name", "workers[].id", "models[].id", "equipment[].id"),
    *("time_unit", "goals", "goal_weights"),
}
ENERGY = {"a": {"energy_rate": 2}}


def test_each_field_and_each_goal_is_in_one_row():
    """Or a method that lacks a new one would ignore it."""
    owners = {"": LineProblem, "tasks[].": Task, "workers[].": Worker, "models[].": Model, "equipment[].": Equipment}
    every_field = {within + field.name for within, owner in owners.items() for field in fields(owner)}
    assert sorted(field for rule in RULES for field in rule.fields) == sorted([*every_field - NO_RULES, "layout"])
    assert {rule.value for rule in RULES if "layout" in rule.fields} == set(get_args(Layout)) - {"straight"}
    assert sorted(goal for rule in RULES for goal in rule.goals) == sorted(GOAL_NAMES)
    assert {method for rule in RULES for method in rule.methods} == set(get_args(Method))


@pytest.mark.parametrize(
    ("given", "unsound"),
    [
        ({}, {}),
        ({"layout": "u"}, {"RUNNING_BACKWARDS": "abc", "HEADS_AND_TAILS": "abc", "COUNTED_MOVES": "abc"}),
        ({"workers": (Worker("w"),)}, {"DOMINANCE": "abc", "FIXED_WORK": "abc", "COUNTED_MOVES": "abc"}),
        (
            {"workers": (Worker("w", max_energy=9, allowed_stations=(1,)),), "task_fields": ENERGY},
            {
                "TIME_ALONE": "a",
                "DOMINANCE": "abc",
                "FIXED_WORK": "abc",
                "SPARE_STATIONS": "abc",
                "COUNTED_MOVES": "abc",
            },
        ),
        ({"task_fields": ENERGY}, {}),  # with no limit, energy decides nothing
        ({"task_fields": ENERGY, "max_station_energy": 9}, {"TIME_ALONE": "a", "DOMINANCE": "a"}),
        ({"models": (Model("m", 1),), "max_model_load": 9}, {"TIME_ALONE": "abc", "DOMINANCE": "abc"}),
        ({"apart": (("a", "c"),)}, {"TIME_ALONE": "ac", "DOMINANCE": "ac"}),
        ({"together": (("b", "c"),)}, {"TIME_ALONE": "bc", "MAXIMAL_LOADS": "bc", "DOMINANCE": "bc"}),
        ({"task_fields": {"b": {"allowed_stations": (1,)}}}, {"DOMINANCE": "b"}),
        ({"max_parallel_tasks": 1}, {"BEAM_BOUNDS": "abc", "BEAM_ALONE": "abc", "COUNTED_MOVES": "abc"}),
        ({"max_station_copies": 2}, {"HEADS_AND_TAILS": "abc", "BIN_PACKING": "abc", "COUNTED_MOVES": "abc"}),
        ({"task_fields": {"a": {"time_sd": 1}}}, {}),  # with no chance to keep, a spread decides nothing
        ({"task_fields": {"a": {"time_sd": 1}}, "min_on_time": 0.9}, {"TIME_ALONE": "abc"}),
        ({"max_moves": 0, "task_fields": {"a": {"current_station": 1}}}, {"BEAM_ALONE": "abc"}),
        ({"max_moves": 1, "task_fields": {"a": {"current_station": 1}}}, {}),  # no plan can move more
    ],
)
def test_a_rule_switches_shortcuts_off_only_for_the_tasks_that_it_binds(given, unsound):
    sound = Soundness(scale(line({"a": 1, "b": 2, "c": 3}, takt_time=9, **given)))
    for shortcut in Shortcut:
        barred = "".join(name for name, free in zip("abc", sound.for_tasks(shortcut), strict=True) if not free)
        assert (barred, sound.for_line(shortcut)) == (unsound.get(shortcut.name, ""), not barred), shortcut


def test_the_tables_in_the_docs_are_current():
    for page, text in pages().items():
        assert page.read_text(encoding="utf-8") == text, "run `make docs`"
