"""Everything an operator can set. Each field becomes a flag and a TAKTLINE_* variable of the commands that use it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from taktline.engine.forking import cores
from taktline.engine.options import Options
from taktline.schemas.limits import MEGABYTE, Limits


@cache
def _setting(default: Any, parts: str, meaning: str, least: float = 1, most: float | None = None) -> Any:
    """`parts` names what reads it: the embedded `store`, the `api`, a `worker`, or `solve`."""
    about = {"parts": frozenset(parts.split()), "help": meaning, "least": least, "most": most}
    return field(default_factory=default if callable(default) else lambda: default, metadata=about)


@dataclass(frozen=True, repr=False)  # a repr would show the secrets
class Settings:
    data_dir: Path = _setting(Path("taktline-data"), "store", "Folder of the embedded store.")  # noqa: RUF009
    redis_url: str = _setting("", "api worker", "Redis or Valkey that holds the jobs, in place of the embedded store.")
    redis_sentinels: tuple[str, ...] = _setting((), "api worker", "Sentinels that know the primary, as host:port,...")
    redis_sentinel_password: str = _setting("", "api worker", "Of the Sentinels, as password or user:password.")
    redis_replicas: int = _setting(0, "api worker", "Replicas that must hold a change before it counts.", least=0)
    log_level: str = _setting("info", "api worker", "Least level that is logged: debug, info, warning or error.")

    host: str = _setting("127.0.0.1", "api worker", "Address to listen on.")
    port: int = _setting(8000, "api", "Port to listen on; 0 picks a free one.", least=0, most=65535)
    api_processes: int = _setting(2, "api", "Processes that answer requests.")
    api_keys: Mapping[str, str] = _setting(dict, "api", "Callers and their keys, as name:key,name:key.")  # key: name
    allow_no_keys: bool = _setting(False, "api", "Listen beyond loopback although no API key is set.")
    allowed_hosts: tuple[str, ...] = _setting((), "api", "Host names, besides localhost, of a service with no keys.")
    url_prefix: str = _setting("", "api", "Path under which a proxy shows the service, such as /taktline.")
    trusted_proxies: tuple[str, ...] = _setting((), "api", "Addresses or networks whose X-Forwarded-Prefix counts.")
    keep_alive_seconds: int = _setting(75, "api", "An idle connection is closed after this long.")
    max_queued_jobs: int = _setting(1000, "api", "Queued jobs for each caller.")
    max_waiting: int = _setting(500, "api", "Requests that one API process holds with `wait`.")

    workers: int = _setting(cores, "worker", "Jobs solved at the same time.")
    threads: int = _setting(cores, "worker", "Most cores for one job.")
    job_memory_mb: int = _setting(4096, "worker", "A job that uses more memory than this fails.")
    search_memory_mb: int = _setting(Options.search_memory_mb, "worker solve", "Memory for remembered search states.")
    lease_seconds: float = _setting(10.0, "worker", "A silent worker loses its job after this long.")
    keep_days: float = _setting(30.0, "worker", "An ended job is erased after this long.", least=1e-5)
    probe_port: int = _setting(0, "worker", "Port for the workers' own probes; 0 is none.", least=0, most=65535)

    callback_hosts: tuple[str, ...] = _setting((), "api worker", "Where callbacks may go, as host,host:port.")
    callback_secret: str = _setting("", "worker", "Signs callbacks, as secret or name:secret, with commas between.")
    callbacks_per_host: int = _setting(4, "worker", "Callbacks under way to one receiver at the same time.", most=64)

    max_body_mb: int = _setting(Limits.body_bytes // MEGABYTE, "api solve", "Size of a request body or file.")
    max_tasks: int = _setting(Limits.tasks, "api solve", "Tasks in a line, or parts in a workload.")
    max_line_workers: int = _setting(Limits.workers, "api solve", "Workers in a line.")
    max_models: int = _setting(Limits.models, "api solve", "Product models in a line.")
    max_equipment: int = _setting(Limits.equipment, "api solve", "Kinds of equipment in a line.")
    max_line_stations: int = _setting(Limits.stations, "api solve", "Stations in a line, or cells in a workload.")
    max_sweep_points: int = _setting(Limits.sweep_points, "api solve", "Counts in a sweep.")
    max_sweep_rows: int = _setting(Limits.sweep_rows, "api solve", "Tasks, workplaces and model loads in a sweep.")
    max_time_limit: float = _setting(
        float(Limits.time_limit), "api solve", "A job's time limit, in seconds.", least=0.1
    )
    max_nesting: int = _setting(Limits.nesting, "api solve", "Levels of nesting in JSON.", least=8, most=200)
    max_workbook_mb: int = _setting(Limits.workbook_bytes // MEGABYTE, "api solve", "Size of a workbook, unpacked.")
    max_workload_variables: int = _setting(Limits.workload_variables, "api solve", "Variables in a workload model.")

    @cached_property
    def signing_secrets(self) -> dict[str, list[str]]:
        """By the caller's name; under "" are those for every caller that has none of its own."""
        secrets: dict[str, list[str]] = {}
        for entry in filter(None, self.callback_secret.split(",")):
            name, _, secret = entry.rpartition(":")
            secrets.setdefault(name, []).append(secret)
        return secrets

    @cached_property
    def limits(self) -> Limits:
        return Limits(
            body_bytes=self.max_body_mb * MEGABYTE,
            tasks=self.max_tasks,
            workers=self.max_line_workers,
            models=self.max_models,
            equipment=self.max_equipment,
            stations=self.max_line_stations,
            sweep_points=self.max_sweep_points,
            sweep_rows=self.max_sweep_rows,
            time_limit=self.max_time_limit,
            nesting=self.max_nesting,
            workbook_bytes=self.max_workbook_mb * MEGABYTE,
            workload_variables=self.max_workload_variables,
        )


class BadSetting(Exception):
    """The service cannot start as it is set up; the message tells the operator what to change."""
