"""Parties' shares of first preferences and of seats, as paired bars."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.shared.labels import fitted
from seatgauge.site.shared.parts import ChartData, Figure, columns

_PAIR_HEIGHT = 40


@dataclass(frozen=True)
class Pair:
    """A party, or a pool such as the independents. Shares run from 0 to 1."""

    label: str
    colour: str
    vote_share: float
    seat_share: float
    seats: int


def paired_figure(caption: str, pairs: Sequence[Pair]) -> Figure:
    rows = columns(
        {
            "label": label,
            "name": pair.label,
            "colour": pair.colour,
            "votes": round(pair.vote_share, 4),
            "seats": round(pair.seat_share, 4),
            "won": pair.seats,
        }
        for pair, label in zip(pairs, fitted([pair.label for pair in pairs]), strict=True)
    )
    content = ChartData({"rows": rows}, height=_PAIR_HEIGHT * len(pairs))
    return Figure("paired_bars", caption, content)
