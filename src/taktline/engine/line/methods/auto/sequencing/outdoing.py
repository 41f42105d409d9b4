"""Asks the beam for any plan that is better in a goal, with all goals before it held. That proves any goal."""

import math
from fractions import Fraction

import numpy as np

from taktline.engine.line.methods.auto.beam.pass_settings import widening
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.beam.state import FORWARD
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.sequencing.beam.passes import OrderPasses
from taktline.engine.line.methods.auto.sequencing.goals import Goals
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.problem import GOAL_NAMES
from taktline.engine.line.search.workplace.totals import STATIONS, TOTAL_OF

LEVELS = {"deviation", "squared_idle"}


def search(context: SearchContext, passes: OrderPasses, goal: int) -> Steps[None]:
    board, space = context.board, context.space
    while board.best is None:
        yield lambda: (None, 10 * context.slice)
    for rung in widening():
        while targets := space.targets(goal):
            values, allowance = board.values, context.allowance(goal)
            allowance[STATIONS] = max(target.stations for target in targets)
            if (name := board.goals[goal].name) in TOTAL_OF and name != "stations":
                allowance[TOTAL_OF[name]] = int(values[goal]) - 1
            scope = Scope(min(target.stations for target in targets), allowance)
            shortest, longest = min(each.lowest for each in targets), max(each.highest for each in targets)
            goals = _to_beat(context, goal, shortest, int(allowance[STATIONS]))
            answer = yield from passes.run(scope, longest, FORWARD, rung, lambda: True, None, goals)
            if answer.refuted:
                space.raise_bound_for_all(values[goal], values[:goal])
            if answer.plan is None or not board.offer(answer.plan):
                break
        else:
            return


def _to_beat(context: SearchContext, goal: int, least_cycle_time: int, stations: int) -> Goals:
    board, arithmetic, limits = context.board, context.arithmetic, []
    for index, (weights, value) in enumerate(zip(board.weights[: goal + 1], board.values, strict=False)):
        # Each KPI is a whole number of 1/workplaces, so no other value is nearer than this.
        parts = stations * context.instance.most_workplaces if LEVELS & set(weights) else 1
        step = Fraction(1, parts * value.denominator * math.lcm(*(weight.denominator for weight in weights.values())))
        limits.append(float(value + (-step if index == goal else step) / 2) + 1e-14 * float(value))
    levels = any(LEVELS & set(weights) for weights in board.weights[: goal + 1])
    unsure_work = arithmetic.most_work - arithmetic.least_work
    return Goals(
        context.weights[: goal + 1], np.array(limits), np.zeros(len(GOAL_NAMES)), levels, least_cycle_time, unsure_work
    )
