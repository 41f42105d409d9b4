"""The work that adds up at a workplace, and its limits: load, energy, model loads, variance and equipment."""

import math

from taktline.engine.compiled import inline
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import Ints
from taktline.engine.line.search.workplace.accounts import (
    BARRED,
    COPIES,
    ENERGY,
    KINDS,
    LOAD,
    MODELS,
    TASKS,
    VARIANCE,
    WORKER,
    Accounts,
)
from taktline.engine.line.search.workplace.equipment import count_equipment


@inline
def _share(amount: int, halved: bool, copies: int) -> int:
    return amount >> halved if copies == 1 else amount // copies


@inline
def time_of(line: FlatLine, worker: int, task: int) -> int:
    """A worker who cannot do the task is barred from it, and meanwhile takes the least time."""
    return line.time[worker, task] if line.can_do[worker, task] else line.least_time[task]


@inline
def count_work(line: FlatLine, accounts: Accounts, workplace: int, task: int, halved: bool, sign: int) -> None:
    # Looked up first: after each write, compiled code would fetch the arrays again.
    row, model_time, is_equipped = accounts.rows[workplace], line.model_time, line.supplies.max_kinds > 0
    worker, copies = row[WORKER], row[COPIES]
    able, energy, variance = line.can_do[worker, task], line.energy[worker, task], line.spread.variance[task]
    time = time_of(line, worker, task)
    row[LOAD] += sign * _share(time, halved, copies)
    row[ENERGY] += sign * _share(energy, halved, copies)
    row[BARRED] += sign * (not able)
    row[TASKS] += sign
    row[VARIANCE] += sign * (variance >> 2 * halved)
    for model in range(len(model_time)):
        row[MODELS + model] += sign * _share(model_time[model, task], halved, copies)
    if is_equipped:
        count_equipment(line, row, task, sign)


@inline
def _reserve(line: FlatLine, row: Ints) -> float:
    """The time that the workplace must keep free, to end within takt often enough."""
    return line.spread.safety[row[WORKER]] * math.sqrt(row[VARIANCE]) / row[COPIES]


@inline
def excess(line: FlatLine, accounts: Accounts, workplace: int) -> float:
    """By how much the workplace is over its limits, in units of time; 0 only if it keeps them all."""
    row, limits = accounts.rows[workplace], accounts.limits
    worker = row[WORKER]
    over = float(max(0, row[LOAD] - limits.load))
    if row[VARIANCE] > 0:
        over = max(over, row[LOAD] + _reserve(line, row) - line.spread.takt)
    over += line.energy_as_time * max(0, row[ENERGY] - min(limits.energy, line.energy_limit[worker]))
    over += line.typical_time * (row[BARRED] + max(0, row[KINDS] - line.supplies.max_kinds))
    for model in range(len(line.model_time)):
        over += line.model_load_as_time * max(0, row[MODELS + model] - line.model_limit[worker])
    return over
