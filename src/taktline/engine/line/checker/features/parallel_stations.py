"""How many copies a station may have."""

from collections.abc import Sequence

from taktline.engine.line.checker.loads import Burden
from taktline.engine.line.checker.violations import Violations, violation
from taktline.engine.line.problem import LineProblem


def copy_limit(problem: LineProblem, burdens: Sequence[Burden]) -> Violations:
    for burden in burdens:
        if burden.copies > (most := problem.max_station_copies if burden.times else 1):
            which = "a station may have at most" if burden.times else "an empty station has"
            text = f"station {burden.station} has {burden.copies} copies, but {which} {most}"
            yield violation("max_station_copies", burden.station, (), text)
