"""Prometheus metrics. They are counted in Redis, in the same step as the change that they count."""

from collections.abc import Iterator, Mapping
from itertools import accumulate

from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from redis import RedisError

from taktline.workers.store import JobStore
from taktline.workers.transitions import BUCKETS

# The first part of a counter's field in Redis; its other parts are the labels' values.
_COUNTERS = {
    "accepted": ("taktline_jobs_accepted", "Jobs accepted.", ["kind"]),
    "ended": ("taktline_jobs_ended", "Jobs ended, by result status or error code.", ["kind", "status", "outcome"]),
    "interrupted": ("taktline_jobs_interrupted", "Times that a running job lost its worker.", ["cause"]),
    "callback": ("taktline_callback_attempts", "Attempts to deliver a callback.", ["outcome"]),
}
_HISTOGRAMS = {
    "wait": ("taktline_job_wait_seconds", "From a job's acceptance to its first start."),
    "solve": ("taktline_job_solve_seconds", "Time that workers spent on a job."),
}


class _Collector:
    def __init__(self, store: JobStore) -> None:
        self._store = store

    def collect(self) -> Iterator[Metric]:
        try:
            numbers = self._store.statistics() | {"workers": self._store.ready_workers()}
        except RedisError:
            numbers = {}
        yield GaugeMetricFamily("taktline_store_up", "1 if the job store answers.", bool(numbers))
        if numbers:
            yield GaugeMetricFamily("taktline_jobs_queued", "Jobs waiting for a worker.", numbers["queued"])
            yield GaugeMetricFamily("taktline_jobs_running", "Jobs held by a worker.", numbers["running"])
            yield GaugeMetricFamily("taktline_workers", "Workers that are up, busy or not.", numbers["workers"])
            yield from (_counter(prefix, numbers) for prefix in _COUNTERS)
            yield from (_histogram(prefix, numbers) for prefix in _HISTOGRAMS)


def _counter(prefix: str, numbers: Mapping[str, int]) -> Metric:
    name, meaning, labels = _COUNTERS[prefix]
    counter = CounterMetricFamily(name, meaning, labels=labels)
    for field, value in sorted(numbers.items()):
        if field.startswith(f"{prefix}:"):
            counter.add_metric(field.split(":")[1:], value)
    return counter


def _histogram(prefix: str, numbers: Mapping[str, int]) -> Metric:
    edges = [*map(str, BUCKETS), "+Inf"]
    totals = accumulate(numbers.get(f"{prefix}:{edge}", 0) for edge in edges)
    seconds = numbers.get(f"{prefix}:milliseconds", 0) / 1000
    return HistogramMetricFamily(*_HISTOGRAMS[prefix], buckets=list(zip(edges, totals, strict=True)), sum_value=seconds)


def exposition(store: JobStore) -> bytes:
    return generate_latest(_Collector(store))
