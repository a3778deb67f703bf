"""How good the margin search is: against brute force, a larger limit and simple rewrites."""

import importlib
import time

from benchmarks.common import Result, collection
from benchmarks.pair_rewrites import pair_rewrite
from seatgauge.election import Election
from seatgauge.engine.counts import COUNTS, SCOTTISH
from seatgauge.engine.margins.search import find_margin

TINY, EVERY, EFFORT = 300, 20, 30
count = COUNTS[SCOTTISH].count


def fewest(election: Election, effort: int = 1) -> int:
    margin = find_margin(election, count(election), effort)
    return margin.ballots_changed if margin else election.voters + 1


def against_brute_force() -> Result:
    plain = importlib.import_module("tests.engine.margins.plain")  # It has no annotations.
    elections = map(plain.tiny_election, range(TINY))
    equal = sum(plain.brute_force(tiny, fewest(tiny)) is None for tiny in elections)
    return Result("Share equal to brute force", equal / TINY, 0.95, f"{equal} of {TINY}")


def against_more_work(wards: list[Election]) -> Result:
    pairs = [(fewest(ward), fewest(ward, EFFORT)) for ward in wards[::EVERY]]
    worse = [pair for pair in pairs if pair[0] > pair[1]]
    share = 1 - len(worse) / len(pairs)
    return Result(f"Share equal to {EFFORT} times the work", share, 0.9, f"{len(pairs)}; {worse}")


def against_rewrites(wards: list[Election]) -> Result:
    start = time.process_time()
    found = [fewest(ward) for ward in wards]
    detail = f"the search took {time.process_time() - start:.1f} s for {len(wards)} wards"
    beaten = sum(
        pair_rewrite(ward, ballots, int(bool(count(ward).ties))) is not None
        for ward, ballots in zip(wards, found, strict=True)
    )
    return Result("Wards where a simple rewrite does better", beaten, 0, detail, at_most=True)


def main() -> int:
    entries = sorted(collection("scotland").entries, key=lambda entry: entry.election_id)
    wards = [entry.election for entry in entries]
    results = [against_brute_force(), against_more_work(wards), against_rewrites(wards)]
    print(*results, sep="\n")
    return int(not all(result.met for result in results))


if __name__ == "__main__":
    raise SystemExit(main())
