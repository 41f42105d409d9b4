"""The lines to solve: read from files, or generated from a seed."""

import gzip
import json
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from taktline.engine.faults import InvalidProblem
from taktline.engine.line.problem import LineProblem, Task
from taktline.files import read_request
from taktline.schemas.errors import TooLarge, Unreadable

TAKT = 1000
MEAN_TIMES = (150, 300, 500)  # from many tasks a station, which is easy, to about two, which is hard


@dataclass(frozen=True)
class Case:
    name: str
    problem: LineProblem
    best: float | None = None  # the recorded value of the first goal


class Entry(NamedTuple):
    """A case that is not parsed yet, so that a sample of a large suite loads quickly."""

    name: str
    content: bytes
    best: float | None = None


def entries_in(path: Path) -> Iterator[Entry]:
    if path.is_dir():
        for child in sorted(path.glob("[!.]*")):
            yield from entries_in(child)
        return
    content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    if not path.name.endswith((".jsonl", ".jsonl.gz")):
        yield Entry(path.name, content)
        return
    for number, row in enumerate(map(json.loads, filter(bytes.strip, content.splitlines())), 1):
        request, best = row.get("request", row), row.get("best") or [None]
        yield Entry(request.get("name") or f"{path.name}:{number}", json.dumps(request).encode(), best[0])


def select(named: Sequence, only: str = "", every: int = 1, offset: int = 0) -> list:
    return [each for each in named if only in each.name][offset::every]


def parse(entry: Entry, fields: Mapping[str, str]) -> Case:
    try:
        _, request, _ = read_request(entry.content, "line_balance", fields)
    except (InvalidProblem, TooLarge, Unreadable) as error:
        raise SystemExit(f"{entry.name}: {error}") from None
    # New fields make a new problem, of which the record says nothing.
    return Case(entry.name, first_goal_only(request.problem), None if fields else entry.best)


def first_goal_only(problem: LineProblem) -> LineProblem:
    """The peers stop at the first goal, so time spent on later ones would not compare."""
    return problem if problem.goal_weights else replace(problem, goals=(problem.goal_order[0].name,))


def generate(size: int, seed: int) -> Case:
    """Each task follows up to three of the tasks shortly before it. The seed also picks the mean task time."""
    draw, mean = random.Random(seed), MEAN_TIMES[seed % len(MEAN_TIMES)]
    reach = min(60, max(3, size // 5))
    tasks = []
    for number in range(size):
        recent = range(max(0, number - reach), number)
        before = draw.sample(recent, min(len(recent), draw.randint(0, 3)))
        time = min(TAKT, max(1, round(draw.gauss(mean, mean / 3))))
        tasks.append(Task(str(number), time, predecessors=tuple(map(str, before))))
    return Case(f"n{size}-mean{mean}-seed{seed}", LineProblem(tuple(tasks), takt_time=TAKT))
