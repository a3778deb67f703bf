"""Make the checkout's .venv from the pinned versions. Uses the standard library alone.

`python generator/bootstrap.py requirements-dev.txt` is the Makefile's way in.
"""

import hashlib
import os
import subprocess
import sys
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
RUNTIME = "requirements.txt"


def has_pinned_versions() -> bool:
    """Whether the running Python already has every dependency, at its pinned version."""
    for line in (ROOT / RUNTIME).read_text("utf-8").splitlines():
        name, _, version = line.partition("==")
        if not version or ";" in version:  # A comment, or a pin for some systems only.
            continue
        try:
            if metadata.version(name) != version.strip():
                return False
        except metadata.PackageNotFoundError:
            return False
    return True


def prepare(requirements: str = RUNTIME) -> Path:
    """Bring .venv up to date, and give its Python."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"error: seatgauge needs Python 3.11 or later; this is {sys.version.split()[0]}")
    files = dict.fromkeys([RUNTIME, requirements])
    stamps = {VENV / f"{name}.stamp": _digest(name) for name in files}
    if PYTHON.exists() and all(p.exists() and p.read_text() == d for p, d in stamps.items()):
        return PYTHON
    print(f"Dependencies are missing: installing the pinned versions into {VENV}", file=sys.stderr)
    print("This happens once, and takes a minute or two.", file=sys.stderr, flush=True)
    if not PYTHON.exists() or not any(VENV.glob("*.stamp")):
        _run(
            "make .venv (on Debian, install python3-venv)", sys.executable, "-m", "venv", str(VENV)
        )
    install = str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"
    pins = [part for name in files for part in ("--requirement", str(ROOT / name))]
    _run("install the dependencies (is the network up?)", *install, *pins)
    _run("install the seatgauge command", *install, "--no-deps", "--editable", str(ROOT))
    for path, digest in stamps.items():
        path.write_text(digest)
    return PYTHON


def continue_in_venv(script: str) -> None:
    """Run `script` again in .venv, unless this Python will do."""
    if Path(sys.prefix).resolve() == VENV.resolve():
        if not has_pinned_versions():
            (VENV / f"{RUNTIME}.stamp").unlink(missing_ok=True)
            prepare()
    elif sys.version_info < (3, 11) or not has_pinned_versions():
        command = [str(prepare()), script, *sys.argv[1:]]
        if os.name == "nt":
            sys.exit(subprocess.call(command))
        os.execv(command[0], command)


def _digest(requirements: str) -> str:
    return hashlib.sha256(bytes(ROOT) + (ROOT / requirements).read_bytes()).hexdigest()


def _run(purpose: str, *command: str) -> None:
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode:
        sys.exit(f"error: could not {purpose}. Nothing outside {VENV} was changed.")


if __name__ == "__main__":
    prepare(*sys.argv[1:])
