"""Everything that runs in the solver's process."""

from collections.abc import Iterator

import numpy as np

from taktline.engine.workload.findings import Finding
from taktline.engine.workload.linear import NoPlan, goals_in_turn
from taktline.engine.workload.model import Settings
from taktline.engine.workload.packing import pack
from taktline.engine.workload.problem import WorkloadProblem
from taktline.engine.workload.shortage import explain, fraction_conflict, plain_shortage
from taktline.engine.workload.tables import DUST, Tables


def search(problem: WorkloadProblem, tables: Tables, settings: Settings, start: np.ndarray | None) -> Iterator[Finding]:
    if start is None and not tables.allow_backlog and (conflict := fraction_conflict(problem, tables)):
        yield Finding(conflict=conflict, iterations=0)
        return
    try:
        yield from _plans(problem, tables, settings, start)
    except NoPlan:
        yield from explain(problem, tables, settings)


def _plans(problem: WorkloadProblem, tables: Tables, settings: Settings, known: np.ndarray | None) -> Iterator[Finding]:
    if known is None:
        if not tables.allow_backlog and plain_shortage(tables):
            raise NoPlan
        # The first programme of a large problem takes seconds; until then the caller has this plan.
        packed = pack(tables)
        if tables.allow_backlog or tables.stock(packed).min() >= -DUST:
            known = packed
            yield Finding(known, iterations=0)
    if tables.whole_units:
        from taktline.engine.workload.whole_units import WholeUnitSearch  # only whole units need numba

        yield from WholeUnitSearch(tables, settings, len(problem.goal_order), known).run()
    else:
        yield from goals_in_turn(tables, settings, known)
