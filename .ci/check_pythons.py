"""On each supported Python: a newcomer's first build, and the test of every kernel.

The bundles and sites must be identical. The arguments go to build.py. A Python is sought on the
path, then in pyenv, then from conda-forge through micromamba. One that cannot be had is named;
that is a failure only if SEATGAUGE_REQUIRE has the word `pythons`.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from bootstrap_platforms import NEWEST_PYTHON, OLDEST_PYTHON, dotted, this_machine

ROOT = Path(__file__).resolve().parents[1]
# Enough to need the compiler: wards whose committees are listed, and larger ones that are searched.
ONLY = "edinburgh_2022_*", "nsw_*_byron*", "portland_2024_district1"
PROBE = """
import ensurepip, bootstrap_platforms as b
assert not b.obstacle(b.this_machine())
print(b.dotted(b.this_machine().python))
"""


def supported() -> list[str]:
    machine = this_machine()
    newest = NEWEST_PYTHON[machine.system, machine.processor]
    return [f"3.{minor}" for minor in range(OLDEST_PYTHON[1], newest[1] + 1)]


def find(version: str, work: Path) -> Path | None:
    return next((path for path in candidates(version, work) if is_usable(path, version)), None)


def candidates(version: str, work: Path) -> Iterator[Path]:
    yield from (Path(folder, f"python{version}") for folder in os.get_exec_path())
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    yield from sorted(pyenv.glob(f"versions/{version}.*/bin/python"))
    if shutil.which("micromamba"):
        create = ["micromamba", "create", "--yes", "--quiet", "--prefix", str(work / "conda")]
        subprocess.run([*create, "--channel", "conda-forge", f"python={version}"])
        yield work / "conda/bin/python"


def is_usable(python: Path, version: str) -> bool:
    """pyenv puts every version's name on the path, whether or not it runs."""
    if not os.access(python, os.X_OK):
        return False
    done = subprocess.run([python, "-B", "-c", PROBE], cwd=ROOT / "generator", capture_output=True)
    return done.stdout.decode().strip() == version


def copy_of_checkout(target: Path) -> Path:
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, target / name)
    return target


def check(python: Path, checkout: Path, work: Path, arguments: Sequence[str]) -> dict[str, bytes]:
    """Gives the output. The cache is its own, or the analyses would be another Python's."""
    build = [python, checkout / "build.py", "--strict", *(f"--only={ids}" for ids in ONLY)]
    subprocess.check_call([*build, "--cache", work / "cache", "--out", work / "out", *arguments])
    own = checkout / ".venv/bin/python"
    compiled = "from seatgauge.engine.kernel_cache import compiled_before; assert compiled_before()"
    subprocess.check_call([own, "-c", compiled])
    pip = [own, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
    subprocess.check_call([*pip, "-c", ROOT / "requirements-dev.txt", "pytest", "hypothesis"])
    test = [own, "-m", "pytest", "--quiet", "tests/engine/test_every_kernel.py"]
    subprocess.check_call(test, cwd=checkout)
    return contents(work / "out")


def contents(out: Path) -> dict[str, bytes]:
    """A zip by its members, since how they are compressed depends on the Python's own zlib."""
    files = {}
    for path in out.rglob("[!.]*"):
        name = path.relative_to(out).as_posix()
        if path.suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                files |= {f"{name}/{member}": archive.read(member) for member in archive.namelist()}
        elif path.is_file() and path.parent.name != "downloads":  # That page gives the zip's size.
            files[name] = path.read_bytes()
    return files


def main() -> None:
    own, builds, absent = dotted(sys.version_info[:2]), {}, []
    with tempfile.TemporaryDirectory() as folder:
        downloads = Path(folder, own, "cache/v1/downloads")
        for version in sorted(supported(), key=lambda version: version != own):
            work = Path(folder, version)
            if version == own:
                python, checkout = Path(sys.executable), ROOT
            elif found := find(version, work):
                python, checkout = found, copy_of_checkout(work / "checkout")
                shutil.copytree(downloads, work / "cache/v1/downloads")
            else:
                absent.append(version)
                continue
            print(f"== Python {version}: {python}", flush=True)
            builds[version] = check(python, checkout, work, sys.argv[1:])
            if version != own:
                shutil.rmtree(work)
    for version, files in builds.items():
        if differing := {name for name, _ in files.items() ^ builds[own].items()}:
            sys.exit(f"The builds of Python {version} and {own} differ in {sorted(differing)}")
    print(f"Python {', '.join(builds)}: every kernel runs, and bundle and site are identical.")
    if absent:
        print(f"Not checked, because not found: Python {', '.join(absent)}.")
        if "pythons" in os.environ.get("SEATGAUGE_REQUIRE", "").split():
            sys.exit("SEATGAUGE_REQUIRE asks for every one.")


if __name__ == "__main__":
    main()
