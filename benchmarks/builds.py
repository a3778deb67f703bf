"""Benchmarks of whole commands, each in a process of its own."""

import contextlib
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import psutil

from benchmarks.common import Result, fetched
from seatgauge.resources import MKDOCS_CONFIG


def measure(*arguments: object) -> tuple[float, float]:
    """A Python command's seconds, and the peak resident memory of all its processes, in GB."""
    started, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen([sys.executable, "-m", *map(str, arguments)], stdout=log, stderr=log)
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.05)
        if process.returncode:
            log.seek(0)
            raise RuntimeError(log.read().decode())
    return time.perf_counter() - started, peak / 1e9


def builds() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        build = "seatgauge", "build", "--cache", folder / "cache", "--out", folder / "out"
        cold, _ = measure(*build, "--collection", "scotland")
        again, _ = measure(*build, "--collection", "scotland")
        config = folder / "mkdocs.yml"
        config.write_text(f"INHERIT: {MKDOCS_CONFIG}\ndocs_dir: out/docs\nsite_dir: alone\n")
        alone, _ = measure("mkdocs", "build", "--config-file", config)
        size = sum(path.stat().st_size for path in (folder / "out/site").rglob("*")) / 1e6
        detail = f"{cold:.0f} s against {alone:.0f} s"
        yield Result(
            "Cold Scottish build, against MkDocs alone", cold / alone, 3, detail, at_most=True
        )
        yield Result(
            "Unchanged rebuild, against cold", again / cold, 0.1, f"{again:.1f} s", at_most=True
        )
        yield Result("Scottish site, MB", size, 400, "with its downloads", at_most=True)
        whole, peak = measure(
            "seatgauge", "build", "--cache", folder / "c2", "--out", folder / "o2"
        )
        yield Result("Peak memory of the full build, GB", peak, 2, f"{whole:.0f} s", at_most=True)
        ward = folder / "ward.blt"
        ward.write_bytes(_files()["blt_files/7_cands/midlothian_2012_ward2.blt"])
        warm = min(measure("seatgauge", "analyse", ward)[0] for _ in range(5))
        yield Result("Analyse one ward, seconds", warm, 1.5, "the whole command", at_most=True)


def ten_times_the_elections() -> Iterator[Result]:
    """A cold build of every twentieth Scottish file, and of ten copies of each."""
    times = []
    for copies in (1, 10):
        with tempfile.TemporaryDirectory() as name:
            for number, data in enumerate(list(_files().values())[::20] * copies):
                Path(name, f"{number}.blt").write_bytes(data)
            places = "--cache", Path(name, "cache"), "--out", Path(name, "out")
            times.append(measure("seatgauge", "build", name, *places)[0])
    detail = f"{times[1]:.0f} s against {times[0]:.0f} s"
    yield Result("Ten times the elections", times[1] / times[0], 11, detail, at_most=True)


def _files() -> dict[str, bytes]:
    return fetched("scotland")["scottish_ballots"]
