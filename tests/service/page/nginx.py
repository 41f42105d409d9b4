"""A real nginx on loopback, with the example of docs/proxy.md."""

import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.live import eventually, free_port

MANUAL = Path(__file__).parents[3] / "docs/proxy.md"
PASSED_ON, STRIPPED = "/taktline", "/plant/north"


def _site(service_url, port):
    """The example, and in the same server its variant under a second prefix."""
    example, variant = re.findall(r"```nginx\n(.*?)```", MANUAL.read_text(), re.DOTALL)
    location, body = re.search(r"location \S+ (\{.*?\})", example, re.DOTALL).group(0, 1)
    stripping = body.replace("proxy_pass http://taktline;", variant.replace(f" {PASSED_ON};", f" {STRIPPED};"))
    # The exact match strips the bare prefix too, as some proxies do in place of a redirect.
    locations = f"{location} location {STRIPPED}/ {stripping} location = {STRIPPED} {stripping}"
    site = example.replace(location, locations).replace("listen 8080", f"listen 127.0.0.1:{port}")
    return site.replace("127.0.0.1:8000", service_url.removeprefix("http://"))


@contextmanager
def nginx_before(service, folder):
    """Gives its URL."""
    program = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No nginx: install nginx-light.")
    port = free_port()
    temporary = "".join(f"{each}_temp_path {each};" for each in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid pid; error_log stderr; events {}\n"
        f"http {{ access_log off; {temporary}\n{_site(service.url, port)}}}"
    )
    process = subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"])
    try:
        eventually(lambda: (folder / "pid").exists() or process.poll() is not None)  # written once it listens
        assert process.poll() is None, "nginx did not start"
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()
