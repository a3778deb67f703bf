"""The Electoral Reform Society's rules of 1997. The numbers are the rulebook's paragraphs.

A batch is the papers of one value in one transfer. Each is a stage here, though the rulebook counts
a whole exclusion as one. Checked against the rulebook's model election, which has no tie.
"""

from dataclasses import replace
from fractions import Fraction

from seatgauge.engine.counts.base import Counting
from seatgauge.engine.counts.count import Count
from seatgauge.engine.counts.papers import WHOLE, by_value
from seatgauge.engine.counts.transcript import NOBODY, Share

DECIMALS = 2


def steps(count: Count) -> None:
    count.first_preferences(DECIMALS, _quota)
    _elect(count)
    count.elect_remaining()
    while count.vacancies:
        hopeless = count.hopeless(sum(map(count.surplus, count.waiting)), or_level=True)  # 5.2.5
        if hopeless:  # 5.2.2: the surpluses wait.
            _exclusion(count, list(count.exclude(hopeless, "hopeless")))
        elif count.waiting:
            _surplus(count, count.highest(sorted(count.waiting), "forward"))
        else:
            _exclusion(count, list(count.exclude([count.lowest("forward")], "lowest")))


def _quota(count: Count) -> int:
    """5.1.6 and 5.4.8: it follows the votes that are left, until someone is elected."""
    return count.quota if count.elected else -(-sum(count.votes[1:]) // (count.election.seats + 1))


def _elect(count: Count) -> None:
    """5.3.13, with the active vote of 5.6.1. It falls with each winner, and so does the test."""
    count.elect_on_quota("forward")
    while count.vacancies and (most := max(count.votes[one] for one in count.continuing)):
        held = sum(min(count.votes[one], count.quota) for one in count.elected)
        if most * (count.vacancies + 1) < sum(count.votes[1:]) - held:
            return
        leaders = [one for one in count.continuing if count.votes[one] == most]
        count.elect_highest(leaders, "active_vote", "forward")


def _surplus(count: Count, source: int) -> None:
    """5.3: only the last batch moves, and its papers with no next preference stay behind."""
    (arrived, batch), surplus = count.last_batch(source), count.surplus(source)
    piles = [pile for pile in count.sort([batch]) if pile[3] != NOBODY]
    papers, value = sum(pile[1] for pile in piles), Fraction(*batch[0][0])
    if cut := papers * value * count.unit > surplus:
        value = Fraction(surplus, papers * count.unit)
    moved = count.transfer(source, piles, surplus, Share("replaced", value, DECIMALS, Fraction()))
    if not cut and moved.lost:  # 5.3.7: no paper gains in value, so the rest cannot move.
        count.votes[NOBODY] += moved.lost
        moved = replace(moved, moves={**moved.moves, NOBODY: moved.lost}, lost=0)
    count.end_stage("surplus", [replace(moved, only_stage=arrived)])
    _elect(count)


def _exclusion(count: Count, excluded: list[int]) -> None:
    """5.4: their papers are merged by value, and the highest value moves first."""
    if len(count.continuing) == count.vacancies:  # 5.5.1
        count.elect_remaining()
        return
    parcels = [parcel for one in excluded for parcel in count.parcels[one]]
    for index, batch in enumerate(by_value(parcels) or [[]]):
        value, moved = Fraction(*(batch[0][0] if batch else WHOLE)), []
        for one in excluded:
            own = [parcel for parcel in batch if parcel[3] == one]
            if own or not index:  # All leave the count with the first batch.
                votes = int(sum(parcel[1] for parcel in own) * value * count.unit)
                moved.append(count.transfer(one, count.sort([own]), votes, only_value=value))
        count.end_stage("exclusion", moved)
        _elect(count)
        if not count.vacancies:
            return


COUNTING = Counting(
    "the ERS97 rules",
    "A surplus comes only from the last batch of papers that the winner received, and values are "
    "cut to two decimals. Candidates who cannot catch up are excluded together. One can be elected "
    "below the quota, once too few votes are left in play to overtake them.",
    steps,
)
