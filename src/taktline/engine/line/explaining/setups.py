"""Proofs that tasks which would fit by their own times do not with their setups."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from taktline.engine.line.explaining.blocks import Blocks
from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.reasons import Reasons, copy_limit, reason
from taktline.engine.line.explaining.tours import Tours
from taktline.engine.phrases import named


class _Limit(NamedTuple):
    """On a load in which setups count."""

    rule: str
    name: str
    most: int | Fraction
    times: Mapping[str, int]  # in the fastest hands
    on_model: str = ""


def no_tour_short_enough(line: Line) -> Reasons:
    """Neither at a station of their own, nor in any company, which may spare them a long return."""
    if not line.problem.has_setups:
        return ()
    blocks, tours = Blocks(line), Tours(line)
    own_setups = [tours.alone(block) for block in blocks.all]
    for limit in _limits(line):
        room, times = limit.most * line.problem.max_station_copies, limit.times
        by_time = sorted(times, key=times.__getitem__)
        for block, setups in zip(blocks.all, own_setups, strict=True):
            if (work := sum(times[name] for name in block)) + setups <= room:
                continue
            members = set(block)
            mate = next((name for name in by_time if name not in members), None)
            shared = None if mate is None else work + times[mate] + tours.in_company(block)
            if shared is None or shared > room:
                return *blocks.why_together(block), *_why_no_tour(line, limit, block, setups, shared)
    return ()


def too_much_with_setups(line: Line) -> Reasons:
    if not line.problem.has_setups or (cap := line.workplaces) is None:
        return ()
    tours = Tours(line)
    for limit in _limits(line):
        work, room = sum(limit.times.values()), cap.most * limit.most
        may_be_tight = work + len(limit.times) * tours.longest > room  # much quicker to know
        if may_be_tight and work + (setups := tours.in_all(cap.most)) > room:
            least = f"in any order, the tasks need setups of {line.duration(setups)} or more"
            text = (
                f"with the {line.duration(work)} that they take{limit.on_model}{line.at_best}, that is "
                f"{line.duration(work + setups)}, but {line.places(cap.most)} at a {limit.name} of "
                f"{line.duration(limit.most)} can do only {line.duration(room)}"
            )
            return *_with_returns(line, (), least), reason(limit.rule, (), text), *cap.why
    return ()


def _limits(line: Line) -> Iterator[_Limit]:
    if line.facts.takt is not None:
        yield _Limit("takt_time", "takt", line.facts.takt, line.least_time)
    if (most := line.problem.max_model_load) is not None:
        for model, times in line.least_model_time.items():
            yield _Limit("max_model_load", "limit", line.time_limit(most), times, f" on model {model}")


def _why_no_tour(line: Line, limit: _Limit, block: Sequence[str], setups: int, shared: int | None) -> Reasons:
    work, is_one = sum(limit.times[name] for name in block), len(block) == 1
    total = line.duration(work + setups)
    text = f"{named('task', block)} take{'s' * is_one} {line.duration(work)}{limit.on_model}{line.at_best}, and "
    text += f"{total} with its return to itself" if is_one else f"{total} or more with their setups"
    if shared is not None:
        text += f"; with any other task at the station, work and setups take {line.duration(shared)} or more"
    most = f"the {limit.name}{' for a model' * bool(limit.on_model)} is {line.duration(limit.most)}"
    return *_with_returns(line, block, text), reason(limit.rule, block, most), *copy_limit(line.problem)


def _with_returns(line: Line, ids: Sequence[str], text: str) -> Reasons:
    """A statement on setups, and the table of returns if it is a second one."""
    problem = line.problem
    stated = reason(problem.setups_field, ids, text)
    if not (problem.setup_times and problem.return_times):
        return (stated,)
    return stated, reason("return_times", ids, "that includes the return from a station's last task to its first")
