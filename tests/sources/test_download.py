"""Many downloads at once, on a loopback server; and the token, with GitHub's hosts as mocks."""

import hashlib
import io
import pickle
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest
import requests
from requests.adapters import HTTPAdapter
from urllib3 import HTTPResponse
from urllib3.exceptions import MaxRetryError, NameResolutionError

from seatgauge.errors import UnavailableError
from seatgauge.sources import download
from seatgauge.sources.cache import Cache
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.pins import Pin

PINS = [Pin("test", "o/r", "c", hashlib.sha256(b"%d" % n).hexdigest(), str(n)) for n in range(40)]
RAW = "https://raw.githubusercontent.com/o/r/c/0"


@pytest.fixture
def server(tmp_path):
    """Serves each file's name as its bytes, after any `troubles` listed for it."""
    state = SimpleNamespace(troubles={}, asked=[], connections=set(), refused_at=None)

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        wbufsize = -1

        def do_GET(self):
            name = self.path.rpartition("/")[2]
            state.asked.append((name, time.monotonic()))
            state.connections.add(self.client_address)
            status, headers = (state.troubles.get(name) or [(200, {})]).pop()
            if status == 429:
                state.refused_at = time.monotonic()
            else:
                time.sleep(0.02)
            self.send_response(status)
            for header in (headers | {"Content-Length": len(name)}).items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(name.encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as httpd:
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        state.fetcher = lambda: Fetcher(Cache(tmp_path), f"http://127.0.0.1:{httpd.server_port}")
        yield state
        httpd.shutdown()


def test_a_few_connections_and_one_bar_serve_every_file(server, capsys):
    first, second = server.fetcher().fetch_groups([PINS[:25], PINS[25:]])
    copies = pickle.loads(pickle.dumps(first + second))
    assert [dict(files) for files in copies] == [{p.path: p.path.encode()} for p in PINS]
    assert len(server.asked) == 40
    assert 2 <= len(server.connections) <= 4
    assert capsys.readouterr().err.count("done in") == 1


def test_a_failure_costs_only_its_group_and_the_next_run_resumes(server):
    server.troubles = {"10": [(404, {})]}
    broken, whole = server.fetcher().fetch_groups([PINS[:30], PINS[30:]])
    assert isinstance(broken, UnavailableError)
    assert len(whole) == 10
    had = {name for name, _ in server.asked} - {"10"}
    assert "9" in had
    server.asked.clear()
    assert len(server.fetcher().fetch_groups([PINS])[0]) == 40
    assert {name for name, _ in server.asked} == {pin.path for pin in PINS} - had


@pytest.mark.parametrize("status", [429, 403])
def test_a_long_rate_limit_stops_all_asking(server, status):
    limit = {"X-RateLimit-Remaining": 0, "X-RateLimit-Reset": int(time.time()) + 3000}
    server.troubles = {pin.path: [(status, limit)] for pin in PINS} | {"c.tar.gz": [(404, {})]}
    outcomes = server.fetcher().fetch_groups([[pin] for pin in PINS])
    assert all("wait about 50 minutes" in outcome.advice for outcome in outcomes)
    assert len([name for name, _ in server.asked if name != "c.tar.gz"]) <= 4


def test_one_429_holds_back_every_thread(server):
    server.troubles = {"0": [(429, {"Retry-After": 1})]}
    assert len(server.fetcher().fetch_groups([PINS])[0]) == 40
    early = [name for name, when in server.asked if when < server.refused_at + 0.95]
    assert len(early) < 20  # Those under way. Unchecked, the other threads would do all 40.


@pytest.fixture
def hosts(monkeypatch):
    """No request leaves the process: `answer` gives each a status and headers."""
    state = SimpleNamespace(seen=[], answer=lambda _: (200, {}))

    def send(adapter, request, **_):
        state.seen.append((request.url, request.headers.get("Authorization")))
        status, headers = state.answer(request)
        raw = HTTPResponse(io.BytesIO(b"0"), headers, status, preload_content=False)
        return adapter.build_response(request, raw)

    monkeypatch.setattr(HTTPAdapter, "send", send)
    monkeypatch.setattr(requests.sessions, "get_netrc_auth", lambda _: None)
    monkeypatch.setenv("GITHUB_TOKEN", "invented\n")
    return state


def test_the_token_goes_to_githubs_hosts_alone_at_every_hop(hosts, tmp_path):
    hops = {
        RAW: "token invented",
        "https://codeload.github.com/a": "token invented",
        "https://github.com.example/b": None,
        "https://github.com/c": "token invented",
        "http://github.com/d": None,
        "https://github.com:8443/e": None,
    }
    onward = dict(zip(hops, list(hops)[1:], strict=False))
    hosts.answer = lambda r: (302, {"Location": onward[r.url]}) if r.url in onward else (200, {})
    Fetcher(Cache(tmp_path)).fetch(PINS[0])
    assert hosts.seen == list(hops.items())


@pytest.mark.parametrize("mirror", ["https://mirror.example", "https://github.com/mirror"])
def test_a_mirror_never_gets_the_token(hosts, tmp_path, mirror):
    hosts.answer = lambda r: (200, {}) if r.url == RAW else (302, {"Location": RAW})
    Fetcher(Cache(tmp_path), mirror).fetch(PINS[0])
    assert [token for _, token in hosts.seen] == [None, None]


def test_an_expired_token_is_dropped_and_never_shown(hosts, tmp_path, capsys):
    hosts.answer = lambda r: (404 if "Authorization" in r.headers else 200, {})
    assert Fetcher(Cache(tmp_path)).fetch(PINS[0]) == {"0": b"0"}
    said = capsys.readouterr().err
    assert "without GITHUB_TOKEN" in said
    assert "invented" not in said


def test_a_machine_that_knows_no_names_hears_so_at_once(monkeypatch, clock, tmp_path):
    def send(*_, **__):
        unknown = NameResolutionError("host", None, socket.gaierror())
        raise requests.ConnectionError(MaxRetryError(None, "/", unknown))

    monkeypatch.setattr(HTTPAdapter, "send", send)
    with pytest.raises(UnavailableError, match="cannot be reached"):
        Fetcher(Cache(tmp_path)).fetch(PINS[0])
    assert clock.waits == [0.5]


def test_a_malformed_token_is_not_used(monkeypatch):
    monkeypatch.setenv("GITHUB_TOKEN", "two\nlines")
    assert download.github_token() is None
