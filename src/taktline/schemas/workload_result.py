"""The result of a workload problem."""

from typing import Any

from taktline.schemas.containers import ListOf, MapOf, Object
from taktline.schemas.fields import Figure
from taktline.schemas.outcome import AnswerSchema, Label, OutcomeSchema
from taktline.schemas.workload_problem import GOAL_MEANINGS


class ProductionSchema(AnswerSchema):
    part = Label("What is made.", "P-100")
    cell = Label("Where.", "pumps")
    period = Label("When.", "W2")
    regular = Figure("Units made in regular time.", 64)
    overtime = Figure("Units made in overtime.", 6)


class CellLoadSchema(AnswerSchema):
    cell = Label("The cell.", "pumps")
    period = Label("The period.", "W2")
    regular_capacity = Figure("Regular hours available.", 96)
    overtime_capacity = Figure("Overtime hours available.", 20)
    hours_before = Figure("The load if every part were made at home in its due period, initial stock apart.", 135)
    hours_worked = Figure("The load in this plan: regular and overtime hours.", 105)
    regular_hours = Figure("Regular hours worked.", 96)
    overtime_hours = Figure("Overtime hours worked.", 9)
    idle_hours = Figure("Regular hours left unused.", 0)
    utilisation = Figure(
        "Hours worked / regular capacity, so overtime takes it above 1; null if there is no regular capacity.",
        1.09375,
        allow_none=True,
    )


class StockSchema(AnswerSchema):
    part = Label("The part.", "P-100")
    period = Label("The period.", "W1")
    quantity = Figure("Units in stock at the period's end; backlog is negative.", 12)


class TransferSchema(AnswerSchema):
    part = Label("A part made away from its home cell.", "P-100")
    period = Label("When.", "W2")
    from_cell = Label("Its home cell.", "pumps")
    to_cell = Label("The cell that makes it.", "valves")
    quantity = Figure("Units, in regular time and overtime.", 20)
    hours = Figure("The hours that they take there.", 36)
    extra_hours = Figure("How many more that is than at home.", 6)


def _goal(name: str, example: float) -> Figure:
    return Figure(f"Goal value: {GOAL_MEANINGS[name]}.", example)


class WorkloadKpisSchema(AnswerSchema):
    """Empty without a plan."""

    demand_deviation = _goal("demand_deviation", 12)
    backlog = _goal("backlog", 0)
    idle_hours = _goal("idle_hours", 154)
    overtime_hours = _goal("overtime_hours", 9)
    cost = _goal("cost", 253.5)
    regular_cost = Figure("The part of the cost that is regular hours worked.", 222)
    overtime_cost = Figure("The part that is overtime.", 13.5)
    holding_cost = Figure("The part that is stock.", 18)
    hours_worked = Figure("Regular and overtime hours of all cells.", 231)
    transferred_hours = Figure("Hours worked on parts away from their home cells.", 36)
    cell_efficiency = MapOf(
        Figure(allow_none=True),
        "For each cell, the home-cell hours of its output / its hours worked; null if it works none.",
        {"pumps": 1, "valves": 0.833333},
    )

    def on_bind_field(self, field_name: str, field_obj: Any) -> None:
        field_obj.required = False


class WorkloadResultSchema(OutcomeSchema):
    kpis = Object(WorkloadKpisSchema, "The plan's figures.", {"demand_deviation": 12, "cost": 253.5})
    production = ListOf(Object(ProductionSchema), "The plan; no row is all zeros. Empty without a plan.", [])
    cells = ListOf(Object(CellLoadSchema), "The load of each cell in each period, before and after.", [])
    stock = ListOf(Object(StockSchema), "The stock of each part after each period.", [])
    transfers = ListOf(Object(TransferSchema), "The work that goes to other cells.", [])
