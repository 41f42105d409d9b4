"""The listener that wakes waiting requests."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from taktline.service.api import waiting_room
from tests.live import eventually
from tests.workers.desk import Desk


@pytest.mark.parametrize("options", ["", "?protocol=2", "?protocol=3", "?legacy_responses=false"])
def test_an_ending_wakes_its_waiter_with_no_channel_and_no_second_look(valkey, monkeypatch, options):
    monkeypatch.setattr(waiting_room, "_RECHECK_SECONDS", 60)
    valkey.client.execute_command("ACL", "SETUSER", "default", "resetchannels")
    desk = Desk(valkey.url + options)
    room = waiting_room.WaitingRoom(desk.database, seats=1)
    with ThreadPoolExecutor() as threads:
        for _ in range(2):
            waiting = threads.submit(room.wait, desk.store.read(desk.submit("ann"), "ann"), 60)
            eventually(lambda: any(client["cmd"] == "xread" for client in valkey.client.client_list()))
            desk.serve()
            assert waiting.result(timeout=30).ended
    room.close()
