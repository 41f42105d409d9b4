"""Sets the limits and prices that lead annealing towards one goal while it holds the earlier ones."""

from typing import Any

import numpy as np

from taktline.engine.line.methods.auto.annealing.state import new_prices
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.instance import UNLIMITED
from taktline.engine.line.search.workplace.accounts import new_limits


def terms_for(context: SearchContext, goal: int, target: Target) -> tuple[Any, Any]:
    """The limits of the accounts, and the prices."""
    board, instance = context.board, context.instance
    limits, prices = new_limits(load=target.highest), new_prices()
    prices.move_limit, prices.penalty = instance.max_moves, 1.0
    if board.best is None:
        prices.cycle_aim, prices.above_cycle_aim = target.lowest, 0.02 if instance.takt == UNLIMITED else 0.0
        return limits, prices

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
    prices.tighten = bool(weights) and set(weights) <= {"cycle_time", "line_time"}
    return limits, prices


def _add_goal(
    context: SearchContext, prices: Any, weights: dict[GoalName, float], target: Target, strength: float
) -> None:
    """Adds a price for each KPI, scaled so that the dearest costs `strength` for a unit of time misplaced."""
    kpis, stations, typical = context.board.kpis, target.stations, context.line.typical_time
    cycle_time = min(target.highest, float(kpis["line_time"]) / stations)
    mean_idle = max(0.5, float(kpis["squared_idle"]) ** 0.5)
    squares = weights.get("squared_idle", 0.0)
    cycle = weights.get("cycle_time", 0.0) + stations * weights.get("line_time", 0.0) + 2 * mean_idle * squares
    deviation, energy, move = (weights.get(kpi, 0.0) for kpi in ("deviation", "peak_energy", "moves"))
    dearest = max(cycle, deviation, energy / context.line.energy_as_time, move / typical)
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
