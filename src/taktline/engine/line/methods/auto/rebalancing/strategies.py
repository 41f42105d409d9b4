"""The lines and goals that rebalancing serves, and its shares of their work."""

from functools import partial

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.traits import MOST_TASKS_TO_RELATE
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.descent import Rebalancer
from taktline.engine.line.methods.auto.rebalancing.levelling import Leveller
from taktline.engine.line.methods.auto.schedule import Strategy
from taktline.engine.line.methods.auto.search_space import PACE
from taktline.engine.line.search.rule_table import Shortcut

# Branch and bound is quicker on shorter lines.
SIZES = range(16, MOST_TASKS_TO_RELATE + 1)
IS_BACKWARD = False, True


def counts_moves(context: SearchContext, goal: int) -> bool:
    return context.instance.limits_moves or any("moves" in each for each in context.board.weights[: goal + 1])


def serves(context: SearchContext, goal: int) -> bool:
    return counts_moves(context, goal) and context.instance.size in SIZES


def suffices(context: SearchContext, goal: int) -> bool:
    """Whether its beam knows every rule and this goal, and can hold those before it."""
    *earlier, own = map(set, context.board.weights[: goal + 1])
    knows_goal = own <= PACE | {"moves"} or (context.board.goals[goal].name == "deviation" and goal > 0)
    holds_earlier = all(each <= PACE | {"moves", "operators"} for each in earlier)
    return serves(context, goal) and knows_goal and holds_earlier and context.sound.for_line(Shortcut.COUNTED_MOVES)


def strategies(context: SearchContext, prepared: PreparedLine, goal: int) -> list[Strategy]:
    if not serves(context, goal):
        return []
    if suffices(context, goal) and context.board.goals[goal].name == "deviation":
        leveller = Leveller(context, prepared, goal)
        return [Strategy(leveller.search(each), 1) for each in IS_BACKWARD]
    rebalancer, share = Rebalancer(context, prepared, goal), 2 if suffices(context, goal) else 0.2
    return [Strategy(rebalancer.search(each), share, partial(rebalancer.suits, each)) for each in IS_BACKWARD]
