"""What a solve has found out about the tours of its line. The first passes do without, as it takes a while."""

import numpy as np

from taktline.engine.line.methods.auto.dual_feasible import Scale
from taktline.engine.line.methods.auto.sequencing.tour_facts import never_shortens, without_impossible_setups
from taktline.engine.line.methods.auto.sequencing.tour_packing import MOST_TASKS, tour_scale
from taktline.engine.line.methods.auto.steps import Steps
from taktline.engine.line.search.instance import UNLIMITED, Instance, Ints, Setups

MOST_TASKS_A_STATION = 4  # beyond which there are too many tours to list


class TourStudy:
    def __init__(self, instance: Instance, setups: Setups, time: Ints) -> None:
        self._instance, self._time = instance, time
        self._has_begun = instance.team_size > 1
        self._scales: dict[int, Scale | None] = {}  # by cycle time
        self.possible = setups
        # Whether a station is never the worse for losing the task.
        self.is_dispensable = np.full(instance.size, instance.team_size > 1)

    def deepen(self, workplaces: int, cycle_time: int) -> Steps[None]:
        instance = self._instance
        if not self._has_begun:
            self._has_begun, self.possible = True, without_impossible_setups(instance, self.possible)
            # For one model, the task may take no time at all.
            time = 0 * self._time if len(instance.model_time) else self._time
            self.is_dispensable = yield lambda: (never_shortens(self.possible, time), 50 * self.possible.back.size)
        is_sparse = instance.size <= min(MOST_TASKS, MOST_TASKS_A_STATION * workplaces)
        too_long = min((tried for tried, scale in self._scales.items() if scale is None), default=UNLIMITED)
        if is_sparse and instance.most_workplaces == 1 and cycle_time not in self._scales and cycle_time < too_long:
            self._scales[cycle_time] = None
            self._scales[cycle_time] = yield from tour_scale(instance, self.possible, self._time, cycle_time)

    def scales(self, cycle_time: int) -> list[Scale]:
        """A scale holds for its cycle time and all shorter ones."""
        return [scale for tried, scale in sorted(self._scales.items()) if scale and tried >= cycle_time][:1]
