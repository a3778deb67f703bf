"""How much the axioms demand."""

from collections import Counter
from itertools import combinations

import polars as pl

from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.schema import Tables
from seatgauge.findings.results import psc_demands
from seatgauge.findings.study import RUN, Study, members

_Demand = tuple[frozenset[str], int]  # so many seats among these candidates


def tables(study: Study) -> Tables:
    return {
        "findings_axioms": _ruled_out(study),
        "findings_psc_demands": _psc_demands(study),
        "findings_singletons": _singletons(study),
    }


def _ruled_out(study: Study) -> pl.DataFrame:
    good, committees = pl.col("good"), pl.col("committees")
    return (
        study.by_measure(study["committees"], RUN)
        .group_by(*RUN, "measure")
        .agg(good=(pl.col("value") < 1).sum(), committees=pl.len())
        .group_by("ballots", "measure")
        .agg(
            elections=pl.len(),
            below_25=(4 * good < committees).sum(),
            below_50=(2 * good < committees).sum(),
            below_100=(good < committees).sum(),
            only_one=(good == 1).sum(),
            none=(good == 0).sum(),
            committees=committees.sum(),
            ruled_out=(committees - good).sum(),
        )
    )


def _psc_demands(study: Study) -> pl.DataFrame:
    binding = psc_demands(study["coalitions"], study.elections, study["candidates"])
    demands: dict[tuple[str, str], list[_Demand]] = {
        run: [] for run in study["outcomes"][RUN].iter_rows()
    }
    for election_id, ballots, candidates, due in binding[[*RUN, "candidates", "due"]].iter_rows():
        demands[election_id, ballots].append((frozenset(candidates.split()), due))
    counts = Counter((ballots, _fewest_seats(own)) for (_, ballots), own in demands.items())
    rows = ({"ballots": b, "seats": seats, "elections": n} for (b, seats), n in counts.items())
    return from_rows("findings_psc_demands", rows)


def _fewest_seats(demands: list[_Demand]) -> int:
    forced = frozenset().union(*(group for group, due in demands if due == len(group)))
    free = sorted(frozenset().union(*(group for group, _ in demands)) - forced)
    return len(forced) + next(
        count
        for count in range(len(free) + 1)
        for chosen in combinations(free, count)
        if all(len(group & forced.union(chosen)) >= due for group, due in demands)
    )


def _singletons(study: Study) -> pl.DataFrame:
    table = study["thresholds"].filter(method="dhondt")
    table = table.with_columns(share=members("candidates").list.len() == 1)
    granted = table.filter(status="granted")
    with_unmet = table.filter(pl.col("status").is_in(["granted", "unmet"]))
    mean = pl.col("share").mean()
    readings = {
        "granted_mean": granted.group_by(RUN).agg(mean).sort(RUN),
        "granted_pooled": granted,
        "with_unmet_mean": with_unmet.group_by(RUN).agg(mean).sort(RUN),
        "unmet": table.filter(status="unmet"),
    }
    return pl.concat(
        rows.group_by("ballots").agg(mean).with_columns(reading=pl.lit(reading))
        for reading, rows in readings.items()
    )
