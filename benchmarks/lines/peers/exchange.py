"""What a peer is asked on standard input, and answers on standard output. The peers import nothing of Taktline."""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass
class Attempt:
    """Tasks are numbered in precedence order. The clock starts after the imports, and covers building the model."""

    takt: int
    times: list[int]
    predecessors: list[list[int]]
    u_shaped: bool
    time_limit: float
    plans: list[tuple[float, list[list[int]]]] = field(default_factory=list)
    start: float = field(default_factory=time.perf_counter)

    def elapsed(self) -> float:
        return time.perf_counter() - self.start

    def remaining(self) -> float:
        return max(0.0, self.time_limit - self.elapsed())

    def successors(self) -> list[list[int]]:
        after = [[] for _ in self.times]
        for task, before in enumerate(self.predecessors):
            for predecessor in before:
                after[predecessor].append(task)
        return after

    def offer(self, stations: list[list[int]]) -> None:
        stations = [station for station in stations if station]
        if not self.plans or len(stations) < len(self.plans[-1][1]):
            self.plans.append((self.elapsed(), stations))


def answer(search: Callable[[Attempt], bool]) -> None:
    """`search` offers its plans, and returns whether it proved the last one optimal."""
    attempt = Attempt(**json.load(sys.stdin))
    proved = search(attempt)
    json.dump({"plans": attempt.plans, "proved": proved, "seconds": attempt.elapsed()}, sys.stdout)
