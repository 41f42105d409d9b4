"""Limits that a goal counts: without the limit, that goal's least value is the nearest limit that works."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from taktline.engine.line.explaining.droppable_rules import resized
from taktline.engine.line.explaining.remedies.offers import Clash, Search, offer, rounded
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import GoalName, LineProblem
from taktline.engine.line.result import LineResult, Remedy
from taktline.engine.phrases import amount


class _Change(NamedTuple):
    field: str
    variant: LineProblem  # the problem without the field's limit
    goal: GoalName
    wording: str


def searches(problem: LineProblem, clash: Clash) -> Iterator[Search]:
    return (partial(_least_limit, change) for change in _changes(problem) if change.field in clash)


def least(goal: GoalName, variant: LineProblem, trials: Trials, seconds: float) -> LineResult:
    """The limit that is gone may have been the line's only end, so it gets one that does not bind."""
    closed = resized(variant, variant.stations or variant.min_stations or 1, variant.stations or variant.max_stations)
    return trials.solve(replace(closed, goals=(goal,), goal_weights={}), seconds)


def _least_limit(change: _Change, trials: Trials, seconds: float) -> Iterator[Remedy]:
    result = least(change.goal, change.variant, trials, seconds)
    if result.evaluation is not None:
        value = rounded(result.evaluation.kpis[change.goal])
        yield offer(change.field, value, result.status == "optimal", f"{change.wording} is {amount(value)}")


def _changes(problem: LineProblem) -> Iterator[_Change]:
    fewest, most = problem.stations or problem.min_stations or 1, problem.stations or problem.max_stations
    staff = problem.headcount
    if 0 < staff < fewest:
        field = "stations" if problem.stations else "min_stations"
        yield _Change(field, resized(problem, staff, staff), "stations", "the number of stations")
        return
    if most is not None and not 0 < staff <= most:
        field = "stations" if problem.stations else "max_stations"
        yield _Change(field, resized(problem, most + 1, None), "stations", "the number of stations")
    yield _Change("max_operators", replace(problem, max_operators=None), "operators", "the limit on operators")
    yield _Change("max_moves", replace(problem, max_moves=None), "moves", "the limit on moves")
    unlimited = replace(problem, max_station_energy=None)
    yield _Change("max_station_energy", unlimited, "peak_energy", "the energy limit of a station")
