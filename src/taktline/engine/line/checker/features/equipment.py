"""The kinds of equipment at a workplace, where each may stand, and how many units of it there are."""

from collections import defaultdict
from collections.abc import Sequence

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, violation, workplace
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import counted, listed, named


def at_stations(problem: LineProblem, facts: Facts, burdens: Sequence[Burden]) -> Violations:
    most = problem.max_equipment_kinds
    for burden in burdens:
        number = burden.station
        if most is not None and len(burden.equipment) > most:
            needs = f"{len(burden.equipment)} kinds of equipment ({listed(burden.equipment)})"
            text = f"{workplace(facts, number, burden.operator)} needs {needs}, but a workplace may hold at most {most}"
            yield violation("max_equipment_kinds", number, burden.equipment, text)
        for name in burden.equipment:
            allowed = facts.equipment[name].allowed_stations
            if allowed is not None and number not in allowed:
                text = f"station {number} needs equipment {name}, which may be only at station {listed(allowed, 'or')}"
                yield violation("allowed_stations", number, [name], text)


def unit_limits(facts: Facts, burdens: Sequence[Burden]) -> Violations:
    holders = defaultdict(list)
    for burden in burdens:
        for name in burden.equipment:
            holders[name].append(burden)
    for name, places in holders.items():
        units, most = sum(burden.copies for burden in places), facts.equipment[name].max_units
        if most is not None and units > most:
            stations = dict.fromkeys(burden.station for burden in places)
            needs = f"{counted(units, 'unit')} of equipment {name}, at {named('station', stations)}"
            yield violation("max_units", None, [name], f"the plan needs {needs}, but the line has {most}")
