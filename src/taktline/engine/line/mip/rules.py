"""The line's rules as constraints: one function for each family."""

from collections.abc import Iterator
from itertools import pairwise

import mip

from taktline.engine.line.instance import NONE, Ints
from taktline.engine.line.mip.question import Question
from taktline.engine.line.mip.variables import Choice, Scale, Variables

# One row a place is the tighter way to say "no later than", but its size grows with the square of the window.
_WIDEST_TIGHT_WINDOW = 12


def add_rules(line: Variables) -> None:
    for family in (precedence, station_limits, staffing, apart, together, parallel_tasks, most_moves):
        family(line)


def precedence(line: Variables) -> None:
    """Along the unit's path, which on a U line is Urban's model with the back of each station as a later place."""
    for task, predecessors in enumerate(line.instance.predecessors):
        for predecessor in predecessors:
            _no_later(line, line.last[predecessor], line.first[task])


def station_limits(line: Variables) -> None:
    for station in line.stations:
        for kind, shares in line.share_by[station].items():
            for amounts, most in limited_amounts(line.question, kind):
                if amounts[list(shares)].sum() > most:
                    scale = Scale.up_to(most)
                    room = most / scale.grain + scale.slack
                    line.require(scale.total(amounts, shares) <= room * line.staff[station][kind])


def limited_amounts(question: Question, worker: int) -> Iterator[tuple[Ints, int]]:
    """What each task adds to a station's load, energy and model loads under this worker, each with its limit."""
    instance = question.instance
    yield instance.time[worker], question.most_load
    yield instance.energy[worker], question.most_energy(worker)
    for times in instance.model_time:
        yield times, int(instance.model_limit[worker])


def staffing(line: Variables) -> None:
    if line.instance.staffed:
        for kind, workers in line.kinds.items():
            line.require(mip.xsum(staff[kind] for staff in line.staff if kind in staff) <= len(workers))


def apart(line: Variables) -> None:
    for group in line.instance.apart:
        for station in line.stations:
            line.require(mip.xsum(line.present(task, station) for task in group if task in line.share[station]) <= 1)


def together(line: Variables) -> None:
    nothing = mip.LinExpr()
    for group in line.instance.together:
        for shares in line.share:
            for one, other in pairwise(group):
                line.require(shares.get(one, nothing) - shares.get(other, nothing) == 0)


def parallel_tasks(line: Variables) -> None:
    doubled = []
    for first, last in zip(line.first, line.last, strict=True):
        if first is last:
            continue
        doubled.append(line.model.add_var(var_type=mip.BINARY))
        _no_later(line, first, last)
        for place in first:
            line.require(doubled[-1] >= first[place] - last[place])
            if place < (opposite := 2 * len(line.stations) - 1 - place) and opposite in last:
                line.require(first[place] + last[opposite] <= 1)  # the two sides of one station are not two stations
    line.require(mip.xsum(doubled) <= line.instance.max_doubled)


def most_moves(line: Variables) -> None:
    if line.instance.max_moves < line.instance.size:
        line.require(moves(line) <= line.instance.max_moves)


def moves(line: Variables) -> mip.LinExpr:
    moved = []
    for task, station in enumerate(line.instance.current_station.tolist()):
        if station == NONE:
            continue
        share = line.share[station].get(task) if station in line.stations else None
        if share is None:
            moved.append(1)
        elif line.instance.may_double[task]:
            moved.append(line.model.add_var(var_type=mip.BINARY))
            line.require(moved[-1] + 2 * share >= 1)
        else:
            moved.append(1 - share)
    return mip.xsum(moved)


def _no_later(line: Variables, early: Choice, late: Choice) -> None:
    contested = [place for place in late if place < max(early)]
    if len(contested) > _WIDEST_TIGHT_WINDOW:
        line.require(_place(early) <= _place(late))
        return
    for place in contested:
        after = mip.xsum(chosen for other, chosen in early.items() if other > place)
        line.require(after + mip.xsum(chosen for other, chosen in late.items() if other <= place) <= 1)


def _place(choice: Choice) -> mip.LinExpr:
    return mip.xsum(place * chosen for place, chosen in choice.items() if place)
