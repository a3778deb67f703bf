"""The paper's figures, from dataset/paper_figures.toml, each beside ours."""

import csv
import math
from collections.abc import Iterator
from typing import Any

import polars as pl

from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.schema import Tables
from seatgauge.findings.study import Study
from seatgauge.resources import DATASET, dataset

SPREAD = DATASET / "completion_spread.csv"
_NOT_EXPLAINED = "Not explained."


def table(study: Study, found: Tables) -> pl.DataFrame:
    with SPREAD.open(encoding="utf-8") as stream:
        spreads = {row["figure"]: row for row in csv.DictReader(stream)}
    rows = []
    for topic in dataset("paper_figures")["topic"]:
        for row in _figures(topic, study, found):
            if spread := spreads.get(row["figure"]):
                row["spread_low"], row["spread_high"] = float(spread["low"]), float(spread["high"])
                row["seeds"] = int(spread["seeds"])
            row["status"] = status(row, cut=topic.get("cut", False))
            rows.append(row | {"reason": row["reason"] if row["status"] == "different" else None})
    return from_rows("replication", rows)


def status(row: dict[str, Any], *, cut: bool) -> str:
    """Ours is first rounded as the paper's figure is; or cut, where the paper cuts."""
    scale: float = 10 ** row["decimals"]

    def printed(value: float) -> int:
        return math.floor(value * scale + (0 if cut else 0.5) + 1e-9)

    if row["ours"] is None:
        return "not_compared"
    paper, ours = printed(row["paper"]), printed(row["ours"])
    if paper == ours:
        return "equal"
    if "spread_low" in row and printed(row["spread_low"]) <= paper <= printed(row["spread_high"]):
        return "within_spread"
    return "different"


def _figures(topic: dict[str, Any], study: Study, found: Tables) -> Iterator[dict[str, Any]]:
    """A topic's row holds the keys of a row in one of our tables, then the paper's figures."""
    paper = dataset("paper_figures")
    labels = {"optimum": "Optimum"} | paper["labels"]
    for name, key in (("rules", "rule"), ("measures", "measure")):
        labels |= dict(study.all[name].select(key, "name").iter_rows())
    keys, frame = topic.get("keys", []), found[topic["table"]]
    frame = frame.filter(ballots=topic["ballots"]) if "ballots" in frame else frame
    for row in topic["rows"]:
        chosen = row[: len(keys)]
        ours = frame.filter(True, **dict(zip(keys, chosen, strict=True)))
        for (column, label), text in zip(topic["columns"].items(), row[len(keys) :], strict=True):
            scale = 100 if text.endswith("%") else 1
            parts = [topic["ballots"], topic["table"].removeprefix("findings_"), *chosen, column]
            figure = "/".join(parts)
            reasons = (r["reason"] for r in paper["reason"] if set(r["where"]) <= set(parts))
            description = label.format(*(labels.get(key, key) for key in chosen))
            yield {
                "figure": figure,
                "topic": topic["title"],
                "description": description + (" (%)" if scale > 1 else ""),
                "ballots": topic["ballots"],
                "paper": float(text.rstrip("%")),
                "decimals": len(text.rstrip("%").partition(".")[2]),
                "ours": ours[column].item() * scale if study.whole else None,
                "reason": next(reasons, _NOT_EXPLAINED),
            }
