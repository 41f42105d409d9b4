"""The kinds of equipment at a workplace, and the units of each. The windows keep each kind to its stations."""

from collections import defaultdict

import mip
import numpy as np

from taktline.engine.line.methods.mip.variables import Variables
from taktline.engine.line.search.instance import UNLIMITED

Units = dict[int, mip.LinExpr]  # for each kind that is limited or has a price: at least its units on the line


def limits(line: Variables) -> Units:
    resources = line.instance.resources
    is_counted = (resources.units < UNLIMITED) | (resources.unit_cost > 0)
    limits_kinds = resources.max_kinds < len(resources.units)
    kinds = np.flatnonzero(is_counted | limits_kinds).tolist()
    users = {kind: np.flatnonzero(resources.needs[:, kind]).tolist() for kind in kinds}
    units: Units = defaultdict(mip.LinExpr)
    for station, shares in enumerate(line.share):
        held = []
        for kind, tasks in users.items():
            if here := {task: shares[task] for task in tasks if task in shares}:
                held.append(line.model.add_var(var_type=mip.BINARY))
                for task in here:
                    line.require(held[-1] >= line.present(task, station))
                if is_counted[kind]:
                    units[kind].add_var(_units(line, station, held[-1], here))
        if len(held) > resources.max_kinds:
            line.require(mip.xsum(held) <= resources.max_kinds)
    for kind, total in units.items():
        if resources.units[kind] < UNLIMITED:
            line.require(total <= int(resources.units[kind]))
    return units


def _units(line: Variables, station: int, held: mip.Var, shares: dict[int, mip.LinExpr]) -> mip.Var:
    """One for each copy of a station that holds the kind."""
    question, scale, units = line.question, line.time_scale, held
    if (most := question.most_copies) > 1:
        units = line.model.add_var(ub=most, var_type=mip.INTEGER)
        line.require(units >= held)
        line.require(units >= line.copies(station) - most * (1 - held))
    # Implied for whole plans, but it stops fractions of a unit from doing a whole unit's work.
    room = question.most_load / scale.grain + scale.slack
    line.require(scale.total(question.arithmetic.least_time, shares) <= room * units)
    return units
