"""Get a pinned file: from the cache if it is whole there, otherwise from the mirror or GitHub."""

from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

from seatgauge import progress
from seatgauge.errors import SeatgaugeError
from seatgauge.sources.cache import Cache
from seatgauge.sources.download import UnavailableError, UnreachableError, download
from seatgauge.sources.pins import Files, Pin

_KIND = "downloads"


class AlteredError(SeatgaugeError):
    """A source answered with bytes other than the pinned ones."""


@dataclass
class Fetcher:
    cache: Cache
    mirror: str | None = None
    offline: bool = False  # no network; a mirror that is a folder is still read
    _unreachable: set[str] = field(default_factory=set)

    def fetch(self, pin: Pin) -> Files:
        if (cached := self.cache.get(_KIND, pin.sha256)) is not None:
            if (files := pin.verified(cached)) is not None:
                return files
            progress.warn(f"the cached copy of {pin.label} is damaged; fetching it again")
        origin, data = self._obtain(pin)
        if (files := pin.verified(data)) is None:
            raise AlteredError(
                f"{origin} is cut short or altered: it does not have the pinned digest "
                f"{pin.sha256[:12]}..., so it was not cached. Try again, or give another --mirror"
            )
        self.cache.put(_KIND, pin.sha256, data)
        return files

    def _obtain(self, pin: Pin) -> tuple[str, bytes]:
        mirror = urlsplit(self.mirror or "")
        if self.mirror and mirror.scheme not in ("http", "https"):
            folder = url2pathname(mirror.path) if mirror.scheme == "file" else self.mirror
            path = Path(folder, pin.mirror_path)
            try:
                return str(path), path.read_bytes()
            except OSError as error:
                raise UnavailableError(f"{path} cannot be read: {error.strerror}") from None
        if self.offline:
            raise UnavailableError(f"{pin.label} is not in the cache, and --offline is set")
        url = f"{self.mirror.rstrip('/')}/{quote(pin.mirror_path)}" if self.mirror else pin.url
        host = urlsplit(url).netloc
        if host in self._unreachable:
            raise UnreachableError(f"{host} cannot be reached")
        try:
            return url, download(url, pin.label)
        except UnreachableError:
            self._unreachable.add(host)
            raise
