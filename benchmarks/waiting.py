"""Where people wait: the first answer, a small site, whole builds, and one changed election."""

import re
from collections.abc import Iterator

from benchmarks.builds import DEFAULT, SCOTLAND, ballot_folder, cold, ward
from benchmarks.common import Result
from benchmarks.installs import ours, release

_REPEATS = 5  # of a short command; the quickest counts, on both sides
_WEIGHT = re.compile(rb"^\d+(?=( \d+)+ 0\s*$)", re.MULTILINE)


def first_answer() -> Iterator[Result]:
    release().run("analyse", ward())  # It compiles its kernels.
    warm = min(release().run("analyse", ward()).seconds for _ in range(_REPEATS))
    first = min(ours().run_uncompiled("analyse", ward()).seconds for _ in range(_REPEATS))
    yield _ratio("First analyse, against the release's warm", first, warm, 5)


def one_file() -> Iterator[Result]:
    turns = [
        [cold.__wrapped__(side, ward()).run.seconds for side in (ours(), release())]
        for _ in range(_REPEATS)
    ]
    now, before = map(min, zip(*turns, strict=True))
    yield _ratio("A site of one file, against the release", now, before, 0.4)


def scottish_build() -> Iterator[Result]:
    now, before = (cold(side, *SCOTLAND).run.seconds for side in (ours(), release()))
    yield _ratio("Cold Scottish build, against the release", now, before, 0.6)


def default_build() -> Iterator[Result]:
    now, before = (cold(side, *DEFAULT).run.seconds for side in (ours(), release()))
    yield _ratio("Cold default build, against the release", now, before, 2.5)


def one_change() -> Iterator[Result]:
    """One more voter casts the first ballot of one file."""
    build, file = cold(ours(), ballot_folder(1)), ballot_folder(1) / "0.blt"
    original = file.read_bytes()
    file.write_bytes(_WEIGHT.sub(lambda found: b"%d" % (int(found[0]) + 1), original, count=1))
    again = ours().run(*build.arguments)
    file.write_bytes(original)
    if "Elections to analyse: 1 " not in again.log:
        raise RuntimeError(f"the rebuild should have analysed one election:\n{again.log}")
    yield _ratio("One file changed, against the cold build", again.seconds, build.run.seconds, 0.2)


def _ratio(name: str, seconds: float, against: float, target: float) -> Result:
    detail = f"{seconds:.1f} s against {against:.1f} s"
    return Result(name, seconds / against, target, detail, at_most=True)


PARTS = (first_answer, one_file, scottish_build, default_build, one_change)
