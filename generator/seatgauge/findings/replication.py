"""The paper's figures, each beside ours, and the causes of the differences."""

import csv
from collections.abc import Mapping
from typing import Any

from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.schema import Tables
from seatgauge.findings.causes import TRIALS, Trial
from seatgauge.findings.paper import PaperFigure, paper_figures, printed
from seatgauge.findings.study import Study
from seatgauge.resources import DATASET, dataset

SPREAD = DATASET / "completion_spread.csv"


def tables(study: Study, found: Tables) -> Tables:
    with SPREAD.open(encoding="utf-8") as stream:
        spreads = {row["figure"]: row for row in csv.DictReader(stream)}
    figures = list(paper_figures(study.all))
    trials = {key: run(study, found, figures) for key, run in TRIALS.items() if study.whole}
    rows = [
        _row(figure, figure.value_in(found) if study.whole else None, spreads, trials)
        for figure in figures
    ]
    used = {*trials, *(row.get("cause") for row in rows)}
    causes = (_cause(key, trials.get(key)) for key in dataset("paper_causes") if key in used)
    evidence = (
        {"cause": key, "figure": figure, **own._asdict()}
        for key, trial in trials.items()
        for figure, own in trial.evidence.items()
    )
    made = {"replication": rows, "replication_causes": causes, "replication_evidence": evidence}
    return {name: from_rows(name, own) for name, own in made.items()}


def status(row: dict[str, Any], *, cut: bool) -> str:
    """Ours is first rounded as the paper's figure is; or cut, where the paper cuts."""

    def digits(column: str) -> int:
        return printed(row[column], row["decimals"], cut)

    if row["ours"] is None:
        return "not_compared"
    if digits("paper") == digits("ours"):
        return "equal"
    if "spread_low" in row and digits("spread_low") <= digits("paper") <= digits("spread_high"):
        return "within_spread"
    return "different"


def cause_of(figure: PaperFigure, trials: Mapping[str, Trial]) -> str:
    """The cause that accounts for a difference, or else its group among those not explained."""
    causes = dataset("paper_causes")
    for key, trial in trials.items():
        evidence = trial.evidence.get(figure.id)
        if evidence and evidence.fits and figure.ballots == causes[key]["ballots"]:
            return key
    return next(
        key
        for key, cause in causes.items()
        for pattern in cause.get("where", ())
        if figure.concerns(*filter(None, pattern.split("/")))
    )


def _row(
    figure: PaperFigure,
    ours: float | None,
    spreads: Mapping[str, Mapping[str, str]],
    trials: Mapping[str, Trial],
) -> dict[str, Any]:
    row: dict[str, Any] = {
        "figure": figure.id,
        "topic": figure.topic,
        "description": figure.description,
        "ballots": figure.ballots,
        "paper": figure.paper,
        "decimals": figure.decimals,
        "ours": ours,
    }
    if spread := spreads.get(figure.id):
        row["spread_low"], row["spread_high"] = float(spread["low"]), float(spread["high"])
        row["seeds"] = int(spread["seeds"])
    row["status"] = status(row, cut=figure.cut)
    if row["status"] == "different":
        row["cause"] = cause_of(figure, trials)
        cause = dataset("paper_causes")[row["cause"]]
        row["reason"] = f"{cause.get('certainty', 'Not explained')}. {cause['summary']}"
    return row


def _cause(key: str, trial: Trial | None) -> dict[str, str]:
    cause = dataset("paper_causes")[key]
    row = {"cause": key, "title": cause["title"], "detail": cause["summary"]}
    if trial:
        texts = "certainty", "detail", "grounds"
        row |= {name: cause[name].format_map(trial.counts) for name in texts}
    return row
