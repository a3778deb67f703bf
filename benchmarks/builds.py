"""Whole builds. Each is run once, however many targets use it."""

import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from benchmarks.common import Result, fetched
from benchmarks.installs import Install, Run, ours

SCOTLAND = ("--collection", "scotland")
DEFAULT = ("--strict",)
FOLDER_SIZE = 1000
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


def builds() -> Iterator[Result]:
    scottish, default = cold(ours(), *SCOTLAND), cold(ours(), *DEFAULT)
    again = ours().run(*scottish.arguments).seconds
    ratio = again / scottish.run.seconds
    yield Result("Unchanged rebuild, against cold", ratio, 0.1, f"{again:.1f} s", at_most=True)
    for name, build, size, memory in (
        ("Scottish", scottish, 400, 2),
        ("Default", default, 1000, 3),
    ):
        files = (path for path in (build.folder / "out/site").rglob("*") if path.is_file())
        megabytes = sum(path.stat().st_size for path in files) / 1e6
        yield Result(f"{name} site, MB", megabytes, size, "with its downloads", at_most=True)
        peak = build.run.gigabytes
        yield Result(f"{name} build's peak memory, GB", peak, memory, "all processes", at_most=True)
    warm = min(ours().run("analyse", ward()).seconds for _ in range(5))
    yield Result("Analyse one ward, seconds", warm, 1.5, "the whole command", at_most=True)


def ten_times_the_elections() -> Iterator[Result]:
    """Cold builds of a folder of Scottish files, and of every tenth of them."""
    small, large = (cold(ours(), ballot_folder(step)).run.seconds for step in (10, 1))
    detail = f"{large:.0f} s against {small:.0f} s"
    yield Result("Ten times the elections", large / small, 11, detail, at_most=True)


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
