"""Keeps a few dear loads for each worker, on which new prices can be tried cheaply. No proof rests on them."""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import lowest
from taktline.engine.line.methods.auto.crewing.state import POOL_SIZE, Diver
from taktline.engine.line.search.flat_line import BACK, FRONT
from taktline.engine.line.search.instance import Ints


@routine
def _file(diver: Diver, worker: int, index: int, load: Ints) -> bool:
    """Puts the load at this place in the pool. False if the node at hand rules it out."""
    known, market, pool = diver.known, diver.market, diver.nodes.pool[diver.cursor.node, worker]
    tasks, count, earlier, later = market.tasks[worker], 0, 0, 0
    for word in range(len(load)):
        if load[word] & ~known.allowed[worker, word] | known.given[worker, word] & ~load[word] != 0:
            return False
    for word in range(len(load)):
        pool[index, word], members = load[word], load[word] & ~known.given[worker, word]
        while members != 0:
            task = tasks[index, count] = lowest(word, members)
            earlier, later = earlier | known.up_to[FRONT, task], later | known.up_to[BACK, task]
            count, members = count + 1, members & (members - 1)
    for position in range(count, market.width[worker]):
        tasks[index, position] = diver.crew.size
    for position in range(market.width[worker], count):
        for other in range(POOL_SIZE):
            tasks[other, position] = tasks[other, position] if other == index else diver.crew.size
    market.width[worker] = max(count, market.width[worker])
    return earlier & later & ~(1 << worker) == 0


@routine
def sift_pools(diver: Diver) -> None:
    """Keeps the loads that the node at hand still allows; failing any, the given tasks alone."""
    pool, pooled = diver.nodes.pool[diver.cursor.node], diver.nodes.pooled[diver.cursor.node]
    for worker in range(len(pooled)):
        kept = diver.market.width[worker] = 0
        for index in range(pooled[worker]):
            kept += _file(diver, worker, kept, pool[worker, index])
        if kept == 0:
            _file(diver, worker, 0, diver.known.given[worker])
        diver.cursor.work += 3 * pooled[worker]
        pooled[worker] = max(1, kept)


@inline
def _worth(diver: Diver, worker: int, index: int, price: np.ndarray) -> float:
    worth, tasks = 0.0, diver.market.tasks[worker, index]
    for position in range(diver.market.width[worker]):
        worth += price[tasks[position]]
    return worth


@routine
def choose_load(diver: Diver, worker: int, price: np.ndarray) -> None:
    """The dearest in the worker's pool."""
    count, best, choice = diver.nodes.pooled[diver.cursor.node, worker], -1.0, 0
    for index in range(count):
        worth = _worth(diver, worker, index, price)
        best, choice = max(worth, best), index if worth > best else choice
    diver.market.worth[worker], diver.market.choice[worker] = best, choice
    diver.cursor.work += 2 + count * (2 + diver.market.width[worker]) // 16


@inline
def pool_dearest(diver: Diver, worker: int) -> None:
    """Adds the knapsack's load, if it has one. A full pool gives up its cheapest."""
    sack, pooled, members = diver.knapsack, diver.nodes.pooled[diver.cursor.node], 0
    for word in range(len(sack.dearest)):
        members |= sack.dearest[word]
    if members == 0:
        return
    place, least = pooled[worker], np.inf
    for index in range(POOL_SIZE if place == POOL_SIZE else 0):
        worth = _worth(diver, worker, index, sack.price)
        least, place = min(worth, least), index if worth < least else place
    pooled[worker] = max(pooled[worker], place + 1)
    _file(diver, worker, place, sack.dearest)
