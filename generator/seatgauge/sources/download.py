"""One download over HTTP, with time-outs and retries."""

import email.utils
import time
from itertools import count

import requests

from seatgauge import progress
from seatgauge.errors import SeatgaugeError
from seatgauge.sources.pins import MAX_BYTES

_TIMEOUTS = (3.05, 10.0)  # seconds: to connect, and between bytes
_ATTEMPTS = 4
_ATTEMPTS_TO_REACH = 2  # fewer, so that a machine with no network hears so at once
_FIRST_WAIT = 0.5
_LONGEST_WAIT = 120.0
_PASSING_TROUBLE = {408, 429, 500, 502, 503, 504}


class UnavailableError(SeatgaugeError):
    """A source cannot be had just now."""


class UnreachableError(UnavailableError):
    """Nothing answers at the address, so other files there are not worth trying."""


def download(url: str, label: str) -> bytes:
    for attempt in count(1):
        wait = _FIRST_WAIT * 2 ** (attempt - 1)
        try:
            response = requests.get(url, stream=True, timeout=_TIMEOUTS)
        except requests.RequestException as error:
            problem = "timed out" if isinstance(error, requests.Timeout) else "cannot be reached"
            if attempt >= _ATTEMPTS_TO_REACH:
                raise UnreachableError(f"{url} {problem}") from None
        else:
            with response:
                problem = f"answered {response.status_code} {response.reason}"
                if response.status_code == requests.codes.ok:
                    try:
                        return _body(response, label)
                    except requests.RequestException:
                        problem = "was cut short"
                elif response.status_code not in _PASSING_TROUBLE:
                    raise UnavailableError(f"{url} {problem}")
                wait = max(wait, _retry_after(response.headers.get("Retry-After", "")))
        if wait > _LONGEST_WAIT:
            raise UnavailableError(f"{url} {problem}, and asks for a wait of {wait:.0f} s")
        if attempt == _ATTEMPTS:
            break
        progress.say(f"{label} {problem}; trying again in {wait:.1f} s")
        time.sleep(wait)
    raise UnavailableError(f"{url} {problem} ({_ATTEMPTS} attempts)")


def _body(response: requests.Response, label: str) -> bytes:
    length = response.headers.get("Content-Length", "")
    known = length.isdecimal() and "Content-Encoding" not in response.headers
    body = bytearray()
    with progress.bar(f"Downloading {label}", int(length) if known else None) as advance:
        for chunk in response.iter_content(1 << 16):
            body += chunk
            advance(len(chunk))
            if len(body) > MAX_BYTES:
                raise UnavailableError(f"{response.url} sends more than {MAX_BYTES:,} bytes")
    return bytes(body)


def _retry_after(header: str) -> float:
    """Seconds to wait, from a number of seconds or a date."""
    if header.strip().isdecimal():
        return float(header)
    date = email.utils.parsedate_tz(header)
    return email.utils.mktime_tz(date) - time.time() if date else 0.0
