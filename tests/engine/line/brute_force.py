"""The truth about a tiny line, from trying every plan. It takes nothing from the product but the problem's classes."""

from collections import Counter, namedtuple
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from statistics import NormalDist

from taktline.engine.line.problem import Worker
from tests.engine.line.station_orders import crews_of, team_ends, tours_of

Kpis = namedtuple(
    "Kpis", "stations cycle_time line_time deviation squared_idle peak_energy moves operators extra_copies cost"
)
# One copy of a station, with a load for each of its team. Amounts are pairs of integers, which hash and sort fast.
Totals = namedtuple("Totals", "end loads energy copies operators cost equipment")
ANYONE = Worker("anyone", count=10**9)


@cache
def number(written):
    return Fraction(repr(written))


def within(value, limit):
    return limit is None or value <= number(limit)


def takt_of(problem):
    if source := problem.takt_from:
        return number(source.available_time) * number(source.efficiency) / number(source.demand)
    return problem.takt_time and number(problem.takt_time)


def station_counts(problem):
    if problem.stations:
        return [problem.stations]
    # With no end given: past the last station that is named, one station for each that can have a task.
    owners = (*problem.tasks, *problem.workers, *problem.equipment)
    named = [task.current_station or 0 for task in problem.tasks]
    named += [at for owner in owners for at in owner.allowed_stations or ()]
    fewest, busy = problem.min_stations or 1, len(problem.tasks) + problem.max_parallel_tasks
    enough = max(fewest, len(problem.workers), max(named) + min(busy, problem.max_operators or busy))
    most = problem.max_stations or enough
    return list(range(fewest, min(most, sum(worker.count for worker in problem.workers) or most) + 1))


