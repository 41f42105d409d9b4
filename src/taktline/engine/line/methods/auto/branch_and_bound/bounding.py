"""Decides whether a station may close: its rules hold, and the goals' bounds leave hope."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.branch_and_bound.state import Tree
from taktline.engine.line.methods.auto.kpi_vector import (
    COPIES_KPI,
    COST_KPI,
    CYCLE_KPI,
    DEVIATION_KPI,
    ENERGY_KPI,
    LINE_TIME_KPI,
    MOVES_KPI,
    OPERATORS_KPI,
    SQUARES_KPI,
    STATIONS_KPI,
    value_of,
)
from taktline.engine.line.search.instance import NONE, UNLIMITED
from taktline.engine.line.search.workplace import is_complete, is_moved
from taktline.engine.line.search.workplace.accounts import COPIES, ENERGY, LOAD, TASKS
from taktline.engine.line.search.workplace.equipment import count_work_by_kind
from taktline.engine.line.search.workplace.totals import (
    COST,
    EXTRA_COPIES,
    OPERATORS,
    count_totals,
    least_equipment_cost,
    operators_left,
)


@inline
def _work_left(tree: Tree) -> tuple[int, int, int, int]:
    """The least and the most time, the least energy and the least moves of the open tasks; -1 if one has no worker."""
    line = tree.line
    least = most = least_energy = moves = 0
    tree.work_by_kind[:] = 0
    for task in range(line.size):
        if tree.halves_left[task] > 0:
            fastest, slowest, easiest = UNLIMITED, 0, UNLIMITED
            for worker in range(len(line.time)):
                if line.can_do[worker, task] and tree.free[worker] > 0:
                    fastest, slowest = min(fastest, line.time[worker, task]), max(slowest, line.time[worker, task])
                    easiest = min(easiest, line.energy[worker, task])
            if fastest == UNLIMITED:
                return -1, 0, 0, 0
            halved, current = tree.halves_left[task] == 1, line.current_station[task]
            least, most = least + (fastest >> halved), most + (slowest >> halved)
            least_energy += easiest >> halved
            count_work_by_kind(line, tree.work_by_kind, task, fastest >> halved)
            out_of_reach = current <= tree.cursor.station or current >= tree.stations
            moves += out_of_reach and is_moved(line, tree.accounts, task)
    tree.cursor.work += line.size * (1 + len(line.time)) // 4
    return least, most, least_energy, moves


@inline
def _bound_totals(tree: Tree, work: int) -> int:
    """Sets the KPIs that are totals. Returns the most operators that the open stations can have; NONE if too few."""
    line, totals, allowance, kpis, closed = tree.line, tree.totals, tree.allowance, tree.kpis, tree.cursor.station + 1
    totals[:], cycle_time = 0, max(1, tree.accounts.limits.load)
    for station in range(closed):
        if count_totals(line, totals, allowance, tree.accounts.rows[station], 1) > 0:
            return NONE
    tree.cursor.work += 4 + 2 * closed
    least = max(-(-work // cycle_time), min(1, tree.cursor.open_halves))
    kpis[OPERATORS_KPI] = totals[OPERATORS] + least
    kpis[COPIES_KPI] = totals[EXTRA_COPIES] + max(0, least - (tree.stations - closed))
    kpis[COST_KPI] = (
        totals[COST] + least * line.supplies.least_wage - least // -line.max_copies * line.supplies.station_cost
    )
    kpis[COST_KPI] += least_equipment_cost(line, totals, allowance, tree.work_by_kind, cycle_time)
    most = operators_left(line, totals, allowance, tree.work_by_kind, cycle_time)
    return most if most >= least else NONE


@inline
def _bound_levelness(tree: Tree, least: int, most: int, cycle_time: int, operators: int) -> tuple[float, float]:
    rows, stations = tree.accounts.rows, tree.cursor.station + 1
    left, closed, work = tree.stations - stations, 0, 0
    for station in range(stations):
        closed, work = closed + rows[station, COPIES], work + rows[station, COPIES] * rows[station, LOAD]
    most_workplaces = closed + min(left * tree.line.max_copies, left + operators)
    # The open stations must make up for the closed ones' net deviation; that is least at the closed ones' mean.
    mean = min(max(work / closed, (work + least) / most_workplaces), (work + most) / (closed + left))
    deviation, squares = abs(closed * mean - work), 0.0
    for station in range(stations):
        deviation += rows[station, COPIES] * abs(rows[station, LOAD] - mean)
        squares += rows[station, COPIES] * float(cycle_time - rows[station, LOAD]) ** 2
    squares += float(max(0, left * cycle_time - most)) ** 2 / max(1, left)
    # Rounding must never make a bound too high.
    return max(0.0, deviation - 1e-14 * closed * work), squares / most_workplaces


@routine
def may_close(tree: Tree) -> bool:
    cursor, kpis, rows, limits = tree.cursor, tree.kpis, tree.accounts.rows, tree.accounts.limits
    left = tree.stations - cursor.station - 1
    # Among stations that are all alike, the empty ones may as well come last.
    is_early = cursor.open_halves > 0 and cursor.station >= cursor.unnamed_from
    if rows[cursor.station, TASKS] == 0 and (is_early or rows[cursor.station, COPIES] > 1):
        return False
    if not is_complete(tree.accounts, cursor.station) or (left == 0 and cursor.open_halves > 0):
        return False
    least, most, least_energy, moves = _work_left(tree)
    operators = _bound_totals(tree, least) if cursor.keeps_totals and least >= 0 else left
    if least < 0 or operators < 0:
        return False
    cycle_time = max(cursor.cycle_floor, -(-least // max(1, operators)))
    peak_energy, workplaces = -(-least_energy // max(1, operators)), left
    for station in range(cursor.station + 1):
        cycle_time, peak_energy = max(cycle_time, rows[station, LOAD]), max(peak_energy, rows[station, ENERGY])
        workplaces += rows[station, COPIES]
    moves += cursor.moves
    if cycle_time > limits.load or peak_energy > limits.energy or moves > cursor.move_limit:
        return False
    kpis[STATIONS_KPI], kpis[CYCLE_KPI], kpis[LINE_TIME_KPI] = tree.stations, cycle_time, workplaces * cycle_time
    kpis[DEVIATION_KPI], kpis[SQUARES_KPI] = _bound_levelness(tree, least, most, cycle_time, operators)
    kpis[ENERGY_KPI], kpis[MOVES_KPI] = peak_energy, moves
    for goal in range(len(tree.goal_limits)):  # noqa: SIM110, numba has no generator expressions
        if value_of(tree.weights[goal], kpis) > tree.goal_limits[goal]:
            return False
    return True
