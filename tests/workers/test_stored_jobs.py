"""Every version must open what earlier ones stored. Never edit a file in stored/; add one for a new format or kind.

Each holds the Redis commands (bytes as Latin-1) that rebuild a store with ended and unfinished jobs, the first of
those handed back with a saved plan, and the ended jobs as the API gave them then. The first ended job is a line.
"""

import json
from pathlib import Path

import pytest
import redis

from taktline.schemas.kinds import KINDS
from taktline.workers.job import FORMAT
from tests.live import Client

STORES = sorted((Path(__file__).parent / "stored").glob("format-*.json"))


def test_each_format_and_each_kind_of_job_is_among_the_stores():
    assert {int(path.stem.split("-")[1]) for path in STORES} == set(range(1, FORMAT + 1))
    assert {job["kind"] for path in STORES for job in json.loads(path.read_text())["ended"]} == set(KINDS)


@pytest.mark.parametrize("path", STORES, ids=lambda path: path.stem)
def test_a_stored_job_of_each_kind_still_opens(valkey, start_service, path):
    stored = json.loads(path.read_text())
    raw = redis.Redis.from_url(valkey.url, encoding="latin-1")
    for command in stored["commands"]:
        raw.execute_command(*command)
    caller = Client(start_service(redis_url=valkey.url, api_keys="mes:key", keep_days=100_000).url, "key")

    assert len(caller.get("/v1/jobs").json()["jobs"]) == len(stored["ended"] + stored["unfinished"])
    for job in stored["ended"]:
        assert caller.job(job).items() >= job.items()
        assert all(caller.get(f"/v1/jobs/{job['id']}/{name}").ok for name in ("report", "result.csv", "result.xlsx"))

    line = stored["ended"][0]
    request = caller.get(f"/v1/jobs/{line['id']}/request").content
    repeat = caller.post("/v1/line-balances", data=request, headers={"Idempotency-Key": line["metadata"]["order"]})
    assert repeat.json()["id"] == line["id"]

    handed_back, *queued = stored["unfinished"]
    caller.job_when(handed_back, lambda job: job["attempts"] == 2)
    assert caller.stop(handed_back)["status"] == "succeeded"
    assert [caller.job(job, wait=30)["result"]["status"] for job in queued] == ["optimal", "optimal"]
    # The API that stored a job can still read it: it has stayed in its format.
    fields = set(valkey.client.hkeys(f"taktline:job:{queued[0]['id']}"))
    assert {"request", "result"} <= fields or {"request_zlib", "result_zlib"} <= fields

    valkey.client.hset(f"taktline:job:{line['id']}", "format", FORMAT + 1)
    answer = caller.get(f"/v1/jobs/{line['id']}")
    assert answer.status_code == 503 and "newer version" in answer.text
