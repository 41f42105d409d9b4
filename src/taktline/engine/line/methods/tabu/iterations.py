"""The iterations of the tabu search (Arıkan, sections 3.4 to 3.9)."""

from typing import NamedTuple

import numpy as np

from taktline.engine.compiled import inline, kernel, random_below, random_share, routine
from taktline.engine.line.methods.order_splits import Trail
from taktline.engine.line.methods.tabu.decoding import Line, Split, decode, load
from taktline.engine.line.methods.tabu.moves import earliest, insert, latest, swap
from taktline.engine.line.search.instance import NONE, UNLIMITED, Ints

PROGRESS = np.dtype(
    [
        ("iteration", np.int64),  # how many are complete
        ("improved_at", np.int64),
        ("best_score", np.float64),
        ("effort", np.int64),  # what the slice may still spend, in steps of a few nanoseconds
        # The iteration under way. It can pause between moves, since one of a long line takes seconds.
        ("inserting", np.bool_),
        ("source", np.int64),
        ("sources_end", np.int64),
        ("target", np.int64),
        # Its best move so far: admissible moves have expiry 0, and so come before all tabu ones.
        ("move_source", np.int64),
        ("move_target", np.int64),
        ("move_expiry", np.int64),
        ("move_value", np.float64),
    ],
    align=True,
)


class Rules(NamedTuple):
    cycle_time_price: float  # the score of one unit of cycle time
    deviation_price: float
    left_over_price: float  # above any score of a valid plan
    insert_probability: float
    single_task_probability: float
    tenure: int
    frequency_start: int
    frequency_weight: float
    tie_noise: float  # too small to reorder different scores; it settles ties at random


class Memory(NamedTuple):
    progress: np.ndarray  # one PROGRESS record
    tabu_until: Ints  # [task, position]
    residence: Ints  # [task, position]: iterations spent there
    random: np.ndarray


@kernel
def iterate(line: Line, split: Split, rules: Rules, memory: Memory, trail: Trail, last_iteration: int) -> None:
    """Searches until the slice's effort is spent, the trail is full or `last_iteration` is complete."""
    now = memory.progress[0]
    if now.best_score == np.inf:
        _arrive(line, split, rules, memory, trail)
    while now.effort > 0 and now.iteration < last_iteration and trail.length[0] < len(trail.order):
        if now.source < now.sources_end:
            _try_moves(line, split, rules, memory)
        if now.source == now.sources_end:
            now.iteration += 1
            _make_move(line, split, rules, memory)
            _arrive(line, split, rules, memory, trail)


@routine
def _arrive(line: Line, split: Split, rules: Rules, memory: Memory, trail: Trail) -> None:
    """Takes note of the current order, and draws the neighbourhood of the next iteration."""
    now = memory.progress[0]
    cycle_time, left_over, trials = decode(line, split, np.inf)
    score = _score(split, rules, cycle_time, left_over)
    if score < now.best_score:
        now.best_score, now.improved_at = score, now.iteration
    if left_over == 0 and cycle_time <= line.takt:
        _record(split, trail)
    for position in range(len(split.order)):
        memory.residence[split.order[position], position] += now.iteration > 0
    now.effort -= 2 * trials * len(split.end) + 2 * len(split.order)

    now.inserting = random_share(memory.random) < rules.insert_probability
    if random_share(memory.random) < rules.single_task_probability:
        now.source = random_below(memory.random, len(split.order))
        now.sources_end = now.source + 1
    else:
        station = _fullest_station(split, cycle_time, memory.random)
        now.source, now.sources_end = split.end[station - 1] if station else 0, split.end[station]
    now.target, now.move_source, now.move_expiry, now.move_value = 0, NONE, UNLIMITED, np.inf


@inline
def _score(split: Split, rules: Rules, cycle_time: int, left_over: int) -> float:
    """Equation 11, and a penalty for the tasks that no station has room for."""
    stations, work = len(split.end), split.work_before[len(split.order)]
    spread = 0
    for station in range(stations):
        spread += abs(stations * load(split, station) - work)
    return (
        rules.cycle_time_price * cycle_time
        + rules.deviation_price * spread / stations
        + rules.left_over_price * left_over
    )


@inline
def _fullest_station(split: Split, cycle_time: int, random: np.ndarray) -> int:
    fullest, ties = 0, 0
    for station in range(len(split.end)):
        if load(split, station) == cycle_time:
            ties += 1
            if random_below(random, ties) == 0:
                fullest = station
    return fullest


@routine
def _try_moves(line: Line, split: Split, rules: Rules, memory: Memory) -> None:
    """Weighs the moves of the task at `source` that keep precedence."""
    now = memory.progress[0]
    source = now.source
    task = split.order[source]
    for target in range(max(now.target, earliest(line, split, task)), latest(line, split, task) + 1):
        if now.effort <= 0:
            now.target = target
            return
        other = split.order[target]
        if target == source or not (
            now.inserting or earliest(line, split, other) <= source <= latest(line, split, other)
        ):
            continue
        _weigh_move(line, split, rules, memory, source, target)
    now.source, now.target = source + 1, 0


@inline
def _weigh_move(line: Line, split: Split, rules: Rules, memory: Memory, source: int, target: int) -> None:
    now, task, other = memory.progress[0], split.order[source], split.order[target]
    iteration = now.iteration + 1
    expiry, residence = memory.tabu_until[task, target], float(memory.residence[task, target])
    if not now.inserting:  # equations 14 and 18
        expiry = min(expiry, memory.tabu_until[other, source])
        residence = (residence + memory.residence[other, source]) / 2

    # Against an admissible move, a cycle time that alone scores worse need not be worked out to the end.
    hopeless = (now.move_value if now.move_expiry == 0 else np.inf) / rules.cycle_time_price
    _apply(line, split, now.inserting, source, target)
    cycle_time, left_over, trials = decode(line, split, hopeless)
    score = np.inf if cycle_time > hopeless else _score(split, rules, cycle_time, left_over)
    _apply(line, split, now.inserting, target, source)
    now.effort -= 2 * trials * len(split.end) + len(split.order) * (1 + len(line.limit)) + len(line.apart_groups.items)

    if expiry < iteration or score < now.best_score:
        expiry = 0
    if iteration > rules.frequency_start:
        score += rules.frequency_weight * residence / iteration
    score += rules.tie_noise * random_share(memory.random)
    if expiry < now.move_expiry or (expiry == now.move_expiry and score < now.move_value):
        now.move_source, now.move_target, now.move_expiry, now.move_value = source, target, expiry, score


@inline
def _apply(line: Line, split: Split, inserting: bool, source: int, target: int) -> None:
    if inserting:
        insert(line, split, source, target)
    else:
        swap(line, split, source, target)


@inline
def _make_move(line: Line, split: Split, rules: Rules, memory: Memory) -> None:
    now = memory.progress[0]
    source, target = now.move_source, now.move_target
    if source == NONE:
        return
    memory.tabu_until[split.order[source], source] = now.iteration + rules.tenure
    if not now.inserting:
        memory.tabu_until[split.order[target], target] = now.iteration + rules.tenure
    _apply(line, split, now.inserting, source, target)


@inline
def _record(split: Split, trail: Trail) -> None:
    plan = trail.length[0]
    trail.length[0] += 1
    for position in range(len(split.order)):
        trail.order[plan, position] = split.order[position]
    for station in range(len(split.end)):
        trail.end[plan, station] = split.end[station]
        trail.load[plan, station] = load(split, station)
