"""Sets of tasks and workers as rows of 64-bit words."""

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from taktline.engine.compiled import inline


def words_for(members: int) -> int:
    return (members + 63) // 64


@inline
def has(sets: np.ndarray, row: int, member: int) -> bool:
    return (sets[row, member >> 6] >> (member & 63)) & 1 != 0


@inline
def add(sets: np.ndarray, row: int, member: int) -> None:
    sets[row, member >> 6] |= 1 << (member & 63)


@inline
def lowest(word_index: int, word: int) -> int:
    return 64 * word_index + trailing_zeros(word)


@inline
def highest(word_index: int, word: int) -> int:
    return 64 * word_index + 63 - leading_zeros(word)
