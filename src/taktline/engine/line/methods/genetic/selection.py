"""Selection, and small steps that both levels share."""

import numpy as np

from taktline.engine.compiled import inline, random_below


@inline
def tournament(fitness: np.ndarray, random: np.ndarray) -> int:
    one, other = random_below(random, len(fitness)), random_below(random, len(fitness))
    return one if fitness[one] <= fitness[other] else other


@inline
def same(one: np.ndarray, other: np.ndarray) -> bool:
    differences = 0
    for index in range(len(one)):
        differences += one[index] != other[index]
    return differences == 0


@inline
def copy(source: np.ndarray, target: np.ndarray) -> None:
    for index in range(len(source)):
        target[index] = source[index]
