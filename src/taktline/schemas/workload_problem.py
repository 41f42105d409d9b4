"""The fields of a workload problem."""

from typing import Any

from taktline.engine.workload.problem import GOAL_NAMES, Costs, WorkloadProblem
from taktline.schemas.base import StrictSchema
from taktline.schemas.containers import ListOf, MapOf, Object, OneOrList
from taktline.schemas.fields import Choice, Flag, Id, Number, Text
from taktline.schemas.options import OptionsSchema
from taktline.schemas.request import RequestSchema

GOAL_MEANINGS = {
    "demand_deviation": "Σ |stock|, in units, over parts and periods",
    "backlog": "Σ negative stock, as a positive number of units, over parts and periods",
    "idle_hours": "regular hours left unused",
    "overtime_hours": "overtime hours worked",
    "cost": "hours worked at their rates, plus the cost of holding stock",
}


# The solver works in floating point, and loses whole units and hours beyond these.
def _amount(*args: Any, **kwargs: Any) -> Number:
    return Number(*args, maximum=10**9, **kwargs)


def _unit_hours(*args: Any, **kwargs: Any) -> Number:
    return Number(*args, maximum=10**6, **kwargs)


def _by_period(description: str, example: Any, **kwargs: Any) -> OneOrList:
    return OneOrList(_amount(), f"{description} One number, or one a period.", example, **kwargs)


class CellSchema(StrictSchema):
    id = Id("Unique among the cells.", "pumps", required=True)
    regular_hours = _by_period("Regular hours in a period; or give `headcount` and hours a person.", [120, 96])
    overtime_hours = _by_period("The most overtime in a period.", 20, default=0)
    headcount = _by_period("People in the cell, to be multiplied by the hours a person.", 3)
    regular_hours_per_person = _by_period("With `headcount`, in place of `regular_hours`.", 37.5)
    overtime_hours_per_person = _by_period("With `headcount`, in place of `overtime_hours`.", 5)


class PartSchema(StrictSchema):
    id = Id("Unique among the parts.", "P-100", required=True)
    name = Text("What the part is, for people.", "Coolant pump")
    hours = _unit_hours("Hours to make a unit in its home cell.", 1.5, required=True)
    home_cell = Id("The cell that usually makes it.", "pumps", required=True)
    demand = ListOf(_amount(), "Units due, one number a period.", [60, 90], required=True)
    initial_stock = _amount("Units in stock before the first period.", 10, default=0)
    cell_hours = MapOf(_unit_hours(), "Hours for a unit in a cell, in place of `hours` × the factor.", {"valves": 1.6})
    allowed_cells = ListOf(Id(), "The only cells that can make it. Default: all.", ["pumps", "valves"], shortest=1)


class CostsSchema(StrictSchema):
    regular = _amount("Cost of a regular hour worked.", 32, default=Costs.regular)
    overtime = _amount("Cost of an overtime hour worked; no less than `regular`.", 48, default=Costs.overtime)
    holding = _amount("Cost of keeping an hour of work in stock for a period.", 0.8, default=Costs.holding)


class WorkloadProblemSchema(StrictSchema):
    periods = ListOf(Id(), "The periods' labels, in order.", ["W1", "W2"], required=True, shortest=1)
    cells = ListOf(
        Object(CellSchema),
        "The assembly cells and their hours.",
        [{"id": "pumps", "regular_hours": [120, 96], "overtime_hours": 20}, {"id": "valves", "regular_hours": 80}],
        required=True,
        shortest=1,
    )
    parts = ListOf(
        Object(PartSchema),
        "What is to be made.",
        [{"id": "P-100", "hours": 1.5, "home_cell": "pumps", "demand": [60, 90]}],
        required=True,
        shortest=1,
    )
    alternative_cell_factor = Number(
        "Away from its home cell a unit takes `hours` × this, unless `cell_hours` says.",
        1.2,
        default=WorkloadProblem.alternative_cell_factor,
        positive=True,
        maximum=1000,
    )
    costs = Object(CostsSchema, "The rates of the `cost` goal, which also breaks ties.", {"holding": 0.1})
    whole_units = Flag("Whether each quantity must be a whole number.", False, default=False)
    allow_backlog = Flag(
        "Whether demand may be met late or stay open. `goals` must then include `backlog`.", False, default=False
    )
    goals = ListOf(
        Choice(GOAL_NAMES),
        "Minimised in this order, each optimum being held for the next. "
        + " ".join(f"`{name}`: {meaning}." for name, meaning in GOAL_MEANINGS.items())
        + " Default: `demand_deviation`, `overtime_hours`, `cost`, after `backlog` if that is allowed.",
        ["demand_deviation", "overtime_hours", "cost"],
        shortest=1,
    )


class WorkloadRequestSchema(WorkloadProblemSchema, RequestSchema):
    """Parts to spread over cells and periods."""

    options = Object(OptionsSchema, "How to solve it.", {"time_limit": 10})
