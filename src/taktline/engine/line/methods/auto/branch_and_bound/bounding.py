"""Decides whether a station may close: its rules hold, and the goals' bounds leave hope."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.branch_and_bound.state import Tree
from taktline.engine.line.search.instance import UNLIMITED
from taktline.engine.line.search.workplace import holds, is_complete, is_moved
from taktline.engine.line.search.workplace.accounts import ENERGY, LOAD


@inline
def _is_empty(tree: Tree) -> bool:
    for task in range(tree.line.size):  # noqa: SIM110, numba has no generator expressions
        if holds(tree.accounts, tree.cursor.station, task):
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
            moves += out_of_reach and is_moved(line, tree.accounts, task)
    tree.cursor.work += line.size * (1 + len(line.time)) // 4
    return least, most, least_energy, moves


@inline
def _bound_levelness(tree: Tree, least: int, most: int, cycle_time: int) -> tuple[float, float]:
    rows, closed = tree.accounts.rows, tree.cursor.station + 1
    left, work = tree.stations - closed, 0
    for station in range(closed):
        work += rows[station, LOAD]
    # The open stations must make up for the closed ones' net deviation; that is least at the closed ones' mean.
    mean = min(max(work / closed, (work + least) / tree.stations), (work + most) / tree.stations)
    deviation, squares = abs(closed * mean - work), 0.0
    for station in range(closed):
        deviation += abs(rows[station, LOAD] - mean)
        squares += float(cycle_time - rows[station, LOAD]) ** 2
    squares += float(max(0, left * cycle_time - most)) ** 2 / max(1, left)
    # Rounding must never make a bound too high.
    return max(0.0, deviation - 1e-14 * closed * work), squares / tree.stations


@routine
def may_close(tree: Tree) -> bool:
    cursor, kpis, rows, limits = tree.cursor, tree.kpis, tree.accounts.rows, tree.accounts.limits
    left = tree.stations - cursor.station - 1
    # Among stations that are all alike, the empty ones may as well come last.
    idles_early = cursor.open_halves > 0 and cursor.station >= cursor.unnamed_from and _is_empty(tree)
    if idles_early or not is_complete(tree.accounts, cursor.station) or (left == 0 and cursor.open_halves > 0):
        return False
    least, most, least_energy, moves = _work_left(tree)
    if least < 0:
        return False
    cycle_time, peak_energy = max(cursor.cycle_floor, -(-least // max(1, left))), -(-least_energy // max(1, left))
    for station in range(cursor.station + 1):
        cycle_time, peak_energy = max(cycle_time, rows[station, LOAD]), max(peak_energy, rows[station, ENERGY])
    moves += cursor.moves
    if cycle_time > limits.load or peak_energy > limits.energy or moves > cursor.move_limit:
        return False
    # In the order of GOAL_NAMES.
    kpis[0], kpis[1], kpis[2] = tree.stations, cycle_time, tree.stations * cycle_time
    kpis[3], kpis[4] = _bound_levelness(tree, least, most, cycle_time)
    kpis[5], kpis[6] = peak_energy, moves
    for goal in range(len(tree.goal_limits)):
        bound = 0.0
        for kpi in range(len(kpis)):
            bound += tree.weights[goal, kpi] * kpis[kpi]
        if bound > tree.goal_limits[goal]:
            return False
    return True
