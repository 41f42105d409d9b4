"""Short ways to write the problems and plans of the tests."""

from itertools import pairwise

from taktline.engine.line.plan import Placement, PlannedStation
from taktline.engine.line.problem import LineProblem, Task


def line(times, arcs="", task_fields=None, **fields):
    """`line({"a": 2, "b": 3, "c": 1}, "a>b a>c", {"b": {"energy_rate": 2}}, takt_time=5)`; arcs may be chained."""
    before = {name: [] for name in times}
    for chain in arcs.split():
        names = chain.split(">")
        for predecessor, name in pairwise(names):
            before[name].append(predecessor)
    extra = task_fields or {}
    tasks = (Task(name, time, predecessors=tuple(before[name]), **extra.get(name, {})) for name, time in times.items())
    return LineProblem(tuple(tasks), **fields)


def plan(stations, workers=""):
    """`plan("a c:back | b", "w1 w2")`."""
    crew = iter(workers.split())
    return tuple(
        PlannedStation(tuple(Placement(*task.split(":")) for task in station.split()), next(crew, None))
        for station in stations.split("|")
    )


def jackson(**fields):
    """The 11 tasks of Jackson (1956)."""
    times = dict(zip(map(str, range(1, 12)), [6, 2, 5, 7, 1, 2, 3, 6, 5, 5, 4], strict=True))
    return line(times, "1>2>6>8>10>11 1>3>7>9>11 1>4>7 1>5>7", **fields)
