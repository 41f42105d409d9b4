"""Insert and swap moves on a task order, and how far precedence lets a task go (Arıkan, section 3.5)."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.tabu.decoding import Line, Split


@routine
def earliest(line: Line, split: Split, task: int) -> int:
    position = 0
    for entry in range(line.predecessors.first[task], line.predecessors.first[task + 1]):
        position = max(position, split.position[line.predecessors.items[entry]] + 1)
    return position


@routine
def latest(line: Line, split: Split, task: int) -> int:
    position = len(split.order) - 1
    for entry in range(line.successors.first[task], line.successors.first[task + 1]):
        position = min(position, split.position[line.successors.items[entry]] - 1)
    return position


@inline
def _put(split: Split, task: int, position: int) -> None:
    split.order[position] = task
    split.position[task] = position


@routine
def insert(line: Line, split: Split, source: int, target: int) -> None:
    task, step = split.order[source], 1 if target > source else -1
    for position in range(source, target, step):
        _put(split, split.order[position + step], position)
    _put(split, task, target)
    for position in range(min(source, target), max(source, target)):
        split.work_before[position + 1] = split.work_before[position] + line.time[split.order[position]]


@routine
def swap(line: Line, split: Split, source: int, target: int) -> None:
    low, high = min(source, target), max(source, target)
    early, late = split.order[low], split.order[high]
    _put(split, late, low)
    _put(split, early, high)
    change = line.time[late] - line.time[early]
    for position in range(low + 1, high + 1):
        split.work_before[position] += change
