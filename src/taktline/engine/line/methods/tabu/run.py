"""Sets the tabu search up and runs it in slices, between which plans are offered and the budget is polled."""

import math
from random import Random

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.compiled import random_state
from taktline.engine.compiling import load
from taktline.engine.kernels import Kernels
from taktline.engine.line.methods.order_splits import Judge, empty_trail, integers
from taktline.engine.line.methods.tabu.decoding import line_of, split_of
from taktline.engine.line.methods.tabu.iterations import PROGRESS, Memory, Rules, iterate
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.search.instance import UNLIMITED, Instance, Ints
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.method_parameters import TabuParameters
from taktline.engine.options import Options

_SLICE_EFFORT = 2_000_000  # counted, not timed, so that a run repeats exactly


class TabuSearch:
    def __init__(
        self, instance: Instance, least_cycle_time: int, parameters: TabuParameters, seeds: tuple[int, ...]
    ) -> None:
        tasks = instance.size
        self.line = line_of(instance)
        self.split = split_of(instance, _random_order(instance, Random(str(seeds))))
        self.rules = _rules(instance, least_cycle_time, parameters)
        self.memory = Memory(
            np.zeros(1, PROGRESS), integers(tasks, tasks), integers(tasks, tasks), random_state(*seeds)
        )
        self.trail = empty_trail(tasks, instance.min_stations)
        self.progress = self.memory.progress[0]
        self.progress["best_score"] = np.inf

    @property
    def iteration(self) -> int:
        return int(self.progress["iteration"])

    def run_slice(self, last_iteration: int, effort: int = _SLICE_EFFORT) -> None:
        self.progress["effort"] = effort
        iterate(self.line, self.split, self.rules, self.memory, self.trail, min(last_iteration, UNLIMITED))


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    if not load(KERNELS, budget.stop_reason):
        return
    judge = Judge(board)
    patience = options.tabu.stall_iterations or 200 * board.instance.size
    for run in range(options.tabu.runs):
        if board.settled or budget.stop_reason() is not None:
            return
        tabu = TabuSearch(board.instance, judge.least_cycle_time, options.tabu, (options.seed, run))
        _run(tabu, patience, judge, board, budget)


def _run(tabu: TabuSearch, patience: int, judge: Judge, board: Scoreboard, budget: Budget) -> None:
    while not board.settled and budget.stop_reason() is None:
        before, stalls_at = tabu.iteration, int(tabu.progress["improved_at"]) + patience
        if before >= stalls_at:
            return
        tabu.run_slice(min(stalls_at, before + (budget.iteration_limit or UNLIMITED) - budget.iterations))
        budget.iterations += tabu.iteration - before
        judge.review(tabu.trail)


def _warm_up() -> None:
    TabuSearch(scale(LineProblem((Task("a", 1),), stations=1)), 1, TabuParameters(), (0,)).run_slice(1)


def _random_order(instance: Instance, random: Random) -> Ints:
    waiting = [len(before) for before in instance.predecessors]
    ready = [task for task, count in enumerate(waiting) if count == 0]
    order = []
    while ready:
        order.append(ready.pop(random.randrange(len(ready))))
        for successor in instance.successors[order[-1]]:
            waiting[successor] -= 1
            if waiting[successor] == 0:
                ready.append(successor)
    return np.array(order, np.int64)


def _rules(instance: Instance, least_cycle_time: int, parameters: TabuParameters) -> Rules:
    work = max(1, int(instance.time.sum()))
    cycle_time_price = parameters.cycle_time_weight / max(1, least_cycle_time)
    return Rules(
        cycle_time_price=cycle_time_price,
        deviation_price=parameters.deviation_weight / work,
        left_over_price=cycle_time_price * work + 2 * parameters.deviation_weight + parameters.frequency_weight + 1,
        insert_probability=float(parameters.insert_probability),
        single_task_probability=float(parameters.single_task_probability),
        tenure=round(math.sqrt(instance.size)) if parameters.tenure is None else min(parameters.tenure, UNLIMITED // 2),
        frequency_start=min(parameters.frequency_start, UNLIMITED),
        frequency_weight=float(parameters.frequency_weight),
        tie_noise=1e-12 * (parameters.cycle_time_weight + parameters.deviation_weight),
    )


KERNELS = (Kernels("tabu", _warm_up),)
