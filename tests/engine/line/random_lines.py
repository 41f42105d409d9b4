"""Seeded lines with random mixes of features.

For a deep run, set TAKTLINE_TEST_DEPTH: 50 tries fifty times as many seeds in every property test.
"""

import math
import os
import random
from dataclasses import replace

from taktline.engine.line.problem import GOAL_NAMES, LineProblem, Model, Task, Worker
from tests.engine.line.brute_force import station_counts

FEATURES = (
    *("u", "workers", "task_times", "cannot_do", "worker_stations", "energy", "worker_energy", "apart", "together"),
    *("task_stations", "parallel", "models", "moves", "weights"),
)
ENDS = ("takt", "stations", "stations", "both", "range", "takt and range")
_NEED_WORKERS = {"workers", "task_times", "cannot_do", "worker_stations", "worker_energy"}


def seeds(count):
    return range(count * int(os.environ.get("TAKTLINE_TEST_DEPTH", "1")))


def tiny_line(seed, features=FEATURES, effort=2000, ends=ENDS):
    """A line of as many tasks as brute force can do in about `effort` plans."""
    for size in range(random.Random(seed).choice([3, 5, 8, 8, 8, 8]), 0, -1):
        problem = random_line(seed, size, features, ends)
        if _plans(problem) <= effort:
            break
    return problem


def random_line(seed, size, features=FEATURES, ends=ENDS):
    """Listing a feature several times makes it more likely."""
    return _Draw(seed, size, features, ends).problem()


def _plans(problem):
    size, total = len(problem.tasks), 0
    for count in station_counts(problem):
        places = count * (2 if problem.layout == "u" else 1)
        doubled = range(min(problem.max_parallel_tasks, size) + 1)
        placings = sum(math.comb(size, k) * math.comb(places, 2) ** k * places ** (size - k) for k in doubled)
        crews = math.perm(len(problem.workers), count) if problem.workers else 1
        total += placings * max(1, crews / 3) * 0.75 ** sum(len(task.predecessors) for task in problem.tasks)
    return total


class _Draw:
    def __init__(self, seed, size, features, ends):
        self.random = random.Random(seed)
        density = self.random.choice([0, 0.15, 0.3, 0.3, 0.6])
        self.has = {feature for feature in features if self.random.random() < density}
        self.digits = self.random.choice(["whole", "whole", "whole", "large", "decimal", "decimal", "endless"])
        self.count = self.random.choice([1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4]) + max(0, size - 6) // 3 * (size > 8)
        self.ends = self.random.choice(ends)
        self.ids = [f"t{index}" for index in range(size)]

    def chance(self, share):
        return self.random.random() < share

    def some(self, items, share):
        return tuple(item for item in items if self.chance(share))

    def time(self):
        if self.chance(0.08):
            return 0
        if self.digits == "endless":
            return self.random.randint(1, 20) / self.random.choice([3, 3, 7])
        if self.digits == "decimal":
            return self.random.randint(1, 30) / 10
        return self.random.randint(1, 5000 if self.digits == "large" else 9)

    def limit(self, amounts):
        """Near an even share, and often just what some tasks add up to, where a rounding error would show."""
        share = max(sum(amounts) / self.count, max(amounts)) * self.random.uniform(0.9, 1.7)
        sums = [sum(self.some(amounts, self.random.random())) for _ in range(6)]
        limit = next((total for total in sums if 0.85 * share < total < 1.25 * share), share)
        return (limit if self.digits == "endless" else round(limit, 1)) or 1

    def stations(self, feature):
        if feature not in self.has or self.chance(0.6):
            return None
        return self.some(range(1, self.count + 2), 0.6) or (self.random.randint(1, self.count),)

    def groups(self, feature):
        if feature not in self.has or len(self.ids) < 2:
            return ()
        sizes = [min(self.random.choice([2, 2, 3]), len(self.ids)) for _ in range(self.random.choice([1, 1, 2]))]
        return tuple(tuple(self.random.sample(self.ids, size)) for size in sizes)

    def tasks(self, models):
        arcs = self.random.choice([0, 1, 2, 4]) / len(self.ids)
        tasks = [
            Task(
                name,
                self.time(),
                predecessors=self.some(self.ids[:index], arcs),
                energy_rate=self.random.choice([0, 0.5, 1, 2, 3.2]) if {"energy", "worker_energy"} & self.has else 0,
                parallel=self.chance(0.8),
                allowed_stations=self.stations("task_stations"),
                model_times={model.id: self.time() for model in self.some(models, 0.5)},
            )
            for index, name in enumerate(self.ids)
        ]
        if "moves" in self.has:
            known, count = self.random.choice([1, 1, 0.6]), self.count + self.chance(0.3)
            for index in self.some(range(len(tasks)), known):
                home = 1 + index * count // len(tasks) if self.chance(0.7) else self.random.randint(1, count)
                tasks[index] = replace(tasks[index], current_station=home)
        self.random.shuffle(tasks)
        return tuple(tasks)

    def workers(self, energies, models):
        if not self.has & _NEED_WORKERS:
            return ()
        factors = [1, 1, 0.8, 1.25, 1.5, 0.5, *([2 / 3] if self.digits == "endless" else [])]
        own_times = self.random.choice([0.5, 1]) * ("task_times" in self.has and not models)
        return tuple(
            Worker(
                f"w{index}",
                self.random.choice(factors),
                task_times={name: self.time() for name in self.some(self.ids, own_times)},
                cannot_do=self.some(self.ids, 0.25 * ("cannot_do" in self.has)),
                max_energy=self.limit(energies) if "worker_energy" in self.has and self.chance(0.7) else None,
                allowed_stations=self.stations("worker_stations"),
            )
            for index in range(max(1, self.count + self.random.choice([-1, *[0] * 8, *[1] * 5])))
        )

    def size(self, times):
        fields = {}
        if self.ends in ("takt", "both", "takt and range"):
            fields["takt_time"] = self.limit(times)
        if self.ends in ("stations", "both"):
            fields["stations"] = self.count
        elif self.ends != "takt":
            fields["max_stations"] = self.count + self.chance(0.3)
        if "stations" not in fields and self.chance(0.3):
            fields["min_stations"] = self.random.randint(1, self.count)
        return fields

    def goals(self):
        names = self.random.sample(GOAL_NAMES[:7], self.random.randint(1, 3))
        if "weights" in self.has:
            return {"goal_weights": {name: self.random.choice([0.1, 0.5, 1, 2, 30]) for name in names}}
        return {"goals": tuple(names)} if self.chance(0.65) else {}

    def problem(self):
        models = tuple(Model(name, self.random.choice([1, 2, 5, 0.3])) for name in "ABC"[: self.random.choice([2, 3])])
        models = models if "models" in self.has else ()
        tasks = self.tasks(models)
        times, energies = [task.time for task in tasks], [task.time * task.energy_rate for task in tasks]
        longest = [max([task.time, *task.model_times.values()]) for task in tasks]
        return LineProblem(
            tasks,
            layout="u" if "u" in self.has else "straight",
            workers=self.workers(energies, models),
            max_station_energy=self.limit(energies) if "energy" in self.has and self.chance(0.7) else None,
            apart=self.groups("apart"),
            together=self.groups("together"),
            max_parallel_tasks=self.random.choice([1, 1, 2]) if "parallel" in self.has else 0,
            models=models,
            max_model_load=self.limit(longest) if models and self.chance(0.7) else None,
            max_moves=self.random.randint(0, len(tasks) // 2) if "moves" in self.has and self.chance(0.7) else None,
            **self.size(times),
            **self.goals(),
        )
