"""The work that adds up at a workplace, and its limits: load, energy, model loads and what the worker cannot do."""

from taktline.engine.compiled import inline
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.workplace.accounts import BARRED, ENERGY, LOAD, MODELS, WORKER, Accounts


@inline
def count_work(line: FlatLine, accounts: Accounts, workplace: int, task: int, halved: bool, sign: int) -> None:
    rows = accounts.rows
    worker = rows[workplace, WORKER]
    able = line.can_do[worker, task]
    rows[workplace, LOAD] += sign * ((line.time[worker, task] if able else line.least_time[task]) >> halved)
    rows[workplace, ENERGY] += sign * (line.energy[worker, task] >> halved)
    rows[workplace, BARRED] += sign * (not able)
    for model in range(len(line.model_time)):
        rows[workplace, MODELS + model] += sign * (line.model_time[model, task] >> halved)


@inline
def excess(line: FlatLine, accounts: Accounts, workplace: int) -> float:
    """By how much the workplace is over its limits, in units of time; 0 only if it keeps them all."""
    rows, limits = accounts.rows, accounts.limits
    worker = rows[workplace, WORKER]
    over = float(max(0, rows[workplace, LOAD] - limits.load))
    over += line.energy_as_time * max(0, rows[workplace, ENERGY] - min(limits.energy, line.energy_limit[worker]))
    over += line.typical_time * rows[workplace, BARRED]
    for model in range(len(line.model_time)):
        over += line.model_load_as_time * max(0, rows[workplace, MODELS + model] - line.model_limit[worker])
    return over
