"""Every way to order, share out and time the tasks of one station, for brute force. Tasks go by their indexes."""

import math
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product


def tours_of(problem, indexes):
    """The setups of each order that keeps precedence, with the return last."""
    returns = problem.setup_times if problem.return_times is None else problem.return_times
    for order in permutations(problem.tasks[index] for index in indexes):
        if not any(later.id in earlier.predecessors for earlier, later in combinations(order, 2)):
            groups = [task.setup_group or task.id for task in order]
            legs = [problem.setup_times.get(here, {}).get(there, 0) for here, there in pairwise(groups)]
            yield [*legs, returns.get(groups[-1], {}).get(groups[0], 0)]


def crews_of(problem, indexes):
    """Each way to share the tasks among operators, as the set of those operators' tasks."""
    tasks = [problem.tasks[index] for index in indexes]
    anyone = ("left", "right") if problem.layout == "two_sided" else range(problem.max_station_operators)
    ways = set()
    for operators in product(*(anyone if task.side == "either" else [task.side] for task in tasks)):
        does = {task.id: operator for task, operator in zip(tasks, operators, strict=True)}
        if all(len({does[name] for name in group if name in does}) <= 1 for group in problem.together):
            crews = (tuple(index for index in indexes if does[problem.tasks[index].id] == who) for who in anyone)
            ways.add(frozenset(filter(None, crews)))
    return ways


def team_ends(problem, crews, times):
    """When the station ends, in each timetable where no task could start earlier without passing another.

    A longer wait lowers no goal, so there is no need to try it.
    """
    tasks, scale = problem.tasks, math.lcm(*(time.denominator for time in times))
    crew_of = {index: crew for crew in crews for index in crew}
    ticks = {index: int(times[index] * scale) for index in crew_of}
    before = {index: {other for other in crew_of if tasks[other].id in tasks[index].predecessors} for index in crew_of}

    def clash(one, other):
        one_zone = tasks[one].zone is not None and tasks[one].zone == tasks[other].zone
        return ticks[one] and ticks[other] and (one_zone or crew_of[one] == crew_of[other])

    def extend(ends, last_start):
        if len(ends) == len(crew_of):
            yield max(ends.values())
        for index in crew_of.keys() - ends.keys():
            if before[index] <= ends.keys():
                waits = (end for other, end in ends.items() if other in before[index] or clash(index, other))
                if (start := max(waits, default=0)) >= last_start:  # every timetable can be listed by start
                    yield from extend({**ends, index: start + ticks[index]}, start)

    return {Fraction(end, scale) for end in set(extend({}, 0))}
