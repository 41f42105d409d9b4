"""Generated problems for tests and benchmarks of the service."""

import random


def random_line(size, seed=1, **fields):
    draw = random.Random(seed)
    tasks = [
        {
            "id": str(number),
            "time": draw.randint(150, 700),
            "predecessors": [str(each) for each in draw.sample(range(max(0, number - 20), number), min(number, 2))],
        }
        for number in range(size)
    ]
    return {"takt_time": 1000, "tasks": tasks} | fields


def small_line(**fields):
    """Eleven tasks and 195 s of work, which needs four stations at a takt of 50 s; t0-2, t3-4, t5-7, t8-10 fit."""
    times = [20, 12, 18, 25, 23, 9, 16, 24, 14, 21, 13]
    before = [[], [0], [0], [1], [2], [3], [3, 4], [5], [6], [7, 8], [9]]
    tasks = [
        {"id": f"t{number}", "time": time, "predecessors": [f"t{each}" for each in before[number]]}
        for number, time in enumerate(times)
    ]
    return {"takt_time": 50, "tasks": tasks} | fields


def hard_line(**options):
    """Too large to be proved level, so that it runs until it is stopped."""
    return random_line(400, options={"time_limit": 120, "threads": 1} | options)


def small_workload(**fields):
    """130 hours of work in a week of 100 regular hours: 30 must be overtime."""
    return {
        "periods": ["week 1"],
        "cells": [{"id": "north", "regular_hours": 100, "overtime_hours": 40}],
        "parts": [{"id": "hinge", "hours": 0.5, "home_cell": "north", "demand": [260]}],
    } | fields


def sweep_of(line, **ends):
    return {name: value for name, value in line.items() if name != "takt_time"} | ends
