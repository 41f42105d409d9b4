"""A greedy first plan, which gives the model a cycle time to cut its station windows by."""

from typing import NamedTuple

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.line.checker import evaluate
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.instance import NONE, Assignment, Flags, Instance, Ints
from taktline.engine.line.search.measuring import measure
from taktline.engine.line.search.scoreboard import Scoreboard


def offer_greedy_plans(board: Scoreboard, arithmetic: Arithmetic, most_stations: int, budget: Budget) -> None:
    """Fills stations to the takt, then bisects for the shortest cycle time that needs no more of them."""
    for is_lavish in (False, True) if board.instance.max_copies > 1 else (False,):
        _bisect(board, arithmetic, most_stations, is_lavish, budget)


def _bisect(board: Scoreboard, arithmetic: Arithmetic, most_stations: int, is_lavish: bool, budget: Budget) -> None:
    instance = board.instance
    longest = min(int(instance.takt), arithmetic.most_work)
    too_short, trial = -1, longest
    while trial > too_short and budget.stop_reason() is None:
        plan = _Fill(instance, arithmetic, trial, is_lavish, budget).line(most_stations)
        if plan is None:
            too_short = trial
        else:
            longest = int(measure(instance, plan)["cycle_time"])
            if instance.problem.takt is not None:
                most_stations = plan.stations
            # The fill does not look at `together` or `max_moves`.
            if evaluate(instance.problem, instance.plan(plan)).feasible:
                board.offer(plan)
        trial = (too_short + longest) // 2


class _Station(NamedTuple):
    worker: int
    copies: int
    tasks: list[int]


class _Fill:
    """Station after station, on the front only, each with the worker who gets most done there.

    A station gets copies only if no task fits without them; or, if the fill is lavish, as many as it can use.
    """

    def __init__(
        self, instance: Instance, arithmetic: Arithmetic, cycle_time: int, is_lavish: bool, budget: Budget
    ) -> None:
        self._instance, self._time, self._cycle_time = instance, arithmetic.least_time, cycle_time
        self._is_lavish, self._budget = is_lavish, budget
        self._waiting = np.array([len(before) for before in instance.predecessors])
        resources = instance.resources
        self._operators, self._people = resources.max_operators, resources.headcount.copy()
        self._units = resources.units.copy()

    def line(self, most_stations: int) -> Assignment | None:
        instance = self._instance
        place = np.full(instance.size, NONE)
        stations: list[_Station] = []
        while (place == NONE).any() or len(stations) < instance.min_stations:
            at = len(stations)
            fills = [
                self._station(at, worker)
                for worker, allowed in enumerate(instance.worker_stations)
                if self._people[worker] and (allowed is None or at in allowed)
            ]
            if not fills or at == most_stations or self._budget.stop_reason() is not None:
                return None
            stations.append(max(fills, key=lambda fill: self._time[fill.tasks].sum()))
            place[stations[-1].tasks] = at
            self._book(stations[-1])
        workers, copies = np.array([(station.worker, station.copies) for station in stations]).T
        return Assignment(place, np.full_like(place, NONE), workers, copies)

    def _book(self, station: _Station) -> None:
        self._people[station.worker] -= station.copies
        self._operators -= station.copies if station.tasks else 0
        self._units -= station.copies * self._instance.resources.needs[station.tasks].any(axis=0)
        for task in station.tasks:
            self._waiting[task] = NONE
            self._waiting[list(self._instance.successors[task])] -= 1

    def _station(self, at: int, worker: int) -> _Station:
        instance = self._instance
        amounts = np.vstack([instance.time[worker], instance.energy[worker], instance.model_time])
        model_limits = [instance.model_limit[worker]] * len(instance.model_time)
        room = np.array([self._cycle_time, instance.energy_limit[worker], *model_limits])
        welcome = instance.can_do[worker] & [allowed is None or at in allowed for allowed in instance.task_stations]
        counts = range(1, min(instance.max_copies, self._people[worker], self._operators) + 1)
        for copies in reversed(counts) if self._is_lavish else counts:
            in_stock = ~instance.resources.needs[:, self._units < copies].any(axis=1)
            if tasks := self._tasks(amounts // copies, room.copy(), welcome & in_stock):
                totals = amounts[:, tasks].sum(axis=1)
                return _Station(worker, next(count for count in counts if (totals // count <= room).all()), tasks)
        return _Station(worker, 1, [])

    def _tasks(self, amounts: Ints, room: Ints, welcome: Flags) -> list[int]:
        """Takes the longest task that is ready and fits, until none does."""
        instance, waiting = self._instance, self._waiting.copy()
        needs, held = instance.resources.needs, np.zeros(len(self._units), np.bool_)
        taken: list[int] = []
        while self._budget.stop_reason() is None:
            ready = np.flatnonzero(welcome & (waiting == 0))
            ready = ready[(amounts[:, ready] <= room[:, None]).all(axis=0)]
            if instance.resources.max_kinds < len(held):
                ready = ready[(needs[ready] | held).sum(axis=1) <= instance.resources.max_kinds]
            if len(ready) == 0:
                break
            task = int(ready[amounts[0, ready].argmax()])
            taken.append(task)
            room -= amounts[:, task]
            held |= needs[task]
            waiting[list(instance.successors[task])] -= 1
            welcome[[task, *(other for group in instance.apart if task in group for other in group)]] = False
        return taken
