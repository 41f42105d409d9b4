"""Reduces a line to what the prices know: times, arcs and the stations that a task may have.

Workers count as the fastest for each task, a station's workplaces as one, and a U line as having no arcs.
"""

import numpy as np

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.scope import Scope
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.rebalancing.prices import Relaxation
from taktline.engine.line.search.instance import NONE, Assignment, Ints
from taktline.engine.line.search.workplace.totals import OPERATORS


def relax(
    context: SearchContext, prepared: PreparedLine, stations: int, layers: int, cycle_time: int, allowance: Ints
) -> Relaxation | None:
    """With fewer layers than stations, the last is the overflow. None if there is no plan, however many tasks move."""
    instance, station = context.instance, np.arange(layers)[:, None]
    overflow = layers - 1 if layers < stations else NONE
    row, allowed = context.line.task_stations
    is_open = allowed[row, station.clip(max=allowed.shape[1] - 1)]
    if instance.most_workplaces == 1:
        if (question := prepared.ask(Scope.exactly(stations, allowance), cycle_time)) is None:
            return None
        is_open &= ((question.earliest <= station) | (station == overflow)) & (station <= question.latest)
    room, busy = cycle_time * instance.most_workplaces, min(stations, int(allowance[OPERATORS]))
    if not is_open.any(axis=0).all() or int(prepared.time.sum()) > busy * room or int(prepared.time.max()) > room:
        return None
    current, neighbours = instance.current_station, context.line.neighbours
    moved = np.where(is_open, (current != NONE) & (current != station), np.inf)
    middle = is_open.cumsum(axis=0).clip(max=is_open.sum(axis=0) / 2).argmax(axis=0)
    home = np.where(current == NONE, middle, current).clip(max=layers - 1)
    arcs_in = np.diff(neighbours.start[: instance.size + 1]) * (not instance.u_shaped)
    after = np.arange(instance.size, dtype=np.uint32).repeat(arcs_in)
    return Relaxation(
        prepared.time, room, overflow, stations - busy, moved, home, neighbours.items[: len(after)], after
    )


def unrelaxed(line: Relaxation, place: Ints) -> Assignment:
    """Spreads the overflow's tasks over as many stations as they need."""
    station, load = line.overflow, 0
    for task in np.flatnonzero(place == line.overflow):
        if load + line.time[task] > line.room:
            station, load = station + 1, 0
        place[task], load = station, load + line.time[task]
    return Assignment.plain(place, np.zeros(max(len(line.moved), station + 1), np.int64))
