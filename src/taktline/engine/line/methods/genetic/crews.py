"""The inner search: for one task order, which worker goes to which station (section 3.2)."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline, kernel, random_below, random_share, routine
from taktline.engine.line.methods.genetic.decoding import Filling, Line, excess_and_idle, record_plans, tabulate
from taktline.engine.line.methods.genetic.selection import copy, same, tournament
from taktline.engine.line.methods.order_splits import Trail
from taktline.engine.line.search.instance import Ints


class Rules(NamedTuple):
    stations: int
    elite: int
    crossover_rate: float
    mutation_rate: float
    excess_weight: float
    idle_weight: float


class Members(NamedTuple):
    """Part of the outer population."""

    orders: np.ndarray  # [member, position]
    fitness: np.ndarray  # [member]; NaN until it is worked out
    crews: Ints  # [member, station]: the best crew found, or until then the mother's


class Crews(NamedTuple):
    """Even and odd generations take turns. A crew lists every worker; those past the last station stay off."""

    genes: Ints  # [generation % 2, crew, station]
    fitness: np.ndarray  # [generation % 2, crew]
    where: Ints  # [worker], scratch
    random: np.ndarray


@kernel
def appraise(
    line: Line,
    members: Members,
    pending: Ints,
    trial: int,
    generations: Ints,
    filling: Filling,
    crews: Crews,
    rules: Rules,
    trail: Trail,
) -> None:
    """Finds each pending member's best crew, which gives it its fitness, and records its plans.

    A single member may take several calls, each with the next stretch of the generations.
    """
    for member in pending:
        order, crew = members.orders[member], members.crews[member]
        if generations[0] == 0:
            tabulate(line, order, trial, filling)
            # Without the mother's crew among the random ones, luck in here would outweigh the order's merit.
            copy(crew, crews.genes[0, 0])
        best = _evolve(crews, rules, filling, trial, generations)
        members.fitness[member] = crews.fitness[generations[-1] % 2, best]
        copy(crews.genes[generations[-1] % 2, best], crew)
        record_plans(line, order, crew, trial, trail)


@routine
def _evolve(crews: Crews, rules: Rules, filling: Filling, trial: int, generations: Ints) -> int:
    """Runs consecutive generations, of which 0 is random but for its first crew. Returns the last one's fittest."""
    random = crews.random
    fittest = 0
    for generation in generations:
        now, before = generation % 2, 1 - generation % 2
        elite = rules.elite if generation else 0
        _keep_elite(crews.genes[before], crews.fitness[before], crews.genes[now], crews.fitness[now], elite)
        fittest = 0
        for member in range(elite, crews.genes.shape[1]):
            crew, fitness = crews.genes[now, member], np.nan
            if generation:
                fitness = _breed(crews.genes[before], crews.fitness[before], crew, rules, crews.where, random)
            elif member:
                _shuffle(crew, random)
            if np.isnan(fitness):
                excess, idle = excess_and_idle(filling, crew, rules.stations, trial)
                fitness = rules.excess_weight * excess + rules.idle_weight * idle
            crews.fitness[now, member] = fitness
            if fitness < crews.fitness[now, fittest]:
                fittest = member
    return fittest


@routine
def _shuffle(crew: Ints, random: np.ndarray) -> None:
    for index in range(1, len(crew)):
        other = random_below(random, index + 1)
        crew[index], crew[other] = crew[other], crew[index]


@routine
def _keep_elite(parents: Ints, fitness: np.ndarray, children: Ints, child_fitness: np.ndarray, elite: int) -> None:
    """Copies the fittest parents in rising order of (fitness, index)."""
    last, last_fitness = -1, -1.0
    for rank in range(elite):
        best, best_fitness = 0, np.inf
        for member in range(len(fitness)):
            follows = fitness[member] > last_fitness or (fitness[member] == last_fitness and member > last)
            if follows and fitness[member] < best_fitness:
                best, best_fitness = member, fitness[member]
        copy(parents[best], children[rank])
        last, last_fitness = best, best_fitness
        child_fitness[rank] = best_fitness


@inline
def _breed(parents: Ints, fitness: np.ndarray, child: Ints, rules: Rules, where: Ints, random: np.ndarray) -> float:
    """Fills `child`. Returns its fitness if it is a plain copy of its mother, else NaN."""
    mother = tournament(fitness, random)
    copy(parents[mother], child)
    inherited = fitness[mother]
    father = parents[tournament(fitness, random)]
    if not same(child, father) and random_share(random) < rules.crossover_rate:
        partially_matched_crossover(child, father, where, random)
        inherited = np.nan
    if random_share(random) < rules.mutation_rate:
        one = random_below(random, rules.stations)
        other = (one + 1 + random_below(random, len(child) - 1)) % len(child)
        child[one], child[other] = child[other], child[one]
        inherited = np.nan
    return inherited


@routine
def partially_matched_crossover(child: Ints, father: Ints, where: Ints, random: np.ndarray) -> None:
    """Turns a copy of the mother into her child: a stretch of the father's genes is swapped into place."""
    one, other = random_below(random, len(child)), random_below(random, len(child))
    for index in range(len(child)):
        where[child[index]] = index
    for index in range(min(one, other), max(one, other) + 1):
        gene, displaced = father[index], child[index]
        child[where[gene]], where[displaced] = displaced, where[gene]
        child[index], where[gene] = gene, index
