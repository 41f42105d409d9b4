"""Branch and bound as a strategy: one tree for each station count that may hold a better plan."""

import math
from fractions import Fraction
from typing import cast

import numpy as np

from taktline.engine.line.methods.auto.branch_and_bound.kernel import walk
from taktline.engine.line.methods.auto.branch_and_bound.state import EXHAUSTED, FOUND, Tree, new_tree
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.problem import GoalName
from taktline.engine.line.search.instance import UNLIMITED, Assignment
from taktline.engine.line.search.workplace.accounts import COPIES, WORKER
from taktline.engine.line.search.workplace.totals import STATIONS, TOTAL_OF, can_bind


def search(context: SearchContext, goal: int) -> Steps[None]:
    while targets := context.space.targets(goal):
        yield from _walk_tree(context, goal, targets[0].stations)


def _walk_tree(context: SearchContext, goal: int, stations: int) -> Steps[None]:
    board = context.board
    tree = new_tree(context.line, stations, context.weights[: goal + 1], context.allowance(0))
    tree.allowance[STATIONS] = stations
    tree.cursor.keeps_totals = context.counts_totals(goal) or can_bind(context.line, tree.allowance, stations)
    tree.cursor.unnamed_from = context.unnamed_from
    while target := context.space.target(goal, stations):
        values = board.values
        _set_limits(context, tree, goal, target)
        status = yield context.slice_of(walk, tree)
        if status == FOUND:
            first, second = tree.place.T.copy()
            board.offer(Assignment(first, second, *tree.accounts.rows.T[[WORKER, COPIES]]))
        elif status == EXHAUSTED and values:
            context.space.raise_bound(stations, values[goal], values[:goal])
        elif status == EXHAUSTED:
            context.space.rule_out(stations, UNLIMITED)


def _set_limits(context: SearchContext, tree: Tree, goal: int, target: Target) -> None:
    """Limits only ever tighten, so what the tree has passed over stays ruled out."""
    board, cursor, limits = context.board, tree.cursor, tree.accounts.limits
    cursor.cycle_floor, limits.load = target.lowest, target.highest
    limits.energy, cursor.move_limit = int(context.instance.energy_limit.max()), context.instance.max_moves
    for index, value in enumerate(board.values[: goal + 1]):
        step = _least_difference(context, index, tree.stations)
        worst = (math.ceil(value / step) - 1 if index == goal else math.floor(value / step)) * step
        tree.goal_limits[index] = np.nextafter(float(worst + step / 2), np.inf) + 1e-14 * float(value)
        if board.goals[index].name == "moves":
            cursor.move_limit = min(cursor.move_limit, math.floor(worst))
        elif (column := TOTAL_OF.get(cast(GoalName, board.goals[index].name))) is not None:
            tree.allowance[column] = min(tree.allowance[column], math.floor(worst))
        elif board.goals[index].name == "peak_energy":
            limits.energy = min(limits.energy, math.floor(worst))


def _least_difference(context: SearchContext, goal: int, stations: int) -> Fraction:
    """Between the best plan's value and any other. Every KPI is a whole number of 1/workplaces."""
    weights, copies = context.board.weights[goal], context.instance.max_copies
    step = Fraction(1, stations * math.lcm(*(weight.denominator for weight in weights.values())))
    return step if copies == 1 else step / copies / context.board.values[goal].denominator
