"""Takes callbacks on loopback."""

import base64
import threading
import time
from collections import defaultdict
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

SECRET = "whsec_" + base64.b64encode(b"a secret for these tests only").decode()
OTHER_SECRETS = ["whsec_" + base64.b64encode(text * 24).decode() for text in (b"a", b"b")]


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.calls[self.path].append((dict(self.headers), self.rfile.read(int(self.headers["Content-Length"]))))
        if self.path == "/trickle":
            return self._trickle()
        self.send_response(next(self.server.statuses[self.path], 204))
        if self.path == "/busy":
            self.send_header("Retry-After", "600")
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        return None

    def _trickle(self):
        with suppress(OSError):
            for _ in range(200):
                self.wfile.write(b"H")
                time.sleep(0.2)

    def log_message(self, *_):
        pass


@contextmanager
def receiving():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.calls, server.statuses = defaultdict(list), defaultdict(lambda: iter(()))
        server.host = f"127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield server
        server.shutdown()
