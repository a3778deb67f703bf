"""Tables that may be folded away."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.findings.labels import BALLOTS
from seatgauge.site.shared.parts import Table


@dataclass(frozen=True)
class Fold:
    summary: str  # Without one, the tables stand in the page.
    tables: Sequence[Table]
    open: bool = False


def fold(ballots: str, tables: Sequence[Table]) -> Fold:
    """Only the simulation is folded."""
    return Fold("" if ballots == "cast" else BALLOTS[ballots], tables)
