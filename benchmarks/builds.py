"""Whole builds, against their ceilings. Each is run once, however many figures come from it."""

import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from benchmarks.common import Result, fetched
from benchmarks.installs import LAST_RELEASE, RELEASE, Install, Run, ours, release

SCOTLAND = ("--collection", "scotland")
DEFAULT = ("--strict",)
FOLDER_SIZE = 1000
ADDED = 100
_REPEATS = 5  # of a short command; the quickest counts, on both sides
# Between them, these elections call nearly every kernel.
_VARIED = (
    "aberdeen_2022_* *dublin_west* portland*1 cambridge_2007_* nsw_2016_hawkesbury* senate_2016_nt"
)
WARM_UP = tuple(f"--only={pattern}" for pattern in _VARIED.split())


@dataclass(frozen=True)
class Build:
    run: Run
    folder: Path  # holds cache/ and out/
    arguments: tuple[object, ...]


@cache
def cold(install: Install, *arguments: object) -> Build:
    """With an empty cache and no output. If it had to compile a kernel, it is run again."""
    if not install.compiled():
        install.run("build", *WARM_UP, "--no-site", *_places(new_folder()))
    while True:
        kernels, folder = install.compiled(), new_folder()
        command = "build", *arguments, *_places(folder)
        run = install.run(*command)
        if install.compiled() == kernels:
            return Build(run, folder, command)
        shutil.rmtree(folder)


def one_file() -> Iterator[Result]:
    turns = [
        [cold.__wrapped__(side, ward()).run.seconds for side in (ours(), release())]
        for _ in range(_REPEATS)
    ]
    now, before = map(min, zip(*turns, strict=True))
    yield _ratio("A site of one file, against the release", now, before, 2.5)


def scottish_build() -> Iterator[Result]:
    return _whole("Scottish", SCOTLAND, RELEASE, 1.75)


def default_build() -> Iterator[Result]:
    return _whole("Default", DEFAULT, LAST_RELEASE, 1.15)


def results_day() -> Iterator[Result]:
    """The files of 2022 stand in for those of 2027."""
    scottish, default = cold(ours(), *SCOTLAND), cold(ours(), *DEFAULT)
    seconds = ours().run(*scottish.arguments, *_added(ADDED)).seconds
    yield _ratio(f"Adding {ADDED} files, against cold", seconds, scottish.run.seconds, 0.75)
    ours().run(*default.arguments, *_added(None))
    yield Result("Default site with 2027, MB", _megabytes(default), 900, "all wards", at_most=True)


def _added(count: int | None) -> tuple[object, ...]:
    """So many files, taken evenly; or all."""
    folder = new_folder()
    names = sorted(name for name in _files() if "_2022_" in name and "by_election" not in name)
    for index in range(count := count or len(names)):
        name = names[index * len(names) // count]
        (folder / Path(name).name).write_bytes(_files()[name])
    return "--add", folder, "--year", 2027


def _megabytes(build: Build) -> float:
    files = (path for path in (build.folder / "out/site").rglob("*") if path.is_file())
    return sum(path.stat().st_size for path in files) / 1e6


def _whole(name: str, arguments: tuple[str, ...], commit: str, ceiling: float) -> Iterator[Result]:
    build, before = cold(ours(), *arguments), cold(release(commit), *arguments)
    seconds, again = build.run.seconds, ours().run(*build.arguments).seconds
    yield _ratio(f"{name} build, against {commit}", seconds, before.run.seconds, ceiling)
    yield _ratio(f"{name} rebuild, unchanged, against cold", again, seconds, 0.1)
    megabytes, peak = _megabytes(build), build.run.gigabytes
    yield Result(f"{name} site, MB", megabytes, 900, "with its downloads", at_most=True)
    yield Result(f"{name} build's peak memory, GB", peak, 3, "all processes", at_most=True)


def _ratio(name: str, seconds: float, against: float, ceiling: float) -> Result:
    detail = f"{seconds:.1f} s against {against:.1f} s"
    return Result(name, seconds / against, ceiling, detail, at_most=True)


def ten_times_the_elections() -> Iterator[Result]:
    """Cold builds of a folder of Scottish files, and of every tenth of them."""
    small, large = (cold(ours(), ballot_folder(step)).run.seconds for step in (10, 1))
    yield _ratio("Ten times the elections", large, small, 11)


@cache
def ballot_folder(step: int) -> Path:
    folder, files = new_folder(), [item for item in _files().items() if item[0].endswith(".blt")]
    for number, (_, data) in enumerate(files[:FOLDER_SIZE:step]):
        (folder / f"{number}.blt").write_bytes(data)
    return folder


@cache
def ward() -> Path:
    path = new_folder() / "ward.blt"
    path.write_bytes(_files()["blt_files/7_cands/midlothian_2012_ward2.blt"])
    return path


def new_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=_scratch().name))


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory()  # Removed when the benchmark ends.


def _places(folder: Path) -> tuple[object, ...]:
    return "--cache", folder / "cache", "--out", folder / "out"


def _files() -> dict[str, bytes]:
    return fetched("scotland")["scottish_ballots"]
