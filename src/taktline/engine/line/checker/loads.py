"""What its tasks ask of one station."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from taktline.engine.line.checker.facts import Facts


class Burden(NamedTuple):
    """In the whole numbers of `Facts`."""

    times: list[int]  # a task an entry
    load: int
    energy: int
    model_loads: dict[str, int]


def burden_of(
    facts: Facts, stations_of: Mapping[str, Sequence[int]], tasks: Collection[str], worker: str | None
) -> Burden:
    """A station whose worker is missing or unknown works at standard times."""
    slower, faster, own = 1, 1, None
    if worker is not None and worker in facts.workers:
        (slower, faster), own = facts.factor[worker].as_integer_ratio(), facts.workers[worker].task_times

    def times_from(standard: Mapping[str, int]) -> list[int]:
        return [
            (facts.ticks[own[name]] if own and name in own else standard[name] * slower // faster)
            // (1 if len(stations_of[name]) == 1 else 2)
            for name in tasks
        ]

    times = times_from(facts.time)
    energy = sum(time * facts.rate.get(name, 0) for name, time in zip(tasks, times, strict=True)) if facts.rate else 0
    model_loads = {model: sum(times_from(standard)) for model, standard in facts.model_time.items()}
    return Burden(times, sum(times), energy, model_loads)
