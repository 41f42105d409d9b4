"""Steps the trial cycle time, and offers plans and polls the budget between slices of the search."""

import math
from collections.abc import Iterator
from dataclasses import replace

from taktline.engine.budget import Budget
from taktline.engine.compiling import load
from taktline.engine.kernels import Kernels
from taktline.engine.line.methods.genetic.population import Generation, Population
from taktline.engine.line.methods.order_splits import Judge
from taktline.engine.line.problem import LineProblem, Task
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.method_parameters import GeneticParameters
from taktline.engine.options import Options


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    if not load(KERNELS, budget.stop_reason):
        return
    judge = Judge(board)
    if board.settled:
        return
    parameters = options.genetic
    levelling = any(kpi in weights for weights in board.weights for kpi in ("deviation", "squared_idle"))
    shortest_first = board.goals[0].name in ("cycle_time", "line_time")
    if parameters.idle_weight is None:
        parameters = replace(parameters, idle_weight=parameters.excess_weight if levelling else 0)
    population = Population(board.instance, parameters, options.seed)
    trials = Trials(population, parameters, judge.least_cycle_time)
    for generation in trials.generations(levelling):
        for _ in generation:
            trials.note_plans()
            if shortest_first:  # spares working out plans that cannot be the best
                population.record_up_to(trials.shortest if levelling else trials.shortest - 1)
            judge.review(population.trail)
            if board.settled or budget.stop_reason() is not None:
                return
        budget.iterations += 1
        if budget.stop_reason() is not None:
            return


class Trials:
    """The paper raises the trial cycle time one unit at a time, with a full search at each.

    That ends one unit above a trial that failed. So does this, but it spends the full search on that trial only.
    """

    def __init__(self, population: Population, parameters: GeneticParameters, least_cycle_time: int) -> None:
        self._population, self._parameters, self._least = population, parameters, least_cycle_time
        self._longest = population.line.longest_cycle_time
        self.shortest = self._longest + 1  # of the plans met so far

    def note_plans(self) -> None:
        trail = self._population.trail
        self.shortest = int(trail.load[: trail.length[0]].max(axis=1).min(initial=self.shortest))

    def generations(self, levelling: bool) -> Iterator[Generation]:
        trial = self._least
        while trial < self.shortest - 1:
            yield self._population.draw(trial)
            trial = (trial + self.shortest) // 2
        yield from self._runs(margin=1)
        if levelling and self.shortest <= self._longest:
            yield from self._runs(margin=0)

    def _runs(self, margin: int) -> Iterator[Generation]:
        """Searches `margin` below the shortest cycle time, until so many runs in a row have found none shorter."""
        failed, runs = 0, self._parameters.runs or 2 * self._population.members.orders.shape[1]
        while failed < runs and (shortest := self.shortest) - margin >= self._least:
            yield from self._run(margin)
            failed = failed + 1 if self.shortest == shortest else 0

    def _run(self, margin: int) -> Iterator[Generation]:
        """From a random population, until it stops improving. The trial follows each shorter plan down."""
        population, trial = self._population, self.shortest - margin
        yield population.draw(trial)
        best, improved_at = population.members.fitness.min(), 0
        for generation in range(1, self._parameters.generations + 1):
            if self.shortest - margin < self._least or generation - improved_at > self._parameters.stall_generations:
                return
            if trial > self.shortest - margin:
                trial, best = self.shortest - margin, math.inf
                yield population.reappraise(trial)
            else:
                yield population.breed(trial)
            if population.members.fitness.min() < best:
                best, improved_at = population.members.fitness.min(), generation


def _warm_up() -> None:
    population = Population(scale(LineProblem((Task("a", 1),), stations=1)), GeneticParameters(), seed=0)
    for generation in (population.draw, population.breed):
        list(generation(1))


KERNELS = (Kernels("genetic", _warm_up),)
