"""The number of tasks that leave their current station, and its limit."""

import mip

from taktline.engine.line.methods.mip.variables import Variables
from taktline.engine.line.search.instance import NONE


def most_moves(line: Variables) -> None:
    if line.instance.max_moves < line.instance.size:
        line.require(moves(line) <= line.instance.max_moves)


def moves(line: Variables) -> mip.LinExpr:
    moved = []
    for task, station in enumerate(line.instance.current_station.tolist()):
        if station == NONE:
            continue
        share = line.share[station].get(task) if station in line.stations else None
        if share is None:
            moved.append(1)
        elif line.instance.may_double[task]:
            moved.append(line.model.add_var(var_type=mip.BINARY))
            line.require(moved[-1] + 2 * share >= 1)
        else:
            moved.append(1 - share)
    return mip.xsum(moved)
