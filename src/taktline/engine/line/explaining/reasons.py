"""The statements that several proofs make."""

from collections.abc import Iterable, Sequence

from taktline.engine.line.problem import Equipment, LineProblem, Task, Worker
from taktline.engine.outcome import Conflict
from taktline.engine.phrases import amount, counted, listed, named, sentence

Reasons = tuple[Conflict, ...]


def reason(rule: str, ids: Iterable[str], text: str) -> Conflict:
    return Conflict(rule, tuple(ids), sentence(text))


def percent(share: float) -> str:
    return f"{amount(100 * share)} %"


def station_limit(problem: LineProblem) -> Conflict:
    if problem.stations is not None:
        return reason("stations", (), f"the line has {counted(problem.stations, 'station')}")
    return reason("max_stations", (), f"the line may have at most {counted(problem.max_stations or 0, 'station')}")


def station_minimum(problem: LineProblem) -> Conflict:
    if problem.stations is not None:
        return station_limit(problem)
    return reason("min_stations", (), f"the line must have at least {counted(problem.min_stations or 1, 'station')}")


def confinement(holder: Task | Worker | Equipment) -> Conflict:
    if isinstance(holder, Worker):
        who = f"worker {holder.id} may staff only"
    else:
        who = f"{'task' if isinstance(holder, Task) else 'equipment'} {holder.id} may be only at"
    return reason("allowed_stations", [holder.id], f"{who} station {listed(holder.allowed_stations or (), 'or')}")


def in_order(chain: Sequence[str]) -> Conflict:
    return reason("predecessors", chain, f"tasks {listed(chain)} must be done in that order")


def togetherness(problem: LineProblem, group: Sequence[str]) -> Conflict:
    where = ", with one operator" * (problem.team_size > 1)
    return reason("together", group, f"{named('task', group)} must be together{where}")


def side_need(side: str, tasks: Sequence[str]) -> Conflict:
    return reason("side", tasks, f"{named('task', tasks)} must be done on the {side} side")


def zone_limit(zone: str, tasks: Sequence[str]) -> Conflict:
    return reason("zone", tasks, f"{named('task', tasks)} are in zone {zone}, where a station does one task at a time")


def doubling_limit(problem: LineProblem, ids: Iterable[str] = ()) -> Conflict:
    most = problem.max_parallel_tasks
    who = f"at most {counted(most, 'task')}" if most else "no task"
    return reason("max_parallel_tasks", ids, f"{who} may be doubled over two stations")


def copy_limit(problem: LineProblem) -> Reasons:
    """Nothing for a line without copies, where it goes without saying."""
    if (most := problem.max_station_copies) == 1:
        return ()
    return (reason("max_station_copies", (), f"a station may have at most {most} copies"),)


def team_limit(problem: LineProblem) -> Conflict:
    if problem.layout == "two_sided":
        return reason("layout", (), "a station has two workplaces, one on each side")
    return reason("max_station_operators", (), f"at most {problem.team_size} operators may share a station")


def workplace_limit(problem: LineProblem) -> Reasons:
    """Why a station has no more workplaces."""
    return (team_limit(problem),) if problem.team_size > 1 else copy_limit(problem)


def operator_limit(problem: LineProblem) -> Conflict:
    return reason("max_operators", (), f"the line may have at most {counted(problem.max_operators or 0, 'operator')}")


def worker_counts(workers: Sequence[Worker]) -> Conflict:
    text = f"the line has only {listed(f'{worker.count} of worker {worker.id}' for worker in workers)}"
    return reason("count", [worker.id for worker in workers], text)


def equipment_need(kind: str, tasks: Sequence[str]) -> Conflict:
    return reason("equipment", tasks, f"{named('task', tasks)} need{'s' * (len(tasks) == 1)} equipment {kind}")


def unit_limit(kind: Equipment) -> Conflict:
    units = f"only {counted(kind.max_units, 'unit')}" if kind.max_units else "no unit"
    return reason("max_units", [kind.id], f"the line has {units} of equipment {kind.id}")


def kind_limit(problem: LineProblem) -> Conflict:
    kinds = counted(problem.max_equipment_kinds or 0, "kind")
    return reason("max_equipment_kinds", (), f"a workplace may hold at most {kinds} of equipment")
