"""Recompute a seeded sample of the study's values the slow way: `make verify`.

The prices come from the full programme on GLOP, and the rest from the tests' plain definitions.
Half of the sample is committees whose price is above the PJR+ bound. Then, for a sample of
New South Wales, the search's optima are compared with those from scoring every committee.
"""

import argparse
import multiprocessing
import random
import sys
from collections import Counter

import polars as pl

from benchmarks.common import CACHE, collection, scottish_tables
from seatgauge import progress
from seatgauge.election import Election
from seatgauge.engine.analysis import analyse_election
from seatgauge.engine.completion import complete
from seatgauge.engine.measures import price_programme
from seatgauge.engine.measures.base import Profile
from seatgauge.engine.measures.optimum import committee_count
from seatgauge.engine.measures.priceability import TOLERANCE
from seatgauge.sources.records import Entry
from tests import definitions

_Row = dict[str, str]


def check(job: tuple[Election, _Row]) -> tuple[_Row, list[str], float]:
    """The exact measures that differ, and how far the price is off."""
    election, row = job
    if row["ballots"] == "completed":
        election = complete(election, 0, row["election_id"])
    committee = tuple(map(int, row["committee"].split()))
    wrong = [k for k, plain in definitions.EXACT.items() if plain(election, committee) != row[k]]
    price_programme.MAX_COEFFICIENTS = price_programme.MAX_WORK = 10**12
    price = price_programme.solve(Profile(election), committee).price
    return row, wrong, abs(price * election.seats / election.voters - float(row["priceability"]))


def search_is_right(entry: Entry) -> bool:
    searched = analyse_election(entry.election, entry.declared, exhaustive=False).optima
    listed = analyse_election(entry.election).optima
    return all(
        abs(searched[key].value - optimum.value) <= TOLERANCE
        and set(searched[key].committees) <= set(optimum.committees)
        for key, optimum in listed.items()
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cast", type=int, default=2000, help="committees, ballots as cast")
    parser.add_argument("--completed", type=int, default=100, help="committees, completed ballots")
    parser.add_argument("--searches", type=int, default=40, help="New South Wales elections")
    parser.add_argument("--seed", type=int, default=0, help="seeds the sample")
    options = parser.parse_args()
    scotland, chance = collection("scotland"), random.Random(options.seed)
    elections = {entry.election_id: entry.election for entry in scotland.entries if entry.in_study}
    tables = scottish_tables(CACHE, 0)
    committees = tables["committees"].filter(pl.col("election_id").is_in(list(elections)))
    sample = []
    for ballots in ("cast", "completed"):
        for tight in (True, False):
            rows = committees.filter(
                (pl.col("price_path") == "pjr_bound") == tight, ballots=ballots
            )
            size = min(vars(options)[ballots] // 2, rows.height)
            sample += rows[chance.sample(range(rows.height), size)].to_dicts()
    failures, worst = 0, 0.0
    jobs = [(elections[row["election_id"]], row) for row in sample]
    with (
        multiprocessing.get_context("spawn").Pool() as pool,
        progress.bar("Verifying", len(jobs)) as advance,
    ):
        for row, wrong, gap in pool.imap_unordered(check, jobs):
            worst = max(worst, gap)
            if wrong or not gap <= TOLERANCE:
                failures += 1
                print(f"DIFFERS: {row} on {wrong or 'priceability'}")
            advance(1)
    for (ballots, path), count in Counter((r["ballots"], r["price_path"]) for r in sample).items():
        print(f"{count:,} committees, ballots {ballots}, priced by {path}")
    print(f"{failures} of {len(sample):,} differ. The largest gap in a price's α is {worst:.1e}.")
    large = [e for e in collection("nsw").entries if e.election.seats > 4]
    listable = [e for e in large if 100 < committee_count(e.election) <= 2500]
    searches = chance.sample(listable, min(options.searches, len(listable)))
    with multiprocessing.get_context("spawn").Pool() as pool:
        right = pool.map(search_is_right, searches, 1)
    wrong = [entry.election_id for entry, same in zip(searches, right, strict=True) if not same]
    print(f"{len(wrong)} of {len(searches)} searches differ from listing. {' '.join(wrong)}")
    sys.exit(bool(failures or wrong))


if __name__ == "__main__":
    main()
