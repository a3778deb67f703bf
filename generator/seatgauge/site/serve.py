"""Show a built site on this machine only."""

import contextlib
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from seatgauge.errors import SeatgaugeError

_USUAL_PORT, _ANY_PORT = 8000, 0


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: Any, **__: Any) -> None:
        pass


def open_server(site: Path, port: int | None) -> ThreadingHTTPServer:
    """On the port given; or on the usual one, and any free one if that is taken."""
    try:
        address = "127.0.0.1", _USUAL_PORT if port is None else port
        return ThreadingHTTPServer(address, partial(_QuietHandler, directory=str(site)))
    except OSError as error:
        if port is None:
            return open_server(site, _ANY_PORT)
        raise SeatgaugeError(f"cannot serve on port {port}: {error.strerror}") from None


def serve_site(site: Path, port: int | None) -> None:
    with open_server(site, port) as server, contextlib.suppress(KeyboardInterrupt):
        print(f"Serving at http://127.0.0.1:{server.server_port}/ (Ctrl-C to stop)", flush=True)
        server.serve_forever()
