"""Splits a node: a task goes to the worker whose loads held it most often, or to any other."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.crewing.state import DENIED, GIVEN, LEVELS, Diver
from taktline.engine.line.search.instance import NONE

# Completing a few loads closes branches sooner than starting many.
EMPLOYED_MERIT = 2.5


@routine
def note_loss(diver: Diver, slack: float) -> None:
    """Records the slack that the branch to the node at hand has cost, for each unit of change."""
    origin, history = diver.nodes.origin[diver.cursor.node], diver.history
    if origin.task != NONE:
        for task, worker in ((origin.task, origin.worker), (origin.task, -1), (-1, -1)):
            history.loss[origin.way, task, worker] += max(0.0, origin.parent_slack - slack) / origin.change
            history.trials[origin.way, task, worker] += 1


@routine
def _likely_loss(diver: Diver, way: int, task: int, worker: int) -> float:
    """Pseudo-costs (Bénichou et al., 1971). Each wider mean counts as one trial of the narrower one."""
    history, loss = diver.history, 0.3
    for row, column in ((-1, -1), (task, -1), (task, worker)):
        loss = (history.loss[way, row, column] + loss) / (history.trials[way, row, column] + 1)
    return loss


@inline
def _favourite(diver: Diver, task: int) -> tuple[int, float]:
    """The taker with the most votes, and that one's share of them."""
    takers, votes = diver.nodes.takers[diver.cursor.node, task], diver.market.votes[task]
    favourite, total = lowest(0, takers), 1e-9
    while takers != 0:
        worker = lowest(0, takers)
        favourite, total = worker if votes[worker] > votes[favourite] else favourite, total + votes[worker]
        takers &= takers - 1
    return favourite, votes[favourite] / total


@inline
def _copy_node(diver: Diver, node: int, copy: int) -> None:
    nodes = diver.nodes
    for task in range(diver.crew.size):
        nodes.takers[copy, task], nodes.price[copy, task] = nodes.takers[node, task], diver.market.price[task]
        nodes.price[node, task] = diver.market.price[task]
    for worker in range(len(diver.crew.time)):
        nodes.earlier[copy, worker], nodes.pooled[copy, worker] = (
            nodes.earlier[node, worker],
            nodes.pooled[node, worker],
        )
        for word in range(nodes.pool.shape[3]):
            for index in range(nodes.pooled[node, worker]):
                nodes.pool[copy, worker, index, word] = nodes.pool[node, worker, index, word]


@routine
def branch(diver: Diver, sibling: int, slack: float) -> None:
    """The node at hand becomes the child that gives the task, and the sibling the one that denies it."""
    nodes, cursor = diver.nodes, diver.cursor
    task, worker, share, best_merit = 0, 0, 0.0, -1.0
    for each in diver.known.open_tasks[: cursor.open_count]:
        favourite, its_share = _favourite(diver, each)
        merit = ((diver.market.price[each] + 0.05) * (its_share + 0.05)) ** 1.4 * diver.crew.influence[each]
        merit *= EMPLOYED_MERIT if cursor.employed >> favourite & 1 else 1.0
        for way in range(2):
            merit *= _likely_loss(diver, way, each, favourite) + 0.02
        if merit > best_merit:
            task, worker, share, best_merit = int(each), favourite, its_share, merit
    _copy_node(diver, cursor.node, sibling)
    nodes.takers[cursor.node, task] = 1 << worker
    nodes.takers[sibling, task] &= ~(1 << worker)
    for way, node, change in ((GIVEN, cursor.node, 1.1 - share), (DENIED, sibling, 0.05 + share)):
        origin = nodes.origin[node]
        origin.task, origin.worker, origin.way, origin.parent_slack, origin.change = task, worker, way, slack, change
        origin.level = LEVELS * (diver.crew.size - cursor.open_count) // diver.crew.size
        origin.promise = slack - change * _likely_loss(diver, way, task, worker)
    cursor.work += 6 * cursor.open_count + 10 * len(diver.crew.time)
