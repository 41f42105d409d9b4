"""Answers one question. This runs in the solver's process."""

from collections.abc import Container, Iterator
from enum import Enum

import mip
import numpy as np

from taktline.engine.line.methods.mip.constraints import add_constraints
from taktline.engine.line.methods.mip.constraints.station_limits import limited_amounts
from taktline.engine.line.methods.mip.goals import Goals
from taktline.engine.line.methods.mip.question import Question
from taktline.engine.line.methods.mip.variables import NoPlan, Variables
from taktline.engine.line.search.instance import NONE, Assignment, Ints
from taktline.engine.line.search.measuring import measure

MOST_NODES = 1 << 30


class Verdict(Enum):
    FOUND = "the last plan keeps the limits"
    NONE = "no plan keeps the limits"


def answers(question: Question, nodes: int, seed: int, threads: int) -> Iterator[Assignment | Verdict]:
    """Valid plans as they turn up, and then a verdict, unless the nodes run out first.

    Each run ends at its first plan, so killing the process loses none. The solver's objective value and bound are
    never read: plans are measured exactly, and the only proof is that the model has no solution.
    """
    model = empty_model(seed, threads)
    # CBC can stop at a plan that it then discards, whatever the seed. Only that brings a question back this often.
    solutions = 1 if nodes < MOST_NODES else mip.INT_MAX
    try:
        line = Variables(model, question)
        goals = Goals(line, add_constraints(line))
        held = [goals.hold(limit) for limit in question.limits]
        if held and held[-1].expr:
            model.objective = mip.minimize(held[-1] - held[-1].const)
        for _ in range(max(1, nodes // 10)):
            status = model.optimize(max_nodes=nodes, max_solutions=solutions)
            if status in (mip.OptimizationStatus.INFEASIBLE, mip.OptimizationStatus.INT_INFEASIBLE):
                raise NoPlan
            if status not in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.FEASIBLE):
                return
            plan = line.assignment()
            if _forbid_overloads(line, plan):
                continue
            yield plan
            if question.is_met_by(measure(question.instance, plan)):
                yield Verdict.FOUND
                return
            _forbid_plan(line, goals, plan)
    except NoPlan:
        yield Verdict.NONE


def empty_model(seed: int, threads: int) -> mip.Model:
    model = mip.Model(solver_name=mip.CBC)
    model.verbose = 0
    model.max_mip_gap = model.max_mip_gap_abs = 0
    model.seed = 1 + seed % (2**31 - 2)  # CBC takes 0 to mean the time of day
    model.threads = threads if threads > 1 else 0  # 1 would start its threaded search, with one thread
    model.cuts = 0  # on these models they cost more time than they save, and are the likeliest to round wrongly
    return model


def _forbid_overloads(line: Variables, plan: Assignment) -> bool:
    """Cuts off, at every station, each set of tasks that passed a limit only through the slack; true if any did."""
    found = False
    for worker, copies, halves in _stations(plan):
        if any(int(amounts @ halves) > 2 * copies * most for amounts, most in limited_amounts(line.question, worker)):
            found = True
            for anywhere in line.stations:
                line.require(_lack(line, anywhere, worker, range(copies + 1), halves) >= 0.5)
    return found


def _forbid_plan(line: Variables, goals: Goals, plan: Assignment) -> None:
    """Cuts off a valid plan that the model rated within the limits, though it is not."""
    stations = _stations(plan)
    lacks = (_lack(line, at, worker, [copies], halves) for at, (worker, copies, halves) in enumerate(stations))
    line.require(mip.xsum(lacks) >= 0.5)
    goals.touch([int(line.instance.time[worker] @ halves) // (2 * copies) for worker, copies, halves in stations])


def _stations(plan: Assignment) -> list[tuple[int, int, Ints]]:
    """Each station's worker, copies and tasks."""
    return [(int(plan.worker[at]), int(plan.copies[at]), _halves_at(plan, at)) for at in range(plan.stations)]


def _halves_at(plan: Assignment, station: int) -> Ints:
    """For each task, how many halves of it the station has."""
    sides = station, 2 * plan.stations - 1 - station
    second = np.where(plan.second_place == NONE, plan.place, plan.second_place)
    return np.isin(plan.place, sides).astype(np.int64) + np.isin(second, sides)


def _lack(line: Variables, station: int, worker: int, copies: Container[int], halves: Ints) -> mip.LinExpr:
    """0 if the station has this kind of worker, such copies and at least these halves; else it can reach a half."""
    kind = next(kind for kind, workers in line.kinds.items() if worker in workers)
    tasks, shares = np.flatnonzero(halves).tolist(), line.share[station]
    posts = [on for post, on in line.posts[station].items() if post.kind == kind and post.copies in copies]
    if not posts or not all(task in shares for task in tasks):
        return mip.LinExpr(const=1)
    held = [shares[task] if halves[task] == 2 else line.present(task, station) for task in tasks]
    return 1 + len(held) - mip.xsum([*posts, *held])
