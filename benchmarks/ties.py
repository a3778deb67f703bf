"""What it costs to keep equal rankings."""

import os
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.common import Result, seconds
from seatgauge import Election, analyse, from_rankings, read_election
from seatgauge.engine.analysis import analyse_election

_SHARED = Path(os.environ.get("SEATGAUGE_SHARED") or Path(__file__).parents[2] / "shared")
_KUBERNETES = _SHARED / "samples/societies/kubernetes_2021.csv"


def twenty(*, tied: bool) -> Election:
    """Each of 300 voters ranks 20 of 22 candidates, who differ in appeal, for three seats."""
    chance, everyone = random.Random(0), range(1, 23)
    orders = [sorted(everyone, key=lambda c: chance.gauss(c, 12))[:20] for _ in range(300)]
    rankings = [[order] if tied else list(order) for order in orders]
    return from_rankings(rankings, 3, overvote="equal")


def equal_rankings() -> Iterator[Result]:
    pairs = {"A tie of 20, against 20 ranks": (twenty(tied=True), twenty(tied=False))}
    if _KUBERNETES.exists():
        read = partial(read_election, _KUBERNETES, 4)
        pairs["Kubernetes 2021, against cut"] = read(overvote="equal"), read()
    else:
        print(f"Kubernetes 2021 is left out: there is no {_KUBERNETES}")
    for name, both in pairs.items():
        for label, work in (("all", analyse_election), ("analyse", analyse)):
            kept, other = (seconds(partial(work, election), 3) for election in both)
            detail = f"{kept:.2f} s against {other:.2f} s"
            yield Result(f"{name}: {label}", kept / other, 3, detail, at_most=True)
