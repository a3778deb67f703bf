"""Downloads over one kept-alive session, with time-outs and retries. Threads can share it."""

import email.utils
import os
import re
import threading
import time
from itertools import count
from typing import Any
from urllib.parse import urlsplit

import requests

from seatgauge import progress
from seatgauge.errors import UnavailableError
from seatgauge.sources.pins import MAX_BYTES

_TIMEOUTS = (3.05, 10.0)  # seconds: to connect, and between bytes
_ATTEMPTS = 4
_ATTEMPTS_TO_REACH = 2  # fewer, so that a machine with no network hears so at once
_FIRST_WAIT = 0.5
_LONGEST_WAIT = 120.0
_PASSING_TROUBLE = {408, 429, 500, 502, 503, 504}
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


class Downloader:
    def __init__(self, token: str | None = None) -> None:
        self.session = _Session()
        self.session.token = token
        self._lock = threading.Lock()
        self._answered: set[str] = set()
        self._given_up: dict[str, str] = {}  # hosts that are not worth asking again, and why
        self._resume_at = 0.0  # a request to slow down holds back every thread

    def get(self, url: str, label: str) -> bytes:
        host, waited_until = urlsplit(url).netloc, 0.0
        for attempt in count(1):
            while (resume_at := self._resume_at) > max(waited_until, time.time()):
                time.sleep(max(resume_at - time.time(), 0))
                waited_until = resume_at
            if host in self._given_up:
                raise UnavailableError(self._given_up[host])
            wait = _FIRST_WAIT * 2 ** (attempt - 1)
            try:
                response = self._ask(url)
            except requests.RequestException as error:
                timed_out = isinstance(error, requests.Timeout)
                problem = "timed out" if timed_out else "cannot be reached"
                if attempt >= (_ATTEMPTS if host in self._answered else _ATTEMPTS_TO_REACH):
                    self._given_up[host] = f"{host} cannot be reached"
                    raise UnavailableError(f"{url} {problem}") from None
            else:
                self._answered.add(host)
                with response:
                    problem = f"answered {response.status_code} {response.reason}"
                    try:
                        body = _body(response)  # Even an error's, so that the connection lives on.
                        if response.status_code == requests.codes.ok:
                            return body
                    except requests.RequestException:
                        problem = "was cut short" if response.ok else problem
                asked, limited = _asked_wait(response), _is_limited(response)
                if not (limited or response.status_code in {requests.codes.ok, *_PASSING_TROUBLE}):
                    raise UnavailableError(f"{url} {problem}")
                if (wait := max(wait, asked)) > _LONGEST_WAIT:
                    self._given_up[host] = (
                        f"{url} {problem}, and asks for a wait of {wait:.0f} s; "
                        "the next run resumes from here"
                    )
                    raise UnavailableError(self._given_up[host])
                if limited or asked:
                    waited_until = time.time() + wait
                    with self._lock:
                        self._resume_at = max(self._resume_at, waited_until)
            if attempt == _ATTEMPTS:
                break
            progress.say(f"{label} {problem}; trying again in {wait:.1f} s")
            time.sleep(wait)
        raise UnavailableError(f"{url} {problem} ({_ATTEMPTS} attempts)")

    def _ask(self, url: str) -> requests.Response:
        with_token = self.session.token
        response = self.session.get(url, stream=True, timeout=_TIMEOUTS)
        if not with_token or response.status_code not in _BAD_TOKEN:
            return response
        response.close()
        with self._lock:
            if self.session.token:
                progress.warn(
                    f"GitHub answered {response.status_code}; trying without GITHUB_TOKEN"
                )
            self.session.token = None
        return self._ask(url)


def _body(response: requests.Response) -> bytes:
    body = bytearray()
    for chunk in response.iter_content(1 << 16):
        body += chunk
        if len(body) > MAX_BYTES:
            raise UnavailableError(f"{response.url} sends more than {MAX_BYTES:,} bytes")
    return bytes(body)


def _is_limited(response: requests.Response) -> bool:
    """GitHub also gives a rate limit as 403, with a time to come back."""
    return response.status_code == 429 or (
        response.status_code == 403 and _asked_wait(response) > 0
    )


def _asked_wait(response: requests.Response) -> float:
    """Seconds to wait, from a number of seconds, a date, or the end of GitHub's rate limit."""
    header = response.headers.get("Retry-After", "").strip()
    if header.isdecimal():
        return float(header)
    if date := email.utils.parsedate_tz(header):
        return email.utils.mktime_tz(date) - time.time()
    reset = response.headers.get("X-RateLimit-Reset", "")
    spent = response.headers.get("X-RateLimit-Remaining") == "0" and reset.isdecimal()
    return float(reset) - time.time() if spent else 0.0