class BruteForce:
    """`homes` are the stations of each task, in the problem's order; a `crew` is a worker's index for each station.

    A station's `content` is its tasks, each as its index and the number of stations that share it.
    """

    def __init__(self, problem):
        self.problem = problem
        self.workers = problem.workers or (ANYONE,)
        self.index = {task.id: index for index, task in enumerate(problem.tasks)}
        self.equipment = {kind.id: kind for kind in problem.equipment}
        self.takt = takt_of(problem)
        self.standard_times = [self._time(task, ANYONE, problem.models) for task in problem.tasks]
        self.times = {worker.id: self._times(worker, problem.models) for worker in self.workers}
        self.model_times = {w.id: [self._times(w, [model]) for model in problem.models] for w in self.workers}
        self.choices, self.lone_choices = cache(self._choices), cache(self._lone_choices)
        self.setups, self.ends = cache(self._setups), cache(self._ends)

    def outcomes(self):
        """The KPIs of every valid plan."""
        return {_kpis(*figures) for figures in set(self._figures())}

    def feasible(self):
        return next(self._figures(), None) is not None

    def judge(self, homes, crew, copies=None):
        """The KPIs of one plan, or None if no choice of sides makes it valid."""
        if any(self._zoned(each) for each in self._placings(len(crew), only=homes)):
            contents = self._contents(homes, len(crew))
            for stations in self._staffed(contents, crew):
                if [each.copies for each in stations] == list(copies or [1] * len(crew)):
                    return _kpis(stations, self._moves(homes))
        return None

    def _figures(self):
        for count in station_counts(self.problem):
            crews = self._crews(count)
            seen = set()
            for homes in self._placings(count) if crews else ():
                if homes not in seen and self._zoned(homes):
                    contents, moves = self._contents(homes, count), self._moves(homes)
                    for crew in crews:
                        yield from ((tuple(sorted(stations)), moves) for stations in self._staffed(contents, crew))
                seen.add(homes)

    def _crews(self, count):
        crews = [()]
        for _ in range(count):
            crews = [(*crew, who) for crew in crews for who, w in enumerate(self.workers) if crew.count(who) < w.count]
        return crews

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

    def _staffed(self, contents, crew):
        """The stations' totals, for each valid choice of their copies."""
        choices = []
        for at, (content, who) in enumerate(zip(contents, crew, strict=True), 1):
            choices.append(self.choices(content, who, at))
            if not choices[-1]:
                return ()
        return (stations for stations in product(*choices) if self._has_enough(stations, crew))

    def _has_enough(self, stations, crew):
        people, units = [0] * len(self.workers), Counter() if self.equipment else {}
        for station, who in zip(stations, crew, strict=True):
            people[who] += station.copies
            for name in station.equipment:
                units[name] += station.copies
        return (
            all(needed <= worker.count for needed, worker in zip(people, self.workers, strict=True))
            and all(within(needed, self.equipment[name].max_units) for name, needed in units.items())
            and within(sum(station.operators for station in stations), self.problem.max_operators)
        )

    def _choices(self, content, who, at):
        if content and (self.problem.layout == "two_sided" or self.problem.max_station_operators > 1):
            return self._team_choices([index for index, _ in content], at)
        return self._lone_choices(content, who, at)

    def _team_choices(self, indexes, at):
        choices, rent = set(), number(self.problem.station_cost)
        for crews in crews_of(self.problem, indexes):
            for team in product(*(self.lone_choices(tuple((index, 1) for index in crew), 0, at) for crew in crews)):
                cost = rent + sum(Fraction(*member.cost) - rent for member in team)
                totals = Totals(
                    end=None,
                    loads=tuple(sorted(member.end for member in team)),
                    energy=max(Fraction(*member.energy) for member in team).as_integer_ratio(),
                    copies=1,
                    operators=len(team),
                    cost=cost.as_integer_ratio(),
                    equipment=tuple(sorted(name for member in team for name in member.equipment)),
                )
                choices.update(totals._replace(end=end.as_integer_ratio()) for end in self.ends(crews))
        return choices

    def _ends(self, crews):
        ends = team_ends(self.problem, crews, self.standard_times)
        return [end for end in ends if self.takt is None or end <= self.takt]

    def _setups(self, indexes):
        """Of every tour, not only the shortest: a longer one can make the loads more even."""
        problem = self.problem
        if not indexes or not (problem.setup_times or problem.return_times):
            return {0}
        return {sum(map(number, legs)) for legs in tours_of(problem, indexes)}

    def _lone_choices(self, content, who, at):
        problem, worker = self.problem, self.workers[who]
        tasks = [(problem.tasks[index], sharers) for index, sharers in content]
        kinds = [self.equipment[name] for name in sorted({name for task, _ in tasks for name in task.equipment})]
        if (
            any(task.id in worker.cannot_do for task, _ in tasks)
            or any(at not in (owner.allowed_stations or [at]) for owner in (worker, *kinds))
            or not within(len(kinds), problem.max_equipment_kinds)
        ):
            return []
        copies = range(1, (problem.max_station_copies if tasks else 1) + 1)
        options = product(copies, self.setups(tuple(index for index, _ in content)))
        return list(filter(None, (self._totals(tasks, worker, kinds, *option) for option in options)))

    def _totals(self, tasks, worker, kinds, copies, setups):
        """None if the worker cannot carry them."""
        problem, times = self.problem, self.times[worker.id]
        shares = [(task, Fraction(1, sharers * copies)) for task, sharers in tasks]
        walking = Fraction(setups, copies)
        load = walking + sum(times[task.id] * share for task, share in shares)
        energy = sum(times[task.id] * share * number(task.energy_rate) for task, share in shares)
        model_loads = [sum(each[task.id] * share for task, share in shares) for each in self.model_times[worker.id]]
        valid = (
            (self.takt is None or load <= self.takt)
            and within(energy, problem.max_station_energy)
            and within(energy, worker.max_energy)
            and all(within(each + walking, problem.max_model_load) for each in model_loads)
            and self._is_on_time(load, shares, worker)
        )
        if not valid:
            return None
        wage = number(problem.operator_cost if worker.cost is None else worker.cost)
        cost = number(problem.station_cost) + copies * (wage + sum(number(kind.cost) for kind in kinds)) if tasks else 0
        return Totals(
            end=load.as_integer_ratio(),
            loads=(load.as_integer_ratio(),),
            energy=energy.as_integer_ratio(),
            copies=copies,
            operators=copies if tasks else 0,
            cost=cost.as_integer_ratio(),
            equipment=tuple(kind.id for kind in kinds),
        )

    def _is_on_time(self, load, shares, worker):
        if self.problem.min_on_time is None:
            return True
        variance = sum((number(worker.time_factor) * share * number(task.time_sd)) ** 2 for task, share in shares)
        return Fraction(NormalDist().inv_cdf(self.problem.min_on_time)) ** 2 * variance <= (self.takt - load) ** 2

    def _times(self, worker, models):
        return {task.id: self._time(task, worker, models) for task in self.problem.tasks}

    @staticmethod
    def _time(task, worker, models):
        if task.id in worker.task_times:
            return number(worker.task_times[task.id])
        weights = [number(model.demand) for model in models] if len(models) > 1 else [1]
        times = [number(task.model_times.get(model.id, task.time)) for model in models] or [number(task.time)]
        return sum(w * t for w, t in zip(weights, times, strict=True)) / sum(weights) * number(worker.time_factor)


def _kpis(stations, moves):
    loads = [Fraction(*load) for station in stations for load in station.loads * station.copies]
    count, cycle_time, mean = len(loads), max(Fraction(*station.end) for station in stations), sum(loads) / len(loads)
    return Kpis(
        stations=len(stations),
        cycle_time=cycle_time,
        line_time=count * cycle_time,
        deviation=sum(abs(load - mean) for load in loads),
        squared_idle=sum((cycle_time - load) ** 2 for load in loads) / count,
        peak_energy=max(Fraction(*station.energy) for station in stations),
        moves=moves,
        operators=sum(station.operators for station in stations),
        extra_copies=sum(station.copies - 1 for station in stations),
        cost=sum(Fraction(*station.cost) for station in stations),
    )


def goal_values(problem, kpis):
    if problem.goal_weights:
        return (sum(number(weight) * getattr(kpis, name) for name, weight in problem.goal_weights.items()),)
    return tuple(getattr(kpis, goal.name) for goal in problem.goal_order)
