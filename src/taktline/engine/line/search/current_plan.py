"""The line as it runs today. A request does not say who stands where or at how many copies, so this works it out."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from statistics import NormalDist

from taktline.engine.line.checker.facts import facts_of
from taktline.engine.line.checker.loads import setups_of
from taktline.engine.line.plan import Placement, Plan, PlannedStation
from taktline.engine.line.problem import LineProblem, Worker
from taktline.engine.matching import Matching
from taktline.engine.numbers import exact

# Sharing out kinds of workers over copies is bin packing. After this many tries, leave it to the search.
_MOST_TRIES = 20_000

Post = tuple[str | None, int]  # a station's worker and its copies


def current_plan(problem: LineProblem) -> Plan | None:
    """Every task at its `current_station`, or None if some task has none. The plan may break rules."""
    station_of = {task.id: task.current_station - 1 for task in problem.tasks if task.current_station is not None}
    if not station_of or len(station_of) < len(problem.tasks):
        return None
    today = _Today(problem, station_of)
    posts: Sequence[Post]
    if problem.max_station_copies == 1:
        posts = _matched(today) if problem.workers else [(None, 1)] * len(today.tasks_at)
    elif problem.workers:
        posts = _packed(today)
    else:
        copies = today.fewest_copies(Worker(""))
        posts = [(None, copies.get(station, 1)) for station in range(len(today.tasks_at))]
    return tuple(
        PlannedStation(tuple(map(Placement, tasks)), *post) for tasks, post in zip(today.tasks_at, posts, strict=True)
    )


class _Today:
    """What each station asks of a worker whose factor is 1."""

    def __init__(self, problem: LineProblem, station_of: dict[str, int]) -> None:
        self.problem, self.station_of = problem, station_of
        self.facts = facts = facts_of(problem)
        count = max(max(station_of.values()) + 1, problem.stations or problem.min_stations or 1)
        self.tasks_at: list[list[str]] = [[] for _ in range(count)]
        for name in facts.order if problem.is_sequenced else station_of:
            self.tasks_at[station_of[name]].append(name)
        self.setups = [sum(setups_of(facts, tasks)) if facts.has_setups else 0 for tasks in self.tasks_at]
        self.loads = [sum(facts.time[name] for name in tasks) for tasks in self.tasks_at]
        self.energies = [sum(facts.time[name] * facts.rate.get(name, 0) for name in tasks) for tasks in self.tasks_at]
        self.peaks = [
            max((sum(times[name] for name in tasks) for times in facts.model_time.values()), default=0)
            for tasks in self.tasks_at
        ]
        safety = (Fraction(NormalDist().inv_cdf(problem.min_on_time or 0.5)) * facts.time_scale) ** 2
        variances = (sum(facts.variance.get(name, 0) for name in tasks) for tasks in self.tasks_at)
        self.reserves = [math.isqrt(math.floor(safety * variance)) if variance else 0 for variance in variances]
        self.fastest_first = sorted(problem.workers, key=lambda worker: worker.time_factor)
        self.fullest_first = sorted(range(count), key=lambda station: -self.loads[station])

    def fewest_copies(self, worker: Worker) -> dict[int, int]:
        """For each station that the worker can staff."""
        problem, facts, station_of = self.problem, self.facts, self.station_of
        slower, faster = exact(worker.time_factor).as_integer_ratio()
        standard = map(sum, zip(self.loads, self.reserves, strict=True)), self.energies, self.peaks
        needs, energies, peaks = ([total * slower // faster for total in totals] for totals in standard)
        for station, setups in enumerate(self.setups):
            needs[station], peaks[station] = needs[station] + setups, peaks[station] + setups
        for name, time in worker.task_times.items():
            longer = facts.ticks[time] - facts.time[name] * slower // faster
            needs[station_of[name]] += longer
            energies[station_of[name]] += longer * facts.rate.get(name, 0)

        stations = set(range(len(needs))) - {station_of[name] for name in worker.cannot_do}
        if worker.allowed_stations is not None:
            stations &= {number - 1 for number in worker.allowed_stations}
        copies = dict.fromkeys(stations, 1)
        for totals, limit, scale in (
            (needs, problem.takt, facts.time_scale),
            (energies, problem.max_station_energy, facts.energy_scale),
            (energies, worker.max_energy, facts.energy_scale),
            (peaks, problem.max_model_load, facts.time_scale),
        ):
            if limit is not None:
                each = int(exact(limit) * scale)
                copies = {
                    station: count if totals[station] <= count * each else -(-totals[station] // each)
                    for station, count in copies.items()
                    if totals[station] <= problem.max_station_copies * each
                }
        return copies


def _matched(today: _Today) -> list[Post]:
    """Workers who can staff the stations, if there are any. The fullest station takes the fastest who is free."""
    count = len(today.tasks_at)
    seats: list[str] = []
    choices = [0] * count
    for worker in today.fastest_first:
        # A station with as many choices as there are stations always finds one free.
        wanting = [station for station in today.fewest_copies(worker) if choices[station].bit_count() < count]
        own = min(worker.count, len(wanting) or 1)
        for station in wanting:
            choices[station] |= (1 << own) - 1 << len(seats)
        seats += [worker.id] * own
    matching = Matching()
    for station in today.fullest_first:
        matching.add(station, choices[station])
    spare = (name for seat, name in enumerate(seats) if seat not in matching.holder)
    return [
        (seats[matching.seat_of[station]] if station in matching.seat_of else next(spare, None), 1)
        for station in range(count)
    ]


def _packed(today: _Today) -> list[Post]:
    """Workers and copies within the counts, the units and the operators; no workers if none are found."""
    problem, count = today.problem, len(today.tasks_at)
    options: list[list[Post]] = [[] for _ in range(count)]
    for worker in today.fastest_first:
        for station, copies in today.fewest_copies(worker).items():
            options[station].append((worker.id, copies))
    left = Counter[tuple[str, str | None]]({("worker", worker.id): worker.count for worker in problem.workers})
    left["operators", None] = problem.max_operators or problem.headcount
    left.update({("units", kind.id): kind.max_units for kind in problem.equipment if kind.max_units is not None})
    posts: dict[int, Post] = {}

    def staffings(station: int) -> Iterator[bool]:
        """Takes each option in turn, says whether there was enough for it, and gives it back."""
        tasks = today.tasks_at[station]
        kinds = {("units", kind) for name in tasks for kind in today.facts.needs.get(name, ())}
        shared = [*filter(left.__contains__, kinds), *[("operators", None)] * bool(tasks)]
        for name, copies in sorted(options[station], key=lambda post: post[1]):
            posts[station] = name, copies
            left.subtract(taken := dict.fromkeys([("worker", name), *shared], copies))
            yield all(left[what] >= 0 for what in taken)
            left.update(taken)

    order = sorted(today.fullest_first, key=lambda station: len(options[station]))
    path = [staffings(order[0])]
    for _ in range(count + _MOST_TRIES):
        if (fits := next(path[-1], None)) is None:
            path.pop()
        elif fits and len(path) == count:
            return [posts[station] for station in range(count)]
        elif fits:
            path.append(staffings(order[len(path)]))
        if not path:
            break
    return [(None, 1)] * count
