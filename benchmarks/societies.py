"""Elections without parties, as clubs and unions hold them. The ballots come from a seed."""

import json
import random
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path

from benchmarks.builds import WARM_UP, cold, new_folder
from benchmarks.common import Result, seconds
from benchmarks.installs import Install, Run, ours, release
from seatgauge import Election, analyse, from_rankings, write_election


def society(candidates: int, seats: int, voters: int, longest: int | None = None) -> Election:
    """Every order is as likely. Ballots are complete, or of any length up to `longest`."""
    chance, everyone = random.Random(0), range(1, candidates + 1)
    lengths = [chance.randint(1, longest) if longest else candidates for _ in range(voters)]
    return _election([chance.sample(everyone, length) for length in lengths], candidates, seats)


def _election(rankings: list[list[int]], candidates: int, seats: int) -> Election:
    return from_rankings(rankings, seats, candidates=[f"C{n + 1}" for n in range(candidates)])


SHAPES = {
    "15 for 5": society(15, 5, 300),
    "20 for 5": society(20, 5, 300),
    "30 for 29": society(30, 29, 200),
    "60 for 20": society(60, 20, 300),
    "120 for 9": society(120, 9, 1000, longest=15),
    "All tied": _election([[(n + r) % 20 + 1 for r in range(20)] for n in range(100)], 20, 7),
    "One name each": _election([[n % 24 + 1] for n in range(240)], 24, 12),
}


@cache
def _file(shape: str) -> Path:
    write_election(SHAPES[shape], path := new_folder() / "society.blt")
    return path


@cache
def _analysed(install: Install, shape: str) -> Run:
    """If it had to compile a kernel, it is run again."""
    if not install.compiled():
        places = "--cache", new_folder(), "--out", new_folder()
        install.run("build", *WARM_UP, "--no-site", *places)
    while True:
        kernels, run = install.compiled(), install.run("analyse", _file(shape), "--json")
        if install.compiled() == kernels:
            return run


def _ratio(name: str, time: float, against: float, most: float, more: str = "") -> Result:
    return Result(name, time / against, most, f"{time:.1f} s against {against:.1f} s{more}", True)


def _proven(run: Run) -> int:
    optima = json.loads(run.log.splitlines()[-1])["optimum"]
    return sum(optimum["proven"] for optimum in optima.values())


def societies() -> Iterator[Result]:
    """Whole commands, against the release's `analyse`: of the same file, and of 15 for 5."""
    if _proven(_analysed(ours(), "20 for 5")) < 5:
        raise RuntimeError("an optimum of 20 for 5 is not proven")
    for shape, most in (("20 for 5", 0.125), ("30 for 29", 0.25)):
        now, before = (_analysed(side, shape).seconds for side in (ours(), release()))
        yield _ratio(f"{shape}, against the release", now, before, most)
    unit = _analysed(release(), "15 for 5").seconds
    for shape in SHAPES:
        run, build = _analysed(ours(), shape), cold(ours(), _file(shape)).run
        yield _ratio(f"{shape}: analyse", run.seconds, unit, 20, f"; {_proven(run)} proven")
        yield _ratio(f"{shape}: build", build.seconds, unit, 20)


def larger_societies() -> Iterator[Result]:
    """Twice the candidates are 42 times the committees."""
    for kind, longest in (("complete", None), ("short", 10)):
        cases = (society(m, 5, n, longest) for m, n in ((20, 300), (40, 300), (20, 3000)))
        base, wider, deeper = (seconds(partial(analyse, case), 2) for case in cases)
        yield _ratio(f"20 for 5, {kind}: twice the candidates", wider, base, 42)
        yield _ratio(f"20 for 5, {kind}: ten times the ballots", deeper, base, 11)
