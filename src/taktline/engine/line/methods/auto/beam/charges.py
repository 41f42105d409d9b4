"""What a pass charges for each of the watched totals: the less slack the allowance leaves in one, the more."""

import numpy as np

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.beam.state import FIT, Charges, Question
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, STATIONS, UNITS

# A plan that may idle more than this share of its time is guided as if it might not.
MOST_SLACK = 0.15


def charges_for(
    prepared: PreparedLine, question: Question, worth: np.ndarray, variety: float, random: np.random.Generator
) -> Charges:
    line, allowance, supplies = prepared.line, question.allowance, prepared.line.supplies
    kinds, cycle_time, work = len(supplies.unit_cost), max(1, question.cycle_time), max(1, prepared.work_content)
    if question.cost_kind != FIT or not len(question.watched):
        return Charges(0.0, 0.0, 0.0, np.zeros(kinds))
    operators = min(question.operators, (1 + MOST_SLACK) * work / cycle_time + 1)
    slack = max(0.1 * cycle_time, operators * cycle_time - work)
    mix = np.exp(random.normal(size=kinds + 2) * variety)

    unit_slack = (
        np.minimum(allowance[UNITS : UNITS + kinds], question.operators) * cycle_time - prepared.traits.work_by_kind
    )
    unused = np.where(allowance[UNITS : UNITS + kinds] < question.operators, slack / (unit_slack + 0.3 * cycle_time), 0)
    unused = np.minimum(0.2 * unused, 2)
    # Fewer stations mean more copies, so their two limits pull against each other.
    station = 0.0
    if STATIONS in question.watched:
        station += slack / (1 + allowance[STATIONS] - operators / line.max_copies)
    if EXTRA_COPIES in question.watched:
        station -= slack / (1 + allowance[EXTRA_COPIES]) * 2
    station = float(np.clip(station * mix[-1], -cycle_time / 2, cycle_time / 2))
    money = 0.0
    if COST in question.watched:
        money = 1 / (supplies.least_wage or supplies.typical_cost)
        unused, station = unused + money * supplies.unit_cost, station + money * cycle_time * supplies.station_cost
    speed = float(prepared.traits.speed.mean())
    workplace = speed * cycle_time if line.staffed else float(worth.sum()) / operators
    return Charges(workplace, speed * station, speed * money * cycle_time, speed * unused * mix[:kinds])
