"""What a plan or a proof for one count says about the count next to it."""

from collections import Counter

from taktline.engine.line.plan import Plan, PlannedStation
from taktline.engine.line.problem import Worker
from taktline.engine.line.result import Evaluation
from taktline.engine.line.sweep.problem import LineSweep


def next_is_no_worse(sweep: LineSweep, count: int) -> bool:
    """Whether every plan for this count gives one as fast for the next, whose bounds then hold here too."""
    if sweep.counted == "operators" or not sweep.workers:
        return True
    # The added station stays empty but needs a worker, so one must be left however the others are staffed.
    return sum(worker.count for worker in _may_staff(sweep, count + 1)) > count * sweep.max_station_copies


def for_next(sweep: LineSweep, found: Evaluation) -> Plan | None:
    """The same work for one count more; None if nobody is left to staff an added station."""
    if sweep.counted == "operators":
        return found.plan
    if not sweep.workers:
        return (*found.plan, PlannedStation(()))
    busy = Counter(station.worker for station in found.stations for _ in range(station.copies))
    spare = (worker for worker in _may_staff(sweep, len(found.stations) + 1) if busy[worker.id] < worker.count)
    return next(((*found.plan, PlannedStation((), worker.id)) for worker in spare), None)


def for_previous(sweep: LineSweep, found: Evaluation, count: int) -> Plan | None:
    """The same work for one less than `count`, if it can spare one. Stations may move up, and so break a rule."""
    if sweep.counted == "operators":
        return found.plan if found.kpis["operators"] < count else None
    if not (empty := [station.number for station in found.stations if not station.tasks]):
        return None
    return tuple(station for number, station in enumerate(found.plan, 1) if number != empty[-1])


def without_empty_stations(found: Evaluation) -> Plan:
    """Stations may move up, and so break a rule."""
    return tuple(station for station in found.plan if station.tasks)


def _may_staff(sweep: LineSweep, station: int) -> list[Worker]:
    return [worker for worker in sweep.workers if station in (worker.allowed_stations or (station,))]
