"""A data folder that a release left behind when it was killed opens whole, and its unfinished jobs end."""

import json
import shutil

from tests.live import Client
from tests.promises.releases import for_each_release


def goal_values(job):
    return [round(goal["value"], 6) for goal in job["result"]["goals"]]


@for_each_release
def test_the_jobs_of_a_released_data_folder_open_and_finish(release, tmp_path, start_service):
    stored = json.loads((release / "jobs.json").read_text())
    shutil.unpack_archive(release / "data.tar.gz", tmp_path)
    service = start_service(data_dir=tmp_path / "data", api_keys="mes:key", keep_days=100_000, lease_seconds=4)
    caller = Client(service.url, "key")

    listed = caller.get("/v1/jobs").json()["jobs"]
    assert [job["id"] for job in reversed(listed)] == [entry["job"]["id"] for entry in stored]
    seen = {(entry["job"]["kind"], entry["job"]["status"]) for entry in stored}
    assert {(kind, status) for kind, _ in seen for status in ("succeeded", "running", "queued")} <= seen

    for entry in stored:
        before = entry["job"]
        after = caller.job(before, wait=60)
        assert caller.get(f"/v1/jobs/{before['id']}/request").json() == entry["request"]
        if before["status"] not in ("queued", "running"):
            assert after.items() >= before.items()
            continue
        assert all(after[name] == before[name] for name in ("kind", "name", "metadata", "warnings", "created_at"))
        assert (after["status"], after["attempts"]) == ("succeeded", before["attempts"] + 1)
        if before["status"] == "queued":
            assert after["result"]["status"] == "optimal"
        else:
            assert goal_values(after) <= goal_values(before)

    for job in (job for job in listed if job["status"] != "cancelled"):
        assert all(caller.get(f"/v1/jobs/{job['id']}/{name}").ok for name in ("report", "result.csv", "result.xlsx"))
    assert '"level": "error"' not in service.log_text
