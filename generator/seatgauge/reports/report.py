"""One election's results, as plain, frozen values."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from seatgauge import notebook
from seatgauge.election import Election, facts, lost_to_ties
from seatgauge.engine.measures.optimum import Optimum
from seatgauge.engine.measures.thresholds import Apportionment
from seatgauge.engine.rules import RULES
from seatgauge.engine.sets import from_mask
from seatgauge.reports.scores import Score, value_rows, winners

if TYPE_CHECKING:
    import altair


@dataclass(frozen=True)
class Report:
    election: Election
    rules: Mapping[str, Score]
    optimum: Mapping[str, Optimum]
    _apportionments: Mapping[str, Apportionment] = field(repr=False, compare=False)

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        election = self.election
        scores = {RULES[key].name: scored for key, scored in self.rules.items()}
        won = {"": "Winners"} | {name: winners(election, s) for name, s in scores.items()}
        values = value_rows(scores, self.optimum.values())
        rows = [[name or "Rule", won.get(name, ""), *rest] for name, *rest in values]
        caption = "α-values: lower is more proportional, and below 1 the axiom holds"
        said = filter(None, (*facts(election), lost_to_ties(election)))
        return notebook.table(election.title, said, caption, rows, words=(0, 1))

    def charts(self) -> dict[str, "altair.TopLevelMixin"]:
        """The charts of the election's page, each with its data, by name."""
        from seatgauge.reports.page.charts import charts  # It brings in the whole site.

        return charts(self.election)

    def to_dict(self) -> dict[str, Any]:
        """What `seatgauge analyse --json` prints."""
        election = self.election
        candidates = zip(election.candidates, election.first_preferences, strict=True)
        return {
            "title": election.title,
            "seats": election.seats,
            "voters": election.voters,
            "candidates": [
                {
                    "name": c.name,
                    "party": c.party,
                    "first_preferences": votes,
                    "withdrawn": c.withdrawn,
                }
                for c, votes in candidates
            ],
            "irregular_ballots": asdict(election.irregularities),
            "records": election.records,
            "set_aside": dict(election.set_aside),
            "notes": tuple(filter(None, (*election.notes, lost_to_ties(election)))),
            "rules": {key: asdict(scored) for key, scored in self.rules.items()},
            "optimum": {key: asdict(optimum) for key, optimum in self.optimum.items()},
            "thresholds": {key: _table(a, election) for key, a in self._apportionments.items()},
        }


def _table(apportionment: Apportionment, election: Election) -> dict[str, Any]:
    table = apportionment.guarantees
    columns = table.voters.tolist(), table.seats.tolist(), table.thresholds(election).tolist()
    rows = zip(map(from_mask, apportionment.masks), *columns, apportionment.statuses(), strict=True)
    names = "candidates", "voters", "seats", "threshold", "status"
    return {
        "committee": apportionment.committee,
        "tie_broken": apportionment.tie_broken,
        "guarantees": [dict(zip(names, row, strict=True)) for row in rows],
    }
