"""The bound. At any prices, a plan needs the workers' dearest loads to be worth as much as all open tasks.

What they are worth beyond that is the slack. Subgradient steps on the pooled loads seek the prices that leave least.
"""

import numpy as np

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.crewing.knapsack import dearest_load
from taktline.engine.line.methods.auto.crewing.pool import choose_load, pool_dearest
from taktline.engine.line.methods.auto.crewing.state import Diver
from taktline.engine.line.search.instance import NONE

# A proof counts in whole numbers, of which this many make the mean price.
MEAN_PRICE = 10_000
STEPS, MOMENTUM = 12, 0.6
# A price moves in proportion to itself plus this, so that one of 0 can rise.
LEVERAGE = 0.2


@routine
def _crew_worth(diver: Diver) -> float:
    """Of the chosen loads. With more workers than stations, those without a task who offer least are left out."""
    market = diver.market
    for _ in range(diver.cursor.spare_workers):
        spare, least = 0, np.inf
        for worker in range(len(market.worth)):
            if market.worth[worker] < least and market.choice[worker] != NONE and ~diver.cursor.employed >> worker & 1:
                spare, least = worker, market.worth[worker]
        market.worth[spare], market.choice[spare] = 0.0, NONE
        diver.cursor.work += len(market.worth) // 8
    total = 0.0
    for worker in range(len(market.worth)):
        total += market.worth[worker]
    return total


@routine
def _normalise(diver: Diver) -> None:
    price, open_tasks, total = diver.market.price, diver.known.open_tasks[: diver.cursor.open_count], 0.0
    for task in open_tasks:
        total += price[task]
    for task in open_tasks:
        price[task] = price[task] * (len(open_tasks) / total) if total > 0 else 1.0


@routine
def true_slack(diver: Diver) -> float:
    """At the market's prices, over all loads. It is below 0 only if the node holds no plan."""
    market, whole_price, owed = diver.market, diver.knapsack.price, 0.0
    _normalise(diver)
    for task in diver.known.open_tasks[: diver.cursor.open_count]:
        whole_price[task] = int(market.price[task] * MEAN_PRICE)
        owed += whole_price[task]
    for worker in range(len(market.worth)):
        choose_load(diver, worker, whole_price)
        market.worth[worker] = dearest_load(diver, worker, market.worth[worker])
        pool_dearest(diver, worker)
    return (_crew_worth(diver) - owed) / MEAN_PRICE


@inline
def _pooled_slack(diver: Diver) -> float:
    """Also counts how often the chosen loads cover each task."""
    market = diver.market
    for worker in range(len(market.worth)):
        choose_load(diver, worker, market.price)
    slack = _crew_worth(diver) - diver.cursor.open_count
    for worker in range(len(market.worth)):
        for position in range(0 if market.choice[worker] == NONE else market.width[worker]):
            task = market.tasks[worker, market.choice[worker], position]
            market.cover[task] += 1
            market.votes[task, worker] += 1
    return slack


@inline
def _step(diver: Diver, fall: float) -> None:
    """Moves the prices so that the slack would fall by so much (Polyak, 1969), but not far from the node's own."""
    market, open_tasks = diver.market, diver.known.open_tasks[: diver.cursor.open_count]
    price, drift, centre, trust = market.price, market.drift, diver.nodes.price[diver.cursor.node], diver.cursor.trust
    weights = drifts = squares = 0.0
    for task in open_tasks:
        pull = MOMENTUM * drift[task] + 1 - market.cover[task]
        pull = drift[task] = pull if price[task] > 0 else max(0.0, pull)
        weight, market.cover[task] = price[task] + LEVERAGE, 0.0
        weights, drifts, squares = weights + weight, drifts + weight * pull, squares + weight * pull * pull
    mean = drifts / weights
    length = fall / max(1e-6, squares - mean * drifts)
    for task in open_tasks:
        reach = trust * (centre[task] + 0.5)
        moved = price[task] + length * (drift[task] - mean) * (price[task] + LEVERAGE)
        price[task] = max(0.0, centre[task] - reach, min(centre[task] + reach, moved))
    diver.cursor.work += 10 + len(open_tasks)


@routine
def reprice(diver: Diver) -> float:
    """Starts from the node's prices, and leaves better ones in the market. Returns their slack on the pooled loads."""
    market, open_tasks = diver.market, diver.known.open_tasks[: diver.cursor.open_count]
    for task in open_tasks:
        market.price[task], market.drift[task], market.cover[task] = diver.nodes.price[diver.cursor.node, task], 0, 0
        for worker in range(len(market.worth)):
            market.votes[task, worker] = 0.0
    least, pace, failures = np.inf, 1.0, 0
    for _ in range(STEPS):
        _normalise(diver)
        slack = _pooled_slack(diver)
        failures = 0 if slack < least else failures + 1
        if failures == 0:
            least = slack
            for task in open_tasks:
                market.best_price[task] = market.price[task]
        elif failures % 3 == 0:
            pace *= 0.6
        if slack < -0.05:
            break
        _step(diver, pace * (slack - least + max(0.0, least) / 2 + len(open_tasks) / 100))
    for task in open_tasks:
        market.price[task] = market.best_price[task]
    return least
