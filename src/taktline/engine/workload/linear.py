"""Preemptive goal programming with fractional quantities: a linear programme for each goal, in turn."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from mip import OptimizationStatus as Status

from taktline.engine.workload.findings import Bound, Finding, worse
from taktline.engine.workload.model import Settings, WorkloadModel
from taktline.engine.workload.packing import back_home
from taktline.engine.workload.tables import Tables, Values


class NoPlan(Exception):
    """It is proved that the demand cannot be met."""


def goals_in_turn(tables: Tables, settings: Settings, known: np.ndarray | None = None) -> Iterator[Finding]:
    """A plan and a bound for each goal. `known` is any valid plan. Ends early if the solver gives up."""
    tables = replace(tables, whole_units=False)
    model = WorkloadModel(tables, settings)
    optima: Values = ()
    for rank, goal in enumerate(tables.goals):
        if known is not None and not worse(tables.measure(known)[: rank + 1], (*optima, 0)):
            model.hold_at_zero(goal)
            optima += (0,)
            continue
        status = model.minimise(goal)
        if status == Status.INFEASIBLE and known is None:
            raise NoPlan
        if status != Status.OPTIMAL:
            return
        known, optimum = model.quantities(), model.value
        yield Finding(_tidied(tables, known), (Bound(optima, optimum),))
        model.hold_optimum()
        optima += (optimum,)


def _tidied(tables: Tables, quantities: np.ndarray) -> np.ndarray:
    """The time may run out before the ties are broken, and a plan should be presentable even then."""
    at_home = back_home(tables, quantities)
    return at_home if worse(tables.measure(quantities), tables.measure(at_home)) else quantities
