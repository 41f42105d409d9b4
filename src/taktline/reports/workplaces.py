"""What each operator of a station does in a cycle: tasks, setups, the return, and waits."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from taktline.schemas.request import Document

StepKind = Literal["task", "setup", "return", "wait"]


class Step(NamedTuple):
    kind: StepKind
    start: float
    time: float
    task: str  # the task itself, or the one that the step leads to
    after: str = ""  # the task that a setup leaves, or that a wait is for


@dataclass(frozen=True)
class Workplace:
    """One operator's, or that of each of a station's copies."""

    station: Document
    figures: Document  # its `load`, `energy`, `model_loads` and `equipment`
    tasks: Sequence[Document]
    given: Mapping[str, Document]  # the request's tasks
    operator: int | None = None  # None unless several may share the unit, and at an empty station

    @property
    def load(self) -> float:
        return self.figures["load"]

    @property
    def turns(self) -> int:
        """What its tasks' times have been divided by. A team's never are, whatever copies a hand-made plan gives it."""
        return 1 if self.operator else self.station["copies"]

    @property
    def side(self) -> str | None:
        if (self.operator or 0) > 2:  # a hand-made plan may have a third, for whom there is no side
            return None
        return next((task["side"] for task in self.tasks[:1] if task["side"] in ("left", "right")), None)

    @property
    def role(self) -> str:
        """Which of the station's operators it is, if there can be several."""
        return self.side.capitalize() if self.side else f"Operator {self.operator}" if self.operator else ""

    @property
    def tag(self) -> str:
        """Such as 3, 3L or 3.2."""
        return f"{self.station['number']}{self.role[0] if self.side else f'.{self.operator}' if self.operator else ''}"

    @property
    def spread(self) -> float | None:
        """A result gives only that of a team's worst operator. A team works at standard times."""
        if self.operator is None or "spread" not in self.station:
            return self.station.get("spread")
        return math.hypot(*(self.given[task["id"]].get("time_sd", 0) for task in self.tasks))

    @cached_property
    def steps(self) -> list[Step]:
        return list(self._timetable() if self.operator else self._tour())

    @cached_property
    def starts(self) -> dict[str, float]:
        return {step.task: step.start for step in self.steps if step.kind == "task"}

    @property
    def end(self) -> float:
        """When its last step ends."""
        return tidy(max((step.start + step.time for step in self.steps), default=0))

    def time_in(self, *kinds: StepKind) -> float:
        return tidy(math.fsum(step.time for step in self.steps if step.kind in kinds))

    def _tour(self) -> Iterator[Step]:
        """A result puts the return before the first task. Here that task opens the cycle, and the return ends it."""
        clock, last = 0.0, ""
        for task in self.tasks:
            if last and task.get("setup"):
                yield Step("setup", tidy(clock), task["setup"], task["id"], last)
                clock += task["setup"]
            yield Step("task", tidy(clock), task["time"], task["id"])
            clock, last = clock + task["time"], task["id"]
        if last and (first := self.tasks[0]).get("setup"):
            yield Step("return", tidy(clock), first["setup"], first["id"], last)

    def _timetable(self) -> Iterator[Step]:
        free = 0.0
        for task in self.tasks:
            start, time = task["start"], task["time"]
            if time:  # a task of no time occupies nobody, so nobody waits to do it
                if start - free > 1e-12 * start:  # any less is the noise in a sum
                    yield Step("wait", free, tidy(start - free), task["id"], self._awaited(task))
                free = max(free, start + time)
            yield Step("task", start, time, task["id"])

    def _awaited(self, task: Document) -> str:
        """The predecessor, or the task in its zone, that ends as it starts."""
        given = self.given[task["id"]]
        for name in self._endings.get(tidy(task["start"]), ()):
            if name in given.get("predecessors", ()) or (
                "zone" in given and self.given[name].get("zone") == given["zone"]
            ):
                return name
        return ""

    @cached_property
    def _endings(self) -> dict[float, list[str]]:
        """The station's tasks by the time at which they end."""
        names = defaultdict(list)
        for task in self.station["tasks"]:
            names[tidy(task["start"] + task["time"])].append(task["id"])
        return names


def workplaces_of(station: Document, given: Mapping[str, Document]) -> list[Workplace]:
    tasks, listed = station["tasks"], station["workplaces"]
    if not tasks or "operator" not in tasks[0]:
        return [Workplace(station, station | {"equipment": listed[0]["equipment"] if listed else []}, tasks, given)]
    return [
        Workplace(
            station, each, [task for task in tasks if task["operator"] == each["operator"]], given, each["operator"]
        )
        for each in listed
    ]


def tidy(time: float) -> float:
    """Without the noise that floats gather in a sum, and whole if it can be, like a result's own figures."""
    time = float(f"{time:.12g}")
    return int(time) if time.is_integer() else time
