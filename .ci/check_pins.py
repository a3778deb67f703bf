"""Resolve the pins, from the registry's metadata alone, for every supported Python and platform.

Each must come out as the pins themselves, all as wheels, and within pyproject.toml's ranges. pip
judges markers by the machine that it runs on, so uv resolves, from the index that pip would use.
"""

import ast
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bootstrap_platforms import NEWEST_PYTHON, OLDEST_GLIBC, OLDEST_MACOS, OLDEST_PYTHON, dotted

ROOT = Path(__file__).resolve().parents[1]
PINS = ["requirements.txt", "requirements-dev.txt", "requirements-compat.txt"]
PROCESSORS = {"x86-64": "x86_64", "ARM": "aarch64"}
SYSTEMS = {
    "Linux": "manylinux_{}_{}".format(*OLDEST_GLIBC),
    "macOS": "apple-darwin",
    "Windows": "pc-windows-msvc",
}


def environment():
    listing = subprocess.check_output([sys.executable, "-m", "pip", "config", "list"], text=True)
    settings = dict(line.split("=", 1) for line in listing.splitlines())
    variables = {"MACOSX_DEPLOYMENT_TARGET": dotted(OLDEST_MACOS)}
    for section in ("global", "install", ":env:"):
        for option, variable in (("index-url", "UV_DEFAULT_INDEX"), ("cert", "SSL_CERT_FILE")):
            if value := settings.get(f"{section}.{option}"):
                variables[variable] = ast.literal_eval(value)
    return os.environ | variables


def problem(target, variables):
    system, processor, minor = target
    command = [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", *PINS, "--quiet"]
    command += ["--no-header", "--no-annotate", "--only-binary", ":all:", "--system-certs"]
    command += ["--python", sys.executable, "--python-version", f"3.{minor}.0"]
    command += ["--python-platform", f"{PROCESSORS[processor]}-{SYSTEMS[system]}"]
    done = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, text=True)
    lines = (line for name in PINS for line in (ROOT / name).read_text("utf-8").splitlines())
    unpinned = set(done.stdout.split()) - {line.partition(";")[0] for line in lines}
    if done.returncode or unpinned:
        cause = done.stderr or f"needed, but not pinned: {', '.join(sorted(unpinned))}"
        return f"Python 3.{minor}.0 under {system} on {processor}: {cause}"
    return None


def main():
    targets = [
        (*place, minor)
        for place, newest in NEWEST_PYTHON.items()
        for minor in range(OLDEST_PYTHON[1], newest[1] + 1)
    ]
    variables = environment()
    problems = [problem(targets[0], variables)]  # Alone, so that the rest find the metadata cached.
    with ThreadPoolExecutor(4) as pool:
        problems += pool.map(lambda target: problem(target, variables), targets[1:])
    if any(problems):
        sys.exit("\n".join(filter(None, problems)))
    print(f"The pins resolve to wheels for all {len(targets)} pairs of Python and platform.")


if __name__ == "__main__":
    main()
