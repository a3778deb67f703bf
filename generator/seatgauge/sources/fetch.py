"""Get pinned files: from the cache if they are whole there, otherwise from the mirror or GitHub."""

import tarfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

from seatgauge import progress
from seatgauge.errors import AlteredError, RefusedError, UnavailableError
from seatgauge.sources.archives import streamed_members
from seatgauge.sources.cache import Cache
from seatgauge.sources.pins import Files, Pin
from seatgauge.wording import counted

if TYPE_CHECKING:
    from seatgauge.sources.download import Downloader

_KIND = "downloads"
_AT_A_TIME = 4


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


class _Haul:
    """How far some groups of files have been fetched. A group is of use only if it is whole."""

    def __init__(self, groups: Sequence[Sequence[Pin]]) -> None:
        self.had: dict[Pin, Files] = {}
        self.refused: dict[Pin, RefusedError] = {}  # by the repository's archive
        self._groups = groups
        self._problems: dict[int, UnavailableError] = {}
        self._places: dict[Pin, list[int]] = {}
        for place, group in enumerate(groups):
            for pin in group:
                self._places.setdefault(pin, []).append(place)

    def wants(self, pin: Pin) -> bool:
        return pin not in self.had and any(n not in self._problems for n in self._places[pin])

    def missing(self) -> list[Pin]:
        return list(filter(self.wants, self._places))

    def fail(self, pin: Pin, error: UnavailableError) -> None:
        for place in self._places[pin]:
            self._problems.setdefault(place, error)

    def outcomes(self) -> list[list[Files] | UnavailableError]:
        return [
            self._problems.get(place) or [self.had[pin] for pin in group]
            for place, group in enumerate(self._groups)
        ]


@dataclass
class Fetcher:
    cache: Cache
    mirror: str | None = None
    offline: bool = False  # no network; a mirror that is a folder is still read

    def fetch(self, pin: Pin) -> Files:
        return self._cached(pin) or self._obtain(pin)

    def holds(self, pin: Pin) -> bool:
        """Whether the cache has a copy, without reading it."""
        return self.cache.has(_KIND, pin.sha256)

    def fetch_groups(self, groups: Sequence[Sequence[Pin]]) -> list[list[Files] | UnavailableError]:
        """Each group's files, or why it cannot be had whole.

        A file is cached as it arrives, so the next run resumes. Only archives stay in memory.
        """
        haul = _Haul(groups)
        for pin in haul.missing():
            if files := self._cached(pin):
                haul.had[pin] = self._kept(pin, files)
        if self._folder or self.offline:
            for pin in haul.missing():
                self._add(pin, haul)
        elif haul.missing():
            with self._downloader.session:
                self._download(haul, fall_back=True)
                for archive, refusal in haul.refused.items():
                    self._unpack(archive, refusal, haul)
                self._download(haul, fall_back=False)
        return haul.outcomes()

    def _download(self, haul: _Haul, fall_back: bool) -> None:
        if pins := haul.missing():
            # This pool's threads do not hold up Ctrl-C while they wait out a rate limit.
            with (
                progress.bar(f"Downloading {counted(len(pins), 'file')}", len(pins)) as advance,
                ThreadPool(_AT_A_TIME) as pool,
            ):
                for added in pool.imap_unordered(lambda pin: self._add(pin, haul, fall_back), pins):
                    advance(int(added))

    def _add(self, pin: Pin, haul: _Haul, fall_back: bool = False) -> bool:
        """With `fall_back`, a refusal leaves the rest of that repository's files to its archive."""
        fall_back = fall_back and not pin.members
        if not haul.wants(pin) or (fall_back and pin.archive in haul.refused):
            return False
        try:
            hurry = fall_back and bool(pin.archive_megabytes)
            haul.had[pin] = self._kept(pin, self._obtain(pin, hurry))
        except UnavailableError as error:
            if fall_back and isinstance(error, RefusedError):
                haul.refused.setdefault(pin.archive, error)
            else:
                haul.fail(pin, error)
        return pin in haul.had

    def _unpack(self, archive: Pin, refusal: RefusedError, haul: _Haul) -> None:
        """Take what is missing from a repository's archive as it goes by, and stop at the last."""
        wanted = {pin.path: pin for pin in haul.missing() if pin.path and pin.archive == archive}
        if not wanted:
            return
        size = archive.archive_megabytes
        progress.say(
            f"{refusal}. Taking the other {counted(len(wanted), 'file')} from the archive of "
            f"{archive.repository}, which {f'is large: over {size} MB' if size else 'may be large'}"
            ". Only those files are kept."
        )

        def keep(chunks: Iterator[bytes]) -> None:
            for path, data in streamed_members(chunks, wanted):
                if data is not None and (files := wanted[path].verified(data)):
                    pin = wanted.pop(path)
                    self.cache.put(_KIND, pin.sha256, data)
                    haul.had[pin] = self._kept(pin, files)
                    advance(1)
                if not wanted:
                    break
                advance(0)  # A log gets its line now and then, also among files that are not ours.

        try:
            with progress.bar("Reading the archive", len(wanted)) as advance:
                self._downloader.stream(self._url(archive), keep)
            problem = f"The archive has no true copy of {counted(len(wanted), 'file')}"
        except UnavailableError as error:
            problem = str(error)
        except tarfile.TarError:
            problem = f"{self._url(archive)} is not a whole archive"
        if wanted:
            progress.say(f"{problem}; going back to single files.")

    def _kept(self, pin: Pin, files: Files) -> Files:
        return files if pin.members else _Stored(pin, self.cache, self.mirror, self.offline)

    def _cached(self, pin: Pin) -> Files | None:
        if (data := self.cache.get(_KIND, pin.sha256)) is None:
            return None
        if (files := pin.verified(data)) is None:
            progress.warn(f"the cached copy of {pin.label} is damaged; fetching it again")
        return files

    def _obtain(self, pin: Pin, hurry: bool = False) -> Files:
        origin, data = self._read(pin, hurry)
        if (files := pin.verified(data)) is None:
            raise AlteredError(
                f"{origin} is cut short or altered: it does not have the pinned digest "
                f"{pin.sha256[:12]}..., so it was not cached",
                "Try again, or give another --mirror.",
            )
        self.cache.put(_KIND, pin.sha256, data)
        return files

    def _read(self, pin: Pin, hurry: bool) -> tuple[str, bytes]:
        if self._folder:
            path = Path(self._folder, pin.mirror_path)
            try:
                return str(path), path.read_bytes()
            except OSError as error:
                advice = "Complete the mirror, give another --mirror, or build without one."
                raise UnavailableError(f"{path} cannot be read: {error.strerror}", advice) from None
        if self.offline:
            raise UnavailableError(
                f"{pin.label} is not in the cache, and --offline is set",
                "Build without --offline, or give --mirror with a folder that holds the sources, "
                "or --cache with a cache that does.",
            )
        return self._url(pin), self._downloader.get(self._url(pin), hurry)

    def _url(self, pin: Pin) -> str:
        return f"{self.mirror.rstrip('/')}/{quote(pin.mirror_path)}" if self.mirror else pin.url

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
