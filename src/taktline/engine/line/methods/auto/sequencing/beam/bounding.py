"""Whether a base can still become a plan that answers the question."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.kpi_vector import (
    COPIES_KPI,
    COST_KPI,
    CYCLE_KPI,
    ENERGY_KPI,
    MOVES_KPI,
    OPERATORS_KPI,
    STATIONS_KPI,
    value_of,
)
from taktline.engine.line.methods.auto.sequencing.beam.state import (
    CYCLE_TIME,
    EMPTY_STATIONS,
    MOVES,
    PEAK_ENERGY,
    TASKS_LEFT,
    TOTALS,
    Beam,
)
from taktline.engine.line.methods.auto.sequencing.goals import set_levelness
from taktline.engine.line.search.instance import Ints
from taktline.engine.line.search.workplace.totals import (
    COST,
    EXTRA_COPIES,
    OPERATORS,
    STATIONS,
    least_equipment_cost,
    operators_left,
)


@routine
def workplaces_left(beam: Beam, base: Ints, buys_equipment: bool) -> int:
    question, kinds = beam.question, len(beam.line.supplies.unit_cost) * buys_equipment
    work_by_kind = base[beam.weights_at + 1 : beam.weights_at + 1 + kinds]
    return operators_left(
        beam.line, base[TOTALS : beam.weights_at], question.allowance, work_by_kind, question.cycle_time
    )


@inline
def _bound_kpis(beam: Beam, base: Ints, workplaces: int) -> None:
    line, question, goals, kpis = beam.line, beam.question, beam.question.goals, beam.question.goals.kpis
    totals, left = base[TOTALS : beam.weights_at], base[beam.weights_at : beam.loads_at]
    supplies, is_open = line.supplies, base[TASKS_LEFT] > 0
    operators = max(-(-left[0] // max(1, question.cycle_time)), int(is_open))
    busy = -(-operators // (line.max_copies * line.team_size))
    stations = max(busy, question.fewest_stations - totals[STATIONS])
    kpis[STATIONS_KPI], kpis[CYCLE_KPI] = totals[STATIONS] + stations, max(base[CYCLE_TIME], goals.least_cycle_time)
    kpis[ENERGY_KPI], kpis[MOVES_KPI] = base[PEAK_ENERGY], base[MOVES] + question.lost_moves
    work_by_kind = left[1 : 1 + len(supplies.unit_cost)]
    cost = least_equipment_cost(line, totals, question.allowance, work_by_kind, question.cycle_time)
    kpis[OPERATORS_KPI], kpis[COPIES_KPI] = totals[OPERATORS] + operators, totals[EXTRA_COPIES]
    kpis[COST_KPI] = totals[COST] + cost + operators * supplies.least_wage + busy * supplies.station_cost
    known, first = totals[OPERATORS] + base[EMPTY_STATIONS], beam.loads_at
    fewest = known + max(stations, operators)
    most = known + workplaces + question.allowance[STATIONS] - totals[STATIONS] - 1 if is_open else fewest
    loads, further = base[first : first + totals[OPERATORS] * goals.levels], left[0] + goals.unsure_work * is_open
    set_levelness(kpis, loads, known - len(loads) + (0 if is_open else stations), fewest, most, left[0], further)


@routine
def leaves_hope(beam: Beam, base: Ints) -> bool:
    question, left, workplaces = beam.question, base[beam.weights_at : beam.loads_at], workplaces_left(beam, base, True)
    if base[MOVES] > question.move_limit or workplaces < min(1, base[TASKS_LEFT]):
        return False
    stations = min(workplaces, question.allowance[STATIONS] - base[TOTALS + STATIONS])
    for scale in range(len(left)):
        if left[scale] > question.capacity[scale] * (workplaces if scale < question.first_by_station else stations):
            return False
    goals = question.goals
    if len(goals.limits) > 0:
        _bound_kpis(beam, base, workplaces)
    for goal in range(len(goals.limits)):  # noqa: SIM110, numba has no generator expressions
        if value_of(goals.weights[goal], goals.kpis) > goals.limits[goal]:
            return False
    return True
