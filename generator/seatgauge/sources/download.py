"""Downloads over one kept-alive session, with time-outs and retries. Threads can share it."""

import math
import os
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlsplit

import requests

from seatgauge import progress
from seatgauge.errors import RefusedError, UnavailableError
from seatgauge.sources import setbacks
from seatgauge.sources.archives import MAX_BYTES
from seatgauge.sources.setbacks import Setback

T = TypeVar("T")

# In seconds: to connect; and between bytes, where GitHub may first have to make an archive.
_TIMEOUTS = {"files": (3.05, 10.0), "archives": (3.05, 60.0)}
_CHUNK = 1 << 16
_LONGEST_WAIT = 600.0
_IN_A_HURRY = 10.0  # the longest wait for a rate limit, where there is another way
_BAD_TOKEN = {401, 404}  # raw.githubusercontent.com answers an expired token with 404
_GITHUB = {
    ("https", "github.com"),
    ("https", "codeload.github.com"),
    ("https", "raw.githubusercontent.com"),
}


class _Session(requests.Session):
    token: str | None = None

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        """Each hop of a redirect comes through here, with the headers of the hop before."""
        if str(request.headers.get("Authorization", "")).startswith("token "):
            del request.headers["Authorization"]
        if (token := self.token) and urlsplit(request.url or "")[:2] in _GITHUB:
            request.headers["Authorization"] = f"token {token}"
        return super().send(request, **options)


def github_token() -> str | None:
    token = os.environ.get("GITHUB_TOKEN", "").strip()
    if token and not re.fullmatch(r"[!-~]+", token):
        progress.warn("GITHUB_TOKEN holds characters that no token has; going on without it")
        return None
    return token or None


class _Hold(NamedTuple):
    """Until this time no request is sent: each waits, or if the hold is `final`, fails."""

    until: float
    cause: UnavailableError
    final: bool


@dataclass
class _Route:
    """A host's files, or its archives. GitHub serves and limits the two apart, as a mirror may."""

    timeouts: tuple[float, float]
    answered: bool = False
    # Since when it has served nothing, by whether the trouble is a rate limit.
    failing_since: dict[bool, float] = field(default_factory=dict)
    _hold: _Hold | None = None
    _announced_until: float = 0.0
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def served(self, asked_at: float) -> None:
        """A request that was already under way says nothing of trouble that began since."""
        since = self.failing_since.copy()
        self.failing_since = {kind: began for kind, began in since.items() if began >= asked_at}

    def hold(self, seconds: float, cause: UnavailableError, final: bool) -> None:
        with self._lock:
            if not self._hold or self._hold.until < time.time() + seconds:
                self._hold = _Hold(time.time() + seconds, cause, final)

    def wait_until_open(self, hurry: bool) -> None:
        waited_for = None
        while (hold := self._hold) and hold is not waited_for:
            if (left := hold.until - time.time()) > 0:
                refused = isinstance(hold.cause, RefusedError)
                if hold.final or (refused and hurry and left > _IN_A_HURRY):
                    raise hold.cause
                self.pause(left, hold.cause)
            waited_for = hold

    def pause(self, seconds: float, cause: UnavailableError) -> None:
        """Of the threads that wait together, one says so."""
        with self._lock:
            if time.time() + seconds > self._announced_until + 0.25:
                self._announced_until = time.time() + seconds
                progress.say(f"{cause}; waiting {max(seconds, 1):.0f} s to try again")
        time.sleep(seconds)


class Downloader:
    def __init__(self, token: str | None = None) -> None:
        self.session = _Session()
        self.session.token = token
        self._lock = threading.Lock()
        self._routes: dict[tuple[str, str], _Route] = {}

    def get(self, url: str, hurry: bool = False) -> bytes:
        """In a `hurry`, a rate limit that is not soon over is an error."""
        return self.stream(url, lambda chunks: _joined(chunks, url), hurry)

    def stream(self, url: str, read: Callable[[Iterator[bytes]], T], hurry: bool = False) -> T:
        """`read` gets the body, and gets it afresh if it breaks off."""
        kind = "archives" if url.endswith(".tar.gz") else "files"
        route = self._routes.setdefault((urlsplit(url).netloc, kind), _Route(_TIMEOUTS[kind]))
        failing_since: dict[bool, float] = {}
        while True:
            route.wait_until_open(hurry)
            asked_at = time.time()
            if not isinstance(outcome := self._attempt(url, route, read), Setback):
                route.served(asked_at)
                return outcome
            now, clocks = time.time(), (failing_since, route.failing_since)
            began = min(since.setdefault(outcome.limited, now) for since in clocks)
            lasted = max(asked_at - began, 0.0)  # A slow failure does not lengthen its own wait.
            wait = outcome.wait(lasted)
            error = outcome.error(url, wait)
            hopeless = lasted >= outcome.patience or wait > _LONGEST_WAIT
            if outcome.limited or outcome.asked:
                route.hold(wait, error, hopeless)
            elif not hopeless:
                route.pause(wait, error)
            elif outcome.unreachable:
                route.hold(math.inf, error, final=True)
            if hopeless:
                raise error

    def _attempt(
        self, url: str, route: _Route, read: Callable[[Iterator[bytes]], T]
    ) -> T | Setback:
        try:
            response = self._ask(url, route.timeouts)
        except OSError as error:  # requests's own errors, and a plain one for a missing CA bundle
            return setbacks.of_silence(url, error, route.answered)
        route.answered, body = True, b""
        with response, suppress(requests.RequestException):
            if response.status_code == requests.codes.ok:
                return read(response.iter_content(_CHUNK))
            body = _joined(response.iter_content(_CHUNK), url)  # So the connection lives on.
        return setbacks.of_answer(url, response, body)

    def _ask(self, url: str, timeouts: tuple[float, float]) -> requests.Response:
        with_token = self.session.token
        response = self.session.get(url, stream=True, timeout=timeouts)
        if not with_token or response.status_code not in _BAD_TOKEN:
            return response
        response.close()
        with self._lock:
            if self.session.token:
                progress.warn(
                    f"GitHub answered {response.status_code}; trying without GITHUB_TOKEN"
                )
            self.session.token = None
        return self._ask(url, timeouts)


def _joined(chunks: Iterator[bytes], url: str) -> bytes:
    body = bytearray()
    for chunk in chunks:
        body += chunk
        if len(body) > MAX_BYTES:
            raise UnavailableError(f"{url} sends more than {MAX_BYTES:,} bytes", setbacks.LATER)
    return bytes(body)
