"""Seeded lines on which the order inside a station counts: with setups, two sides or teams."""

import math
import random
from dataclasses import replace

from tests.engine.line.random_lines import ENDS, FACTORY_FEATURES, FEATURES, FactoryDraw, plan_count

KINDS = ("setups", "two_sided", "teams")
_WITH_SETUPS = tuple(name for name in (*FEATURES, *FACTORY_FEATURES) if name not in ("u", "parallel"))
_WITH_TEAMS = (
    *("energy", "apart", "together", "task_stations", "models", "moves", "weights"),
    *("equipment", "kinds", "units", "equipment_stations", "costs", "operators", "takt_from"),
)


def tiny_sequenced_line(seed, kind, effort=2000, ends=ENDS):
    """A line of as many tasks as brute force can do in about `effort` plans."""
    for size in range(random.Random(seed).choice([3, 4, 5, 6, 6, 6]), 0, -1):
        problem = sequenced_line(seed, size, kind, ends)
        arcs = sum(len(task.predecessors) for task in problem.tasks)
        orders = math.factorial(size) * 0.7**arcs * (problem.team_size**size / 10 if kind != "setups" else 1)
        if plan_count(problem) * size + orders <= effort * 4:
            break
    return problem


def sequenced_line(seed, size, kind, ends=ENDS):
    return (_SetupsDraw(seed, size, ends) if kind == "setups" else _TeamsDraw(seed, size, ends, kind)).problem()


class _SequencedDraw(FactoryDraw):
    def __init__(self, seed, size, features, ends):
        super().__init__(seed, size, features, ends)
        # Few stations, so that each has several tasks to put in order.
        self.count = min(self.count, self.random.choice([1, 2, 2, 2, 3, 3]) + max(0, size - 6) // 3)
        self.operators = self.count + self.random.randint(0, self.count) * (self.copies > 1)
        if self.chance(0.3):  # lines with no other rule have shortcuts of their own
            self.has, self.copies = self.has & {"weights"}, 1

    def scaled(self, limit, factor):
        if limit is None:
            return None
        return limit * factor if self.digits == "endless" else round(limit * factor, 1) or limit


class _SetupsDraw(_SequencedDraw):
    def __init__(self, seed, size, ends):
        super().__init__(seed, size, _WITH_SETUPS, ends)

    def size(self, times):
        fields = super().size(times)
        return fields | {"takt_time": self.scaled(fields.get("takt_time"), self.random.choice([1, 1.2, 1.5, 2]))}

    def matrix(self, groups):
        """Walks along one aisle obey the triangle inequality; the other kinds need not."""
        style, divisor = self.random.choice(["aisle", "sparse", "full", "full"]), self.random.choice([1, 2, 4])
        if style == "aisle":
            places = {group: self.time() // divisor for group in groups}
            return {here: {there: abs(places[here] - places[there]) for there in groups} for here in groups}
        share = 0.4 if style == "sparse" else 0.9
        return {here: {there: self.time() / divisor for there in self.some(groups, share)} for here in groups}

    def problem(self):
        problem = super().problem()
        names = self.random.choice([[None], [None], ["F", "R"], ["F", "M", "R"], ["F", "R", None]])
        tasks = tuple(replace(task, setup_group=self.random.choice(names)) for task in problem.tasks)
        groups = sorted({task.group for task in tasks})
        return replace(
            problem,
            tasks=tasks,
            setup_times=(setup_times := self.matrix(groups) if self.chance(0.9) else {}),
            return_times=self.matrix(groups) if not setup_times or self.chance(0.4) else self.random.choice([None, {}]),
            max_model_load=self.scaled(problem.max_model_load, self.random.choice([1, 1.3, 1.6])),
        )


class _TeamsDraw(_SequencedDraw):
    def __init__(self, seed, size, ends, kind):
        super().__init__(seed, size, _WITH_TEAMS, ends)
        self.two_sided = kind == "two_sided"
        self.team = 2 if self.two_sided else self.random.choice([2, 3])
        self.operators = self.random.randint(self.count, self.count * self.team)

    def limit(self, amounts):
        """Often so tight that a station takes several operators."""
        limit = super().limit(amounts)
        return max(self.scaled(limit, self.random.choice([1, 0.8, 0.7, 1 / self.team])), min(limit, max(amounts)))

    def problem(self):
        problem = super().problem()
        sides = self.random.choice([["either"], ["left", "right"], *[["left", "right", "either", "either"]] * 3])
        zones = self.random.choice([[None], [None], [None, "top"], [None, "top", "under"], ["top", "under"]])
        tasks = tuple(
            replace(
                task, side=self.random.choice(sides if self.two_sided else ["either"]), zone=self.random.choice(zones)
            )
            for task in problem.tasks
        )
        if self.two_sided:
            return replace(problem, tasks=tasks, layout="two_sided")
        return replace(problem, tasks=tasks, max_station_operators=self.team)
