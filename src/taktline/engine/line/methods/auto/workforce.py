"""How the workers' speeds compare, and the cycle times that they cannot beat together."""

import numpy as np

from taktline.engine.line.search.arithmetic_bounds import least
from taktline.engine.line.search.instance import Instance, Ints

# Speeds are whole numbers up to this, so that bounds built on them are exact.
TOP_SPEED = 4096


class Workforce:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.speed = _speeds(instance) if instance.staffed else np.ones(1, np.int64)
        self.fastest_first = np.argsort(-self.speed, kind="stable")
        # The worker of each workplace, if the fastest are employed.
        at_work = _at_work(instance, self.speed, instance.max_stations * instance.max_copies)
        self.roster = self.fastest_first.repeat(at_work[self.fastest_first])
        least_work = int(least(instance, instance.time * self.speed[:, None]).sum())
        self._floors = -(-least_work // np.cumsum(self.speed[self.roster]))  # [operators - 1] on the cycle time

    def cycle_floors(self) -> Ints:
        """For each station count from 1, a cycle time that no plan is below."""
        instance = self._instance
        most = min(len(self.roster), instance.resources.max_operators)
        return self._floors[np.minimum(instance.max_copies * np.arange(1, instance.max_stations + 1), most) - 1]

    def can_keep_up(self, operators: int, cycle_time: int) -> bool:
        return bool(self._floors[min(operators, len(self.roster)) - 1] <= cycle_time)


def _at_work(instance: Instance, speed: np.ndarray, workplaces: int) -> Ints:
    """How many of each worker the workplaces have, if they get the fastest."""
    headcount, count = instance.resources.headcount.tolist(), np.zeros(len(speed), np.int64)
    for worker in (-speed).argsort(kind="stable").tolist():
        count[worker] = employed = min(headcount[worker], workplaces)
        workplaces -= employed
    return count


def _speeds(instance: Instance) -> Ints:
    """Any speeds give a true bound: all least work must fit into cycle time × the speeds of those at work.

    These are Lagrange multipliers, so a worker whom too many tasks prefer is made dearer.
    """
    doable = instance.can_do.any(axis=0)
    time = np.where(instance.can_do, instance.time, np.inf)[:, doable]
    finite = np.where(instance.can_do, instance.time, 0)[:, doable]
    typical = finite.sum(axis=0) / instance.can_do.sum(axis=0)[doable]
    speed = (instance.can_do[:, doable] @ typical + 1e-9) / (finite.sum(axis=1) + 1e-9)
    employed = max(1, min(instance.max_stations * instance.max_copies, instance.resources.max_operators))
    if instance.resources.headcount.min() >= employed:
        return np.full(len(speed), TOP_SPEED)
    best, best_bound, tasks = np.ones(len(speed)), 0.0, np.arange(time.shape[1])
    for step in range(min(60, 1 + 2_000_000 // max(1, time.size)) if time.size else 0):
        chosen = (time * speed[:, None]).argmin(axis=0)
        load = np.bincount(chosen, time[chosen, tasks], len(speed))
        at_work = _at_work(instance, speed, employed)
        bound = load @ speed / (at_work @ speed)
        if bound <= 0:
            break
        if bound > best_bound:
            best, best_bound = speed, bound
        excess = (load / bound - at_work) / np.maximum(1, at_work)
        speed = speed * np.exp(np.minimum(excess, 1) / (3 + step))
    return np.maximum(1, np.round(TOP_SPEED * best / best.max())).astype(np.int64)
