"""This checkout and earlier releases, each installed and timed in an environment of its own."""

import contextlib
import os
import shutil
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import psutil

from seatgauge import resources

RELEASE, LAST_RELEASE = "94911df", "dab1592"
_FOLDER = Path(
    os.environ.get("SEATGAUGE_BENCH_INSTALLS") or resources.ROOT / ".venv-bench/installs"
)


@dataclass(frozen=True)
class Run:
    seconds: float
    gigabytes: float  # the peak resident memory of all its processes together
    log: str


@dataclass(frozen=True)
class Install:
    python: Path
    kernels: Path

    def run(self, *arguments: object) -> Run:
        """Time one `seatgauge` command."""
        environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTHON")}
        environment["NUMBA_CACHE_DIR"] = str(self.kernels)
        command = [self.python, "-P", "-m", "seatgauge", *map(str, arguments)]
        sizes, over, started = [0], threading.Event(), time.perf_counter()
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        with subprocess.Popen(command, env=environment, **pipes) as process:
            threading.Thread(target=_watch, args=(process.pid, sizes, over), daemon=True).start()
            log = process.communicate()[0]
        seconds = time.perf_counter() - started
        over.set()
        if process.returncode:
            raise RuntimeError(log)
        return Run(seconds, max(sizes) / 1e9, log)

    def compiled(self) -> set[Path]:
        return set(self.kernels.rglob("*.nbc"))


def _watch(pid: int, sizes: list[int], over: threading.Event) -> None:
    while not over.wait(0.25):
        with contextlib.suppress(psutil.Error):
            family = [process := psutil.Process(pid), *process.children(recursive=True)]
            sizes.append(sum(member.memory_info().rss for member in family))


@cache
def release(commit: str = RELEASE) -> Install:
    show = ["git", "-C", resources.ROOT, "show", f"{commit}:requirements.txt"]
    pins = subprocess.check_output(show, text=True)
    return _installed(commit, f"git+{resources.ROOT.as_uri()}@{commit}", pins, commit)


@cache
def ours() -> Install:
    pins = (resources.ROOT / "requirements.txt").read_text("utf-8")
    project = resources.PACKAGE, resources.DATASET, resources.MANUAL, resources.MKDOCS_CONFIG
    return _installed("ours", str(resources.ROOT), pins, resources.digest_of(project))


def _installed(name: str, source: str, pins: str, version: str) -> Install:
    folder = _FOLDER / name
    python, stamp = folder / "bin/python", folder / "installed"
    if not stamp.exists() or stamp.read_text("utf-8") != version + pins:
        subprocess.check_call([sys.executable, "-m", "venv", "--clear", folder])
        (folder / "pins.txt").write_text(pins, "utf-8")
        pip = [python, "-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.check_call([*pip, "--requirement", folder / "pins.txt"])
        subprocess.check_call([*pip, "--no-deps", "--force-reinstall", source])
        stamp.write_text(version + pins, "utf-8")
        shutil.rmtree(folder / "kernels", ignore_errors=True)
    return Install(python, folder / "kernels")
