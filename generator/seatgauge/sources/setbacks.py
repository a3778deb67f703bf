"""What a failed request means: whether to ask again, when, and what to tell the user if not."""

import email.utils
import math
import re
import time
from dataclasses import dataclass
from urllib.parse import urlsplit

import requests

from seatgauge.errors import RefusedError, UnavailableError

# In seconds. A machine with no network should hear so soon, so a host that has never answered gets
# less patience, and one whose name is unknown almost none.
_OUTAGE, _NEVER_ANSWERED, _UNKNOWN_NAME = 60.0, 7.0, 0.5
_LIMIT = 180.0
_AFTER_A_LIMIT = 60.0  # GitHub asks for at least this, where it names no time.
_BUSY = {408, 500, 502, 503, 504}
LATER = "Try again later, or give --mirror with a copy of the sources."


@dataclass(frozen=True)
class Setback:
    """A failure that may pass."""

    problem: str
    patience: float = _OUTAGE  # how long to go on asking
    first_wait: float = 0.5
    asked: float = 0.0  # the wait that the server named
    limited: bool = False
    unreachable: bool = False

    def wait(self, lasted: float) -> float:
        """The waits double, unless the server asks for more."""
        return max(self.asked, self.first_wait + lasted)

    def error(self, url: str, wait: float) -> UnavailableError:
        host = urlsplit(url).netloc.rpartition("@")[2]
        if self.limited:
            minutes = max(2, math.ceil(wait / 60))
            advice = f"It limits downloads: wait about {minutes} minutes."
            return RefusedError(f"{host} {self.problem}", advice)
        if self.unreachable:
            advice = "Connect to the internet, or give --mirror with a copy of the sources."
            return UnavailableError(f"{host} {self.problem}", advice)
        return UnavailableError(f"{url} {self.problem}", LATER)


def of_silence(url: str, error: OSError, answered_before: bool) -> Setback:
    """For a request with no answer. Raises if asking again cannot help."""
    text = str(error)
    if found := re.search(r"certificate verify failed: (.+?) \(_ssl", text):
        raise UnavailableError(
            f"the certificate of {url} is not trusted ({found[1]})",
            "If your network has a certificate authority of its own, set REQUESTS_CA_BUNDLE to a "
            "PEM file with its certificate. If not, check this machine's clock.",
        )
    if "[X509" in text or "CA certificate bundle" in text:
        fault = "holds no certificate" if "[X509" in text else "does not exist"
        raise UnavailableError(
            f"the certificate of {url} cannot be checked: the CA bundle {fault}",
            "Set REQUESTS_CA_BUNDLE to a file in PEM format, or unset it and CURL_CA_BUNDLE.",
        )
    if isinstance(error, ValueError | requests.TooManyRedirects):
        raise UnavailableError(f"{url} cannot be fetched: {error}", "Check --mirror and any proxy.")
    first_contact = _UNKNOWN_NAME if "NameResolutionError" in text else _NEVER_ANSWERED
    problem = "timed out" if isinstance(error, requests.Timeout) else "cannot be reached"
    return Setback(problem, _OUTAGE if answered_before else first_contact, unreachable=True)


def of_answer(url: str, response: requests.Response, body: bytes) -> Setback:
    """For an answer that did not bring the file. Raises if asking again cannot help."""
    status, asked = response.status_code, _asked_wait(response)
    problem = f"answered {status} {response.reason}"
    if status == requests.codes.ok:
        return Setback("was cut short")
    # GitHub also gives a rate limit as 403.
    if status == 429 or (status == 403 and (asked or b"rate limit" in body.lower())):
        return Setback(problem, _LIMIT, 0.5 if asked else _AFTER_A_LIMIT, asked, limited=True)
    if status in _BUSY:
        return Setback(problem, asked=asked)
    raise (RefusedError if status == 403 else UnavailableError)(f"{url} {problem}", LATER)


def _asked_wait(response: requests.Response) -> float:
    """From a number of seconds, a date, or the end of GitHub's rate limit; 0 if none is ahead."""
    header = response.headers.get("Retry-After", "").strip()
    reset = response.headers.get("X-RateLimit-Reset", "")
    if header.isdecimal():
        return float(header)
    if date := email.utils.parsedate_tz(header):
        return max(email.utils.mktime_tz(date) - time.time(), 0.0)
    spent = response.headers.get("X-RateLimit-Remaining") == "0" and reset.isdecimal()
    return max(float(reset) - time.time(), 0.0) if spent else 0.0
