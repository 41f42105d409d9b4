"""A line and a range of counts, and what makes them malformed."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from taktline.engine.faults import Fault, pointer
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.validation import line_faults

Counted = Literal["stations", "operators"]

_NO_TAKT = "A sweep finds the least cycle time for each count, so it takes no takt. Leave this out."
_NO_GOALS = "A sweep always minimises cycle_time, so it takes no goals. Leave this out."
NOT_IN_A_SWEEP = {
    "takt_time": _NO_TAKT,
    "takt_from": _NO_TAKT,
    "min_on_time": "It is the chance of ending within takt, and a sweep has no takt. Leave this out.",
    "goals": _NO_GOALS,
    "goal_weights": _NO_GOALS,
}


@dataclass(frozen=True)
class LineSweep(LineProblem):
    """With `min_operators` it counts operators, and otherwise stations. Limits on the other hold at every count."""

    min_operators: int | None = None

    @property
    def counted(self) -> Counted:
        return "stations" if self.min_operators is None else "operators"

    @property
    def counts(self) -> range:
        return range(getattr(self, f"min_{self.counted}"), getattr(self, f"max_{self.counted}") + 1)

    @property
    def rows(self) -> int:
        """About how many tasks, workplaces and model loads its plans list in all."""
        fewest, a_station = self.stations or self.min_stations or 1, self.max_station_copies + len(self.models)
        a_station *= self.team_size
        return sum(len(self.tasks) + max(count, fewest) * a_station for count in self.counts)

    def line_at(self, count: int) -> LineProblem:
        line: dict[str, Any] = {field.name: getattr(self, field.name) for field in fields(LineProblem)}
        if self.counted == "stations":
            line |= {"stations": count, "min_stations": None, "max_stations": None}
        else:
            line["max_operators"] = count
        line["goals"] = ("cycle_time",)
        return LineProblem(**line)


def sweep_faults(sweep: LineSweep) -> list[Fault]:
    given = [name for name in NOT_IN_A_SWEEP if getattr(sweep, name) not in (None, (), {})]
    own = [*(Fault(pointer(name), NOT_IN_A_SWEEP[name]) for name in given), *_range_faults(sweep)]
    # A line with no end to it would be told to give a takt.
    said = {"/takt_time", *(fault.pointer for fault in own)}
    line = replace(sweep, takt_from=None, min_on_time=None, goals=(), goal_weights={})
    return own + [fault for fault in line_faults(line) if fault.pointer not in said]


def _range_faults(sweep: LineSweep) -> Iterator[Fault]:
    if sweep.min_operators is None:
        advice = "A sweep needs min_stations and max_stations, or min_operators and max_operators."
        if sweep.max_operators is not None and sweep.min_stations is None:
            yield Fault("/min_operators", advice)
        elif sweep.stations is None or sweep.max_stations is None:  # with both, the line's own fault is plainer
            missing = [end for end in ("min_stations", "max_stations") if getattr(sweep, end) is None]
            yield from (Fault(pointer(end), advice) for end in missing)
    elif not isinstance(sweep.min_operators, int) or sweep.min_operators < 1:
        yield Fault("/min_operators", "Must be a whole number, 1 or more.")
    elif sweep.max_operators is None:
        yield Fault("/max_operators", "A sweep from min_operators needs max_operators, its last count.")
    elif sweep.min_operators > sweep.max_operators:
        excess = f"{sweep.min_operators} is more than {sweep.max_operators}"
        yield Fault("/min_operators", f"Must not be above max_operators: {excess}.")
