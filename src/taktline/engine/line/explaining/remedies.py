"""The nearest change to a single field that gives the line a plan."""

from collections.abc import Container, Iterator
from dataclasses import replace
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from typing import NamedTuple

from taktline.engine.line.explaining.droppable_rules import resized
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import GoalName, LineProblem
from taktline.engine.line.result import Remedy
from taktline.engine.numbers import plain
from taktline.engine.phrases import DIGITS, amount, sentence

_LONGEST_TRIAL_SECONDS = 1.5


class _Change(NamedTuple):
    field: str
    variant: LineProblem  # the problem without the field's limit
    goal: GoalName  # whose least value is the nearest limit that works
    wording: str


def find_remedies(problem: LineProblem, fields: Container[str], trials: Trials) -> tuple[Remedy, ...]:
    """Only a change to one of the conflict's fields can help: any other leaves the conflict standing."""
    changes = [change for change in _changes(problem) if change.field in fields]
    remedies = []
    for index, change in enumerate(changes):
        seconds = min(_LONGEST_TRIAL_SECONDS, trials.remaining / (len(changes) - index))
        if seconds <= 0:
            break
        result = trials.solve(replace(change.variant, goals=(change.goal,), goal_weights={}), seconds)
        if result.evaluation is None:
            continue
        value, nearest = _rounded_up(result.evaluation.kpis[change.goal]), result.status == "optimal"
        shown = amount(value, problem.time_unit if change.field == "takt_time" else None)
        proof = "no smaller change of it works" if nearest else "a smaller change may work too"
        message = sentence(f"there is a plan if {change.wording} is {shown}; {proof}")
        remedies.append(Remedy(change.field, value, nearest, message))
    return tuple(remedies)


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
