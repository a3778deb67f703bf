"""Make the checkout's .venv from the pinned versions. Uses the standard library alone.

`python generator/bootstrap.py requirements-dev.txt` also installs what the tests need.
"""

from __future__ import annotations  # An old Python must get as far as being told so.

import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path

from bootstrap_failures import cause
from bootstrap_platforms import obstacle, this_machine

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
RUNTIME = "requirements.txt"
COMPAT = "requirements-compat.txt"
_UNFINISHED = "unfinished.stamp"
_VENV_PARTS = {"bin", "scripts", "lib", "lib64", "include", "share", "etc", ".gitignore"}
_PROBE = """
import importlib.util, os, sys
assert importlib.util.find_spec("pip") and sys.prefix != sys.base_prefix
print(ascii((os.path.realpath(sys.base_prefix), sys.version_info[:2])))
"""


def has_pinned_versions() -> bool:
    """Whether the running Python already has every dependency, at a version pinned for it."""
    pinned: dict[str, set[str]] = {}
    for line in (ROOT / RUNTIME).read_text("utf-8").splitlines():
        name, _, version = line.partition("#")[0].partition(";")[0].partition("==")
        if version:
            pinned.setdefault(name, set()).add(version.strip())
    try:
        return all(metadata.version(name) in versions for name, versions in pinned.items())
    except metadata.PackageNotFoundError:
        return False


def prepare(*requirements: str) -> Path:
    """Bring .venv up to date with the runtime pins and any others, and give its Python."""
    if reason := obstacle(this_machine()):
        sys.exit(f"error: {reason}. Nothing was installed.")
    files = list(dict.fromkeys([RUNTIME, *requirements]))
    try:
        if not os.path.lexists(VENV):
            with _new_venv():
                _install(files)
        elif not _inside_venv() and (fault := _fault()):
            _check_replaceable(fault)
            _say(f"{VENV} {fault}: making it again.")
            with _new_venv():
                _install(files)
        elif not all(_is_current(name) for name in files):
            _install(files)
    except OSError as error:
        sys.exit(f"error: could not set up {VENV}: {error}")
    except KeyboardInterrupt:
        sys.exit("The set-up was interrupted. Run the same command to start it again.")
    return PYTHON


def continue_in_venv(script: str) -> None:
    """Run `script` again in .venv, unless this Python will do."""
    if has_pinned_versions():
        return
    if _inside_venv():
        _stamp(RUNTIME).unlink(missing_ok=True)
        prepare()
        return
    command = [str(prepare()), script, *sys.argv[1:]]
    if os.name == "nt":  # There, exec gives the prompt back at once and loses the exit status.
        child = subprocess.Popen(command)
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the child's to handle.
        sys.exit(child.wait())
    os.execv(command[0], command)


def _inside_venv() -> bool:
    return Path(sys.prefix).resolve() == VENV.resolve()


def _fault() -> str | None:
    """Why .venv cannot be kept."""
    if (VENV / _UNFINISHED).exists():
        return "was left half made"
    try:
        settings = (VENV / "pyvenv.cfg").read_text("utf-8", "replace").splitlines()
        answer = subprocess.check_output([PYTHON, "-I", "-c", _PROBE], stderr=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        return "is broken"
    this_python = ascii((os.path.realpath(sys.base_prefix), sys.version_info[:2]))
    if answer.strip() != this_python.encode():
        return "was made by another Python"
    made_at = [line for line in settings if line.startswith("command = ")]
    if not all(line.endswith((str(VENV), str(VENV.resolve()))) for line in made_at):
        return "was made in another folder"  # Its commands name their Python by its whole path.
    return None


def _check_replaceable(fault: str) -> None:
    """Only an environment is ever deleted, and never one that is kept elsewhere."""
    if VENV.is_symlink():
        sys.exit(f"error: {VENV} is a link, and what it leads to {fault}. Remove the link.")
    if not (VENV / "pyvenv.cfg").exists() and not (
        VENV.is_dir()
        and all(p.name.lower() in _VENV_PARTS or p.suffix == ".stamp" for p in VENV.iterdir())
    ):
        sys.exit(f"error: {VENV} is not a Python environment. Move it out of the way.")


@contextmanager
def _new_venv() -> Iterator[None]:
    """An empty .venv to fill. If that fails, what was there before is put back."""
    previous = VENV.with_name(".venv-previous")
    shutil.rmtree(previous, ignore_errors=True)
    if VENV.exists():
        VENV.rename(previous)
    try:
        VENV.mkdir()
        (VENV / _UNFINISHED).touch()
        _create()
        yield
        (VENV / _UNFINISHED).unlink()
    except BaseException:
        shutil.rmtree(VENV, ignore_errors=True)
        if previous.exists():
            previous.rename(VENV)
        raise
    shutil.rmtree(previous, ignore_errors=True)


def _create() -> None:
    _run("make .venv", sys.executable, "-m", "venv", str(VENV))


def _install(files: list[str]) -> None:
    _say(f"Dependencies are missing: installing the pinned versions into {VENV}")
    _say("This happens once, and takes a minute or two.")
    # Most modules are never imported, so compiling them all would only slow the set-up.
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    pip += ["--no-compile"]
    pins = [part for name in files for part in ("--requirement", str(ROOT / name))]
    _run("install the dependencies", *pip, "--only-binary", ":all:", *pins)
    if lacking := _polars_lacks():
        _say(f"This processor lacks {lacking}: adding polars's runtime for older ones.")
        compat = "--requirement", str(ROOT / COMPAT)
        _run("install that runtime", *pip, "--only-binary", ":all:", *compat)
        if lacking := _polars_lacks():
            sys.exit(f"error: polars cannot run on this processor, which lacks {lacking}.")
    if not _is_current(RUNTIME):
        _run("install the seatgauge command", *pip, "--no-deps", "--editable", str(ROOT))
    for name in files:
        _stamp(name).write_text(_digest(name), "ascii")


def _polars_lacks() -> str:
    """By its own check, whose warning is made an error so that it comes before the crash."""
    probe = [str(PYTHON), "-W", "error::RuntimeWarning", "-c", "import polars"]
    said = subprocess.run(probe, capture_output=True, text=True, errors="replace").stderr
    found = re.search(r"CPU features were not detected:\s*(.+)", said)
    return found[1].strip() if found else ""


def _stamp(requirements: str) -> Path:
    return VENV / f"{Path(requirements).name}.stamp"


def _is_current(requirements: str) -> bool:
    stamp = _stamp(requirements)
    return stamp.exists() and stamp.read_bytes() == _digest(requirements).encode()


def _digest(requirements: str) -> str:
    return hashlib.sha256(bytes(ROOT) + (ROOT / requirements).read_bytes()).hexdigest()


def _run(purpose: str, *command: str) -> None:
    lines = []
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as process:
        for line in process.stdout or ():
            _say(line.rstrip())
            lines.append(line)
    if process.returncode:
        sys.exit(f"error: could not {purpose}: {cause(''.join(lines), process.returncode)}")


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    prepare(*sys.argv[1:])
