"""/healthz and /readyz for a pool of workers, which has no API to answer them."""

import json
import socket
from collections.abc import Callable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


def answer_probes(listener: socket.socket, is_ready: Callable[[], bool]) -> None:
    class Handler(BaseHTTPRequestHandler):
        timeout = 5

        def do_GET(self) -> None:
            readiness = HTTPStatus.OK if is_ready() else HTTPStatus.SERVICE_UNAVAILABLE
            routes = {"/healthz": HTTPStatus.OK, "/readyz": readiness}
            status = routes.get(self.path.partition("?")[0], HTTPStatus.NOT_FOUND)
            body = json.dumps({"status": status.phrase.lower()}).encode()
            self.send_response(status)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            """It would not be JSON."""

    class Server(ThreadingHTTPServer):
        def handle_error(self, *_: object) -> None:
            """A prober that hangs up is no news."""

    server = Server(listener.getsockname(), Handler, bind_and_activate=False)
    server.socket = listener
    server.serve_forever()
