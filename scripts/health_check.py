"""The image's health check: `/readyz` of the API or, where no API listens, of the workers.

It imports nothing of Taktline's, which would cost a second of CPU at every check.
"""

import os
import sys
from collections.abc import Mapping
from http.client import HTTPConnection


def ports(variables: Mapping[str, str]) -> list[int]:
    """A neighbour named `taktline` turns TAKTLINE_PORT into `tcp://…`, which the service ignores too."""
    defaults = {"TAKTLINE_PORT": 8000, "TAKTLINE_PROBE_PORT": 0}
    found = (int(text) if (text := variables.get(name, "")).isdecimal() else port for name, port in defaults.items())
    return [port for port in found if port]


def fault(candidates: list[int]) -> str | None:
    for port in candidates:
        connection = HTTPConnection("127.0.0.1", port)
        try:
            connection.request("GET", "/readyz")
            status = connection.getresponse().status
        except ConnectionRefusedError:
            continue
        finally:
            connection.close()
        return None if status == 200 else f"/readyz on port {port} answers {status}."
    return f"Nothing listens on {candidates}. The check needs TAKTLINE_PORT or, for workers, TAKTLINE_PROBE_PORT."


if __name__ == "__main__":
    sys.exit(fault(ports(os.environ)))
