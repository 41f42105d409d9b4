"""Where each task of a plan stands: its stations, its sides, and its turn at the station."""

from typing import NamedTuple

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.plan import Plan, Side


class Placed(NamedTuple):
    """The known tasks of a plan, each at most once a station.

    A place counts along the unit's path: with m stations, the front of station s is place s,
    and its back is place 2m + 1 - s.
    """

    tasks_at: list[dict[str, Side]]  # a station an entry, in a workable order, or as planned
    stations_of: dict[str, list[int]]  # rising
    last_place: dict[str, int]
    early: dict[str, int]  # the first place of each task that comes before a predecessor


def place(facts: Facts, plan: Plan) -> Placed:
    stated = [{task.id: task.side for task in planned.tasks if task.id in facts.tasks} for planned in plan]
    placed = Placed([dict.fromkeys(tasks, "front") for tasks in stated], {}, {}, {})
    for number, tasks in enumerate(stated, 1):
        for name in tasks:
            placed.stations_of.setdefault(name, []).append(number)
    _choose_sides(facts, stated, placed)
    if not facts.has_setups and facts.team_size == 1:  # else the order is part of the plan
        placed.tasks_at[:] = [_in_workable_order(facts, tasks) for tasks in placed.tasks_at]
    return placed


def _choose_sides(facts: Facts, stated: list[dict[str, Side | None]], placed: Placed) -> None:
    """Gives each open side the earliest place that its predecessors allow.

    An earlier place never harms a successor, so this finds valid sides whenever there are any.
    """
    turn, last_place = 2 * len(stated) + 1, placed.last_place
    for name in facts.order:
        ready = 0
        for predecessor in facts.predecessors[name]:
            if (done := last_place.get(predecessor, 0)) > ready:
                ready = done
        for number in placed.stations_of.get(name, ()):
            side, place = stated[number - 1][name], number
            if facts.u_shaped and (side == "back" or (side is None and number < ready <= turn - number)):
                placed.tasks_at[number - 1][name], place = "back", turn - number
            if place < ready:
                placed.early[name] = min(place, placed.early.get(name, place))
            if place > last_place.get(name, 0):
                last_place[name] = place


def _in_workable_order(facts: Facts, tasks: dict[str, Side]) -> dict[str, Side]:
    """Front before back, and the planner's own order unless it puts a task ahead of its predecessor."""
    if "back" in tasks.values():
        tasks = dict(sorted(tasks.items(), key=lambda entry: entry[1] == "back"))
    waiting = set(tasks)
    for name in tasks:
        if not waiting.isdisjoint(facts.predecessors[name]):
            return dict(sorted(tasks.items(), key=lambda entry: (entry[1] == "back", facts.rank[entry[0]])))
        waiting.remove(name)
    return tasks
