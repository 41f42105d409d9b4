"""A sweep is a job like any other."""

import json

from tests.live import eventually
from tests.problems import hard_line, sweep_of
from tests.receiver import SECRET


def test_a_table_is_swept(service):
    table = "Task,Time,Predecessors\ncut,30,\nsew,25,cut\npack,40,sew\n"
    job = service.post("/v1/line-sweeps?min_stations=1&max_stations=3&wait=60", data=table).json()
    assert (job["kind"], job["result"]["status"]) == ("line_sweep", "optimal")
    points = [(p["count"], p["cycle_time"], p["bound"], len(p["stations"])) for p in job["result"]["points"]]
    assert points == [(1, 95, 95, 1), (2, 55, 55, 2), (3, 40, 40, 3)]


def test_it_shows_its_points_outlives_its_worker_and_is_stopped_and_called_back(start_service, receiver):
    site = start_service(workers=1, lease_seconds=2, callback_hosts=receiver.host, callback_secret=SECRET)
    problem = sweep_of(hard_line(), min_stations=150, max_stations=155, callback_url=f"http://{receiver.host}/sweep")
    job = site.submit(problem, route="line-sweeps")
    job = site.job_when(job, lambda job: job["result"] and all(point["stations"] for point in job["result"]["points"]))
    assert (job["status"], job["result"]["stop_reason"]) == ("running", None)

    site.worker_of(job)[0].kill()
    site.job_when(job, lambda job: job["attempts"] == 2 and job["status"] == "running")
    site.stop(job)

    ((_, body),) = eventually(lambda: receiver.calls["/sweep"])
    ended = json.loads(body)
    assert (ended["status"], ended["result"]["stop_reason"]) == ("succeeded", "stopped")
    for before, after in zip(job["result"]["points"], ended["result"]["points"], strict=True):
        assert after["bound"] <= after["cycle_time"] <= before["cycle_time"]
