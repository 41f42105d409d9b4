"""What the routes of one API process share."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from flask import current_app

from taktline.service.api.waiting_room import WaitingRoom
from taktline.workers.database import Database
from taktline.workers.settings import Settings
from taktline.workers.store import JobStore

_SMALL_BYTES = 64 * 1024


class Backend:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = database = Database(settings)
        self.store = JobStore(database)
        self.waiting_room = WaitingRoom(database, settings.max_waiting)
        self._heavy_work = threading.Semaphore(2)

    @contextmanager
    def turn(self, size: int) -> Iterator[None]:
        """Large inputs take turns: working on many at once is no faster, and would crowd out small requests."""
        with self._heavy_work if size > _SMALL_BYTES else nullcontext():
            yield


def backend() -> Backend:
    return current_app.extensions["taktline"]
