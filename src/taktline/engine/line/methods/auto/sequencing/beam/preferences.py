"""Which states a pass prefers. What works differs from line to line, so each pass draws its own mix."""

import math

import numpy as np

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.sequencing.beam.state import TOTALS, Course, Preferences, Question
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, OPERATORS, STATIONS, UNITS

# Each pass multiplies each weight below by e to the power of a normal draw with this deviation.
VARIETY = 0.8


def preferences_for(prepared: PreparedLine, course: Course, question: Question, is_varied: bool) -> Preferences:
    def drawn(weight: float) -> float:
        return weight * math.exp(prepared.random.normal() * VARIETY * is_varied)

    line, cycle_time, allowance = prepared.line, max(1, question.cycle_time), question.allowance
    stations, work = int(allowance[STATIONS]), max(1, int(course.least_load.sum()))
    workplaces = min(stations * line.max_copies * line.team_size, int(allowance[OPERATORS]))
    typical, share = work / line.size, course.least_load / (cycle_time * line.max_copies)
    # Among states with equal idle time, the better one has placed the awkward tasks: the long ones, those that
    # much else waits for, and those of one side or a busy zone.
    tail = stations * question.cycle_time - question.deadline
    urgency = tail / max(tail.max(), work / (line.max_copies * line.team_size))
    awkward = share * (drawn(1) * share + drawn(3) * urgency)
    awkward += drawn(4 if line.team_size > 1 else 2) * urgency * typical / cycle_time
    awkward += drawn(0.6) * question.weight[:, question.first_by_station :].sum(axis=1) / cycle_time
    # The less idle time the line can afford, the less of it an awkward task may buy.
    slack = max(min(cycle_time - work / workplaces, 0.5 + cycle_time / drawn(24)), typical / 50)
    price, equipment_worth = _prices(prepared, question, drawn(1))
    kinds, narrow_room = len(line.supplies.unit_cost), drawn(0.06) * typical
    return Preferences(
        worth=course.least_load + equipment_worth + slack * awkward,
        price=price,
        move_price=drawn(2) * typical,
        kind_price=float(price[COST] * line.supplies.unit_cost.sum() + price[UNITS:][:kinds].sum()) / max(1, kinds),
        reunion=drawn(0.7),
        return_share=min(1.0, drawn(1)),
        narrow_room=narrow_room,
        unfilled=drawn(0.35) * narrow_room,
        noise=drawn(0.06) * slack / 1024,
        keeps_one_tour=is_varied and prepared.random.random() < 0.6,
    )


def _prices(prepared: PreparedLine, question: Question, luck: float) -> tuple[np.ndarray, np.ndarray]:
    """In time, for each total; and for each task, what its share of its equipment is worth."""
    line, supplies = prepared.line, prepared.line.supplies
    allowance, cycle_time = question.allowance, question.cycle_time
    kinds, price = len(supplies.unit_cost), np.zeros(len(allowance))
    is_watched = np.isin(TOTALS + np.arange(len(allowance)), question.watched)
    work, places = question.weight.sum(axis=0), line.max_copies * line.team_size
    # Where stations are scarce too, a workplace that is left unused is partly lost.
    filled = work[0] / max(1, allowance[STATIONS] * places * cycle_time)
    workplace = cycle_time * (1 - min(1, 0.08 * luck * filled**2 / max(0.01, 1 - filled)))
    if is_watched[COST]:
        price[COST] = workplace / max(1, supplies.wage.mean() + supplies.station_cost / places)
    elif is_watched[OPERATORS] or is_watched[EXTRA_COPIES]:
        price[OPERATORS if is_watched[OPERATORS] else EXTRA_COPIES] = workplace
    units = slice(UNITS, UNITS + kinds)
    price[units] = is_watched[units] * 0.3 * luck * work[1 : 1 + kinds] / allowance[units].clip(1)
    speed = prepared.traits.speed[: len(allowance) - UNITS - kinds]
    price[UNITS + kinds :] = cycle_time * (speed / prepared.traits.speed.max() - 1)
    per_unit = price[units] + price[COST] * supplies.unit_cost
    return price, question.weight[:, 1 : 1 + kinds] @ per_unit / max(1, cycle_time)
