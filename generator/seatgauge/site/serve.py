"""Show a built site on this machine only."""

import contextlib
import os
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from typing import Any

from seatgauge.errors import SeatgaugeError

_USUAL_PORT, _ANY_PORT = 8000, 0
# Python would ask the system, and Windows' registry often calls a script plain text.
_TYPES = {
    ".css": "text/css",
    ".csv": "text/csv",
    ".html": "text/html",
    ".js": "text/javascript",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
}


class _Server(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # On Windows it would share a port that is in use.

    def server_bind(self) -> None:
        """Without looking up this machine's name, which can stall on macOS."""
        TCPServer.server_bind(self)
        self.server_name, self.server_port = self.socket.getsockname()


class _QuietHandler(SimpleHTTPRequestHandler):
    extensions_map = SimpleHTTPRequestHandler.extensions_map | _TYPES

    def log_message(self, *_: Any, **__: Any) -> None:
        pass


def open_server(site: Path, port: int | None) -> ThreadingHTTPServer:
    """On the port given; or on the usual one, and any free one if that is taken."""
    try:
        address = "127.0.0.1", _USUAL_PORT if port is None else port
        return _Server(address, partial(_QuietHandler, directory=str(site)))
    except OSError as error:
        if port is None:
            return open_server(site, _ANY_PORT)
        raise SeatgaugeError(f"cannot serve on port {port}: {error.strerror}") from None


def serve_site(site: Path, port: int | None) -> None:
    with open_server(site, port) as server, contextlib.suppress(KeyboardInterrupt):
        print(f"Serving at http://127.0.0.1:{server.server_port}/ (Ctrl-C to stop)", flush=True)
        server.serve_forever()
