"""Seeded lines with random mixes of features.

For a deep run, set TAKTLINE_TEST_DEPTH: 50 tries fifty times as many seeds in every property test.
"""

import math
import os
import random
from dataclasses import replace

from taktline.engine.line.problem import GOAL_NAMES, Equipment, LineProblem, Model, TaktFrom, Task, Worker
from tests.engine.line.brute_force import station_counts

FEATURES = (
    *("u", "workers", "task_times", "cannot_do", "worker_stations", "energy", "worker_energy", "apart", "together"),
    *("task_stations", "parallel", "models", "moves", "weights"),
)
FACTORY_FEATURES = (
    *("equipment", "kinds", "units", "equipment_stations", "counts", "costs", "operators", "copies", "on_time"),
    "takt_from",
)
ENDS = ("takt", "stations", "stations", "both", "range", "takt and range")
_NEED_WORKERS = {"workers", "task_times", "cannot_do", "worker_stations", "worker_energy", "counts"}
_NEED_EQUIPMENT = {"equipment", "kinds", "units", "equipment_stations"}
_FACTORY_GOALS = ("operators", "extra_copies", "cost")


def seeds(count):
    return range(count * int(os.environ.get("TAKTLINE_TEST_DEPTH", "1")))


def tiny_line(seed, features=FEATURES, effort=2000, ends=ENDS):
    """A line of as many tasks as brute force can do in about `effort` plans."""
    for size in range(random.Random(seed).choice([3, 5, 8, 8, 8, 8]), 0, -1):
        problem = random_line(seed, size, features, ends)
        if plan_count(problem) <= effort:
            break
    return problem


def random_line(seed, size, features=FEATURES, ends=ENDS):
    """Listing a feature several times makes it more likely."""
    draw = _Draw if set(features).isdisjoint(FACTORY_FEATURES) else FactoryDraw
    return draw(seed, size, features, ends).problem()


def plan_count(problem):
    size, total = len(problem.tasks), 0
    for count in station_counts(problem):
        places = count * (2 if problem.layout == "u" else 1)
        doubled = range(min(problem.max_parallel_tasks, size) + 1)
        placings = sum(math.comb(size, k) * math.comb(places, 2) ** k * places ** (size - k) for k in doubled)
        crews = min(math.perm(problem.headcount, count), len(problem.workers) ** count) if problem.workers else 1
        copies = max(1, problem.max_station_copies ** min(count, size) / 3)
        total += placings * max(1, crews / 3) * copies * 0.75 ** sum(len(task.predecessors) for task in problem.tasks)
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

    def goal_names(self):
        names = [name for name in GOAL_NAMES if name not in _FACTORY_GOALS]
        return self.random.sample(names, self.random.randint(1, 3))

    def goals(self):
        names = self.goal_names()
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


