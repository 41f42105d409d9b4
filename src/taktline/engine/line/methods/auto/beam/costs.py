"""What a station's load costs when the question is how level a line can be. Costs are the KPI × workplaces."""

from taktline.engine.compiled import inline, routine
from taktline.engine.line.methods.auto.beam.state import DEVIATION, Question


@inline
def station_cost(question: Question, total: int, load: int) -> float:
    if question.cost_kind == DEVIATION:
        return float(abs(question.workplaces * load - total))
    return float(question.cycle_time - load) ** 2


@routine
def least_cost(question: Question, total: int, work: int, stations: int) -> float:
    """Both costs are convex, so no split of the work beats the most even one."""
    if stations == 0:
        return 0.0
    load, longer = work // stations, work % stations
    return longer * station_cost(question, total, load + 1) + (stations - longer) * station_cost(question, total, load)


@routine
def furthest_load(
    question: Question, total: int, work: int, stations: int, copies: int, towards: int, spare: float
) -> int:
    """The load nearest to `towards` that the next `copies` can take each, if all that are left may cost `spare`."""
    good = work // stations
    bad = towards + (1 if towards >= good else -1)
    while abs(bad - good) > 1:
        load = (good + bad) // 2
        rest = least_cost(question, total, work - copies * load, stations - copies)
        if copies * station_cost(question, total, load) + rest <= spare:
            good = load
        else:
            bad = load
    return good
