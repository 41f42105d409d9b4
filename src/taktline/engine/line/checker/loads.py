"""What its tasks ask of a workplace."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.plan import PlannedStation


class Burden(NamedTuple):
    """Of one operator, or of each of a station's copies. In the whole numbers of `Facts`, but for the variance."""

    station: int
    operator: int
    tasks: Collection[str]
    times: list[int]  # a task an entry
    sharers: list[int]  # a task an entry: the workplaces that take turns at it
    setups: list[int]  # a task an entry, before it; none on a line without setups
    load: int
    energy: int
    model_loads: dict[str, int]
    variance: Fraction | int
    equipment: tuple[str, ...]
    copies: int

    @property
    def operators(self) -> int:
        return self.copies if self.times else 0


def burden_of(
    facts: Facts,
    stations_of: Mapping[str, Sequence[int]],
    planned: PlannedStation,
    station: int,
    operator: int,
    tasks: Collection[str],
) -> Burden:
    """A station whose worker is missing or unknown works at standard times."""
    slower, faster, own, worker = 1, 1, None, planned.worker
    if worker is not None and worker in facts.workers:
        (slower, faster), own = facts.factor[worker].as_integer_ratio(), facts.workers[worker].task_times
    sharers = [planned.copies * (1 if len(stations_of[name]) == 1 else 2) for name in tasks]

    def times_from(standard: Mapping[str, int]) -> list[int]:
        return [
            (facts.ticks[own[name]] if own and name in own else standard[name] * slower // faster) // turns
            for name, turns in zip(tasks, sharers, strict=True)
        ]

    times = times_from(facts.time)
    setups = [ticks // planned.copies for ticks in setups_of(facts, tasks)] if facts.has_setups else []
    energy = sum(time * facts.rate.get(name, 0) for name, time in zip(tasks, times, strict=True)) if facts.rate else 0
    model_loads = {model: sum(times_from(standard) + setups) for model, standard in facts.model_time.items()}
    variance: Fraction | int = 0
    if facts.variance:
        parts = (Fraction(facts.variance.get(name, 0), turns**2) for name, turns in zip(tasks, sharers, strict=True))
        variance = sum(parts) * Fraction(slower, faster) ** 2
    equipment = tuple(sorted({kind for name in tasks for kind in facts.needs.get(name, ())})) if facts.needs else ()
    figures = sum(times + setups), energy, model_loads, variance, equipment, planned.copies
    return Burden(station, operator, tasks, times, sharers, setups, *figures)


def setups_of(facts: Facts, tasks: Collection[str]) -> list[int]:
    """The first task's is the return from the last, on the unit before."""
    groups = [facts.tasks[name].group for name in tasks]
    return [
        facts.ticks[(facts.setup_times if turn else facts.return_times).get(groups[turn - 1], {}).get(group, 0)]
        for turn, group in enumerate(groups)
    ]
