"""Says why demand cannot be met: the first period that fails, the cells that are full and the hours missing."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from mip import OptimizationStatus as Status

from taktline.engine.outcome import Conflict
from taktline.engine.workload.findings import Finding
from taktline.engine.workload.model import Settings, WorkloadModel
from taktline.engine.workload.problem import WorkloadProblem
from taktline.engine.workload.tables import DUST, Tables

_NODES = 5000
_SMALL = 200  # part-cell-periods; up to here the hours missing are worked out in whole units
_MOST_NAMED = 12
_REMEDY = Conflict(
    "allow_backlog", (), "Demand must be met on time. Set allow_backlog to get a plan that meets some of it late."
)


@dataclass(frozen=True)
class Shortage:
    period: int
    cells: list[int]
    hours: float
    exact: bool  # otherwise at least this many hours are missing


def fraction_conflict(problem: WorkloadProblem, tables: Tables) -> tuple[Conflict, ...]:
    """Whole units cannot add up to a fraction, and no more may be made than is needed."""
    needed = tables.demand.sum(axis=1).clip(min=0)
    parts = np.flatnonzero(np.abs(needed - needed.round()) > DUST)
    if not tables.whole_units or not len(parts):
        return ()
    ids = tuple(problem.parts[part].id for part in parts)
    message = (
        f"Demand less initial stock is not a whole number for {_listed('part', ids)} "
        f"({needed[parts[0]]:.10g} for {ids[0]}), and no more may be made than is needed."
    )
    return Conflict("whole_units", ids, message), _REMEDY


def plain_shortage(tables: Tables) -> Shortage | None:
    """The first period by which all cells together lack hours even if each part is made in its fastest cell."""
    fastest = np.where(tables.allowed[:, :, 0], tables.unit_hours, np.inf).min(axis=1)
    work = fastest @ np.cumsum(tables.demand, axis=1).clip(min=0)
    missing = work - np.cumsum(tables.capacity.sum(axis=(0, 1)))
    for period in np.flatnonzero(missing > 1e-6 * work.clip(min=1)).tolist():
        return Shortage(period, list(range(tables.allowed.shape[1])), missing[period], exact=False)
    return None


def explain(problem: WorkloadProblem, tables: Tables, settings: Settings) -> Iterator[Finding]:
    """For a problem that is proved to have no plan: a conflict at once, then sharper ones as they are found."""
    first = plain_shortage(tables)
    yield Finding(conflict=_conflict(problem, first), iterations=0)
    small = tables.allowed.sum() <= _SMALL
    # Whole units cost a search, so a large problem turns to them only if fractions would fit.
    for integer in dict.fromkeys([tables.whole_units and small, tables.whole_units]):
        found = False
        for shortage in _ever_earlier(tables, settings, integer, first.period if first else len(problem.periods) - 1):
            found = True
            yield Finding(conflict=_conflict(problem, shortage))
        if found:
            return


def _ever_earlier(tables: Tables, settings: Settings, integer: bool, last: int) -> Iterator[Shortage]:
    """Bisects: if the demand up to a period cannot be met, neither can that up to a later one."""
    first = 0
    while first <= last:
        middle = (first + last) // 2
        if shortage := _shortage_by(tables, settings, integer, middle):
            yield shortage
            last = middle - 1
        else:
            first = middle + 1


def _shortage_by(tables: Tables, settings: Settings, integer: bool, period: int) -> Shortage | None:
    end = period + 1
    shortened = replace(
        tables,
        allowed=tables.allowed[..., :end],
        demand=tables.demand[..., :end],
        capacity=tables.capacity[..., :end],
        surplus=np.full_like(tables.surplus, np.inf),
    )
    model = WorkloadModel(shortened, settings, integer, extra_hours=True)
    if model.minimise("extra_hours", _NODES) != Status.OPTIMAL:
        return _shortage_by(tables, settings, False, period) if integer else None
    if model.value <= DUST:
        return None
    return Shortage(period, model.short_cells(), model.value, exact=integer == tables.whole_units)


def _conflict(problem: WorkloadProblem, shortage: Shortage | None) -> tuple[Conflict, ...]:
    period = problem.periods[shortage.period if shortage else -1]
    cells = tuple(problem.cells[cell].id for cell in (shortage.cells if shortage else range(len(problem.cells))))
    amount = f"{'' if shortage.exact else 'at least '}{_hours(shortage.hours)}" if shortage else "hours"
    lack = f"{_listed('cell', cells)} {'lacks' if len(cells) == 1 else 'together lack'} {amount}"
    units = " in whole units" if problem.whole_units else ""
    return (
        Conflict("demand", (period,), f"The demand due by period {period} cannot be met{units}."),
        Conflict("regular_hours", cells, f"By the end of period {period}, {lack}, even with all overtime."),
        _REMEDY,
    )


def _hours(hours: float) -> str:
    figure = f"{hours:.2f}".rstrip("0").rstrip(".") if hours >= 0.1 else np.format_float_positional(round(hours, 7))
    return f"{figure} hour{'' if figure == '1' else 's'}"


def _listed(noun: str, ids: tuple[str, ...]) -> str:
    if len(ids) == 1:
        return f"{noun} {ids[0]}"
    names = [*ids[:_MOST_NAMED], f"{len(ids) - _MOST_NAMED} more"] if len(ids) > _MOST_NAMED else ids
    return f"{noun}s {', '.join(names[:-1])} and {names[-1]}"
