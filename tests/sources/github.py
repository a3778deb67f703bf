"""A stand-in for GitHub on the loopback address, laid out as a mirror."""

import io
import tarfile
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import unquote

DROP = "drop the connection"


def archive(files, links=()):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:gz") as tar:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            tar.addfile(member, io.BytesIO(data))
        for name, target in links:
            member = tarfile.TarInfo(name)
            member.type, member.linkname = tarfile.SYMTYPE, target
            tar.addfile(member)
    return stream.getvalue()


@contextmanager
def github(files, tls=None):
    """Serves `files`, by their paths in a mirror, unless `trouble(path)` gives another answer.

    That is a status; a status, headers and a body; or DROP.
    """
    state = SimpleNamespace(files=files, trouble=lambda _: None, asked=[])

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            state.asked.append(path := unquote(self.path[1:]))
            usual = (200, {}, files[path]) if path in files else 404
            if (answer := state.trouble(path) or usual) == DROP:
                return
            status, headers, body = (answer, {}, b"") if isinstance(answer, int) else answer
            self.send_response(status)
            for header in ({"Content-Length": len(body)} | headers).items():
                self.send_header(*header)
            with suppress(ConnectionError):  # A client may stop reading an archive.
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as httpd:
        if tls:
            httpd.socket = tls.wrap_socket(httpd.socket, server_side=True)
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        state.url = f"{'https' if tls else 'http'}://127.0.0.1:{httpd.server_port}"
        try:
            yield state
        finally:
            httpd.shutdown()
