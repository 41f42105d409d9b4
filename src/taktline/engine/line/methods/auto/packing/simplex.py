"""The revised simplex method on a dense basis inverse, for covering rows with the fewest fractions of loads."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import routine

TOLERANCE = 1e-7


class Basis(NamedTuple):
    demand: np.ndarray  # [row]
    inverse: np.ndarray  # [basis position, row]
    amount: np.ndarray  # [basis position]
    price: np.ndarray  # [row]
    best_price: np.ndarray  # the prices with the highest bound so far, scaled so that no load exceeds 1
    column: np.ndarray  # the one that is to enter
    direction: np.ndarray


def first_basis(demand: np.ndarray, most_in_a_load: np.ndarray) -> Basis:
    """Each row has a load to itself."""
    rows = len(demand)
    # A trace of demand in every row breaks ties, and prices the tasks that are not open.
    demand = demand + np.linspace(1e-4, 2e-4, rows)
    return Basis(demand, np.diag(1 / most_in_a_load), demand / most_in_a_load, 1 / most_in_a_load, *np.zeros((3, rows)))


@routine
def note_prices(basis: Basis, dearest_load: float) -> None:
    advantage = 0.0
    for row in range(len(basis.price)):
        advantage += basis.demand[row] * (basis.price[row] / dearest_load - basis.best_price[row])
    for row in range(len(basis.price) if advantage > 0 else 0):
        basis.best_price[row] = basis.price[row] / dearest_load


@routine
def pivot(basis: Basis, gain: float) -> bool:
    rows, leaving, step = len(basis.price), -1, np.inf
    direction, amount = basis.direction, basis.amount
    direction[:] = 0.0
    for row in range(rows):
        for position in range(rows if basis.column[row] != 0 else 0):
            direction[position] += basis.inverse[position, row] * basis.column[row]
    for position in range(rows):
        if direction[position] > TOLERANCE and amount[position] / direction[position] < step:
            leaving, step = position, amount[position] / direction[position]
    if leaving < 0:
        return False
    pivot_row = basis.inverse[leaving]
    for row in range(rows):
        pivot_row[row] /= direction[leaving]
        basis.price[row] -= gain * pivot_row[row]
    for position in range(rows):
        factor, target = direction[position], basis.inverse[position]
        if position != leaving and abs(factor) > 1e-12:
            amount[position] = max(0.0, amount[position] - factor * step)
            for row in range(rows):
                target[row] -= factor * pivot_row[row]
    amount[leaving] = step
    return True
