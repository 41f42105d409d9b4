"""No station's load is above the takt."""

from collections.abc import Sequence

from taktline.engine.line.checker.facts import Facts
from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, excess_over, violation
from taktline.engine.line.problem import LineProblem
from taktline.engine.phrases import amount


def load_limit(problem: LineProblem, facts: Facts, burdens: Sequence[Burden]) -> Violations:
    if facts.takt is None or facts.team_size > 1:  # a team's timetable is held against the takt
        return
    for burden in burdens:
        if burden.load > facts.takt:
            excess = excess_over(facts.as_time(burden.load), "the takt", facts.as_time(facts.takt), problem.time_unit)
            text = f"station {burden.station} has a load of {excess}"
            if setups := sum(burden.setups):
                text += f"; setups take {amount(facts.as_time(setups), problem.time_unit)} of it"
            yield violation(problem.takt_field, burden.station, burden.tasks, text)
