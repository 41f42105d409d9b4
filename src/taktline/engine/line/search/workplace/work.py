"""The work that adds up at a workplace, and its limits: load, energy, model loads and what the worker cannot do."""

from taktline.engine.compiled import inline
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.workplace.accounts import BARRED, ENERGY, LOAD, MODELS, WORKER, Accounts


@inline
def count_work(line: FlatLine, accounts: Accounts, workplace: int, task: int, halved: bool, sign: int) -> None:
    # Looked up first: after each write, compiled code would fetch the arrays again.
    row, model_time = accounts.rows[workplace], line.model_time
    worker = row[WORKER]
    able, energy = line.can_do[worker, task], line.energy[worker, task]
    time = line.time[worker, task] if able else line.least_time[task]
    row[LOAD] += sign * (time >> halved)
    row[ENERGY] += sign * (energy >> halved)
    row[BARRED] += sign * (not able)
    for model in range(len(model_time)):
        row[MODELS + model] += sign * (model_time[model, task] >> halved)


@inline
def excess(line: FlatLine, accounts: Accounts, workplace: int) -> float:
    """By how much the workplace is over its limits, in units of time; 0 only if it keeps them all."""
    row, limits = accounts.rows[workplace], accounts.limits
    worker = row[WORKER]
    over = float(max(0, row[LOAD] - limits.load))
    over += line.energy_as_time * max(0, row[ENERGY] - min(limits.energy, line.energy_limit[worker]))
    over += line.typical_time * row[BARRED]
    for model in range(len(line.model_time)):
        over += line.model_load_as_time * max(0, row[MODELS + model] - line.model_limit[worker])
    return over
