"""The nearest change to a single field that gives the line a plan."""

from collections.abc import Iterator, Set
from dataclasses import replace
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from taktline.engine.line.explaining.doubling import least_doubling, most_doubled
from taktline.engine.line.explaining.droppable_rules import resized
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import GoalName, LineProblem
from taktline.engine.line.result import Remedy
from taktline.engine.numbers import plain
from taktline.engine.phrases import DIGITS, amount, named, sentence

_LONGEST_TRIAL_SECONDS = 1.5

# A doubled task halves what it adds to a station, and can keep its current station while it joins another.
_EASED_BY_DOUBLING = ("takt_time", "max_station_energy", "max_energy", "max_model_load", "max_moves")


class _Change(NamedTuple):
    field: str
    variant: LineProblem  # the problem without the field's limit
    goal: GoalName  # whose least value is the nearest limit that works
    wording: str


def find_remedies(problem: LineProblem, fields: Set[str], trials: Trials) -> tuple[Remedy, ...]:
    """Only a change that eases one of the conflict's fields can help: any other leaves the conflict standing."""
    searches = [partial(_least_limit, change) for change in _changes(problem) if change.field in fields]
    if not fields.isdisjoint(_EASED_BY_DOUBLING) and problem.max_parallel_tasks < most_doubled(problem):
        searches.append(partial(_more_doubling, problem))
    remedies = []
    for index, search in enumerate(searches):
        seconds = min(_LONGEST_TRIAL_SECONDS, trials.remaining / (len(searches) - index))
        if seconds <= 0:
            break
        if remedy := search(trials, seconds):
            remedies.append(remedy)
    return tuple(remedies)


def _least_limit(change: _Change, trials: Trials, seconds: float) -> Remedy | None:
    result = trials.solve(replace(change.variant, goals=(change.goal,), goal_weights={}), seconds)
    if result.evaluation is None:
        return None
    value, nearest = _rounded_up(result.evaluation.kpis[change.goal]), result.status == "optimal"
    shown = amount(value, change.variant.time_unit if change.field == "takt_time" else None)
    return Remedy(change.field, value, nearest, _offer(change.wording, shown, nearest))


def _more_doubling(problem: LineProblem, trials: Trials, seconds: float) -> Remedy | None:
    if (found := least_doubling(problem, trials, seconds)) is None:
        return None
    offer = _offer("the limit on doubled tasks", amount(len(found.tasks)), found.fewest)
    example = sentence(f"one such plan has {named('task', found.tasks)} at two stations")
    return Remedy("max_parallel_tasks", len(found.tasks), found.fewest, f"{offer} {example}")


def _offer(wording: str, value: str, nearest: bool) -> str:
    proof = "no smaller change of it works" if nearest else "a smaller change may work too"
    return sentence(f"there is a plan if {wording} is {value}; {proof}")


def _changes(problem: LineProblem) -> Iterator[_Change]:
    fewest, most = problem.stations or problem.min_stations or 1, problem.stations or problem.max_stations
    staff = len(problem.workers)
    if 0 < staff < fewest:
        field = "stations" if problem.stations else "min_stations"
        yield _Change(field, resized(problem, staff, staff), "stations", "the number of stations")
        return
    yield _Change("takt_time", resized(replace(problem, takt_time=None), fewest, most), "cycle_time", "the takt")
    if most is not None and not 0 < staff <= most:
        field = "stations" if problem.stations else "max_stations"
        yield _Change(field, resized(problem, most + 1, None), "stations", "the number of stations")
    yield _Change("max_moves", replace(problem, max_moves=None), "moves", "the limit on moves")
    unlimited = replace(problem, max_station_energy=None)
    yield _Change("max_station_energy", unlimited, "peak_energy", "the energy limit of a station")


def _rounded_up(value: Fraction) -> float:
    """To the digits that a message shows, so that the value works as the planner reads it: a third is 0.33…34."""
    return plain(Fraction(Context(DIGITS, ROUND_CEILING).divide(value.numerator, value.denominator)))
