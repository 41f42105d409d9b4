"""Which states a pass prefers. What works differs from line to line, so each pass draws its own mix."""

import numpy as np

from taktline.engine.line.methods.auto.beam.prepared_line import PreparedLine
from taktline.engine.line.methods.auto.sequencing.beam.state import TOTALS, Course, Preferences, Question
from taktline.engine.line.search.instance import UNLIMITED
from taktline.engine.line.search.workplace.totals import COST, EXTRA_COPIES, OPERATORS, STATIONS, UNITS

P = dict(slack=0.2, sa=0.3, relax=0.3, long=1, urgent=1, chain=1e-9, sided=1e-9, narrow=0.3, unfilled=0.3, ret=0.5, noise=0.01, spread=0.7, cap=16, ops=0.8, floor=1e-9, setup=1e-9, hump=1)


def preferences_for(prepared: PreparedLine, course: Course, question: Question, variety: float) -> Preferences:
    line, cycle_time, allowance = prepared.line, max(1, question.cycle_time), question.allowance
    mix = np.exp(prepared.random.normal(size=10) * variety * P["spread"])
    stations, work = int(allowance[STATIONS]), max(1, int(course.least_load.sum()))
    workplaces = min(stations * line.max_copies * line.team_size, int(allowance[OPERATORS]))
    typical = work / line.size
    share = course.least_load / (cycle_time * line.max_copies)
    urgency = 1 - question.deadline / (stations * cycle_time)
    # The less idle time the line can afford, the less of it an awkward task may buy.
    slack = np.clip(cycle_time - work / workplaces, 0.5 / workplaces, 0.5 + cycle_time / P["cap"])
    awkward = 4 * (
        P["long"] * mix[0] * share**2
        + P["urgent"] * mix[1] * share * urgency
        + P["chain"] * mix[2] * urgency * typical / cycle_time
    )
    slack = max(slack, P["floor"] * typical)
    awkward += 4 * P["sided"] * mix[9] * question.weight[:, question.first_by_station :].sum(axis=1) / cycle_time
    g = course.setups.group
    pain = (course.setups.between[np.ix_(g, g)].mean(axis=0) + course.setups.between[np.ix_(g, g)].mean(axis=1)) if P["setup"] > 1e-8 else 0
    awkward += 4 * P["setup"] * pain / cycle_time
    price, worth = _prices(prepared, question, mix[3])
    return Preferences(
        worth=course.least_load + worth + slack * awkward,
        price=price,
        move_price=0.0 if question.move_limit == UNLIMITED else 2 * typical * mix[4],
        kind_price=float(
            price[COST] * line.supplies.unit_cost.sum() + price[UNITS:][: len(line.supplies.unit_cost)].sum()
        )
        / max(1, len(line.supplies.unit_cost)),
        return_share=min(1.0, P["ret"] * mix[5]),
        narrow_room=P["narrow"] * typical * mix[6],
        unfilled=P["unfilled"] * P["narrow"] * typical * mix[6] * mix[7],
        hump=P["hump"] * 1.0,
        noise=P["noise"] * slack * mix[8] / 1024,
    )


def _prices(prepared: PreparedLine, question: Question, luck: float) -> tuple[np.ndarray, np.ndarray]:
    """In time, for each total; and for each task, what its share of its equipment is worth."""
    line, supplies, allowance, cycle_time = (
        prepared.line,
        prepared.line.supplies,
        question.allowance,
        question.cycle_time,
    )
    kinds, price = len(supplies.unit_cost), np.zeros(len(allowance))
    is_watched = np.isin(TOTALS + np.arange(len(allowance)), question.watched)
    work, places = question.weight.sum(axis=0), line.max_copies * line.team_size
    # Where stations are scarce too, a workplace that is left unused is partly lost.
    filled = work[0] / max(1, allowance[STATIONS] * places * cycle_time)
    workplace = cycle_time * (1 - min(1, 0.1 * P["ops"] * luck * filled**2 / max(0.01, 1 - filled)))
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
