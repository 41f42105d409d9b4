"""`taktline serve` as an operator meets it."""

import os
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest

from taktline.workers.settings import cores
from tests.live import clean_environment, eventually
from tests.problems import hard_line, small_line
from tests.rigged import PROGRAM, cued


def refused(*arguments):
    command = [sys.executable, "-m", "taktline", *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, text=True, timeout=60, env=clean_environment())
    assert run.returncode != 0 and "Traceback" not in run.stderr
    return run.stderr


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_curl_line_that_it_prints_works(service):
    line = service.output.splitlines()[-1]
    answer = subprocess.run(line, shell=True, capture_output=True, text=True, env=os.environ | {"no_proxy": "*"})
    assert '"status":"optimal"' in answer.stdout


def test_it_listens_on_loopback_only_and_its_store_on_no_port(service):
    sockets = [each for process in service.processes() for each in process.net_connections()]
    listening = {tuple(each.laddr) for each in sockets if each.status == psutil.CONN_LISTEN}
    assert listening == {("127.0.0.1", int(service.settings["port"]))}
    assert service.settings["data_dir"].stat().st_mode & 0o077 == 0


def test_the_command_starts_no_threads_for_linear_algebra():
    program = "import taktline.service.cli, numpy, psutil; print(psutil.Process().num_threads())"
    environment = {name: value for name, value in clean_environment().items() if name != "OPENBLAS_NUM_THREADS"}
    assert subprocess.check_output([sys.executable, "-c", program], env=environment, text=True) == "1\n"


def test_the_api_holds_no_solver(service):
    def solvers(role):
        libraries = " ".join(each.path.lower() for each in service.processes(role)[0].memory_maps())
        return [name for name in ("llvmlite", "libcbc", "highs") if name in libraries]

    service.solve(small_line())
    assert "llvmlite" in solvers("job") and solvers("api process") == []


def test_after_sigkill_of_every_process_a_restart_finishes_every_job(start_service):
    site = start_service(workers=1, lease_seconds=2)
    ended, running, queued = site.solve(small_line()), site.with_plan(hard_line()), site.submit(small_line())
    for process in site.processes():
        with suppress(psutil.NoSuchProcess):
            process.kill()
    site.end(signal.SIGKILL)
    site.start().await_ready()
    assert site.job(ended) == ended
    site.job_when(running, lambda job: job["attempts"] == 2)
    resumed = site.stop(running)
    values = [[goal["value"] for goal in job["result"]["goals"]] for job in (resumed, running)]
    assert resumed["status"] == "succeeded" and values[0] <= values[1]
    assert site.job(queued, wait=30)["result"]["status"] == "optimal"


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_it_stops_cleanly_and_a_copy_of_its_folder_carries_on(start_service, tmp_path, how):
    site = start_service(program=PROGRAM, api_processes=1)
    with ThreadPoolExecutor() as threads:
        waiting = threads.submit(site.solve, cued("hold"))
        (job,) = eventually(lambda: site.get("/v1/jobs?status=running").json()["jobs"])
        job = site.job_when(job, lambda job: job["result"])
        assert site.end(how) == 0
        assert waiting.result()["id"] == job["id"]  # the waiting caller was answered, not cut off
    assert site.logged("job handed back") and '"level": "error"' not in site.log_text
    backup = tmp_path / ("a long name, too long for the path of a socket " * 3)
    shutil.copytree(site.settings["data_dir"], backup)
    restored = start_service(program=PROGRAM, data_dir=backup)
    restored.job_when(job, lambda job: job["status"] == "running")
    assert restored.stop(job)["result"]["stations"] == job["result"]["stations"]
    assert restored.metric('taktline_jobs_interrupted_total{cause="crash"}') == 0
    restored.end()


@pytest.fixture
def small_disk(tmp_path):
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=2m", "tmpfs", tmp_path], capture_output=True).returncode:
        pytest.skip("needs the right to mount a small file system")
    yield tmp_path
    subprocess.run(["umount", "--lazy", tmp_path], check=True)


def test_while_the_disk_is_full_no_job_is_accepted_and_all_recovers_by_itself(small_disk, start_service):
    site = start_service(program=PROGRAM, data_dir=small_disk / "data")
    before = site.solve(cued())
    with pytest.raises(OSError, match="No space"):
        (small_disk / "filler").write_bytes(bytes(3_000_000))
    for _ in range(3):
        answer = site.post("/v1/line-balances", json=cued(name="refused", metadata={"bulk": "x" * 20_000}))
        assert answer.status_code == 503 and answer.headers["Retry-After"]
    (small_disk / "filler").unlink()
    eventually(lambda: site.get("/readyz").ok)
    assert site.solve(cued())["status"] == "succeeded"
    assert site.job(before) == before and site.get("/v1/jobs?name=refused").json()["jobs"] == []


def test_threads_search_memory_and_retention_follow_the_settings(start_service):
    site = start_service(program=PROGRAM, threads=cores() + 1, search_memory_mb=77, keep_days=2e-5)

    def given(**options):
        site.solve(cued(options=options))
        return site.logged("solving")[-1]

    first = site.solve(cued())
    eventually(lambda: site.logged("job ended"))
    assert (given()["threads"], given()["search_memory_mb"]) == (cores(), 77)
    assert [given(threads=asked)["threads"] for asked in (1, 1000)] == [1, cores() + 1]
    neighbour = site.with_plan(cued("hold"))
    assert given()["threads"] == max(1, cores() // 2)
    eventually(lambda: site.get(f"/v1/jobs/{first['id']}").status_code == 404)
    assert site.job(neighbour)["status"] == "running"


def test_a_second_service_on_the_same_folder_is_refused(service):
    assert "Another taktline serve" in refused("serve", "--data-dir", service.settings["data_dir"], "--port", 0)
    assert service.get("/readyz").ok


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        port = holder.getsockname()[1]
        assert f"127.0.0.1:{port}: Address already in use" in refused("serve", "--data-dir", tmp_path, "--port", port)


def test_it_will_not_listen_beyond_loopback_without_a_key(tmp_path):
    assert "--allow-no-keys" in refused("serve", "--data-dir", tmp_path, "--host", "0.0.0.0", "--port", 0)
