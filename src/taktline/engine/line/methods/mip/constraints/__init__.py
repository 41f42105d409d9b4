"""The line's rules as constraints, in a module named for the feature."""

from taktline.engine.line.methods.mip.constraints import (
    costs,
    equipment,
    parallel_stations,
    parallel_tasks,
    precedence,
    rebalancing,
    station_limits,
    workers,
    zoning,
)
from taktline.engine.line.methods.mip.variables import Variables


def add_constraints(line: Variables) -> equipment.Units:
    """Returns the units of equipment, which the goal `cost` needs too."""
    precedence.order(line)
    station_limits.limits(line)
    workers.staffing(line)
    zoning.apart(line)
    zoning.together(line)
    parallel_tasks.doubling(line)
    rebalancing.most_moves(line)
    parallel_stations.copies(line)
    costs.operator_limit(line)
    return equipment.limits(line)
