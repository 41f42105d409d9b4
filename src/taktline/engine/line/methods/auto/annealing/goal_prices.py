"""Sets the limits and prices that lead annealing towards one goal while it holds the earlier ones."""

from typing import Any

import numpy as np

from taktline.engine.line.methods.auto.annealing.state import Terms, new_prices
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.instance import UNLIMITED, Ints
from taktline.engine.line.search.workplace.accounts import new_limits
from taktline.engine.line.search.workplace.totals import STATIONS, TOTAL_OF, can_bind


def terms_for(context: SearchContext, goal: int, target: Target) -> Terms:
    board, instance = context.board, context.instance
    limits, prices = new_limits(load=target.highest), new_prices()
    prices.move_limit, prices.penalty = instance.max_moves, 1.0
    # Dearer than the overload that one workplace fewer would bring, or it would never be given up.
    prices.overuse = 1.5 * max(context.line.typical_time, min(target.highest, 2 * target.lowest))
    allowance = allowance_for(context, goal)
    terms = Terms(
        limits, prices, allowance, context.counts_totals(goal) or can_bind(context.line, allowance, target.stations)
    )
    if board.best is None:
        prices.cycle_aim, prices.above_cycle_aim = target.lowest, 0.02 if instance.takt == UNLIMITED else 0.0
        return terms

    weights = {kpi: float(weight) for kpi, weight in board.weights[goal].items()}
    for earlier, value in zip(board.goals[:goal], board.values, strict=False):
        if earlier.name == "moves":
            prices.move_limit = int(value)
        elif earlier.name == "peak_energy":
            limits.energy = int(value)
    _add_goal(context, prices, weights, target, 0.3)
    # Levelness cannot be held by a limit on each station, so it outweighs the goal at hand.
    for earlier_weights in board.weights[:goal]:
        for kpi in set(earlier_weights) & {"deviation", "squared_idle"}:
            _add_goal(context, prices, {kpi: 1.0}, target, 1.0)
    prices.tighten = bool(weights) and set(weights) <= {"cycle_time", "line_time"} & context.space.pace
    return terms


def allowance_for(context: SearchContext, goal: int) -> Ints:
    """A goal that is one total is met like a rule: by keeping within one less than the best plan takes."""
    allowance = context.allowance(goal)
    for kpi, column in TOTAL_OF.items():
        if context.board.best is not None and context.board.goals[goal].name == kpi:
            allowance[column] = int(context.board.values[goal]) - 1
    allowance[STATIONS] = UNLIMITED
    return allowance


def _add_goal(
    context: SearchContext, prices: Any, weights: dict[GoalName, float], target: Target, strength: float
) -> None:
    """Adds a price for each KPI, scaled so that the dearest costs `strength` for a unit of time misplaced."""
    kpis, typical = context.board.kpis, context.line.typical_time
    stations = target.stations + int(kpis["extra_copies"])
    if context.instance.team_size > 1:
        stations = max(stations, int(kpis["operators"]))
    cycle_time = min(target.highest, float(kpis["line_time"]) / stations)
    mean_idle = max(0.5, float(kpis["squared_idle"]) ** 0.5)
    squares = weights.get("squared_idle", 0.0)
    cycle = weights.get("cycle_time", 0.0) + stations * weights.get("line_time", 0.0) + 2 * mean_idle * squares
    deviation, energy, move = (weights.get(kpi, 0.0) for kpi in ("deviation", "peak_energy", "moves"))
    operator, copy, cost = (weights.get(kpi, 0.0) for kpi in ("operators", "extra_copies", "cost"))
    workplace = operator + copy + cost * float(kpis["cost"] / kpis["operators"])
    dearest = max(
        cycle, deviation, energy / context.line.energy_as_time, move / typical, workplace / max(1, cycle_time)
    )
    if dearest == 0:
        return
    factor = strength / dearest
    least_energy = context.arithmetic.least_energy.sum() / stations
    prices.cycle_aim = np.floor((target.lowest + max(target.lowest, cycle_time)) / 2)
    prices.energy_aim = (least_energy + float(kpis["peak_energy"])) / 2
    prices.above_cycle_aim += factor * cycle
    prices.above_energy_aim += factor * energy
    prices.deviation += factor * deviation
    # Deviation alone is flat wherever all loads stay on their side of the mean; a slight curve passes work along.
    prices.square += factor * (squares / stations + 0.1 * deviation / typical)
    prices.move += factor * move
    prices.operator += factor * operator
    prices.extra_copy += factor * copy
    prices.cost += factor * cost
