"""Proofs that one task, or one block of tasks that must be together, has no station that can take it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from taktline.engine.line.explaining.blocks import Blocks
from taktline.engine.line.explaining.line import Cap, Line, clearly_over
from taktline.engine.line.explaining.reasons import (
    Reasons,
    copy_limit,
    doubling_limit,
    equipment_need,
    operator_limit,
    percent,
    reason,
    unit_limit,
    worker_counts,
)
from taktline.engine.line.problem import Worker
from taktline.engine.numbers import exact
from taktline.engine.outcome import Conflict
from taktline.engine.phrases import DIGITS, amount, named

# Trying every worker for every task is quadratic. After this many failed tries, leave it to the search.
_SPARE_TRIES = 100_000

Block = Sequence[str]


class Obstacle(NamedTuple):
    rule: str
    need: int = 0  # the load or energy that passes the rule's limit
    model: str = ""
    sharers: int = 1  # the workplaces that take turns at the block
    reserve: int = 0  # the part of the need that min_on_time adds


def blocks_that_fit_nowhere(line: Line) -> Reasons:
    blocks = Blocks(line)
    of_one_operator = Blocks.at_one_workplace(line) if line.problem.team_size > 1 else blocks
    return _together_and_apart(line, blocks) or _Fitting(line, of_one_operator).conflict()


def _together_and_apart(line: Line, blocks: Blocks) -> Reasons:
    block_of = {name: index for index, block in enumerate(blocks.all) if len(block) > 1 for name in block}
    for group in line.problem.apart:
        first_in: dict[int, str] = {}
        for name in group:
            if name in block_of and (other := first_in.setdefault(block_of[name], name)) != name:
                apart = reason("apart", [other, name], f"tasks {other} and {name} must be apart")
                return (*blocks.why_together(blocks.link(other, name)), apart)
    return ()


class _Fitting:
    def __init__(self, line: Line, blocks: Blocks) -> None:
        self.line, self.blocks, self.facts, self.problem = line, blocks, line.facts, line.problem
        self.crew = list(line.workers) or [Worker("", count=self.problem.max_station_copies)]
        self.posts = {worker.id: line.open_to(worker) for worker in self.crew}
        self.takt = math.inf if self.facts.takt is None else self.facts.takt
        self.model_limit = _whole(self.problem.max_model_load, self.facts.time_scale)
        self.station_energy = _whole(self.problem.max_station_energy, self.facts.energy_scale)
        self.worker_energy = {worker.id: _whole(worker.max_energy, self.facts.energy_scale) for worker in self.crew}
        self.copy_limit = copy_limit(self.problem)
        self.spare_tries = _SPARE_TRIES

    def conflict(self) -> Reasons:
        doubled: list[tuple[Block, set[int] | None]] = []
        count = 0
        for block in self.blocks.all:
            stations = self._stations(block)
            if stations is not None and not stations:
                return (*self.blocks.why_together(block), *self._why_confined(block))
            if self._fits(block, stations, copies := self._copies(block).most):
                continue
            if self.problem.max_station_copies > 1 or self.problem.is_sequenced:  # and so nothing is doubled
                return self._why_not(block, stations, copies)
            ban = self._doubling_ban(block)
            if not self._fits(block, stations, copies=2):
                return self._why_not(block, stations, copies=2 if self.problem.max_parallel_tasks else 1)
            if ban is not None:
                return (*self._why_not(block, stations, copies=1), *ban)
            doubled.append((block, stations))
            if (count := count + len(block)) > self.problem.max_parallel_tasks:
                reasons = [each for block, stations in doubled for each in self._why_not(block, stations, copies=1)]
                return (*reasons, doubling_limit(self.problem, [name for block, _ in doubled for name in block]))
        return ()

    def _stations(self, block: Block) -> set[int] | None:
        each = [set(own) for name in block if (own := self.line.open_to(self.facts.tasks[name])) is not None]
        return set.intersection(*each) if each else None

    def _copies(self, block: Block) -> Cap:
        """The most copies of the block's station, whoever staffs it."""
        problem = self.problem
        cap = Cap(problem.max_station_copies, self.copy_limit)
        if cap.most == 1:
            return cap
        if problem.max_operators is not None and problem.max_operators < cap.most:
            cap = Cap(problem.max_operators, (operator_limit(problem),))
        for name, tasks in self.line.users(block).items():
            if (units := self.facts.equipment[name].max_units) and units < cap.most:
                cap = Cap(units, (equipment_need(name, tasks), unit_limit(self.facts.equipment[name])))
        return cap

    def _doubling_ban(self, block: Block) -> Reasons | None:
        """None if nothing but the number of doubled tasks is in the way."""
        if single := [name for name in block if not self.facts.tasks[name].parallel]:
            return (reason("parallel", single, f"{named('task', single)} may not be doubled over two stations"),)
        return () if self.blocks.in_sequence(block) else None

    def _fits(self, block: Block, stations: set[int] | None, copies: int) -> bool:
        """False only if no worker can take the block."""
        for index, worker in enumerate(self.crew):
            if self._obstacle(worker, block, stations, copies) is None:
                self.crew.insert(0, self.crew.pop(index))  # likely to manage the next block too
                return True
            self.spare_tries -= len(block)
            if self.spare_tries < 0 and index + 1 < len(self.crew):
                return True
        return False

    def _obstacle(self, worker: Worker, block: Block, stations: set[int] | None, copies: int) -> Obstacle | None:
        if worker.cannot_do and not self.facts.cannot_do[worker.id].isdisjoint(block):
            return Obstacle("cannot_do")
        posts = self.posts[worker.id]
        if posts is not None and (not posts or (stations is not None and stations.isdisjoint(posts))):
            return Obstacle("allowed_stations")
        if self.problem.max_station_copies > 1:
            copies = min(copies, worker.count)
        load = energy = 0
        for name in block:
            time = self.line.time(worker, name) // copies
            load += time
            energy += time * self.facts.rate.get(name, 0)
        if load > self.takt:
            return Obstacle("takt_time", load, sharers=copies)
        if (reserve := self.line.reserve(block, worker) // copies) and clearly_over(load + reserve, int(self.takt)):
            return Obstacle("min_on_time", load + reserve, sharers=copies, reserve=reserve)
        if energy > self.station_energy:
            return Obstacle("max_station_energy", energy, sharers=copies)
        if energy > self.worker_energy[worker.id]:
            return Obstacle("max_energy", energy, sharers=copies)
        if self.problem.max_model_load is not None:
            for model, times in self.facts.model_time.items():
                if (load := self.line.paced(worker, sum(times[name] for name in block)) // copies) > self.model_limit:
                    return Obstacle("max_model_load", load, model, copies)
        return None

    def _why_confined(self, block: Block, workers: Sequence[Worker] = ()) -> Reasons:
        return self.line.why_confined([*(self.facts.tasks[name] for name in block), *workers])

    def _why_not(self, block: Block, stations: set[int] | None, copies: int) -> Reasons:
        stopped: dict[str, list[tuple[Obstacle, Worker]]] = defaultdict(list)
        for worker in self.problem.workers or self.crew:
            if obstacle := self._obstacle(worker, block, stations, copies):
                stopped[obstacle.rule].append((obstacle, worker))
        reasons = [each for rule, cases in stopped.items() for each in self._state(rule, cases, block)]
        if self.problem.max_station_copies > 1:
            overloaded = [worker for cases in stopped.values() for obstacle, worker in cases if obstacle.need]
            if few := [worker for worker in overloaded if worker.count < copies]:
                reasons.append(worker_counts(few))
            if len(few) < len(overloaded):
                reasons += self._copies(block).why
        return (*self.blocks.why_together(block), *reasons)

    def _state(self, rule: str, cases: list[tuple[Obstacle, Worker]], block: Block) -> Iterator[Conflict]:
        workers = [worker for _, worker in cases]
        who = named("worker", (worker.id for worker in workers))
        if rule == "allowed_stations":
            yield from self._why_confined(block, workers)
        elif rule == "cannot_do":
            barred = [name for name in block if any(name in self.facts.cannot_do[worker.id] for worker in workers)]
            yield reason(rule, barred, f"{who} cannot do {'all of ' * (len(barred) > 1)}{named('task', barred)}")
        elif rule == "max_energy":
            for obstacle, worker in cases:
                need = self._need(obstacle, block)
                yield reason(
                    rule, block, f"{need} of worker {worker.id}, whose limit is {amount(worker.max_energy or 0)}"
                )
        else:
            least = min(obstacle for obstacle, _ in cases)
            hands = f"{' or more' * (len(workers) > 1)} for {who}" if self.problem.workers else ""
            need = self._need(least, block) + hands
            if rule == "min_on_time":
                yield from self._why_late(least, block, need)
            else:
                yield reason(rule, block, f"{need}, but the {self._limit(rule)}")

    def _why_late(self, obstacle: Obstacle, block: Block, need: str) -> Iterator[Conflict]:
        line, share = self.line, percent(self.problem.min_on_time or 0)
        is_close = 1000 * obstacle.need < 1001 * self.takt  # then a short figure could read as if it fitted
        total = line.roughly(obstacle.need, DIGITS) if is_close else line.roughly(obstacle.need)
        yield reason("min_on_time", block, f"{need}, or {total} with the reserve to end on time on {share} of units")
        yield reason("takt_time", block, f"the {self._limit('takt_time')}")

    def _limit(self, rule: str) -> str:
        if rule == "takt_time":
            return f"takt is {self.line.duration(self.facts.takt or 0)}"
        if rule == "max_model_load":
            return f"limit for a model is {amount(self.problem.max_model_load or 0, self.problem.time_unit)}"
        return f"limit for a {self.line.place} is {amount(self.problem.max_station_energy or 0)}"

    def _need(self, obstacle: Obstacle, block: Block) -> str:
        how = "when doubled" if self.problem.max_station_copies == 1 else f"shared over {obstacle.sharers} copies"
        tasks = f"{f'even {how}, ' * (obstacle.sharers > 1)}{named('task', block)}"
        ending = "s" * (len(block) == 1)
        if obstacle.rule in ("max_station_energy", "max_energy"):
            return f"{tasks} need{ending} an energy of {self.line.energy(obstacle.need)}"
        model = f" on model {obstacle.model}" if obstacle.model else ""
        return f"{tasks} take{ending} {self.line.duration(obstacle.need - obstacle.reserve)}{model}"


def _whole(limit: float | None, scale: int) -> float:
    return math.inf if limit is None else math.floor(exact(limit) * scale)
