"""The setups of a workplace, which follow from the order of its tasks."""

from taktline.engine.compiled import routine
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import Setups
from taktline.engine.line.search.workplace.accounts import LOAD, MODELS, WORKER, Accounts
from taktline.engine.line.search.workplace.work import excess


@routine
def excess_at(line: FlatLine, setups: Setups, accounts: Accounts, workplace: int, load: int) -> float:
    """As `excess`, where setups bring the load up to this."""
    row = accounts.rows[workplace]
    worker, work = row[WORKER], row[LOAD]
    row[LOAD] = load
    over = excess(line, accounts, workplace)
    row[LOAD] = work
    for model in range(len(line.model_time)):
        model_load = row[MODELS + model] + setups.model_rate[worker] * (load - work)
        over += line.model_load_as_time * max(0.0, model_load - setups.model_room[worker])
    return over
