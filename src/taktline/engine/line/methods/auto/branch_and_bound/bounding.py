"""Decides whether a station may close: its rules hold, and the goals' bounds leave hope."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.branch_and_bound.branching import is_at
from taktline.engine.line.methods.auto.branch_and_bound.state import Tree
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.instance import NONE, UNLIMITED


@inline
def _groups_are_whole(tree: Tree) -> bool:
    members, station = tree.line.together_members, tree.cursor.station
    for group in range(len(members.start) - 1):
        here = is_at(tree, members.items[members.start[group]], station)
        for member in span(members, group):
            if is_at(tree, members.items[member], station) != here:
                return False
    return True


@inline
def _is_empty(tree: Tree) -> bool:
    for task in range(tree.line.size):  # noqa: SIM110, numba has no generator expressions
        if is_at(tree, task, tree.cursor.station):
            return False
    return True


@inline
def _work_left(tree: Tree) -> tuple[int, int, int, int]:
    """The least and the most time, the least energy and the least moves of the open tasks; -1 if one has no worker."""
    line = tree.line
    least = most = least_energy = moves = 0
    for task in range(line.size):
        if tree.halves_left[task] > 0:
            fastest, slowest, easiest = UNLIMITED, 0, UNLIMITED
            for worker in range(len(line.time)):
                if line.can_do[worker, task] and not tree.is_busy[worker]:
                    fastest, slowest = min(fastest, line.time[worker, task]), max(slowest, line.time[worker, task])
                    easiest = min(easiest, line.energy[worker, task])
            if fastest == UNLIMITED:
                return -1, 0, 0, 0
            halved, current = tree.halves_left[task] == 1, line.current_station[task]
            least, most = least + (fastest >> halved), most + (slowest >> halved)
            least_energy += easiest >> halved
            out_of_reach = current <= tree.cursor.station or current >= tree.stations
            moves += current != NONE and out_of_reach and not is_at(tree, task, current)
    tree.cursor.work += line.size * (1 + len(line.time)) // 4
    return least, most, least_energy, moves


@inline
def _bound_levelness(tree: Tree, least: int, most: int, cycle_time: int) -> tuple[float, float]:
    closed = tree.cursor.station + 1
    left, work = tree.stations - closed, 0
    for station in range(closed):
        work += tree.load[station]
    # The open stations must make up for the closed ones' net deviation; that is least at the closed ones' mean.
    mean = min(max(work / closed, (work + least) / tree.stations), (work + most) / tree.stations)
    deviation, squares = abs(closed * mean - work), 0.0
    for station in range(closed):
        deviation += abs(tree.load[station] - mean)
        squares += float(cycle_time - tree.load[station]) ** 2
    squares += float(max(0, left * cycle_time - most)) ** 2 / max(1, left)
    # Rounding must never make a bound too high.
    return max(0.0, deviation - 1e-14 * closed * work), squares / tree.stations


@routine
def may_close(tree: Tree) -> bool:
    cursor, kpis = tree.cursor, tree.kpis
    left = tree.stations - cursor.station - 1
    # Among stations that are all alike, the empty ones may as well come last.
    idles_early = cursor.open_halves > 0 and cursor.station >= cursor.unnamed_from and _is_empty(tree)
    if idles_early or not _groups_are_whole(tree) or (left == 0 and cursor.open_halves > 0):
        return False
    least, most, least_energy, moves = _work_left(tree)
    if least < 0:
        return False
    cycle_time, peak_energy = max(cursor.cycle_floor, -(-least // max(1, left))), -(-least_energy // max(1, left))
    for station in range(cursor.station + 1):
        cycle_time, peak_energy = max(cycle_time, tree.load[station]), max(peak_energy, tree.energy[station])
    moves += cursor.moves
    if cycle_time > cursor.cycle_limit or peak_energy > cursor.energy_limit or moves > cursor.move_limit:
        return False
    kpis[0], kpis[1], kpis[2], kpis[5], kpis[6] = (
        tree.stations,
        cycle_time,
        tree.stations * cycle_time,
        peak_energy,
        moves,
    )
    kpis[3], kpis[4] = _bound_levelness(tree, least, most, cycle_time)
    for goal in range(len(tree.limits)):
        bound = 0.0
        for kpi in range(len(kpis)):
            bound += tree.weights[goal, kpi] * kpis[kpi]
        if bound > tree.limits[goal]:
            return False
    return True
