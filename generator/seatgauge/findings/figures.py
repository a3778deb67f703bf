"""The single figures that the paper states in its text and its two examples."""

from collections.abc import Iterator

import polars as pl

from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.schema import Tables
from seatgauge.findings.study import Study

_MIDLOTHIAN, _GLASGOW = "midlothian_2012_ward2", "glasgow_2022_ward20"
_Figures = Iterator[tuple[str, float]]


def table(study: Study, found: Tables) -> pl.DataFrame:
    rows = []
    for ballots in ("cast", "completed") if study.whole else ():
        figures = [*_text(found, ballots), *_glasgow(study.all, ballots)]
        figures += _midlothian(study) if ballots == "cast" else []
        rows += [{"ballots": ballots, "figure": name, "value": value} for name, value in figures]
    return from_rows("findings_figures", rows)


def _text(found: Tables, ballots: str) -> _Figures:
    demands = found["findings_psc_demands"].filter(ballots=ballots)
    demanded = pl.col("seats")
    for name, which in (("none", demanded == 0), ("one", demanded == 1), ("more", demanded > 1)):
        yield f"psc_demands_{name}", int(demands.filter(which)["elections"].sum())
    yield (
        "psc_demands_none_share",
        int(demands.filter(demanded == 0)["elections"].sum()) / int(demands["elections"].sum()),
    )


def _midlothian(study: Study) -> _Figures:
    own = {
        name: study.all[name].filter(election_id=_MIDLOTHIAN, ballots="cast")
        for name in ("coalitions", "committees", "outcomes", "optima")
    }
    election = study.elections.row(by_predicate=pl.col("election_id") == _MIDLOTHIAN, named=True)
    yield "midlothian_voters", election["voters"]
    yield "midlothian_coalitions", own["coalitions"].height
    for place, voters in enumerate(own["coalitions"]["voters"].head(6), 1):
        yield f"midlothian_coalition_{place}", voters
        for seats in (1, 2):
            threshold = voters * election["seats"] / (election["voters"] * seats)
            yield f"midlothian_threshold_{place}_{seats}", threshold
    for measure in study.measures:
        yield f"midlothian_satisfy_{measure}", int((own["committees"][measure] < 1).sum())
    for rule, value in own["outcomes"].select("rule", "psc").iter_rows():
        yield f"midlothian_psc_{rule}", value
    yield "midlothian_psc_optimum", own["optima"].filter(measure="psc")["value"][0]


def _glasgow(tables: Tables, ballots: str) -> _Figures:
    candidates = tables["candidates"].filter(election_id=_GLASGOW)
    labour, voters = candidates.filter(party="Labour"), int(candidates["first_preferences"].sum())
    pair = " ".join(map(str, labour["candidate"]))
    coalition = tables["coalitions"].filter(election_id=_GLASGOW, ballots=ballots, candidates=pair)
    yield "glasgow_coalition", int(coalition["voters"].sum()) / voters
    if ballots == "cast":
        first = int(labour["first_preferences"].sum())
        going_on = tables["preferences"].join(labour, ["election_id", "candidate"], "semi")
        yield "glasgow_first_preferences", first / voters
        yield "glasgow_one_name", 1 - int(going_on["second_preferences"].sum()) / first
