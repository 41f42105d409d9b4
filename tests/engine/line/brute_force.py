"""The truth about a tiny line, from trying every plan. It takes nothing from the product but the problem's classes."""

from collections import namedtuple
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations

from taktline.engine.line.problem import Worker

Kpis = namedtuple("Kpis", "stations cycle_time line_time deviation squared_idle peak_energy moves")
ANYONE = Worker("anyone")


@cache
def number(written):
    return Fraction(repr(written))


def within(value, limit):
    return limit is None or value <= number(limit)


def station_counts(problem):
    if problem.stations:
        return [problem.stations]
    # With no end given: past the last station that is named, one station for each copy of a task.
    named = [n for task in problem.tasks for n in (task.current_station or 0, *(task.allowed_stations or ()))]
    fewest = problem.min_stations or 1
    enough = max(fewest, max(named) + len(problem.tasks) + problem.max_parallel_tasks)
    most = problem.max_stations or len(problem.workers) or enough
    return list(range(fewest, min(most, len(problem.workers) or most) + 1))


class BruteForce:
    """`homes` are the stations of each task, in the problem's order; a `crew` is a worker's index for each station."""

    def __init__(self, problem):
        self.problem = problem
        self.workers = problem.workers or (ANYONE,)
        self.index = {task.id: index for index, task in enumerate(problem.tasks)}
        self.totals = cache(self._totals)

    def outcomes(self):
        """The KPIs of every valid plan."""
        return {_kpis(*figures) for figures in set(self._figures())}

    def feasible(self):
        return next(self._figures(), None) is not None

    def judge(self, homes, crew):
        """The KPIs of one plan, or None if no choice of sides makes it valid."""
        if any(self._zoned(each) for each in self._placings(len(crew), only=homes)):
            figures = self._staffed(homes, self._contents(homes, len(crew)), crew)
            return figures and _kpis(*figures)
        return None

    def _figures(self):
        for count in station_counts(self.problem):
            crews = list(permutations(range(len(self.workers)), count)) if self.problem.workers else [(0,) * count]
            seen = set()
            for homes in self._placings(count) if crews else ():
                if homes not in seen and self._zoned(homes):
                    contents = self._contents(homes, count)
                    yield from filter(None, (self._staffed(homes, contents, crew) for crew in crews))
                seen.add(homes)

    def _placings(self, count, only=None):
        problem, tasks = self.problem, self.problem.tasks
        path = [*range(1, count + 1), *(range(count, 0, -1) if problem.layout == "u" else ())]
        singles = [(step,) for step in range(len(path))]
        pairs = [(a, b) for a, b in combinations(range(len(path)), 2) if path[a] != path[b]]

        def extend(steps_of, doubles_left):
            waiting = [task for task in tasks if task.id not in steps_of]
            if not waiting:
                yield tuple(frozenset(path[step] for step in steps_of[task.id]) for task in tasks)
                return
            task = next(task for task in waiting if all(name in steps_of for name in task.predecessors))
            ready = max((steps_of[name][-1] for name in task.predecessors), default=0)
            for steps in singles + (pairs if doubles_left and task.parallel else []):
                home = {path[step] for step in steps}
                if only is not None and home != only[self.index[task.id]]:
                    continue
                if steps[0] >= ready and home <= set(task.allowed_stations or home):
                    yield from extend({**steps_of, task.id: steps}, doubles_left - (len(steps) - 1))

        return extend({}, problem.max_parallel_tasks)

    def _zoned(self, homes):
        def pairs(groups):
            return ((homes[self.index[a]], homes[self.index[b]]) for group in groups for a, b in combinations(group, 2))

        return (
            all(a.isdisjoint(b) for a, b in pairs(self.problem.apart))
            and all(a == b for a, b in pairs(self.problem.together))
            and within(self._moves(homes), self.problem.max_moves)
        )

    def _moves(self, homes):
        pairs = zip(self.problem.tasks, homes, strict=True)
        return sum(task.current_station is not None and task.current_station not in home for task, home in pairs)

    def _contents(self, homes, count):
        return [tuple((i, len(home)) for i, home in enumerate(homes) if at in home) for at in range(1, count + 1)]

    def _staffed(self, homes, contents, crew):
        totals = []
        for at, (content, who) in enumerate(zip(contents, crew, strict=True), 1):
            totals.append(self.totals(content, who))
            if totals[-1] is None or at not in (self.workers[who].allowed_stations or [at]):
                return None
        return tuple(sorted(totals)), self._moves(homes)

    def _totals(self, content, who):
        """Load and energy as pairs of integers, which hash and sort fast; None if the worker cannot carry them."""
        problem, worker = self.problem, self.workers[who]
        tasks = [(problem.tasks[index], copies) for index, copies in content]
        load = sum(self._time(task, worker, problem.models) / copies for task, copies in tasks)
        energy = sum(self._time(t, worker, problem.models) / copies * number(t.energy_rate) for t, copies in tasks)
        model_loads = [sum(self._time(t, worker, [model]) / copies for t, copies in tasks) for model in problem.models]
        valid = (
            not any(task.id in worker.cannot_do for task, _ in tasks)
            and within(load, problem.takt_time)
            and within(energy, problem.max_station_energy)
            and within(energy, worker.max_energy)
            and all(within(each, problem.max_model_load) for each in model_loads)
        )
        return (load.as_integer_ratio(), energy.as_integer_ratio()) if valid else None

    @staticmethod
    def _time(task, worker, models):
        if task.id in worker.task_times:
            return number(worker.task_times[task.id])
        weights = [number(model.demand) for model in models] if len(models) > 1 else [1]
        times = [number(task.model_times.get(model.id, task.time)) for model in models] or [number(task.time)]
        return sum(w * t for w, t in zip(weights, times, strict=True)) / sum(weights) * number(worker.time_factor)


def _kpis(totals, moves):
    loads = [Fraction(*load) for load, _ in totals]
    count, cycle_time, mean = len(loads), max(loads), sum(loads) / len(loads)
    return Kpis(
        stations=count,
        cycle_time=cycle_time,
        line_time=count * cycle_time,
        deviation=sum(abs(load - mean) for load in loads),
        squared_idle=sum((cycle_time - load) ** 2 for load in loads) / count,
        peak_energy=max(Fraction(*energy) for _, energy in totals),
        moves=moves,
    )


def goal_values(problem, kpis):
    if problem.goal_weights:
        return (sum(number(weight) * getattr(kpis, name) for name, weight in problem.goal_weights.items()),)
    return tuple(getattr(kpis, goal.name) for goal in problem.goal_order)
