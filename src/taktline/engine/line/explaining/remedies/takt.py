"""More time for each unit: a longer takt, by whichever field gives it, or a smaller reserve within it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import ROUND_FLOOR
from fractions import Fraction
from functools import partial

from taktline.engine.line.explaining.line import quantile
from taktline.engine.line.explaining.reasons import percent
from taktline.engine.line.explaining.remedies.dial import Dial, least_setting
from taktline.engine.line.explaining.remedies.limits import least
from taktline.engine.line.explaining.remedies.offers import Clash, Search, offer, rounded
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import LineProblem, TaktFrom
from taktline.engine.line.result import Evaluation, Remedy
from taktline.engine.line.validation import LARGEST_NUMBER
from taktline.engine.numbers import exact, plain
from taktline.engine.phrases import DIGITS, amount

_CHANCE_STEPS = 1000


def searches(problem: LineProblem, clash: Clash) -> Iterator[Search]:
    if problem.takt_field in clash:
        yield partial(_longer_takt, problem)
    if "min_on_time" in clash:
        yield partial(_lower_chance, problem)


def _longer_takt(problem: LineProblem, trials: Trials, seconds: float) -> Iterator[Remedy]:
    if (found := _least_takt(problem, trials, seconds)) is None:
        return
    takt, nearest = found
    if problem.takt_from is None:
        yield offer("takt_time", rounded(takt), nearest, f"the takt is {amount(rounded(takt), problem.time_unit)}")
    else:
        yield from _sources(problem.takt_from, takt, nearest, problem.time_unit)


def _sources(source: TaktFrom, takt: Fraction, nearest: bool, unit: str | None) -> Iterator[Remedy]:
    """Each field of `takt_from` that can give this takt alone."""
    available, demand, efficiency = exact(source.available_time), exact(source.demand), exact(source.efficiency)
    longer = takt * demand / (available * efficiency)
    note = f"the takt is then {amount(rounded(takt), unit)}"
    if (time := rounded(available * longer)) <= LARGEST_NUMBER:
        yield offer("takt_from/available_time", time, nearest, f"the available time is {amount(time, unit)}", note=note)
    is_whole = demand.denominator == 1 and demand >= longer
    fewer = rounded(Fraction(demand // longer) if is_whole else demand / longer, ROUND_FLOOR)
    slower = f"the takt is then {amount(available * efficiency / exact(fewer), unit)}"
    yield offer("takt_from/demand", fewer, nearest, f"the demand is {amount(fewer)}", step="1" * is_whole, note=slower)
    if (share := rounded(efficiency * longer)) <= 1:
        yield offer("takt_from/efficiency", share, nearest, f"the efficiency is {percent(share)}", note=note)


def _least_takt(problem: LineProblem, trials: Trials, seconds: float) -> tuple[Fraction, bool] | None:
    """And whether it is proved to be the least."""
    end, safety = trials.remaining - seconds, quantile(problem) * any(task.time_sd for task in problem.tasks)
    unpaced = replace(problem, takt_time=None, takt_from=None, min_on_time=None)
    result = least("cycle_time", unpaced, trials, seconds / 2 if safety else seconds)
    if (plan := result.evaluation) is None:
        return None
    if not safety:
        return plan.kpis["cycle_time"], result.status == "optimal"

    def need(plan: Evaluation) -> Fraction:
        return max(station.load + safety * Fraction(station.spread or 0) for station in plan.stations)

    step = Fraction(10) ** (math.floor(math.log10(need(plan))) + 1 - DIGITS)
    dial = Dial(
        too_low=(problem.takt or 0) // step,
        highest=math.ceil(need(plan) / step),
        variant=lambda steps: replace(problem, takt_time=plain(steps * step), takt_from=None),
        needed_by=lambda plan: math.ceil(need(plan) / step),
    )
    found = least_setting(dial, trials, trials.remaining - end, plan)
    return (found.value * step, found.is_least) if found else None


def _lower_chance(problem: LineProblem, trials: Trials, seconds: float) -> Iterator[Remedy]:
    def chance(late: int) -> float:
        return (_CHANCE_STEPS - late) / _CHANCE_STEPS

    def lateness(plan: Evaluation) -> int:
        return _CHANCE_STEPS - math.floor(_CHANCE_STEPS * min(station.on_time or 1 for station in plan.stations))

    dial = Dial(
        too_low=math.floor(_CHANCE_STEPS * (1 - exact(problem.min_on_time or 0))),
        highest=_CHANCE_STEPS // 2,
        variant=lambda late: replace(problem, min_on_time=chance(late)),
        needed_by=lateness,
    )
    if found := least_setting(dial, trials, seconds):
        change = f"each workplace must end within takt on {percent(chance(found.value))} of units"
        yield offer("min_on_time", chance(found.value), found.is_least, change, step=percent(1 / _CHANCE_STEPS))
