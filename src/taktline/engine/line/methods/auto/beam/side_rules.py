"""The rules besides time that a station's load must keep: energy, model loads, apart and together."""

from taktline.engine.compiled import inline
from taktline.engine.line.methods.auto.beam.state import Beam
from taktline.engine.line.search.flat_line import span
from taktline.engine.line.search.instance import NONE


@inline
def may_join(beam: Beam, task: int, worker: int) -> bool:
    line, bench = beam.line, beam.bench
    if beam.cursor.energy + line.energy[worker, task] > line.energy_limit[worker]:
        return False
    for model in range(len(bench.model_load)):
        if bench.model_load[model] + line.model_time[model, task] > line.model_limit[worker]:
            return False
    for index in span(line.apart_groups, task):  # noqa: SIM110, numba has no generator expressions
        if bench.apart_taken[line.apart_groups.items[index]] > 0:
            return False
    return True


@inline
def is_awaited(beam: Beam, task: int) -> bool:
    """Whether the load already holds a task that this one must be together with."""
    group = beam.line.together_group[task]
    return group != NONE and beam.bench.together_taken[group] > 0


@inline
def count_in(beam: Beam, task: int, worker: int, sign: int) -> None:
    line, bench, cursor = beam.line, beam.bench, beam.cursor
    cursor.energy += sign * line.energy[worker, task]
    for model in range(len(bench.model_load)):
        bench.model_load[model] += sign * line.model_time[model, task]
    for index in span(line.apart_groups, task):
        bench.apart_taken[line.apart_groups.items[index]] += sign
    group = line.together_group[task]
    if group != NONE:
        members = len(span(line.together_members, group))
        cursor.open_groups -= 0 < bench.together_taken[group] < members
        bench.together_taken[group] += sign
        cursor.open_groups += 0 < bench.together_taken[group] < members
