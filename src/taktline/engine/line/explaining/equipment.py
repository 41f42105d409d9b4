"""Proofs that the line has too few units of equipment, or too few workplaces to hold them."""

from taktline.engine.line.explaining.blocks import Blocks
from taktline.engine.line.explaining.line import Cap, Line, tightest
from taktline.engine.line.explaining.reasons import (
    Reasons,
    equipment_need,
    kind_limit,
    reason,
    unit_limit,
    workplace_limit,
)
from taktline.engine.line.problem import Equipment
from taktline.engine.phrases import counted, listed, named


def too_many_kinds_together(line: Line) -> Reasons:
    if (most := line.problem.max_equipment_kinds) is None:
        return ()
    blocks = Blocks.at_one_workplace(line)
    for block in blocks.all:
        if len(kinds := line.users(block)) > most:
            needs = f"need{'s' * (len(block) == 1)} {len(kinds)} kinds of equipment ({listed(kinds)})"
            need = reason("equipment", block, f"{named('task', block)} {needs}")
            return *blocks.why_together(block), need, kind_limit(line.problem)
    return ()


def too_few_units(line: Line) -> Reasons:
    for name, tasks in line.users(line.facts.needs).items():
        if (kind := line.facts.equipment[name]).max_units == 0:
            return equipment_need(name, tasks), unit_limit(kind)
        # With no station open to it, `fit` has the plainer proof.
        if (cap := _most_units(line, kind)) and 0 < cap.most < (units := _fewest_units(line, tasks)):
            text = (
                f"that is {_work(line, tasks)} of work{line.at_best}, which at a takt of "
                f"{line.duration(line.facts.takt or 0)} takes {units} workplaces, each with a unit of its own"
            )
            return equipment_need(name, tasks), reason("takt_time", tasks, text), *cap.why
    return ()


def too_many_kinds_in_all(line: Line) -> Reasons:
    if (each := line.problem.max_equipment_kinds) is None:
        return ()
    users = line.users(line.facts.needs)
    unlike = line.workplaces if line.problem.team_size > 1 else line.busy_stations  # copies hold the same kinds
    if unlike and len(users) > each * unlike.most:
        text = f"the tasks need {len(users)} kinds of equipment ({listed(users)})"
        return reason("equipment", line.facts.needs, text), kind_limit(line.problem), *unlike.why
    units = {name: _fewest_units(line, tasks) for name, tasks in users.items()}
    if (places := line.workplaces) is None or sum(units.values()) <= each * places.most:
        return ()
    work = listed(f"{_work(line, tasks)} on {name}" for name, tasks in users.items())
    text = (
        f"at a takt of {line.duration(line.facts.takt or 0)}, that takes {counted(sum(units.values()), 'unit')} "
        f"({listed(f'{count} of {name}' for name, count in units.items())})"
    )
    need = reason("equipment", line.facts.needs, f"the work with equipment is {work}{line.at_best}")
    return need, reason("takt_time", line.facts.needs, text), kind_limit(line.problem), *places.why


def _most_units(line: Line, kind: Equipment) -> Cap | None:
    caps = [] if kind.max_units is None else [Cap(kind.max_units, (unit_limit(kind),))]
    if (stations := line.open_to(kind)) is not None:
        why = *line.why_confined([kind]), *workplace_limit(line.problem)
        caps.append(Cap(len(stations) * line.places_a_station, why))
    return tightest(caps)


def _fewest_units(line: Line, tasks: list[str]) -> int:
    takt = line.facts.takt
    return 1 if takt is None else max(1, -(-sum(line.least_time[name] for name in tasks) // takt))


def _work(line: Line, tasks: list[str]) -> str:
    return line.duration(sum(line.least_time[name] for name in tasks))