class FactoryDraw(_Draw):
    """Adds to the line that `_Draw` gives, so that the seeds of lines without these features keep their meaning."""

    def __init__(self, seed, size, features, ends):
        super().__init__(seed, size, features, ends)
        self.has.add(self.random.choice([feature for feature in features if feature in FACTORY_FEATURES]))
        self.may_be_open = "range" in ends
        if "on_time" in self.has and "takt" not in self.ends and self.chance(0.8):
            self.ends = self.random.choice([end for end in ends if "takt" in end or end == "both"] or ends)
        if {"copies", "parallel"} <= self.has:
            self.has.remove(self.random.choice(["copies", "parallel", "parallel"]))
        if "counts" in features and "copies" in self.has and self.has & _NEED_WORKERS:
            self.has.add("counts")  # a worker who is one of a kind staffs no copies
        self.copies = self.random.choice([2, 2, 2, 3, 3, 4]) if "copies" in self.has else 1
        # About what a plan has, so that limits near it bind.
        self.operators = self.count + self.random.randint(0, self.count) * (self.copies > 1)

    def goal_names(self):
        likely = [*["cost"] * 5 * ("costs" in self.has), *["operators", "extra_copies"] * (self.copies > 1)]
        return list(dict.fromkeys(self.random.sample([*GOAL_NAMES, *likely], self.random.randint(1, 3))))

    def goals(self):
        # No default goal counts cost.
        return super().goals() or (super().goals() if "costs" in self.has else {})

    def price(self):
        if "costs" not in self.has or self.chance(0.2):
            return 0
        return self.random.randint(1, 20) / {"decimal": 10, "endless": 3}.get(self.digits, 1)

    def shared(self, limit):
        """A limit on a workplace, made so tight that it takes copies."""
        if limit is None or self.copies == 1 or self.chance(0.25):
            return limit
        share = limit / self.random.choice([2, 2, self.copies, 1.5])
        return share if self.digits == "endless" else round(share, 2) or limit

    def with_equipment(self, problem):
        names = "XYZ"[: self.random.choice([1, 2, 3, 3] if "kinds" not in self.has else [2, 3, 3])]
        most_kinds = self.random.randint(1, len(names) - 1) if "kinds" in self.has else None
        sizes = [0, 1, 1, 1, min(2, len(names), most_kinds or 2)]
        needs = (tuple(self.random.sample(names, self.random.choice(sizes))) for _ in problem.tasks)
        units = [None, 1, 1, 2, self.copies, self.copies + 1] if "units" in self.has else [None]
        return replace(
            problem,
            tasks=tuple(replace(task, equipment=kinds) for task, kinds in zip(problem.tasks, needs, strict=True)),
            equipment=tuple(
                Equipment(name, self.price(), self.random.choice(units), self.stations("equipment_stations"))
                for name in names
            ),
            max_equipment_kinds=most_kinds,
        )

    def with_copies(self, problem):
        return replace(
            problem,
            max_station_copies=self.copies,
            takt_time=self.shared(problem.takt_time),
            max_station_energy=self.shared(problem.max_station_energy),
            max_model_load=self.shared(problem.max_model_load),
        )

    def with_counts(self, problem):
        kinds = problem.workers[: self.random.choice([1, 2, 2, 3])]
        hired = [self.random.randrange(len(kinds)) for _ in range(self.operators + self.chance(0.5) - len(kinds))]
        return replace(problem, workers=tuple(replace(w, count=1 + hired.count(at)) for at, w in enumerate(kinds)))

    def with_costs(self, problem):
        workers = tuple(replace(w, cost=self.price()) if self.chance(0.7) else w for w in problem.workers)
        return replace(problem, workers=workers, operator_cost=self.price(), station_cost=self.price())

    def with_operator_limit(self, problem):
        problem = replace(problem, max_operators=max(1, self.operators - self.chance(0.4)))
        if self.may_be_open and problem.takt_time is None and self.chance(0.5):
            return replace(problem, stations=None, min_stations=None, max_stations=None)
        return problem

    def with_spreads(self, problem):
        spreads = (round(task.time * self.random.choice([0, 0.05, 0.1, 0.2, 0.4]), 3) for task in problem.tasks)
        tasks = tuple(replace(task, time_sd=spread) for task, spread in zip(problem.tasks, spreads, strict=True))
        if problem.takt_time is None:
            return replace(problem, tasks=tasks)
        takt = round(problem.takt_time * self.random.choice([1, 1.2, 1.4]), 3)
        return replace(
            problem, tasks=tasks, takt_time=takt, min_on_time=self.random.choice([0.5, 0.8, 0.9, 0.95, 0.99])
        )

    def with_takt_from(self, problem):
        demand, efficiency = self.random.choice([1, 3, 7, 40]), self.random.choice([1, 1, 0.8, 0.85])
        available = round(problem.takt_time * demand / efficiency, self.random.choice([0, 2])) or 1
        return replace(problem, takt_time=None, takt_from=TaktFrom(available, demand, efficiency))

    def problem(self):
        problem = super().problem()
        for is_drawn, add in (
            (self.has & _NEED_EQUIPMENT, self.with_equipment),
            ("copies" in self.has, self.with_copies),
            ("counts" in self.has, self.with_counts),
            ("costs" in self.has, self.with_costs),
            ("operators" in self.has, self.with_operator_limit),
            ("on_time" in self.has, self.with_spreads),
            ("takt_from" in self.has and problem.takt_time, self.with_takt_from),
        ):
            problem = add(problem) if is_drawn else problem
        return problem
