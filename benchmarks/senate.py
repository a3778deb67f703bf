"""Read a state's Senate preferences as a stream. Alone: `python -m benchmarks.senate`.

The file is synthetic, and as wide as New South Wales's of 2019: 35 groups and 105 candidates.
"""

import gzip
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from string import ascii_uppercase

from benchmarks.common import Result

_ROWS = 5_000_000
_GROUPS = [*ascii_uppercase, *(f"A{letter}" for letter in ascii_uppercase[:9])]
_SIZE = 3  # of each group
_BELOW = 0.07  # the share of ballots below the line
_COMPLETE = 0.005  # and of those that number every box there


def senate_stream() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.csv.gz"), Path(folder, "large.csv.gz")
        _write(small, _ROWS // 10)
        _write(large, _ROWS)
        # A tenth is timed on both sides of the whole, since the machine's speed drifts.
        runs = [_measured(path) for path in (small, large, small)]
    (before, _, few), (seconds, peak, ballots), (after, _, _) = runs
    if (few, ballots) != (_ROWS // 10, _ROWS):
        raise RuntimeError(f"{few:,.0f} and {ballots:,.0f} ballots were read")
    tenth = (before + after) / 2
    detail = f"{seconds:.0f} s of processor time against {tenth:.1f} s"
    yield Result("Ten times the Senate's rows", seconds / tenth, 11, detail, at_most=True)
    yield Result("Peak memory for five million rows, GB", peak / 1e9, 4, "", at_most=True)


def _write(path: Path, rows: int) -> None:
    """Voters favour the first groups, but hardly two ballots are the same: the hard case."""
    draw, groups, candidates = random.Random(0), len(_GROUPS), len(_GROUPS) * _SIZE
    header = "State,Division,Vote Collection Point Name,Vote Collection Point ID,Batch No,Paper No"
    boxes = [f"{group}:Party {group}" for group in _GROUPS]
    boxes += [f"{group}:{group}{'x' * n} Jo" for group in _GROUPS for n in range(_SIZE)]
    leaning = list(accumulate(1 / place for place in range(1, groups + 1)))
    with gzip.open(path, "wt", compresslevel=1, encoding="utf-8") as stream:
        stream.write(f"{header},{','.join(boxes)}\n")
        for paper in range(rows):
            cells, chance = [""] * len(boxes), draw.random()
            if chance < _BELOW:
                length = candidates if chance < _COMPLETE else 12
                marked = draw.sample(range(groups, len(boxes)), length)
            else:
                marked = list(dict.fromkeys(draw.choices(range(groups), cum_weights=leaning, k=8)))
            for rank, box in enumerate(marked, 1):
                cells[box] = str(rank)
            stream.write(f"NSW,Banks,Hall,1,{paper // 50},{paper % 50},{','.join(cells)}\n")


def _measured(path: Path) -> list[float]:
    """Seconds, peak bytes and ballots, in a process of its own."""
    command = [sys.executable, "-m", "benchmarks.senate", str(path)]
    return list(map(float, subprocess.check_output(command, text=True).split()))


def _read(path: str) -> None:
    import resource
    import time

    from seatgauge import read_election

    start = time.process_time()
    ballots = read_election(path, 6).voters
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(time.process_time() - start, peak * (1 if sys.platform == "darwin" else 1024), ballots)


if __name__ == "__main__":
    if sys.argv[1:]:
        _read(sys.argv[1])
    else:
        results = list(senate_stream())
        print(*results, sep="\n")
        sys.exit(not all(result.met for result in results))
