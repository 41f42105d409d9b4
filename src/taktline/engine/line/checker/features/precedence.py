"""Each task follows its predecessors along the unit's path, on a straight or a U line."""

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.placing import Placed
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.plan import Plan
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import named

_LACKING_SIDES = {
    "straight": ("straight", {"back", "left", "right"}),
    "u": ("U", {"left", "right"}),
    "two_sided": ("two-sided", {"front", "back"}),
}


def sides(problem: LineProblem, plan: Plan) -> Violations:
    kind, lacking = _LACKING_SIDES[problem.layout]
    if lacking.isdisjoint({task.side for planned in plan for task in planned.tasks}):
        return
    for number, planned in enumerate(plan, 1):
        for side in sorted(lacking & {task.side for task in planned.tasks}):
            there = [task.id for task in planned.tasks if task.side == side]
            text = f"station {number} has {named('task', there)} on its {side} side, but a {kind} line has none"
            yield violation("layout", number, there, text)


def order(facts: Facts, placed: Placed) -> Violations:
    turn = 2 * len(placed.tasks_at) + 1

    def spot(place: int) -> str:
        side = f"the {'front' if place < turn - place else 'back'} of " if facts.u_shaped else ""
        return f"{side}station {min(place, turn - place)}"

    for name, place in placed.early.items():
        for before in facts.predecessors[name]:
            if (done := placed.last_place.get(before, 0)) > place:
                text = f"task {name} at {spot(place)} comes before its predecessor {before} at {spot(done)}"
                yield violation("predecessors", min(place, turn - place), [before, name], text)
