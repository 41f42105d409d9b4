"""The kinds of equipment at a workplace, where each may stand, and how many units of it there are."""

from collections import defaultdict
from collections.abc import Sequence

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import counted, listed, named


def at_stations(problem: LineProblem, facts: Facts, burdens: Sequence[Burden]) -> Violations:
    most = problem.max_equipment_kinds
    for number, burden in enumerate(burdens, 1):
        if most is not None and len(burden.equipment) > most:
            needs = f"{len(burden.equipment)} kinds of equipment ({listed(burden.equipment)})"
            text = f"station {number} needs {needs}, but a workplace may hold at most {most}"
            yield violation("max_equipment_kinds", number, burden.equipment, text)
        for name in burden.equipment:
            allowed = facts.equipment[name].allowed_stations
            if allowed is not None and number not in allowed:
                text = f"station {number} needs equipment {name}, which may be only at station {listed(allowed, 'or')}"
                yield violation("allowed_stations", number, [name], text)


def unit_limits(facts: Facts, burdens: Sequence[Burden]) -> Violations:
    stations_with = defaultdict(list)
    for number, burden in enumerate(burdens, 1):
        for name in burden.equipment:
            stations_with[name].append(number)
    for name, stations in stations_with.items():
        units, most = sum(burdens[number - 1].copies for number in stations), facts.equipment[name].max_units
        if most is not None and units > most:
            needs = f"{counted(units, 'unit')} of equipment {name}, at {named('station', stations)}"
            yield violation("max_units", None, [name], f"the plan needs {needs}, but the line has {most}")
