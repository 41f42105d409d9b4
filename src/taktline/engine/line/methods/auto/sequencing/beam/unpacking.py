"""Makes a step the one at hand: its sets of tasks, its node, and the accounts of its station."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.sequencing.beam.reunions import await_group, count_with_group
from taktline.engine.line.methods.auto.sequencing.beam.state import CHOICE, NODE, OPERATOR_BITS, Beam
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.instance import Ints
from taktline.engine.line.search.workplace import hold, staff


@inline
def task_of(choice: int) -> int:
    return choice >> OPERATOR_BITS


@inline
def operator_of(choice: int) -> int:
    return choice & ((1 << OPERATOR_BITS) - 1)


@inline
def is_placed(beam: Beam, row: Ints, task: int) -> bool:
    return (row[len(row) - 2 * beam.words + (task >> 6)] >> (task & 63)) & 1 != 0


@inline
def _place(beam: Beam, row: Ints, task: int) -> None:
    neighbours, size, side, ready = beam.line.neighbours, beam.line.size, beam.course.side, len(row) - beam.words
    row[ready - beam.words + (task >> 6)] |= 1 << (task & 63)
    row[ready + (task >> 6)] ^= 1 << (task & 63)
    for arc in span(neighbours, (1 - side) * size + task):
        follower, is_ready = int(neighbours.items[arc]), True
        for other in span(neighbours, side * size + follower):
            if not is_placed(beam, row, neighbours.items[other]):
                is_ready = False
                break
        row[ready + (follower >> 6)] |= int(is_ready) << (follower & 63)


@routine
def trace_station(beam: Beam, node: int) -> None:
    nodes, length = beam.nodes, 0
    while nodes[node, 1] >= 0:
        beam.bench.path[length], node, length = nodes[node, 1], nodes[node, 0], length + 1
    beam.cursor.path = length
    beam.cursor.work += length // 2


@routine
def staff_station(beam: Beam) -> None:
    cursor = beam.cursor
    for operator in range(beam.line.team_size):
        staff(beam.line, beam.accounts, operator, cursor.station, cursor.worker, cursor.copies)
        beam.bench.signature[operator] = beam.bench.promised[operator] = 0


@routine
def book_station(beam: Beam, sign: int) -> None:
    line, bench = beam.line, beam.bench
    for index in range(beam.cursor.path):
        task, operator = task_of(bench.path[index]), operator_of(bench.path[index])
        if sign > 0:
            bench.promised[operator] += count_with_group(beam, operator, task, 1) - line.time[beam.cursor.worker, task]
            bench.operator_of[task] = operator
            bench.signature[operator] ^= beam.key[task, 0]
            await_group(beam, bench.awaited[0], task)
        hold(line, beam.accounts, 0, task, sign)
    beam.cursor.work += 2 * beam.cursor.path


@inline
def unpack(beam: Beam, row: Ints) -> None:
    cursor = beam.cursor
    beam.nodes[cursor.nodes, 0], beam.nodes[cursor.nodes, 1] = row[NODE], row[CHOICE]
    row[NODE], cursor.nodes = cursor.nodes, cursor.nodes + 1
    if row[CHOICE] >= 0:
        _place(beam, row, task_of(row[CHOICE]))
    if not beam.question.is_plain:
        trace_station(beam, row[NODE])
        beam.bench.awaited[0] = 0
        staff_station(beam)
        book_station(beam, 1)
