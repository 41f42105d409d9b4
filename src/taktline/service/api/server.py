"""Runs the Flask application under gunicorn."""

import gc
import logging
import os
import resource
import socket
import struct
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from flask import Flask
from gunicorn import util
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.workers.gthread import ThreadWorker
from setproctitle import setproctitle

from taktline.service.api.app import create_app
from taktline.service.api.errors import PROBLEM_JSON, Refusal, problem_text
from taktline.workers.processes import die_with
from taktline.workers.settings import Settings

_SPARE_THREADS = 100  # never given to `wait`
_SILENT_CLIENT_SECONDS = 30  # within a request; between two, a connection has no thread and keep-alive counts
_LINGER_SECONDS = 2


class _Logger(Logger):
    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True  # to our JSON handler
        self.error_log.setLevel(logging.WARNING)

    def access(self, *_: Any) -> None:
        """The application logs requests itself."""


class _Worker(ThreadWorker):
    """Threads rather than greenlets, so that validating a large problem does not hold up health checks."""

    def handle_exit(self, sig: int, frame: Any) -> None:
        super().handle_exit(sig, frame)
        self.app.wsgi().extensions["taktline"].waiting_room.close()

    def handle(self, conn: Any) -> Any:
        with suppress(OSError):  # gunicorn would let a client that stalls keep its thread for ever
            for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
                conn.sock.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", _SILENT_CLIENT_SECONDS, 0))
        keep_open = super().handle(conn)
        if not keep_open:
            _linger(conn.sock)
        return keep_open


def _linger(client: socket.socket) -> None:
    """Reads on until the client hangs up, so that one still sending a refused body gets to see the answer.

    gunicorn does this too, but for 64 KB only, and on the thread that accepts connections.
    """
    deadline = time.monotonic() + _LINGER_SECONDS
    with suppress(OSError):
        client.shutdown(socket.SHUT_WR)
        client.settimeout(_LINGER_SECONDS)
        while client.recv(1 << 16) and time.monotonic() < deadline:
            pass
    with suppress(OSError):
        client.shutdown(socket.SHUT_RD)


def _write_problem(client: socket.socket, status: int, reason: str, message: str) -> None:
    """Takes the place of the HTML page with which gunicorn answers a request that it cannot parse."""
    body = problem_text(Refusal(status, message or reason))
    head = f"HTTP/1.1 {status} {reason}\r\nConnection: close\r\nContent-Type: {PROBLEM_JSON}\r\n"
    util.write_nonblock(client, f"{head}Content-Length: {len(body)}\r\n\r\n{body}".encode())


class _Server(BaseApplication):
    def __init__(self, app: Flask, options: dict[str, Any]) -> None:
        self._app, self._options = app, options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._app


def run_api(settings: Settings, listener: socket.socket, on_ready: Callable[[], None]) -> None:
    def started(worker: Any) -> None:
        die_with(worker.ppid)
        setproctitle("taktline: api process")
        on_ready()

    threads = settings.max_waiting + _SPARE_THREADS  # each starts when it is first needed
    connections = 2 * threads  # gunicorn keeps only those beyond `threads` alive, so idle ones lock nobody out
    _allow_open_files(2 * connections)
    options = {
        "bind": f"fd://{os.dup(listener.fileno())}",  # gunicorn closes the one it is given
        "workers": settings.api_processes,
        "worker_class": _Worker,
        "threads": threads,
        "worker_connections": connections,
        "keepalive": settings.keep_alive_seconds,
        "graceful_timeout": 2,
        "timeout": 120,
        "limit_request_line": 8190,
        "logger_class": _Logger,
        "control_socket_disable": True,
        "post_worker_init": started,
        "pre_fork": lambda _, __: setproctitle("taktline: api"),  # gunicorn has put its own title there
    }
    if settings.url_prefix or settings.trusted_proxies:
        options["forwarder_headers"] = ""  # or a SCRIPT_NAME header from any local peer would outrank them
    script_name = os.environ.pop("SCRIPT_NAME", "")  # gunicorn would refuse every path without it, even a probe's
    util.write_error = _write_problem
    app = create_app(replace(settings, url_prefix=settings.url_prefix or script_name))
    gc.freeze()
    _Server(app, options).run()


def _allow_open_files(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < count:
        resource.setrlimit(resource.RLIMIT_NOFILE, (min(count, hard) if hard >= 0 else count, hard))
