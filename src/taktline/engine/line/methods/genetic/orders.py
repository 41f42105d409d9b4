"""The outer search's operators on task orders, all of which keep precedence (section 3.1)."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import kernel, random_below, random_share, routine
from taktline.engine.line.methods.genetic.selection import copy, same, tournament
from taktline.engine.line.methods.order_splits import Lists
from taktline.engine.line.search.instance import Ints

# A child that only repeats a parent is bred again; a line with few possible orders may have no other children.
_ATTEMPTS = 20


class Breeder(NamedTuple):
    predecessors: Lists
    successors: Lists
    crossover_rate: float
    mutation_rate: float
    scratch: Ints  # [3, tasks + 1]
    random: np.ndarray


@kernel
def draw_orders(orders: np.ndarray, breeder: Breeder) -> None:
    for member in range(len(orders)):
        order = orders[member]
        for task in range(len(order)):
            order[task] = task
        _scramble(order, (0, len(order) - 1), breeder)


@kernel
def breed_orders(
    parents: np.ndarray, fitness: np.ndarray, children: np.ndarray, mothers: Ints, breeder: Breeder
) -> None:
    """Fills `children` and `mothers`."""
    random, tasks = breeder.random, parents.shape[1]
    for member in range(len(children)):
        child, mother = children[member], 0
        for _ in range(_ATTEMPTS):
            mother = father = tournament(fitness, random)
            copy(parents[mother], child)
            if random_share(random) < breeder.crossover_rate:
                father = tournament(fitness, random)
                _cross(child, parents[father], random_below(random, tasks), breeder.scratch[0])
            if random_share(random) < breeder.mutation_rate:
                _scramble(child, (random_below(random, tasks), random_below(random, tasks)), breeder)
            if not same(child, parents[mother]) and not same(child, parents[father]):
                break
        mothers[member] = mother


@routine
def _cross(child: np.ndarray, father: np.ndarray, cut: int, kept: Ints) -> None:
    """Turns a copy of the mother into her child: the tasks right of the cut take the father's order."""
    for position in range(len(child)):
        kept[child[position]] = position < cut
    for position in range(len(father)):
        if not kept[father[position]]:
            child[cut] = father[position]
            cut += 1


@routine
def _scramble(order: np.ndarray, ends: tuple[int, int], breeder: Breeder) -> None:
    """Shuffles the tasks between two positions, both included, as far as precedence allows.

    Each task draws a priority, and the sublist is rebuilt from one end or the other, always with the ready task of
    the highest. Drawing afresh at each step instead would hardly ever move a task far.
    """
    first, last = min(ends[0], ends[1]), max(ends[0], ends[1])
    waiting, priority, ready = breeder.scratch[0], breeder.scratch[1], breeder.scratch[2]
    forwards = random_share(breeder.random) < 0.5
    arcs = breeder.successors if forwards else breeder.predecessors
    for position in range(len(order)):
        waiting[order[position]] = not first <= position <= last  # tasks outside never become ready
    for position in range(first, last + 1):
        task = order[position]
        priority[task] = random_below(breeder.random, 1 << 30)
        for arc in range(arcs.first[task], arcs.first[task + 1]):
            waiting[arcs.items[arc]] += 1
    count = 0
    for position in range(first, last + 1):
        ready[count] = order[position]
        count += waiting[order[position]] == 0
    for step in range(last + 1 - first):
        highest = 0
        for entry in range(count):
            if priority[ready[entry]] > priority[ready[highest]]:
                highest = entry
        task, position = ready[highest], first + step if forwards else last - step
        order[position] = task
        count -= 1
        ready[highest] = ready[count]
        for arc in range(arcs.first[task], arcs.first[task + 1]):
            waiting[arcs.items[arc]] -= 1
            ready[count] = arcs.items[arc]
            count += waiting[arcs.items[arc]] == 0
