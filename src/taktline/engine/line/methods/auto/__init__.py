"""`method: auto`: bounds, a beam search over stations, annealing and branch and bound, around one incumbent."""

from taktline.engine.budget import Budget
from taktline.engine.compiling import load
from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.kernel_table import KERNELS, needed_by
from taktline.engine.line.methods.auto.portfolio import Portfolio
from taktline.engine.line.methods.auto.schedule import Schedule
from taktline.engine.line.methods.auto.sequenced_portfolio import SequencedPortfolio
from taktline.engine.line.search.scoreboard import Scoreboard
from taktline.engine.options import Options

__all__ = ["KERNELS", "search"]


def search(board: Scoreboard, options: Options, budget: Budget) -> None:
    context = SearchContext(board, options)
    context.space.publish()
    if load(needed_by(context), budget.stop_reason):
        Schedule(context, budget, _portfolio(context).strategies_for).run(options.threads)


def _portfolio(context: SearchContext) -> Portfolio:
    ordering = context.instance.ordering
    return Portfolio(context) if ordering is None else SequencedPortfolio(context, ordering)
