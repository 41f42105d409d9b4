"""Leads a station that holds one of some tasks that must be together towards the others."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.bits import has, lowest
from taktline.engine.line.methods.auto.sequencing.beam.state import Beam
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.instance import NONE, Ints
from taktline.engine.line.search.workplace import count_work, is_awaited


@routine
def await_group(beam: Beam, awaited: Ints, task: int) -> None:
    """Adds all that must come before any task of its group."""
    members, group = beam.line.group_members, beam.line.together_group[task]
    if group != NONE:
        for member in span(members, group):
            for word in range(beam.words):
                awaited[word] |= beam.course.relatives[members.items[member], word]


@routine
def count_with_group(beam: Beam, operator: int, task: int, sign: int) -> int:
    """The first task of a group brings the work of all, so that room is kept for them. Returns the time counted."""
    line, accounts, group, time = beam.line, beam.accounts, beam.line.together_group[task], 0
    times = line.time[beam.cursor.worker]
    if group == NONE:
        count_work(line, accounts, operator, task, False, sign)
        return times[task]
    if not is_awaited(line, accounts, 0, task):
        for member in span(line.group_members, group):
            count_work(line, accounts, operator, line.group_members.items[member], False, sign)
            time += times[line.group_members.items[member]]
    return time


@inline
def progress(beam: Beam, row: Ints, task: int) -> int:
    """The work that the task takes off what the station is bound to do, less what it adds."""
    line, awaited, load = beam.line, beam.bench.awaited, beam.course.least_load
    group = line.together_group[task]
    work = load[task] if group != NONE or has(awaited, 0, task) else 0
    if group != NONE and not is_awaited(line, beam.accounts, 0, task):
        awaited[1] = 0
        await_group(beam, awaited[1], task)
        for word in range(beam.words):
            further = awaited[1, word] & ~awaited[0, word] & ~row[len(row) - 2 * beam.words + word]
            while further != 0:
                other, further = lowest(word, further), further & (further - 1)
                work -= load[other] * (line.together_group[other] != group)
        beam.cursor.work += 2 + beam.words
    return work
