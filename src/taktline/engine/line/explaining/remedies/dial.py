"""The least setting of a limit that no goal counts, so that each setting is a trial of its own."""

from collections.abc import Callable
from typing import NamedTuple

from taktline.engine.line.explaining.droppable_rules import for_any_plan
from taktline.engine.line.explaining.trials import Trials
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.result import Evaluation

_SHORTEST_TRIAL_SECONDS = 0.05


class Dial(NamedTuple):
    """A higher setting only adds plans, so the settings can be bisected."""

    too_low: int  # proved to give no plan
    highest: int
    variant: Callable[[int], LineProblem]
    needed_by: Callable[[Evaluation], int]


class Setting(NamedTuple):
    value: int
    plan: Evaluation  # checked, and valid at that value
    is_least: bool  # proved


def least_setting(dial: Dial, trials: Trials, seconds: float, plan: Evaluation | None = None) -> Setting | None:
    """A `plan` that is valid at the highest setting saves the search for one."""
    end, too_low = max(0, trials.remaining - seconds), dial.too_low
    tried = too_low  # no plan was found up to here, but a trial that ran out of time proves nothing
    best = dial.highest if plan else dial.highest + 1
    value = (tried + best) // 2 if plan else tried + 1  # the next one up is most often the answer
    while tried < value < best and (left := trials.remaining - end) > 0:
        is_last = best == tried + 2
        share = left if is_last or left < 2 * _SHORTEST_TRIAL_SECONDS else left / 2
        result = trials.solve(for_any_plan(dial.variant(value)), share)
        if result.evaluation is not None:
            plan, best = result.evaluation, min(value, dial.needed_by(result.evaluation))
            value = (tried + best) // 2
        else:
            tried, too_low = value, value if result.status == "infeasible" else too_low
            value = best - 1  # plans are few among fine settings, so this often ends the search
    return Setting(best, plan, best == too_low + 1) if plan else None
