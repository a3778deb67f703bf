"""Downloads, against a server on the loopback address."""

import email.utils
import hashlib
import socket
import threading
import time
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from seatgauge.errors import AlteredError, UnavailableError
from seatgauge.sources import download
from seatgauge.sources.cache import Cache
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.pins import Pin, members_digest
from tests.helpers import snapshot
from tests.sources.github import archive

BODY = b"ballots\n" * 5000
PIN = Pin("test", "owner/repo", "abc", hashlib.sha256(BODY).hexdigest(), path="a b/file.blt")
MEMBERS = {"blt/one.blt": b"1", "blt/two.blt": b"2"}
ARCHIVE = Pin("test", "owner/repo", "abc", members_digest(MEMBERS), members="blt/*.blt")
OK = 200, {}, BODY
CUT = 200, {"Content-Length": len(BODY)}, BODY[:100]


@pytest.fixture
def server(tmp_path, clock):
    """Gives its `answers` in turn, and then the last one again. Waits are recorded, not taken."""
    state = SimpleNamespace(answers=[], paths=[], waits=clock.waits, cache=tmp_path / "cache")

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            state.paths.append(self.path)
            status, headers, body = state.answers[min(len(state.paths), len(state.answers)) - 1]
            if status is None:
                time.sleep(0.5)
                return
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as httpd:
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        state.fetcher = Fetcher(Cache(state.cache), f"http://127.0.0.1:{httpd.server_port}/m/")
        yield state
        httpd.shutdown()


def test_a_second_fetch_needs_no_network(server):
    server.answers = [OK]
    assert server.fetcher.fetch(PIN) == {PIN.path: BODY}
    assert Fetcher(Cache(server.cache), offline=True).fetch(PIN) == {PIN.path: BODY}
    assert server.paths == ["/m/owner/repo/abc/a%20b/file.blt"]


def test_offline_asks_nothing_of_the_server(server):
    server.fetcher.offline = True
    with pytest.raises(UnavailableError, match="--offline"):
        server.fetcher.fetch(PIN)
    assert not server.paths


def test_a_redirect_is_followed(server):
    server.answers = [(302, {"Location": "/moved"}, b""), OK]
    assert server.fetcher.fetch(PIN)[PIN.path] == BODY
    assert server.paths[1] == "/moved"


def test_passing_trouble_is_retried_with_growing_waits(server):
    server.answers = [(500, {}, b""), CUT, (503, {}, b""), OK]
    assert server.fetcher.fetch(PIN)[PIN.path] == BODY
    assert server.waits == [0.5, 1, 2]


def test_retry_after_is_honoured(server):
    date = email.utils.formatdate(time.time() + 60, usegmt=True)
    server.answers = [(429, {"Retry-After": 7}, b""), (429, {"Retry-After": date}, b""), OK]
    server.fetcher.fetch(PIN)
    assert server.waits == [7, pytest.approx(50, abs=10.5)]


@pytest.mark.parametrize(
    "limit",
    [(429, {}, b""), (429, {"Retry-After": 0}, b""), (403, {}, b"a secondary Rate limit")],
)
def test_a_limit_that_names_no_time_gets_a_minute_and_then_two(server, capsys, limit):
    server.answers = [limit, limit, OK]
    assert server.fetcher.fetch(PIN)[PIN.path] == BODY
    assert server.waits == [60, 120]
    assert "waiting 60 s" in capsys.readouterr().err


def test_an_outage_after_a_limit_gets_its_own_patience(server):
    server.answers = [(429, {}, b""), (503, {}, b""), OK]
    assert server.fetcher.fetch(PIN)[PIN.path] == BODY
    assert server.waits == [60, 0.5]


@pytest.mark.parametrize(
    ("answer", "error", "message", "requests"),
    [
        ((404, {}, b""), UnavailableError, "404", 1),
        ((500, {}, b""), UnavailableError, "500", 8),
        ((403, {}, b""), UnavailableError, "403", 1),
        ((429, {}, b""), UnavailableError, "429", 3),
        ((429, {"Retry-After": 3600}, b""), UnavailableError, "429", 1),
        (CUT, UnavailableError, "cut short", 8),
        ((200, {}, BODY.upper()), AlteredError, "pinned digest", 1),
    ],
)
def test_a_failed_download_never_enters_the_cache(server, answer, error, message, requests):
    server.answers = [answer]
    with pytest.raises(error, match=message):
        server.fetcher.fetch(PIN)
    assert len(server.paths) == requests
    assert not snapshot(server.cache)


def test_a_silent_server_times_out_and_is_not_asked_for_more(server, monkeypatch):
    monkeypatch.setattr(download, "_TIMEOUTS", {"files": (2, 0.1)})
    server.answers = [(None, {}, b"")]
    with pytest.raises(UnavailableError, match="timed out"):
        server.fetcher.fetch(PIN)
    with pytest.raises(UnavailableError, match="timed out"):
        server.fetcher.fetch(replace(PIN, path="other"))
    assert not any("other" in path for path in server.paths)


def test_a_refused_connection_is_reported(server):
    with socket.socket() as unlistening:
        unlistening.bind(("127.0.0.1", 0))
        fetcher = Fetcher(Cache(server.cache), f"http://127.0.0.1:{unlistening.getsockname()[1]}")
        with pytest.raises(UnavailableError, match="cannot be reached") as raised:
            fetcher.fetch(PIN)
    assert "Connect to the internet" in raised.value.advice
    assert 6 < sum(server.waits) < 10


def test_a_damaged_cache_entry_is_fetched_again(server, capsys):
    server.answers = [OK]
    server.fetcher.fetch(PIN)
    [name] = snapshot(server.cache)
    (server.cache / name).write_bytes(BODY[:-1])
    assert server.fetcher.fetch(PIN)[PIN.path] == BODY
    assert snapshot(server.cache) == {name: BODY}
    assert "damaged" in capsys.readouterr().err


def test_an_archive_is_known_by_its_members_and_none_lands_on_disk(server, tmp_path):
    wanted = {f"top/{name}": data for name, data in MEMBERS.items()}
    extra = {"top/.hidden": b"", "../outside": b"x", str(tmp_path / "absolute"): b"x"}
    server.answers = [(200, {}, archive(extra | wanted, [("top/blt/link.blt", "../../outside")]))]
    assert server.fetcher.fetch(ARCHIVE) == MEMBERS
    assert list(snapshot(tmp_path)) == [f"cache/v1/downloads/{ARCHIVE.sha256}"]


def test_a_changed_or_cut_archive_is_refused():
    wanted = {f"top/{name}": data for name, data in MEMBERS.items()}
    assert ARCHIVE.verified(archive(wanted)) == MEMBERS
    assert ARCHIVE.verified(archive(wanted)[:-4]) is None
    assert ARCHIVE.verified(archive(wanted | {"top/blt/two.blt": b"3"})) is None
    assert ARCHIVE.verified(archive(wanted | {"top/blt/../../x.blt": b"3"})) is None


def test_the_public_addresses_are_githubs():
    assert PIN.url == "https://raw.githubusercontent.com/owner/repo/abc/a%20b/file.blt"
    assert ARCHIVE.url == "https://github.com/owner/repo/archive/abc.tar.gz"
