"""Measure how the completed-ballot figures vary with the seed: `make spread`.

Rewrites dataset/completion_spread.csv, which the replication table reads.
"""

import argparse
import tempfile
from pathlib import Path

import polars as pl

from benchmarks.common import scottish_tables
from seatgauge.findings.replication import SPREAD


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20, help="seeds 0 to this, less one")
    seeds = parser.parse_args().seeds
    runs = []
    for seed in range(seeds):
        with tempfile.TemporaryDirectory() as folder:
            tables = scottish_tables(Path(folder), seed)
        runs.append(tables["replication"].filter(ballots="completed"))
    ours = pl.col("ours").round(6)
    spread = pl.concat(runs).group_by("figure", maintain_order=True)
    spread.agg(low=ours.min(), high=ours.max(), seeds=pl.len()).write_csv(SPREAD)
    print(f"Wrote {SPREAD}, from {seeds} seeds")


if __name__ == "__main__":
    main()
