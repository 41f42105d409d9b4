"""What each method can take. A field that a method cannot honour is refused, never ignored."""

import math
from collections.abc import Iterator

from taktline.engine.faults import Fault, pointer
from taktline.engine.line.problem import LineProblem
from taktline.engine.options import Method, Options

# A model of this many coefficients takes some seconds to build and several hundred MB to solve.
LARGEST_MIP = 1_000_000
# Both published searches keep tables that grow with the square of the task count.
LARGEST_TABU_TASKS = 3000
LARGEST_POPULATION_GENES = 50_000_000
LARGEST_CREW_POPULATION = 10_000  # one generation of crews cannot pause, so it must stay short

_HEURISTICS: tuple[Method, ...] = ("tabu", "genetic")
# With the station count given, these are the goals that a search for short, level loads serves.
_HEURISTIC_GOALS = {"stations", "cycle_time", "line_time", "deviation", "squared_idle"}

Feature = tuple[str, str, tuple[Method, ...]]  # its pointer, its name in a message, the heuristics that take it


def method_faults(problem: LineProblem, options: Options) -> list[Fault]:
    faults = list(_unused_parameters(options))
    if options.method in _HEURISTICS:
        faults += _refused_features(problem, options.method)
    if options.genetic.excess_weight < (options.genetic.idle_weight or 0):
        faults.append(Fault("/options/genetic/excess_weight", "must be at least idle_weight"))
    if excess := _excess_size(problem, options):
        faults.append(Fault("/options/method", f'too large for method "{options.method}": {excess}; use "auto"'))
    return faults


def mip_coefficients(problem: LineProblem, stations: int) -> int:
    """Roughly how many coefficients the MIP for this many stations has, before windows trim it."""
    tasks = len(problem.tasks)
    arcs = sum(len(task.predecessors) for task in problem.tasks)
    zoned = sum(map(len, problem.apart + problem.together))
    limits = 3 + (len(problem.models) if problem.max_model_load is not None else 0)
    copies = (2 if problem.layout == "u" else 1) * (2 if problem.max_parallel_tasks else 1)
    return stations * (copies * (tasks * (2 + limits) + 2 * arcs + zoned) + len(problem.workers) * tasks * (3 + limits))


def _unused_parameters(options: Options) -> Iterator[Fault]:
    for method in _HEURISTICS:
        if method != options.method and getattr(options, method) != getattr(Options(), method):
            yield Fault(pointer("options", method), f'these parameters are for method "{method}" only')


def _refused_features(problem: LineProblem, method: Method) -> Iterator[Fault]:
    if problem.stations is None:
        advice = 'give "stations", or use "auto" or "mip"'
        yield Fault("/stations", f'method "{method}" balances a given number of stations; {advice}')
    for where, feature, takers in (*_line_features(problem), *_member_features(problem), *_goal_features(problem)):
        if method not in takers:
            others = " or ".join(f'"{name}"' for name in ("auto", "mip", *takers))
            yield Fault(where, f'method "{method}" cannot take {feature}; use {others}')


def _line_features(problem: LineProblem) -> Iterator[Feature]:
    features: list[tuple[str, object, tuple[Method, ...]]] = [
        ("workers", problem.workers, ("genetic",)),
        ("max_station_energy", problem.max_station_energy is not None, ("tabu",)),
        ("max_model_load", problem.max_model_load is not None, ("tabu",)),
        ("apart", problem.apart, ("tabu",)),
        ("together", problem.together, ()),
        ("max_parallel_tasks", problem.max_parallel_tasks, ()),
        ("max_moves", problem.max_moves is not None, ()),
    ]
    if problem.layout == "u":
        yield "/layout", "a U layout", ()
    yield from ((pointer(field), field, takers) for field, used, takers in features if used)


def _member_features(problem: LineProblem) -> Iterator[Feature]:
    for index, task in enumerate(problem.tasks):
        if task.allowed_stations is not None:
            yield pointer("tasks", index, "allowed_stations"), "a task's allowed_stations", ()
    for index, worker in enumerate(problem.workers):
        for field in ("max_energy", "allowed_stations"):
            if getattr(worker, field) is not None:
                yield pointer("workers", index, field), f"a worker's {field}", ()


def _goal_features(problem: LineProblem) -> Iterator[Feature]:
    goals = [(pointer("goals", index), name) for index, name in enumerate(problem.goals)]
    goals += [(pointer("goal_weights", name), name) for name, weight in problem.goal_weights.items() if weight]
    yield from ((where, f"the goal {name}", ()) for where, name in goals if name not in _HEURISTIC_GOALS)


def _excess_size(problem: LineProblem, options: Options) -> str | None:
    tasks = len(problem.tasks)
    if options.method == "mip" and (size := mip_coefficients(problem, _likely_stations(problem))) > LARGEST_MIP:
        return f"the model would have about {size:,} coefficients, and the limit is {LARGEST_MIP:,}"
    if options.method == "tabu" and tasks > LARGEST_TABU_TASKS:
        return f"the line has {tasks:,} tasks, and the limit is {LARGEST_TABU_TASKS:,}"
    if options.method == "genetic":
        orders, crews = options.genetic.populations(tasks, problem.stations or 1)
        if problem.workers and crews > LARGEST_CREW_POPULATION:
            return f"worker_population would be {crews:,}, and the limit is {LARGEST_CREW_POPULATION:,}"
        if (genes := orders * max(tasks, len(problem.workers), problem.stations or 1)) > LARGEST_POPULATION_GENES:
            return f"a population would hold {genes:,} genes, and the limit is {LARGEST_POPULATION_GENES:,}"
    return None


def _likely_stations(problem: LineProblem) -> int:
    if problem.stations is not None:
        return problem.stations
    most = min(len(problem.tasks), problem.max_stations or math.inf, len(problem.workers) or math.inf)
    needed = sum(task.time for task in problem.tasks) / problem.takt_time if problem.takt_time else most
    return max(problem.min_stations or 1, math.ceil(min(needed, most)))
