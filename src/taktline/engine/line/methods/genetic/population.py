"""A population of task orders, each as fit as its best crew, bred in slices of a few milliseconds."""

import math
from collections.abc import Iterator

import numpy as np

from taktline.engine.compiled import random_state
from taktline.engine.line.methods.genetic.crews import Crews, Members, Rules, appraise
from taktline.engine.line.methods.genetic.decoding import Filling, Line
from taktline.engine.line.methods.genetic.orders import Breeder, breed_orders, draw_orders
from taktline.engine.line.methods.order_splits import empty_trail, integers, packed
from taktline.engine.line.search.instance import Instance
from taktline.engine.method_parameters import GeneticParameters

_SLICE_STEPS = 1_000_000  # counted, not timed, so that a run repeats exactly
_BRED_PER_POSSIBLE_CREW = 4

Generation = Iterator[None]  # does its work as it is iterated, and pauses after each slice; empty the trail then


class Population:
    def __init__(self, instance: Instance, parameters: GeneticParameters, seed: int) -> None:
        tasks, stations, workers = instance.size, instance.min_stations, len(instance.time)
        longest = min(int(instance.takt), int(instance.time.max(axis=0).sum()))
        self.line = Line(np.ascontiguousarray(instance.time), np.ascontiguousarray(instance.can_do), stations, longest)
        self.trail = empty_trail(tasks, stations)
        size, _ = parameters.populations(tasks, stations)
        self.members, self._spare = (
            Members(np.zeros((size, tasks), np.int32), np.zeros(size), integers(size, max(workers, stations)))
            for _ in range(2)
        )
        self._elite = _elite(parameters, size)
        self._breeder = Breeder(
            predecessors=packed(instance.predecessors),
            successors=packed(instance.successors),
            crossover_rate=float(parameters.crossover_rate),
            mutation_rate=float(parameters.mutation_rate),
            scratch=integers(3, tasks + 1),
            random=random_state(seed, 0),
        )
        self._filling = Filling(integers(workers, tasks + 1), integers(workers, tasks + 1))
        self._crews, self._crew_rules, self._crew_generations = _inner_search(instance, parameters, seed)
        steps = self._crew_generations * self._crews.genes[0].size + tasks * (workers + tasks + 50)
        self._batch = max(1, min(_SLICE_STEPS // steps, len(self.trail.order) // 2))

    def record_up_to(self, cycle_time: int) -> None:
        if cycle_time < self.line.longest_cycle_time:
            self.line = self.line._replace(longest_cycle_time=cycle_time)

    def draw(self, trial: int) -> Generation:
        for batch in self._batches(self.members, 0):
            draw_orders(batch.orders, self._breeder)
            batch.crews[:] = np.sort(self._crews.genes[0, 0])
            batch.fitness[:] = np.nan
            yield from self._appraise(batch, trial)

    def reappraise(self, trial: int) -> Generation:
        for batch in self._batches(self.members, 0):
            batch.fitness[:] = np.nan
            yield from self._appraise(batch, trial)

    def breed(self, trial: int) -> Generation:
        parents, children = self.members, self._spare
        # Among equals the youngest are kept, so that the elite drifts across plateaus.
        elite = np.lexsort((-np.arange(len(parents.fitness)), parents.fitness))[: self._elite]
        for old, new in zip(parents, children, strict=True):
            new[: self._elite] = old[elite]
        for batch in self._batches(children, self._elite):
            mothers = integers(len(batch.orders))
            breed_orders(parents.orders, parents.fitness, batch.orders, mothers, self._breeder)
            unchanged = (batch.orders == parents.orders[mothers]).all(axis=1)
            batch.fitness[:] = np.where(unchanged, parents.fitness[mothers], np.nan)
            batch.crews[:] = parents.crews[mothers]
            yield from self._appraise(batch, trial)
        self.members, self._spare = children, parents

    def _batches(self, members: Members, start: int) -> Iterator[Members]:
        for first in range(start, len(members.orders), self._batch):
            yield Members(*(column[first : first + self._batch] for column in members))

    def _appraise(self, batch: Members, trial: int) -> Generation:
        """Runs the inner search where the fitness is NaN. Only a batch of one needs several slices."""
        pending = np.flatnonzero(np.isnan(batch.fitness))
        inner = self._filling, self._crews, self._crew_rules
        step = max(1, _SLICE_STEPS // self._crews.genes[0].size)
        for first in range(0, self._crew_generations, step):
            generations = np.arange(first, min(first + step, self._crew_generations))
            appraise(self.line, batch, pending, trial, generations, *inner, self.trail)
            yield


def _inner_search(instance: Instance, parameters: GeneticParameters, seed: int) -> tuple[Crews, Rules, int]:
    """The crews, their rules, and how many generations they have, counting the one drawn at random."""
    stations, workers = instance.min_stations, len(instance.time)
    size, generations = parameters.populations(instance.size, stations)[1], 1 + parameters.worker_generations
    if (instance.time == instance.time[0]).all() and (instance.can_do == instance.can_do[0]).all():
        size = generations = 1  # all crews are alike
    # Four workers make only 24 crews; breeding a thousand for each order would starve the outer search.
    generations = min(generations, 1 + _BRED_PER_POSSIBLE_CREW * math.perm(workers, stations) // size)
    genes = np.tile(np.arange(max(workers, stations)) % workers, (2, size, 1))
    rules = Rules(
        stations=stations,
        elite=_elite(parameters, size),
        crossover_rate=float(parameters.worker_crossover_rate),
        mutation_rate=float(parameters.worker_mutation_rate),
        excess_weight=float(parameters.excess_weight),
        idle_weight=float(parameters.idle_weight or 0),
    )
    crews = Crews(genes, np.zeros((2, size)), integers(workers), random_state(seed, 1))
    return crews, rules, generations


def _elite(parameters: GeneticParameters, population: int) -> int:
    """Rounded up, since 2 % of a small population would be nobody."""
    return min(math.ceil(round(parameters.elite_share * population, 9)), population - 1)
