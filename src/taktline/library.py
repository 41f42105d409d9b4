"""Taktline's public Python names. Everything else in the package may change in any release."""

from taktline.engine.faults import InvalidProblem
from taktline.engine.line.problem import Equipment, LineProblem, Model, TaktFrom, Task, Worker
from taktline.engine.line.sweep.problem import LineSweep
from taktline.engine.options import Options
from taktline.engine.solve import solve, warm_up
from taktline.engine.workload.problem import Cell, Costs, Part, WorkloadProblem

__all__ = [
    "Cell",
    "Costs",
    "Equipment",
    "InvalidProblem",
    "LineProblem",
    "LineSweep",
    "Model",
    "Options",
    "Part",
    "TaktFrom",
    "Task",
    "Worker",
    "WorkloadProblem",
    "solve",
    "warm_up",
]
