"""Refuses what a method cannot honour, rather than ignore it: a rule that it lacks, or a line that is too large."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from taktline.engine.faults import Fault, pointer
from taktline.engine.line.problem import LineProblem
from taktline.engine.line.search.rule_table import FREE_STATION_COUNT, RULES, Rule
from taktline.engine.options import Method, Options, stop_faults

# A model of this many coefficients takes some seconds to build and several hundred MB to solve.
LARGEST_MIP = 1_000_000
# Both published searches keep tables that grow with the square of the task count.
LARGEST_TABU_TASKS = 3000
LARGEST_POPULATION_GENES = 50_000_000
LARGEST_CREW_POPULATION = 10_000  # one generation of crews cannot pause, so it must stay short

_OWNERS = {"tasks": "a task", "workers": "a worker", "models": "a model", "equipment": "equipment"}

Use = tuple[str, str, Rule]  # its pointer, and its name in a message


def method_faults(problem: LineProblem, options: Options) -> list[Fault]:
    faults = [*stop_faults(options), *_unused_parameters(options), *_refused_rules(problem, options.method)]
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
    needs = sum(len(task.equipment) for task in problem.tasks)
    placing = copies * (tasks * (2 + limits) + 2 * arcs + zoned + 3 * needs)
    kinds = min(len(problem.equipment), needs)
    posts = max(1, len(problem.workers)) * (problem.max_station_copies - 1)  # beyond one for each worker
    staffing = len(problem.workers) * tasks * (3 + limits) + posts * (kinds + limits + tasks * bool(problem.workers))
    return stations * (placing + staffing)


def _unused_parameters(options: Options) -> Iterator[Fault]:
    for method in ("tabu", "genetic"):
        if method != options.method and getattr(options, method) != getattr(Options(), method):
            yield Fault(pointer("options", method), f'these parameters are for method "{method}" only')


def _refused_rules(problem: LineProblem, method: Method) -> Iterator[Fault]:
    if problem.stations is None and method not in FREE_STATION_COUNT.methods:
        advice = f'give "stations", or use {_takers(FREE_STATION_COUNT)}'
        yield Fault("/stations", f'method "{method}" balances a given number of stations; {advice}')
    lacking = [rule for rule in RULES if method not in rule.methods and rule is not FREE_STATION_COUNT]
    for where, name, rule in (*_field_uses(problem, lacking), *_goal_uses(problem, lacking)):
        yield Fault(where, f'method "{method}" cannot take {rule.called or name}; use {_takers(rule)}')


def _takers(rule: Rule) -> str:
    return " or ".join(f'"{method}"' for method in rule.methods)


def _field_uses(problem: LineProblem, rules: Sequence[Rule]) -> Iterator[Use]:
    by_list: dict[str, dict[str, Rule]] = defaultdict(dict)
    for rule in rules:
        if rule.fields and rule.value in (None, getattr(problem, rule.fields[0], None)):
            within, _, field = rule.fields[0].rpartition("[].")
            by_list[within][field] = rule
    yield from ((pointer(field), field, rule) for field, rule in by_list.pop("", {}).items() if _is_set(problem, field))
    for within in sorted(by_list):
        for index, member in enumerate(getattr(problem, within)):
            for field, rule in by_list[within].items():
                if _is_set(member, field):
                    yield pointer(within, index, field), f"{_OWNERS[within]}'s {field}", rule


def _is_set(owner: object, field: str) -> bool:
    default = getattr(type(owner), field, None)
    return getattr(owner, field) not in (default, (), [], {})


def _goal_uses(problem: LineProblem, rules: Sequence[Rule]) -> Iterator[Use]:
    goals = [(pointer("goals", index), name) for index, name in enumerate(problem.goals)]
    goals += [(pointer("goal_weights", name), name) for name, weight in problem.goal_weights.items() if weight]
    yield from ((where, f"the goal {name}", rule) for where, name in goals for rule in rules if name in rule.goals)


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
    most = min(len(problem.tasks), problem.max_stations or math.inf, problem.headcount or math.inf)
    most = min(most, problem.max_operators or most)
    needed = sum(task.time for task in problem.tasks) / problem.takt if problem.takt else most
    return max(problem.min_stations or 1, math.ceil(min(needed, most)))
