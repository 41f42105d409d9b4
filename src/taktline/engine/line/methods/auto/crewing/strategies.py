"""The lines that the search suits, and its shares of their work."""

import numpy as np

from taktline.engine.budget import Budget
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.crewing.inquiries import Findings, Inquiry
from taktline.engine.line.methods.auto.crewing.kernel import advance
from taktline.engine.line.methods.auto.crewing.roster import Roster, headcounts
from taktline.engine.line.methods.auto.crewing.state import MOST_WORKERS
from taktline.engine.line.methods.auto.crewing.tree import Tree
from taktline.engine.line.methods.auto.schedule import Strategy
from taktline.engine.line.methods.auto.search_space import PACE
from taktline.engine.line.problem import LineProblem, Task, Worker
from taktline.engine.line.search.incumbent import Incumbent
from taktline.engine.line.search.instance import Instance
from taktline.engine.line.search.rule_table import Shortcut
from taktline.engine.line.search.scaling import scale
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options

LOWERING_SHARE, RAISING_SHARE = 1.5, 0.6
# The beam is done with shorter lines at once, and longer ones have too many loads.
SIZES = range(16, 151)
# Below this, workers differ by little more than a factor: any could take any load, and branching on them tells nothing.
LEAST_VARIETY = 0.05


def serves(context: SearchContext, goal: int) -> bool:
    is_about_pace = all(set(weights) <= PACE for weights in context.board.weights[: goal + 1])
    return is_about_pace and is_sound(context) and _suits(context.instance)


def crewing_strategies(context: SearchContext, goal: int) -> list[Strategy]:
    if not serves(context, goal):
        return []
    findings = Findings(context, goal)
    lowering = Inquiry(findings, from_above=True, divers=context.options.threads).searches()
    raising = Inquiry(findings, from_above=False, divers=1).searches() if findings.counts_cycle_time else []
    return [
        *(Strategy(steps, LOWERING_SHARE / len(lowering), findings.is_promising) for steps in lowering),
        *(Strategy(steps, RAISING_SHARE) for steps in raising),
    ]


def is_sound(context: SearchContext) -> bool:
    """Whether each worker has one load of whole tasks, at one place on the unit's path."""
    instance, needed = context.instance, (Shortcut.HEADS_AND_TAILS, Shortcut.BEAM_BOUNDS)
    return instance.staffed and instance.ordering is None and all(map(context.sound.for_line, needed))


def _suits(instance: Instance) -> bool:
    workers = int(headcounts(instance).sum())
    is_small = instance.size in SIZES and workers <= min(MOST_WORKERS, 2 * instance.max_stations)
    return is_small and 2 * len(instance.time) > workers and _variety(instance) >= LEAST_VARIETY


def _variety(instance: Instance) -> float:
    """The share of all time that a factor for each worker does not explain."""
    time, can_do = instance.time.astype(float), instance.can_do
    typical = can_do * time.sum(axis=0) / np.maximum(1, can_do.sum(axis=0))
    factor = time.sum(axis=1) / np.maximum(1, typical.sum(axis=1))
    return float(np.abs(time - factor[:, None] * typical).sum() / max(1, time.sum()))


def warm_up() -> None:
    problem = LineProblem((Task("1", 1),), stations=1, workers=(Worker("1"),))
    board = Scoreboard(scale(problem), Incumbent(problem, "auto", Budget(1)))
    advance(Tree(Roster(SearchContext(board, Options())), 1, 0).divers[0], 0)
