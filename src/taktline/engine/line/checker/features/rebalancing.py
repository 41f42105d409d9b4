"""The tasks that leave their current station, and how many may."""

from collections.abc import Sequence

from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, at_most, violation
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Move
from taktline.engine.phrases import named


def moves(problem: LineProblem, placed: Placed) -> tuple[Move, ...]:
    return tuple(
        Move(task.id, task.current_station, tuple(placed.stations_of.get(task.id, ())))
        for task in problem.tasks
        if task.current_station is not None and task.current_station not in placed.stations_of.get(task.id, ())
    )


def move_limit(problem: LineProblem, moves: Sequence[Move]) -> Violations:
    if problem.max_moves is not None and len(moves) > problem.max_moves:
        moved = [move.id for move in moves]
        text = f"the plan moves {named('task', moved)}, but {at_most(problem.max_moves)} move"
        yield violation("max_moves", None, moved, text)
