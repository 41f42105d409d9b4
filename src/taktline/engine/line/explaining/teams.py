"""Proofs for operators who share a unit: work that more hands at a station do not speed up."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from taktline.engine.line.explaining.blocks import Blocks
from taktline.engine.line.explaining.line import Line
from taktline.engine.line.explaining.reasons import (
    Reasons,
    in_order,
    operator_limit,
    reason,
    side_need,
    team_limit,
    zone_limit,
)
from taktline.engine.line.plan import OPERATORS_SIDES
from taktline.engine.outcome import Conflict
from taktline.engine.phrases import counted, named


def together_on_both_sides(line: Line) -> Reasons:
    if not (line.facts.two_sided and line.problem.together):
        return ()
    blocks = Blocks.at_one_workplace(line)
    for block in blocks.all:
        if len(sides := _by_side(line, block)) > 1:
            needs = (side_need(side, tasks[:1]) for side, tasks in sides.items())
            return *blocks.why_together(blocks.link(sides["left"][0], sides["right"][0])), *needs
    return ()


def too_much_between(line: Line) -> Reasons:
    """Tasks that are together keep all that lies between them at their station, though others may do it."""
    takt, team = line.facts.takt, line.problem.team_size
    if takt is None or team == 1 or not line.problem.together:
        return ()
    blocks = Blocks(line)

    def overrun(tasks: Sequence[str], how: str) -> Conflict:
        text = f"{how}, {named('task', tasks)} take {line.duration(_work(line, tasks))}"
        return reason("takt_time", tasks, f"{text}, but the takt is {line.duration(takt)}")

    for block in (block for block in blocks.all if len(block) > 1):
        if chain := _overlong_chain(line, block, takt, stations=1):
            part = sorted({*blocks.link(chain[0], chain[-1]), *chain}, key=line.facts.rank.__getitem__)
            return *blocks.why_together(part), in_order(chain), overrun(chain, "one after another")
        for why, tasks in _one_at_a_time(line, block):
            if _work(line, tasks) > takt:
                return *blocks.why_together(block), why, overrun(tasks, "one at a time")
        if _work(line, block) > team * takt:
            text = f"{named('task', block)} take {_against(line, block, counted(team, 'operator'), team * takt)}"
            return *blocks.why_together(block), reason("takt_time", block, text), team_limit(line.problem)
    return ()


def too_much_at_one_place(line: Line) -> Reasons:
    takt = line.facts.takt
    if takt is None or line.problem.team_size == 1 or (cap := line.busy_stations) is None:
        return ()
    for why, tasks in _one_at_a_time(line, line.facts.tasks):
        if _work(line, tasks) > cap.most * takt:
            text = f"that work takes {_against(line, tasks, counted(cap.most, 'station'), cap.most * takt)} of it"
            return why, reason("takt_time", tasks, text), *cap.why
    return ()


def too_few_for_both_sides(line: Line) -> Reasons:
    takt, most = line.facts.takt, line.problem.max_operators
    if most is None or not line.facts.two_sided or len(sides := _by_side(line, line.facts.tasks)) < 2:
        return ()
    if most == 1:
        return *(side_need(side, tasks[:1]) for side, tasks in sides.items()), operator_limit(line.problem)
    if takt is None:
        return ()
    work = {side: _work(line, tasks) for side, tasks in sides.items()}
    hands = {side: max(1, -(-time // takt)) for side, time in work.items()}
    if sum(hands.values()) <= most:
        return ()
    each = (f"{counted(hands[side], 'operator')} for {line.duration(work[side])} on the {side}" for side in sides)
    text = f"at a takt of {line.duration(takt)}, that takes {' and '.join(each)}"
    needs = (side_need(side, tasks) for side, tasks in sides.items())
    return *needs, reason("takt_time", [*sides["left"], *sides["right"]], text), operator_limit(line.problem)


def too_long_a_chain(line: Line) -> Reasons:
    takt = line.facts.takt
    if takt is None or line.problem.team_size == 1 or (cap := line.busy_stations) is None:
        return ()
    if not (chain := _overlong_chain(line, line.facts.order, takt, cap.most)):
        return ()
    text = (
        f"each waits for the one before, whoever does it, so their {line.duration(_work(line, chain))} of work "
        f"takes {cap.most + 1} stations at a takt of {line.duration(takt)}"
    )
    return in_order(chain), reason("takt_time", chain, text), *cap.why


def _overlong_chain(line: Line, order: Iterable[str], takt: int, stations: int) -> list[str]:
    """Tasks that follow each other and need more stations, even if nothing else holds them up."""
    earliest: dict[str, tuple[int, int]] = {}  # the station, and the end there
    waits_for: dict[str, str | None] = {}
    for name in order:
        before = filter(earliest.__contains__, line.facts.predecessors[name])
        waits_for[name] = last = max(before, key=earliest.__getitem__, default=None)
        (station, start), time = (1, 0) if last is None else earliest[last], line.facts.time[name]
        earliest[name] = (station, start + time) if start + time <= takt else (station + 1, time)
        if earliest[name][0] > stations:
            chain = [name]
            while (last := waits_for[chain[-1]]) is not None:
                chain.append(last)
            return chain[::-1]
    return []


def _one_at_a_time(line: Line, names: Collection[str]) -> Iterator[tuple[Conflict, list[str]]]:
    """Sets of tasks of which a station never does two at once, each after the rule that says so."""
    zones = defaultdict(list)
    for name in names:
        if (zone := line.facts.tasks[name].zone) is not None:
            zones[zone].append(name)
    yield from ((side_need(side, tasks), tasks) for side, tasks in _by_side(line, names).items())
    yield from ((zone_limit(zone, tasks), tasks) for zone, tasks in zones.items())


def _by_side(line: Line, names: Collection[str]) -> dict[str, list[str]]:
    bound = {side: [name for name in names if line.facts.tasks[name].side == side] for side in OPERATORS_SIDES}
    return {side: tasks for side, tasks in bound.items() if tasks}


def _work(line: Line, tasks: Iterable[str]) -> int:
    return sum(line.facts.time[name] for name in tasks)


def _against(line: Line, tasks: Iterable[str], doers: str, room: int) -> str:
    work, takt = line.duration(_work(line, tasks)), line.duration(line.facts.takt or 0)
    return f"{work}, but {doers} at a takt of {takt} can do only {line.duration(room)}"
