"""Reduces a line to what the prices know: times, arcs and the stations that a task may have.

Workers count as the fastest for each task, a station's workplaces as one, and a U line as having no arcs.
"""

import numpy as np

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.prices import Relaxation
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace.totals import OPERATORS


def relax(
    context: SearchContext, prepared: PreparedLine, stations: int, cycle_time: int, allowance: Ints
) -> Relaxation | None:
    """None if there is no such plan, however many tasks move."""
    instance, station = context.instance, np.arange(stations)[:, None]
    row, allowed = context.line.task_stations
    is_open = allowed[row, station.clip(max=allowed.shape[1] - 1)]
    if instance.most_workplaces == 1:
        if (question := prepared.ask(Scope.exactly(stations, allowance), cycle_time)) is None:
            return None
        is_open &= (question.earliest <= station) & (station <= question.latest)
    room, busy = cycle_time * instance.most_workplaces, min(stations, int(allowance[OPERATORS]))
    if not is_open.any(axis=0).all() or int(prepared.time.sum()) > busy * room:
        return None
    current, neighbours = instance.current_station, context.line.neighbours
    moved = np.where(is_open, (current != NONE) & (current != station), np.inf)
    home = np.where(current == NONE, is_open.cumsum(axis=0).clip(max=is_open.sum(axis=0) / 2).argmax(axis=0), current)
    arcs_in = np.diff(neighbours.start[: instance.size + 1]) * (not instance.u_shaped)
    after = np.arange(instance.size, dtype=np.uint32).repeat(arcs_in)
    before = neighbours.items[: len(after)]
    return Relaxation(prepared.time, room, stations - busy, moved, home.clip(max=stations - 1), before, after)
