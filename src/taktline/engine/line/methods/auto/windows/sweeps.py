"""The windows as a strategy: which lines and goals they serve, and how the threads take their turns."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial

import numpy as np

from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.schedule import Strategy
from taktline.engine.line.methods.auto.search_space import PACE
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.methods.auto.windows.coolings import Coolings, Turn
from taktline.engine.line.methods.auto.windows.kernel import rework
from taktline.engine.line.methods.auto.windows.state import ABOVE_MEAN, SQUARE, Window, new_terms, new_window
from taktline.engine.line.search.flat_line import FlatLine
from taktline.engine.line.search.instance import Assignment
from taktline.engine.line.search.rule_table import Shortcut
from taktline.engine.line.search.workplace.totals import can_bind

TURNS: dict[str, Callable[[Coolings], Iterator[Turn]]] = {
    "stations": Coolings.fewer_stations,
    "cycle_time": Coolings.shorter_cycle,
    "line_time": Coolings.shorter_cycle,
    "deviation": partial(Coolings.even_loads, pricing=ABOVE_MEAN),
    "squared_idle": partial(Coolings.even_loads, pricing=SQUARE),
}
# With fewer stations, or more tasks at each, the beam does better. A thread also needs so many stations to itself.
SHORTEST_LINE, MOST_TASKS_A_STATION = 70, 5
# The share of the work is 1 on a line of this many stations with two tasks each.
LONG_LINE, MOST_SHARE = 250, 8
# The other strategies first get this much work for each unit of their shares, which settles most lines.
DELAY = 5_000_000
# Checking a plan is dear, so the search does this many times as much work between two gains.
WORK_PER_CHECK = 2
WORK_PER_TASK = 1500  # in one turn


def strategies(context: SearchContext, goal: int) -> list[Strategy]:
    size, best = context.instance.size, context.board.best
    if size < SHORTEST_LINE or not serves(context, goal):
        return []
    stations = best.stations if best else min((target.stations for target in context.space.targets(goal)), default=0)
    searches = min(context.options.threads, stations // SHORTEST_LINE)
    if not searches or size > MOST_TASKS_A_STATION * stations:
        return []
    sweep = Sweep(context, goal, searches)
    share = min(MOST_SHARE, stations / LONG_LINE * min(1, 2 * stations / size) ** 2)
    return [Strategy(sweep.search(stream), share / searches, sweep.leads, DELAY) for stream in range(searches)]


def serves(context: SearchContext, goal: int) -> bool:
    """The stations must be alike and free to change places, and no rule may count anything over the whole line."""
    instance, board = context.instance, context.board
    is_paced = all(set(weights) <= PACE for weights in board.weights[:goal])
    are_alike = not (instance.staffed or instance.ordering or context.unnamed_from)
    has_totals = instance.max_doubled or can_bind(context.line, context.allowance(0), instance.max_stations)
    return board.goals[goal].name in TURNS and is_paced and are_alike and not has_totals


def warm_up(line: FlatLine) -> None:
    """A line that is short enough to warm up on gets no strategy."""
    nowhere = np.zeros(line.size, np.int64)
    rework(new_window(line, nowhere, nowhere, range(1), new_terms(SQUARE, 0, 0, 0), False, 0), 0)


class Sweep:
    """Several searches share its turns, and so one draft."""

    def __init__(self, context: SearchContext, goal: int, searches: int) -> None:
        self._context, self._goal, self._searches = context, goal, searches
        self._found: Assignment | None = None
        self._work = self._work_at_gain = 0

    @cached_property
    def _turns(self) -> Iterator[Turn]:
        return TURNS[self._context.board.goals[self._goal].name](Coolings(self._context, self._goal))

    def leads(self) -> bool:
        """Whether the best plan is its own, and from the later half of its work."""
        return self._context.board.best is self._found and self._work < 2 * self._work_at_gain

    def search(self, stream: int) -> Steps[None]:
        context = self._context
        random = context.random(self._goal, context.options.threads + stream)
        while context.board.best is None:
            yield lambda: (None, 10 * context.slice)
        for turn in self._turns:
            if turn.draft.stations < self._searches:
                return
            window = self._next_window(turn, random)
            work = min(context.slice, WORK_PER_TASK * (1 + len(window.tasks)))
            yield partial(_rework, window, work)
            turn.draft.take_back(window)
            self._work += work
            if self._work - self._work_at_gain > WORK_PER_CHECK * context.work_of_checking:
                self._offer(turn)

    def _next_window(self, turn: Turn, random: np.random.Generator) -> Window:
        """Its length varies, so that no border stays. It always leaves room for the other searches."""
        draft, line = turn.draft, self._context.line
        longest = draft.stations // self._searches
        stations = draft.hold(int(random.integers((longest + 1) // 2, longest + 1)))
        limits_kinds = line.supplies.max_kinds < len(line.supplies.unit_cost)
        keeps_accounts = limits_kinds or not self._context.sound.for_line(Shortcut.TIME_ALONE)
        seed = int(random.integers(1 << 62))
        return new_window(line, draft.station, draft.leg, stations, turn.terms, keeps_accounts, seed)

    def _offer(self, turn: Turn) -> None:
        draft = turn.draft
        if draft.is_busy.sum() <= turn.most_stations and draft.loads.max() <= turn.terms.load_limit:
            plan = draft.plan(turn.fewest_stations)
            if self._context.board.offer(plan):
                self._found, self._work_at_gain = plan, self._work


def _rework(window: Window, work: int) -> tuple[None, int]:
    rework(window, work)
    return None, work
