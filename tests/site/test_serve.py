import mimetypes
import threading
import urllib.request

import pytest

from seatgauge.errors import SeatgaugeError
from seatgauge.site.serve import open_server


def test_scripts_and_styles_keep_their_types_whatever_the_system_says(tmp_path, monkeypatch):
    mimetypes.init()
    with open_server(tmp_path, 0) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            for suffix, expected in ((".js", "text/javascript"), (".css", "text/css")):
                monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
                assert mimetypes.guess_type(f"a{suffix}")[0] == "text/plain"
                (tmp_path / f"a{suffix}").touch()
                address = f"http://127.0.0.1:{server.server_port}/a{suffix}"
                with urllib.request.urlopen(address) as answer:
                    assert answer.headers["Content-Type"] == expected
        finally:
            server.shutdown()


def test_a_port_in_use_is_refused(tmp_path):
    with open_server(tmp_path, 0) as server, pytest.raises(SeatgaugeError, match="cannot serve"):
        open_server(tmp_path, server.server_port)
