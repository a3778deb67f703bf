"""What a build is asked for."""

from dataclasses import dataclass, field
from pathlib import Path

from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions


@dataclass(frozen=True)
class Request:
    out: Path
    cache: Path
    paths: tuple[Path, ...] = ()
    collections: tuple[str, ...] = ()
    only: tuple[str, ...] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    seed: int = 0
    site_url: str | None = None
    site: bool = True
    mirror: str | None = None
    offline: bool = False
    strict: bool = False
    jobs: int | None = None
    effort: float = 1
    add: tuple[Path, ...] = ()
    year: int | None = None
    command: str = ""  # that resumes this build, if it leaves something out

    def __post_init__(self) -> None:
        if self.year and not self.add:
            raise InputError("--year is for the files of --add; give your own a 'year' column")
        if self.site_url and not self.site_url.startswith(("http://", "https://")):
            raise InputError(
                f"--site-url must start with https:// or http://, not {self.site_url!r}"
            )
