"""What the checker needs of a problem, worked out once for all its plans."""

import math
import weakref
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from taktline.engine.line.plan import Side
from taktline.engine.line.precedence import components, predecessors_of, workable_order
from taktline.engine.line.problem import MOST_COPIES, LineProblem, Task
from taktline.engine.line.result import StationTask, Workplace
from taktline.engine.numbers import exact

_REMEMBERED = 1 << 16
_ANY_SHARE = 2 * math.lcm(*range(1, MOST_COPIES + 1))


class _Ticks(dict[float, int]):
    """Of each time as written. Filled on demand, as a plan uses few of what may be a million setups."""

    def __init__(self, scale: int) -> None:
        self.scale = scale

    def __missing__(self, number: float) -> int:
        self[number] = ticks = _times(exact(number), self.scale)
        return ticks


class Facts:
    """Times are whole ticks, `time_scale` to the caller's unit, since adding fractions is 20 times slower.

    The tick is so fine that any task's time stays whole at any worker's factor, when halved, and at any copies.
    """

    def __init__(self, problem: LineProblem) -> None:
        self.tasks = {task.id: task for task in problem.tasks}
        self.workers = {worker.id: worker for worker in problem.workers}
        self.u_shaped = problem.layout == "u"
        self.two_sided = problem.layout == "two_sided"
        self.team_size, self.has_setups = problem.team_size, problem.has_setups
        self.setup_times, self.return_times = problem.setup_times, problem.returns
        self.predecessors = predecessors_of(problem.tasks)
        self.order = workable_order(self.predecessors)
        self.rank = {name: rank for rank, name in enumerate(self.order)}
        self.bundle = _bundles(problem) if self.team_size > 1 else {}
        self.cannot_do = {worker.id: frozenset(worker.cannot_do) for worker in problem.workers}

        means = _mean_times(problem)
        self.factor = {worker.id: exact(worker.time_factor) for worker in problem.workers}
        takt = problem.takt or Fraction(0)
        scale = _denominator([takt, *means, *map(exact, _written_times(problem)), _setups_unit(problem)])
        self.time_scale = _ANY_SHARE * scale * _denominator(self.factor.values())
        self.ticks = _Ticks(self.time_scale)
        self.time = {name: _times(mean, self.time_scale) for name, mean in zip(self.tasks, means, strict=True)}
        self.takt = _times(takt, self.time_scale) or None
        self.model_time = {
            model.id: {task.id: self.ticks[task.model_times.get(model.id, task.time)] for task in problem.tasks}
            for model in problem.models
        }

        rates = {task.id: exact(task.energy_rate) for task in problem.tasks if task.energy_rate}
        rate_scale = _denominator(rates.values())
        self.rate = {name: _times(rate, rate_scale) for name, rate in rates.items()}
        self.energy_scale = self.time_scale * rate_scale

        self.variance = {task.id: exact(task.time_sd) ** 2 for task in problem.tasks if task.time_sd}
        self.needs = {task.id: frozenset(task.equipment) for task in problem.tasks if task.equipment}
        self.equipment = {kind.id: kind for kind in problem.equipment}
        self.category = {task.id: task.category for task in problem.tasks if task.category}

        # The same values come up in plan after plan, and building them anew would be half of the checker's work.
        self.as_time = lru_cache(_REMEMBERED)(self._as_time)
        self.station_task = lru_cache(_REMEMBERED)(self._station_task)
        self.like_workplaces = lru_cache(_REMEMBERED)(self._like_workplaces)

    def _as_time(self, ticks: Fraction | int) -> Fraction:
        return Fraction(ticks, self.time_scale)

    def _station_task(self, name: str, ticks: int, sharers: int, side: Side) -> StationTask:
        return StationTask(name, self.as_time(ticks), Fraction(1, sharers), side)

    def _like_workplaces(self, copies: int, load: int, equipment: tuple[str, ...]) -> tuple[Workplace, ...]:
        return tuple(Workplace(copy + 1, self.as_time(load), equipment) for copy in range(copies))


_known: dict[int, Facts] = {}


def facts_of(problem: LineProblem) -> Facts:
    """Remembered for as long as the problem lives; by identity, as a problem holds mappings and has no hash."""
    if (facts := _known.get(id(problem))) is None:
        facts = _known[id(problem)] = Facts(problem)
        weakref.finalize(problem, _known.pop, id(problem), None)
    return facts


def _mean_times(problem: LineProblem) -> list[Fraction]:
    demands = {model.id: exact(model.demand) for model in problem.models}
    scale = _denominator(demands.values())
    weights = {model: _times(demand, scale) for model, demand in demands.items()}

    def mean(task: Task) -> Fraction:
        times = [exact(task.model_times.get(model, task.time)) for model in weights]
        common = _denominator(times)
        work = sum(weight * _times(time, common) for weight, time in zip(weights.values(), times, strict=True))
        return Fraction(work, common * sum(weights.values()))

    return [mean(task) if task.model_times else exact(task.time) for task in problem.tasks]


def _written_times(problem: LineProblem) -> set[float]:
    numbers = {task.time for task in problem.tasks}
    numbers.update(*(task.model_times.values() for task in problem.tasks))
    numbers.update(*(worker.task_times.values() for worker in problem.workers))
    return numbers


def _setups_unit(problem: LineProblem) -> Fraction:
    """Every setup is a whole number of it. Counting decimal places is ten times quicker than making fractions."""
    rows = (*problem.setup_times.values(), *(problem.return_times or {}).values())
    places, denominator = 0, 1
    for number in set().union(*(row.values() for row in rows)):
        if isinstance(number, float):
            while round(number, places) != number:
                places += 1
        else:
            denominator = math.lcm(denominator, number.denominator)
    return Fraction(1, math.lcm(10**places, denominator))


def _bundles(problem: LineProblem) -> dict[str, int]:
    """A number for each task, the same for those that must be together. Lists that share a task act as one."""
    mates: dict[str, list[str]] = {task.id: [] for task in problem.tasks}
    for group in problem.together:
        for one, other in pairwise((*group, group[0])):
            mates[one].append(other)
    return {name: number for number, bundle in enumerate(components(mates)) for name in bundle}


def _denominator(values: Iterable[Fraction]) -> int:
    return math.lcm(*{value.denominator for value in values})


def _times(value: Fraction, scale: int) -> int:
    return value.numerator * (scale // value.denominator)
