"""Get pinned files: from the cache if they are whole there, otherwise from the mirror or GitHub."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

from seatgauge import progress
from seatgauge.errors import SeatgaugeError, UnavailableError
from seatgauge.sources.cache import Cache
from seatgauge.sources.pins import Files, Pin
from seatgauge.wording import counted

if TYPE_CHECKING:
    from seatgauge.sources.download import Downloader

_KIND = "downloads"
_AT_A_TIME = 4


class AlteredError(SeatgaugeError):
    """A source answered with bytes other than the pinned ones."""


@dataclass(frozen=True, eq=False)
class _Stored(Mapping[str, bytes]):
    """A file in the cache, read and checked each time it is asked for. It can be pickled."""

    pin: Pin
    cache: Cache
    mirror: str | None
    offline: bool

    def __getitem__(self, path: str) -> bytes:
        return Fetcher(self.cache, self.mirror, self.offline).fetch(self.pin)[path]

    def __iter__(self) -> Iterator[str]:
        return iter([self.pin.path])

    def __len__(self) -> int:
        return 1


@dataclass
class Fetcher:
    cache: Cache
    mirror: str | None = None
    offline: bool = False  # no network; a mirror that is a folder is still read

    def fetch(self, pin: Pin) -> Files:
        return self._cached(pin) or self._obtain(pin)

    def holds(self, pin: Pin) -> bool:
        """Whether the cache has a copy, without reading it."""
        return self.cache.path(_KIND, pin.sha256).is_file()

    def fetch_groups(self, groups: Sequence[Sequence[Pin]]) -> list[list[Files] | SeatgaugeError]:
        """Each group's files, or why it cannot be had whole.

        A file is cached as it arrives, so the next run resumes. Only archives stay in memory.
        """
        had: dict[Pin, Files] = {}
        problems: dict[int, SeatgaugeError] = {}
        for pin in (pin for group in groups for pin in group):
            if files := self._cached(pin):
                had[pin] = self._kept(pin, files)
        jobs = [(n, pin) for n, group in enumerate(groups) for pin in group if pin not in had]

        def obtain(job: tuple[int, Pin]) -> None:
            group, pin = job
            try:
                if group not in problems:
                    had[pin] = self._kept(pin, self._obtain(pin))
            except SeatgaugeError as error:
                problems.setdefault(group, error)

        if self._folder or self.offline:
            for job in jobs:
                obtain(job)
        elif jobs:
            # This pool's threads do not hold up Ctrl-C while they wait out a rate limit.
            with (
                self._downloader.session,
                progress.bar(f"Downloading {counted(len(jobs), 'file')}", len(jobs)) as advance,
                ThreadPool(_AT_A_TIME) as pool,
            ):
                for _ in pool.imap_unordered(obtain, jobs):
                    advance(1)
        return [problems.get(n) or [had[pin] for pin in group] for n, group in enumerate(groups)]

    def _kept(self, pin: Pin, files: Files) -> Files:
        return files if pin.members else _Stored(pin, self.cache, self.mirror, self.offline)

    def _cached(self, pin: Pin) -> Files | None:
        if (data := self.cache.get(_KIND, pin.sha256)) is None:
            return None
        if (files := pin.verified(data)) is None:
            progress.warn(f"the cached copy of {pin.label} is damaged; fetching it again")
        return files

    def _obtain(self, pin: Pin) -> Files:
        origin, data = self._read(pin)
        if (files := pin.verified(data)) is None:
            raise AlteredError(
                f"{origin} is cut short or altered: it does not have the pinned digest "
                f"{pin.sha256[:12]}..., so it was not cached. Try again, or give another --mirror"
            )
        self.cache.put(_KIND, pin.sha256, data)
        return files

    def _read(self, pin: Pin) -> tuple[str, bytes]:
        if self._folder:
            path = Path(self._folder, pin.mirror_path)
            try:
                return str(path), path.read_bytes()
            except OSError as error:
                raise UnavailableError(f"{path} cannot be read: {error.strerror}") from None
        if self.offline:
            raise UnavailableError(f"{pin.label} is not in the cache, and --offline is set")
        url = f"{self.mirror.rstrip('/')}/{quote(pin.mirror_path)}" if self.mirror else pin.url
        return url, self._downloader.get(url, pin.label)

    @property
    def _folder(self) -> str | None:
        mirror = urlsplit(self.mirror or "")
        if mirror.scheme in ("http", "https"):
            return None
        return url2pathname(mirror.path) if mirror.scheme == "file" else self.mirror

    @cached_property
    def _downloader(self) -> "Downloader":
        from seatgauge.sources.download import Downloader, github_token

        return Downloader(None if self.mirror else github_token())
