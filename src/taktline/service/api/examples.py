"""The requests that the API explorer offers. Each can be sent as it is."""

_TASKS = [
    {"id": "base", "time": 25},
    {"id": "stem", "time": 30, "predecessors": ["base"]},
    {"id": "cable", "time": 20, "predecessors": ["base"]},
    {"id": "socket", "time": 35, "predecessors": ["stem", "cable"]},
    {"id": "shade", "time": 15, "predecessors": ["socket"]},
    {"id": "pack", "time": 40, "predecessors": ["shade"]},
]

LINE = {"name": "Desk lamp", "takt_time": 60, "tasks": _TASKS}

SWEEP = {"name": "Desk lamp", "min_stations": 2, "max_stations": 5, "tasks": _TASKS}

EVALUATION = LINE | {"plan": [{"tasks": tasks} for tasks in (["base", "stem"], ["cable", "socket"], ["shade", "pack"])]}

WORKLOAD = {
    "name": "Lamps, spring",
    "periods": ["March", "April"],
    "cells": [{"id": "east", "regular_hours": 160, "overtime_hours": 20}, {"id": "west", "regular_hours": 160}],
    "parts": [
        {"id": "desk-lamp", "hours": 0.5, "home_cell": "east", "demand": [280, 420]},
        {"id": "floor-lamp", "hours": 0.8, "home_cell": "west", "demand": [150, 120]},
    ],
}
