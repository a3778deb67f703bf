"""How far STV's and SNTV's shares of best possible results owe to the choice of elections."""

import math

import polars as pl

from seatgauge.site.shared.context import HEADLINE_MEASURE, STUDY_RULE
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.text import number
from seatgauge.wording import counted, percent

_Z = 1.959964  # for 95%
_ENOUGH = 30  # elections


def interval(directory: Directory) -> str:
    gaps = directory.tables["findings_gaps"].filter(ballots="cast", measure=HEADLINE_MEASURE)
    stv, crude = (
        set(gaps.filter(pl.col("distance") == 0, rule=rule)["election_id"])
        for rule in (STUDY_RULE, "sntv")
    )
    elections = gaps["election_id"].n_unique()
    if elections < _ENOUGH:
        return ""
    return sentence(elections, len(stv & crude), len(stv - crude), len(crude - stv))


def sentence(elections: int, both: int, only_stv: int, only_sntv: int) -> str:
    ahead, behind = ("SNTV", "STV") if only_sntv >= only_stv else ("STV", "SNTV")
    more, fewer = max(only_stv, only_sntv), min(only_stv, only_sntv)
    low, high = (number(100 * end, 1) for end in paired(more, fewer, elections))
    stv, crude = (
        " to ".join(map(percent, wilson(both + alone, elections)))
        for alone in (only_stv, only_sntv)
    )
    return (
        f"{ahead} alone is best possible in {counted(more, 'election')}, and {behind} alone in "
        f"{number(fewer)}: a lead of {number(100 * (more - fewer) / elections, 1)} points, with a "
        f"paired 95% interval of {low} to {high}. STV’s own interval is {stv}, and SNTV’s {crude}. "
        "These treat the elections as independent draws from all that might be held."
    )


def wilson(successes: int, trials: int) -> tuple[float, float]:
    """Wilson's score interval for a share."""
    middle = (successes + _Z**2 / 2) / (trials + _Z**2)
    half = _Z * math.sqrt(successes * (trials - successes) / trials + _Z**2 / 4) / (trials + _Z**2)
    return middle - half, middle + half


def paired(more: int, fewer: int, trials: int) -> tuple[float, float]:
    """Agresti and Min's interval for a difference of paired shares, from the unlike pairs."""
    size, difference = trials + 2, more - fewer
    half = _Z * math.sqrt(more + fewer + 1 - difference**2 / size) / size
    return difference / size - half, difference / size + half
