"""The kinds of equipment that a workplace holds."""

from taktline.engine.compiled import inline
from taktline.engine.line.search.flat_line import FlatLine, span
from taktline.engine.line.search.instance import Ints
from taktline.engine.line.search.workplace.accounts import EQUIPMENT_COST, KINDS, MODELS


@inline
def has_kind(line: FlatLine, row: Ints, kind: int) -> bool:
    return row[MODELS + len(line.model_time) + kind] > 0


@inline
def count_equipment(line: FlatLine, row: Ints, task: int, sign: int) -> None:
    needs = line.supplies.needs
    for index in span(needs, task):
        kind = needs.items[index]
        held = has_kind(line, row, kind)
        row[MODELS + len(line.model_time) + kind] += sign
        if has_kind(line, row, kind) != held:
            row[KINDS] += sign
            row[EQUIPMENT_COST] += sign * line.supplies.unit_cost[kind]


@inline
def further_kinds(line: FlatLine, row: Ints, task: int) -> int:
    """How many kinds the task needs that the workplace lacks."""
    needs, count = line.supplies.needs, 0
    for index in span(needs, task):
        count += not has_kind(line, row, needs.items[index])
    return count


@inline
def count_work_by_kind(line: FlatLine, work: Ints, task: int, time: int) -> None:
    needs = line.supplies.needs
    for index in span(needs, task):
        work[needs.items[index]] += time
