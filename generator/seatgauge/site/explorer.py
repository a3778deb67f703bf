"""The data behind "Pick your own committee": all precomputed, so the browser only looks it up."""

from typing import Any

import polars as pl

from seatgauge import wording
from seatgauge.site.directory import Directory, by_election, members
from seatgauge.site.roster import Roster

_GROUP = [
    "measure",
    "coalition",
    "candidate",
    "rank",
    "voters",
    "seats_due",
    "seats_held",
    "winners",
]


class Explorer:
    def __init__(self, directory: Directory) -> None:
        self._measures = directory.measures
        keys, value = ["election_id", "committee", "measure"], pl.col("value")
        witnesses = (
            directory.tables["witnesses"]
            .filter(ballots="cast")
            .sort("weight", descending=True, maintain_order=True)
            .unique(keys, keep="first")
        )
        cells = (
            directory.tables["committees"]
            .filter(ballots="cast")
            .unpivot(list(self._measures), index=keys[:2], variable_name="measure")
            .join(witnesses, keys, "left", maintain_order="left")
            .with_columns(
                place=value.round(8).rank("min").over("election_id", "measure"),
                shown=pl.when(value < 1).then(value.clip(0, 0.999)).otherwise(value),
                reason=pl.struct("election_id", *_GROUP, value.round(8)).rank("dense"),
            )
            .with_columns(pl.col("reason").rank("dense").over("election_id") - 1)
        )
        self._cells = by_election(cells.select(*keys[:2], "shown", "place", "reason"))
        reasons = cells.unique(["election_id", "reason"], keep="first").sort("reason")
        self._reasons = by_election(reasons.select("election_id", *_GROUP, "value"))

    def data(self, election_id: str, roster: Roster) -> dict[str, Any]:
        """Lists by measure and then by committee. A reason is an index into `reasons`."""
        cells = self._cells[election_id,].to_dict(as_series=False)
        cells["shown"] = [round(value, 3) for value in cells["shown"]]
        count = len(cells["committee"]) // len(self._measures)
        starts = dict(zip(self._measures, range(0, len(cells["committee"]), count), strict=True))
        return {
            "committees": cells["committee"][:count],
            "measures": {
                measure: {
                    key: cells[key][start : start + count] for key in ("shown", "place", "reason")
                }
                for measure, start in starts.items()
            },
            "reasons": [
                self._reason(row, roster)
                for row in self._reasons[election_id,].iter_rows(named=True)
            ],
        }

    def _reason(self, witness: dict[str, Any], roster: Roster) -> str:
        if not witness["voters"]:
            return wording.NOBODY
        sets = {key: members(witness[key]) for key in ("coalition", "winners")}
        template = self._measures[witness["measure"]]["reason"]
        return wording.reason(template, witness | sets, roster.names, witness["value"])
