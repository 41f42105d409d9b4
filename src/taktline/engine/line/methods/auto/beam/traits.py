"""Works out what holds for every question about a line: which tasks are related, and which may replace which."""

import numpy as np

from taktline.engine.line.methods.auto.beam.bits import words_for
from taktline.engine.line.methods.auto.beam.precedence import fill_converse, fill_relatives
from taktline.engine.line.methods.auto.beam.state import Traits
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.search.instance import UNLIMITED, Instance, Ints
from taktline.engine.line.search.rule_table import Shortcut

# Heads and dominance take quadratic time; above this size whole passes of the beam are cheaper.
MOST_TASKS_TO_RELATE = 2500


def traits_and_relatives(context: SearchContext, random: np.random.Generator) -> tuple[Traits, Ints]:
    line, instance, workforce, size = context.line, context.instance, context.workforce, context.line.size
    maximal = context.sound.for_tasks(Shortcut.MAXIMAL_LOADS)
    time_only = maximal & context.sound.for_tasks(Shortcut.TIME_ALONE)
    followers = np.diff(line.neighbours.start)[size:].astype(np.int64)
    order = np.lexsort((-followers, -line.spread.variance, -line.least_time))
    relatives, dominators, dominated = np.zeros((3, 2 * size, words_for(size)), np.int64)
    if size <= MOST_TASKS_TO_RELATE:
        may_dominate = context.sound.for_tasks(Shortcut.DOMINANCE)
        dominators[:size] = dominators[size:] = _earlier_in(order, may_dominate) & _as_demanding(instance)
        fill_relatives(line.neighbours, relatives, dominators)
        fill_converse(dominators, dominated)
    seats = line.supplies.headcount * (line.supplies.headcount < UNLIMITED)
    traits = Traits(
        order=order.astype(np.uint32),
        dominators=dominators,
        dominated=dominated,
        maximal=maximal,
        time_only=time_only,
        booked=~time_only | instance.resources.needs.any(axis=1),
        copies_follow_load=bool(time_only.all()),
        named_stations=instance.named_stations,
        work_by_kind=context.arithmetic.work_by_kind,
        key=random.integers(1 << 62, size=size + max(1, seats.sum())),
        speed=workforce.speed.astype(np.float64),
        fastest_first=workforce.fastest_first,
        first_seat=seats.cumsum() - seats,
        seat_holder=np.arange(len(seats)).repeat(seats),
    )
    return traits, relatives


def _as_demanding(instance: Instance) -> Ints | int:
    """For each task, the set of tasks with the same equipment and no less variance."""
    needs, variance = instance.resources.needs, instance.uncertainty.variance
    if not needs.any() and not variance.any():
        return -1
    equipment = np.unique(needs, axis=0, return_inverse=True)[1].ravel()
    members = np.zeros((instance.size, 64 * words_for(instance.size)), np.bool_)
    members[:, : instance.size] = (equipment == equipment[:, None]) & (variance >= variance[:, None])
    return np.packbits(members, axis=1, bitorder="little").view("<i8")


def _earlier_in(order: Ints, included: np.ndarray) -> Ints:
    """For each included task, the set of included tasks before it in the order."""
    own = np.zeros((len(order), words_for(len(order))), np.int64)
    own[np.arange(len(order)), order >> 6] = included[order].astype(np.int64) << (order & 63)
    earlier = np.empty_like(own)
    earlier[order] = (np.bitwise_or.accumulate(own) ^ own) * included[order, None]
    return earlier
