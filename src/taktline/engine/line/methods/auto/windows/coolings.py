"""For each kind of goal, the draft to work on and the terms of each turn. Each cooling is longer than the last."""

from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple, cast

import numpy as np

from taktline.engine.line.methods.auto.context import SearchContext
from taktline.engine.line.methods.auto.search_space import Target
from taktline.engine.line.methods.auto.windows.draft import Draft
from taktline.engine.line.methods.auto.windows.state import GATHER, SQUARE, new_terms
from taktline.engine.line.search.instance import UNLIMITED, Assignment

# A cooling's first and last temperature, as shares of a station's mean idle time, or of its mean distance from level.
GATHERING_HEAT, LEVELLING_HEAT = (0.2, 0.015), (0.3, 0.01)
FEWEST_TURNS, MOST_TURNS = 16, 512
STATIONS_PER_SPARE = 20
STEPS_TO_BOUND = 2


class Turn(NamedTuple):
    draft: Draft
    terms: Any
    # The draft is worth offering once it keeps the limit on loads with so many stations.
    fewest_stations: int
    most_stations: int


class Coolings:
    """They start from the best plan, and end when the search space has nothing better near it."""

    def __init__(self, context: SearchContext, goal: int) -> None:
        self._context, self._goal, self._time = context, goal, context.line.least_time
        self._work = int(self._time.sum())

    def fewer_stations(self) -> Iterator[Turn]:
        """Gathers the idle time until a station is empty. What one cooling has gathered stays for the next."""
        draft = Draft(self._best, self._time)
        for cooling in _coolings(*GATHERING_HEAT):
            for heat in cooling:
                if not (target := self._target(self._best.stations - 1)):
                    return
                if draft.is_busy.sum() > self._best.stations or draft.loads.max() > target.highest:
                    draft = Draft(self._best, self._time)
                terms = self._gathering(draft, target.highest, heat)
                yield Turn(draft, terms, self._context.instance.min_stations, target.stations)

    def shorter_cycle(self) -> Iterator[Turn]:
        """Sets a lower limit, lets a few spare stations take what is above it, and gathers until they are empty."""
        step, limit, stations = UNLIMITED, 0, 0
        for cooling in _coolings(*GATHERING_HEAT):
            for heat in cooling:
                if not (target := self._target(self._best.stations)):
                    return
                if target.stations != stations or target.highest < limit:
                    stations, limit = target.stations, 0
                    draft = Draft(self._best, self._time, spare_stations=1 + stations // STATIONS_PER_SPARE)
                    step = min(step, (target.highest - target.lowest) // STEPS_TO_BOUND)
                limit = max(limit, target.lowest, target.highest - step)
                yield Turn(draft, self._gathering(draft, limit, heat), stations, stations)
            step //= 2

    def even_loads(self, pricing: int) -> Iterator[Turn]:
        for cooling in _coolings(*LEVELLING_HEAT):
            draft = Draft(self._best, self._time)
            mean = self._work / draft.stations
            spread = float(np.abs(draft.loads - mean).mean())
            for heat in cooling:
                if not (target := self._target(self._best.stations)):
                    return
                if target.stations != draft.stations:
                    break
                limit, temperature = target.highest, heat * spread
                if pricing == SQUARE:
                    # Idle time counts from the largest load, so that must not grow.
                    limit, temperature = min(limit, int(draft.loads.max())), temperature * spread
                yield Turn(draft, new_terms(pricing, limit, mean, temperature), draft.stations, draft.stations)

    @property
    def _best(self) -> Assignment:
        return cast(Assignment, self._context.board.best)

    def _target(self, stations: int) -> Target | None:
        return self._context.space.target(self._goal, stations)

    def _gathering(self, draft: Draft, limit: int, heat: float) -> Any:
        idle = max(0.0, limit - self._work / draft.is_busy.sum())
        return new_terms(GATHER, limit, 0, heat * idle)


def _coolings(hot: float, cold: float) -> Iterator[np.ndarray]:
    return (np.geomspace(hot, cold, min(MOST_TURNS, FEWEST_TURNS << earlier)) for earlier in count())
