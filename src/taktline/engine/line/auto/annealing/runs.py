"""Annealing as a strategy: runs of growing length, from the best plan or from a fresh one."""

from itertools import count

import numpy as np

from taktline.engine.line.auto.annealing.kernel import anneal
from taktline.engine.line.auto.annealing.pricing import prices_for, typical_time
from taktline.engine.line.auto.annealing.starts import fresh, resized
from taktline.engine.line.auto.annealing.state import Annealing, new_annealing
from taktline.engine.line.auto.effort import WORK_PER_SECOND, Effort, Steps
from taktline.engine.line.auto.prospects import Target
from taktline.engine.line.auto.reshaping import without_empty_stations
from taktline.engine.line.instance import Assignment

# A run cools in at least this many steps.
LEAST_STAGES = 12


def search(effort: Effort, goal: int, stream: int) -> Steps[None]:
    random = effort.random(goal, stream)
    longest = int(effort.options.time_limit * WORK_PER_SECOND / 6)
    for run in count():
        targets = effort.prospects.targets(goal)
        if not targets:
            return
        target = _choose(effort, targets, run, random)
        length = min(max(longest, 10**6), int(3000 * (effort.instance.size + target.stations) * 1.7 ** min(run, 40)))
        yield from _run(effort, goal, target, length, run, random)


def _choose(effort: Effort, targets: list[Target], run: int, random: np.random.Generator) -> Target:
    best = effort.board.best
    if best is None:
        # Spare stations make a first plan easier, but very many only dilute the search.
        return targets[min(len(targets) - 1, int(targets[0].stations * 0.3 * 1.5 ** min(run, 30)) + 1)]
    nearest = sorted(targets, key=lambda target: abs(target.stations - best.stations))
    if set(effort.board.weights[0]) == {"stations"} or run % 3 == 0:
        return nearest[0]
    return targets[min(len(targets) - 1, int(random.exponential(2)))]


def _run(effort: Effort, goal: int, target: Target, length: int, run: int, random: np.random.Generator) -> Steps[None]:
    board, stations = effort.board, target.stations
    anew = board.best is None or run % 4 == 3
    start = (
        fresh(effort, stations, random) if anew or board.best is None else resized(effort, board.best, stations, random)
    )
    prices = prices_for(effort, goal, target)
    prices.walls = run % 2 == 0 and not prices.tighten
    seed = int(random.integers(1 << 62))
    state = new_annealing(effort.rules, effort.workforce.least_time, start, effort.weights[: goal + 1], prices, seed)
    hot = typical_time(effort) * (0.2 if anew else 10 ** random.uniform(-2, -0.8))
    cold = min(hot, max(0.03, typical_time(effort) / 2000))
    stage = min(effort.slice, length // LEAST_STAGES)
    had_plan = board.best is not None
    for temperature in np.geomspace(hot, cold, max(1, length // stage)):
        prices.temperature, improvements = temperature, state.tally.improvements
        if board.best is not None:
            state.record.values[:] = [float(value) for value in board.values[: goal + 1]]
        yield lambda: (anneal(state, stage), stage)
        if state.tally.improvements > improvements:
            _offer(effort, state)
        now = effort.prospects.target(goal, stations)
        if now is None or (board.best is not None and not had_plan):
            return
        prices.cycle_limit = now.highest
        if not prices.tighten and prices.deviation + prices.above_cycle_aim + prices.above_energy_aim + prices.move > 0:
            prices.penalty = max(0.5, prices.penalty * 0.9) if state.tally.broken == 0 else min(8, prices.penalty * 1.1)


def _offer(effort: Effort, state: Annealing) -> None:
    size, place = effort.instance.size, state.record.place.copy()
    plan = Assignment(place[:size], place[size:], state.record.worker[: state.stations].copy())
    shorter = without_empty_stations(plan, max(effort.instance.min_stations, effort.unnamed_from))
    effort.board.offer(shorter)
    if shorter is not plan:
        effort.board.offer(plan)
