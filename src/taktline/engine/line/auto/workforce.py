"""The least that each task can ask of any worker, and how the workers' speeds compare."""

from dataclasses import dataclass

import numpy as np

from taktline.engine.line.instance import UNLIMITED, Instance, Ints

# Speeds are whole numbers up to this, so that bounds built on them are exact.
TOP_SPEED = 4096


@dataclass(frozen=True)
class Workforce:
    least_time: Ints  # [task]
    least_energy: Ints  # [task]
    speed: Ints  # [worker]
    fastest_first: Ints
    least_work: int  # the sum of each task's least time × speed


def assess(instance: Instance) -> Workforce:
    def least(table: Ints) -> Ints:
        return np.where(instance.can_do.any(axis=0), np.where(instance.can_do, table, UNLIMITED).min(axis=0), 0)

    speed = _speeds(instance) if instance.staffed else np.ones(1, np.int64)
    work = int(least(instance.time * speed[:, None]).sum())
    return Workforce(least(instance.time), least(instance.energy), speed, np.argsort(-speed, kind="stable"), work)


def _speeds(instance: Instance) -> Ints:
    """Any speeds give a true bound: all least work must fit into cycle time × the speeds of those at work.

    These are Lagrange multipliers, so a worker whom too many tasks prefer is made dearer.
    """
    doable = instance.can_do.any(axis=0)
    time = np.where(instance.can_do, instance.time, np.inf)[:, doable]
    finite = np.where(instance.can_do, instance.time, 0)[:, doable]
    typical = finite.sum(axis=0) / instance.can_do.sum(axis=0)[doable]
    speed = (instance.can_do[:, doable] @ typical + 1e-9) / (finite.sum(axis=1) + 1e-9)
    employed = max(1, min(instance.max_stations, len(speed)))
    best, best_bound = np.ones(len(speed)), 0.0
    for step in range(min(60, 1 + 2_000_000 // max(1, time.size)) if time.size else 0):
        chosen = (time * speed[:, None]).argmin(axis=0)
        load = np.bincount(chosen, time[chosen, np.arange(len(chosen))], len(speed))
        at_work = np.argsort(-speed)[:employed]
        bound = load @ speed / speed[at_work].sum()
        if bound <= 0:
            break
        if bound > best_bound:
            best, best_bound = speed, bound
        excess = load / bound
        excess[at_work] -= 1
        speed = speed * np.exp(np.clip(excess, -1, 1) / (3 + step))
    return np.maximum(1, np.round(TOP_SPEED * best / best.max())).astype(np.int64)
