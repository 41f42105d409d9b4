"""Puts one question after another to the solver, each in a process that can be killed."""

import gc
from contextlib import closing
from functools import cache, partial

from taktline.engine.budget import Budget
from taktline.engine.compiling import load
from taktline.engine.kernels import Kernels
from taktline.engine.line.methods.mip.answer import MOST_NODES, Verdict, answers, empty_model
from taktline.engine.line.methods.mip.goal_progress import GoalProgress
from taktline.engine.line.methods.mip.question import Question
from taktline.engine.line.methods.mip.start import offer_greedy_plans
from taktline.engine.line.search.arithmetic_bounds import Arithmetic
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.mip_process import SolverCrashed, run_killable
from taktline.engine.options import Options

# Effort is shared out in branch-and-bound nodes, not seconds, so that a run repeats exactly.
_FIRST_NODES = 2000
_NODE_GROWTH = 4
# A question whose solver crashed is asked again with another seed, unless that keeps happening.
_CRASHES_FORGIVEN = 3


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    load(KERNELS)
    arithmetic = Arithmetic(board.instance)
    progress = GoalProgress(board, arithmetic)
    offer_greedy_plans(board, arithmetic, progress.most_stations, budget)
    progress.report_bounds()
    crashes = 0
    while not board.settled and budget.stop_reason() is None and (item := progress.next_item()) is not None:
        if progress.must_split(item):
            progress.split(item.size)
            progress.report_bounds()
            continue
        question = progress.question(item)
        try:
            verdict = _ask(board, question, progress.failures[item], options, budget)
        except SolverCrashed:
            verdict, crashes = None, crashes + 1
            if crashes > _CRASHES_FORGIVEN:
                raise
        progress.record(item, question, verdict)
        progress.report_bounds()
        budget.iterations += 1


def _ask(board: Scoreboard, question: Question, failures: int, options: Options, budget: Budget) -> Verdict | None:
    nodes = min(_FIRST_NODES * _NODE_GROWTH**failures, MOST_NODES)
    # CBC's threaded search can stall for ten seconds on a lost wake-up, so only hard questions get threads.
    threads = options.threads if failures else 1
    produce = partial(answers, question, nodes, options.seed + failures, threads)
    with closing(run_killable(produce, budget, _warm_up)) as replies:
        for reply in replies:
            if isinstance(reply, Verdict):
                return reply
            board.offer(reply)
    return None


@cache
def _warm_up() -> None:
    """Loads the solver's library once, rather than in every child."""
    empty_model(seed=0, threads=1)
    # The first model to be finalised takes cffi's lock. Left to chance, that can happen while the lock is held.
    gc.collect()


KERNELS = (Kernels("mip", _warm_up),)
