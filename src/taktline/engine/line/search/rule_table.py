"""The one table of a line's rules: which methods take each, and which shortcuts of `auto` it makes unsound.

The methods' refusals, the switches in the searches and two tables in the docs (`make docs`) follow from it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

import numpy as np

from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.instance import UNLIMITED, Flags, Instance
from taktline.engine.options import Method


class Shortcut(Enum):
    """Each value is what the shortcut assumes. The first three are decided task by task, the others for the line."""

    TIME_ALONE = "Once its equipment is there, whether the task fits depends on its time alone"
    MAXIMAL_LOADS = "A load that could still take the task, with no further equipment, is no better than one that does"
    DOMINANCE = (
        "The task may change places with a longer one that has all its followers, the same equipment and no less "
        "variance (Jackson, 1956)"
    )
    RUNNING_BACKWARDS = "The stations can be filled from the last, or from both ends"
    HEADS_AND_TAILS = "The work before and after a task gives its earliest and latest station (Johnson, 1988)"
    BIN_PACKING = "Each workplace holds whole tasks, so the bounds of bin packing hold"
    FIXED_WORK = "The loads have the same number and sum in every plan, so the beam can level them"
    SPARE_STATIONS = "An empty station can be added to any plan"
    BEAM_BOUNDS = "The beam can reach every plan, so its failure is a bound"
    BEAM_ALONE = "The beam knows every rule, so no tree is needed to finish a proof"
    COUNTED_MOVES = "The beam that counts moves knows every rule, so it finds the plans as well as the bounds"


@dataclass(frozen=True)
class Rule:
    title: str
    methods: tuple[Method, ...]
    fields: tuple[str, ...] = ()  # a request uses the rule by setting the first; the others go with it
    goals: tuple[GoalName, ...] = ()
    called: str | None = None  # in a refusal, where the field's name will not do
    value: str | None = None  # of its first field, if another value of that is another rule
    unsound: tuple[Shortcut, ...] = ()
    binds: Callable[[Instance], Flags | bool] = lambda instance: True  # which tasks, or whether the whole line


def _spends_limited_energy(instance: Instance) -> Flags:
    return (instance.energy.max(axis=0) > 0) & (instance.energy_limit.min() < UNLIMITED)


def _has_stations(instance: Instance) -> Flags:
    return np.array([stations is not None for stations in instance.task_stations])


def _is_ordered(instance: Instance) -> bool:
    return instance.ordering is not None


def _members(instance: Instance, groups: tuple[tuple[int, ...], ...]) -> Flags:
    is_member = np.zeros(instance.size, np.bool_)
    is_member[[task for group in groups for task in group]] = True
    return is_member


_EXACT: tuple[Method, ...] = ("auto", "mip")
_ALL: tuple[Method, ...] = (*_EXACT, "tabu", "genetic")
_BEYOND_TIME = Shortcut.TIME_ALONE, Shortcut.DOMINANCE
_ORDERED = Shortcut.FIXED_WORK, Shortcut.COUNTED_MOVES

# The one rule that a request uses by leaving a field out: `stations`.
FREE_STATION_COUNT = Rule("Takt alone, or a range of stations", _EXACT, ("min_stations", "max_stations"))

RULES = (
    Rule(
        "A given number of stations",
        _ALL,
        ("stations", "takt_time", "takt_from", "tasks[].time", "tasks[].predecessors"),
    ),
    FREE_STATION_COUNT,
    Rule(
        "U line",
        _EXACT,
        ("layout",),
        called="a U layout",
        value="u",
        unsound=(Shortcut.RUNNING_BACKWARDS, Shortcut.HEADS_AND_TAILS, Shortcut.COUNTED_MOVES),
        binds=lambda instance: instance.u_shaped,
    ),
    Rule(
        "Workers",
        (*_EXACT, "genetic"),
        ("workers", "workers[].time_factor", "workers[].task_times", "workers[].cannot_do"),
        unsound=(Shortcut.DOMINANCE, Shortcut.FIXED_WORK, Shortcut.COUNTED_MOVES),
        binds=lambda instance: instance.staffed,
    ),
    Rule(
        "Energy limit",
        (*_EXACT, "tabu"),
        ("max_station_energy", "tasks[].energy_rate"),
        unsound=_BEYOND_TIME,
        binds=_spends_limited_energy,
    ),
    Rule(
        "A worker's energy limit", _EXACT, ("workers[].max_energy",), unsound=_BEYOND_TIME, binds=_spends_limited_energy
    ),
    Rule("Mixed models", _ALL, ("models", "models[].demand", "tasks[].model_times")),
    Rule(
        "Model load limit",
        (*_EXACT, "tabu"),
        ("max_model_load",),
        unsound=_BEYOND_TIME,
        binds=lambda instance: instance.model_time.sum(axis=0) > 0,
    ),
    Rule(
        "Tasks apart",
        (*_EXACT, "tabu"),
        ("apart",),
        unsound=_BEYOND_TIME,
        binds=lambda instance: _members(instance, instance.apart),
    ),
    Rule(
        "Tasks together",
        _EXACT,
        ("together",),
        unsound=(*_BEYOND_TIME, Shortcut.MAXIMAL_LOADS),
        binds=lambda instance: _members(instance, instance.together),
    ),
    Rule(
        "A task's stations",
        _EXACT,
        ("tasks[].allowed_stations",),
        unsound=(Shortcut.DOMINANCE,),
        binds=_has_stations,
    ),
    Rule(
        "A worker's stations",
        _EXACT,
        ("workers[].allowed_stations",),
        unsound=(Shortcut.SPARE_STATIONS,),
        binds=lambda instance: any(stations is not None for stations in instance.worker_stations),
    ),
    Rule(
        "Parallel tasks",
        _EXACT,
        ("max_parallel_tasks", "tasks[].parallel"),
        unsound=(Shortcut.BEAM_BOUNDS, Shortcut.BEAM_ALONE, Shortcut.COUNTED_MOVES),
        binds=lambda instance: instance.max_doubled > 0,
    ),
    Rule(
        "Move limit",
        _EXACT,
        ("max_moves", "tasks[].current_station"),
        unsound=(Shortcut.BEAM_ALONE,),
        binds=lambda instance: instance.limits_moves,
    ),
    Rule(
        "Several workers of a kind",
        _EXACT,
        ("workers[].count",),
        unsound=(Shortcut.SPARE_STATIONS,),  # copies may use them all up
        binds=lambda instance: instance.staffed and instance.max_copies > 1,
    ),
    Rule("Operator limit", _EXACT, ("max_operators",)),
    Rule(
        "Parallel stations",
        _EXACT,
        ("max_station_copies",),
        unsound=(Shortcut.HEADS_AND_TAILS, Shortcut.BIN_PACKING, Shortcut.COUNTED_MOVES),
        binds=lambda instance: instance.max_copies > 1,
    ),
    Rule("Kinds of equipment at a workplace", _EXACT, ("max_equipment_kinds",)),
    Rule(
        "Units of equipment",
        _EXACT,
        ("equipment[].max_units",),
        unsound=(Shortcut.COUNTED_MOVES,),
        binds=lambda instance: bool((instance.resources.units < UNLIMITED).any()),
    ),
    Rule(
        "Equipment's stations",
        _EXACT,
        ("equipment[].allowed_stations",),
        unsound=(Shortcut.DOMINANCE,),
        binds=_has_stations,
    ),
    Rule(
        "Chance of ending within takt",
        ("auto",),
        ("min_on_time",),
        unsound=(Shortcut.TIME_ALONE,),
        binds=lambda instance: bool(instance.uncertainty.variance.any()),
    ),
    Rule("Setups", ("auto",), ("setup_times", "tasks[].setup_group"), unsound=_ORDERED, binds=_is_ordered),
    Rule("Returns", ("auto",), ("return_times",), unsound=_ORDERED, binds=_is_ordered),
    Rule(
        "Two-sided line",
        ("auto",),
        ("layout", "tasks[].side"),
        called="a two-sided layout",
        value="two_sided",
        unsound=_ORDERED,
        binds=_is_ordered,
    ),
    Rule("Teams", ("auto",), ("max_station_operators", "tasks[].zone"), unsound=_ORDERED, binds=_is_ordered),
    Rule(
        "Reported with any plan",
        _ALL,
        (
            *("equipment", "tasks[].equipment", "tasks[].time_sd", "tasks[].category", "tasks[].notes"),
            *("operator_cost", "station_cost", "workers[].cost", "equipment[].cost"),
        ),
    ),
    Rule(
        "Goals of pace and levelness", _ALL, goals=("stations", "cycle_time", "line_time", "deviation", "squared_idle")
    ),
    Rule("Other goals", _EXACT, goals=("peak_energy", "moves", "operators", "extra_copies", "cost")),
)


class Soundness:
    """Where each shortcut may be taken on one line."""

    def __init__(self, instance: Instance) -> None:
        self._tasks = {shortcut: np.ones(instance.size, np.bool_) for shortcut in Shortcut}
        self._unsound: set[Shortcut] = set()
        for rule in RULES:
            if rule.unsound and np.count_nonzero(bound := rule.binds(instance)):
                self._unsound.update(rule.unsound)
                for shortcut in rule.unsound:
                    self._tasks[shortcut] &= np.logical_not(bound)

    def for_tasks(self, shortcut: Shortcut) -> Flags:
        return self._tasks[shortcut]

    def for_line(self, shortcut: Shortcut) -> bool:
        return shortcut not in self._unsound
