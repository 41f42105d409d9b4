"""Keeps each state's totals within the question's allowance, and charges its score for what it wastes."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.layers import admit, choose_team, copy_state
from taktline.engine.line.methods.auto.beam.state import AT_HAND, Beam
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.workplace.accounts import TASKS
from taktline.engine.line.search.workplace.equipment import count_work_by_kind, has_kind
from taktline.engine.line.search.workplace.totals import EXTRA_COPIES, STATIONS, UNITS, count_totals, operators_left


@inline
def is_ahead(beam: Beam, state: int) -> bool:
    """Whether the copies of its last station reach into the next layer."""
    totals = beam.layers.totals[state]
    return totals[STATIONS] + totals[EXTRA_COPIES] > beam.cursor.level


@routine
def carry_over(beam: Beam, state: int) -> None:
    child = beam.cursor.child_first + beam.cursor.child_count
    copy_state(beam.layers, state, child)
    beam.layers.parent[child] = state
    choose_team(beam, state, 0)
    beam.cursor.work += 12
    admit(beam, child)


@inline
def operators_for_open_tasks(beam: Beam, state: int) -> int:
    question = beam.question
    totals = beam.layers.totals[state]
    return operators_left(beam.line, totals, question.allowance, beam.bench.work_by_kind, question.cycle_time)


@inline
def has_units_for(beam: Beam, state: int, task: int) -> bool:
    needs, totals, allowance = beam.line.supplies.needs, beam.layers.totals, beam.question.allowance
    for index in span(needs, task):
        column = UNITS + needs.items[index]
        if totals[state, column] + beam.cursor.copies > allowance[column]:
            return False
    return True


@routine
def charge(beam: Beam, worker: int, depth: int) -> float:
    """For the load at hand, beyond the time of its workplaces."""
    line, charges, copies = beam.line, beam.settings.charges, beam.cursor.copies
    supplies, row = line.supplies, beam.accounts.rows[AT_HAND]
    amount = charges.station + charges.wage * copies * (supplies.wage[worker] - supplies.least_wage)
    for kind in range(len(supplies.unit_cost)):
        amount += charges.unused_equipment[kind] * has_kind(line, row, kind) * copies * beam.question.cycle_time
    for index in range(depth):
        task = beam.bench.load[index]
        for need in span(supplies.needs, task):
            amount -= charges.unused_equipment[supplies.needs.items[need]] * line.least_time[task]
    beam.cursor.work += 2 + depth
    return amount


@routine
def spend(beam: Beam, state: int, child: int, depth: int) -> bool:
    """Writes the child's totals. False if they, or the least that its open tasks will add, break the allowance."""
    line, bench, totals, row = beam.line, beam.bench, beam.layers.totals, beam.accounts.rows[AT_HAND]
    for total in range(totals.shape[1]):
        totals[child, total] = totals[state, total]
    booked, row[TASKS] = row[TASKS], depth
    breaches = count_totals(line, totals[child], beam.question.allowance, row, 1)
    row[TASKS], work = booked, bench.weight_left[0]
    for index in range(depth):
        work -= line.least_time[bench.load[index]]
        count_work_by_kind(line, bench.work_by_kind, bench.load[index], -line.least_time[bench.load[index]])
    left = min(operators_for_open_tasks(beam, child), beam.question.workplaces - beam.cursor.level - beam.cursor.copies)
    for index in range(depth):
        count_work_by_kind(line, bench.work_by_kind, bench.load[index], line.least_time[bench.load[index]])
    beam.cursor.work += 6 + depth + totals.shape[1] // 2
    return breaches == 0 and left >= (depth < beam.cursor.open_tasks) and left * beam.question.cycle_time >= work
