"""The manual's k-Borda on all of Scotland, against the build's analysis of the same elections."""

import re
from collections.abc import Iterator
from dataclasses import replace

from benchmarks.common import Result, collection, seconds
from seatgauge import evaluate
from seatgauge.engine.results import result_blocks
from seatgauge.resources import MANUAL


def own_rule() -> Iterator[Result]:
    manual, names = (MANUAL / "workbench.md").read_text("utf-8"), {}
    exec(re.findall(r"^def k_borda.*?\n\n", manual, re.DOTALL | re.MULTILINE)[0], names)
    entries = collection("scotland").entries
    # Copies, for which no ballots have been listed and no optimum is remembered.
    elections = {entry.election_id: replace(entry.election) for entry in entries}
    evaluate(names["k_borda"], entries[0].election)
    ours = seconds(lambda: evaluate(names["k_borda"], elections))
    build = seconds(
        lambda: [
            len(result_blocks(e.election_id, e.election, 0, None, e.exhaustive, e.in_study))
            for e in entries
        ]
    )
    detail = f"{ours:.1f} s against {build:.1f} s, on one core"
    yield Result("k-Borda on Scotland, against the build", ours / build, 1, detail, at_most=True)
