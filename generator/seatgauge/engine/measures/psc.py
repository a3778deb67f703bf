"""Proportionality for solid coalitions: the largest size / (seats held + 1)."""

from seatgauge.election import Integers, from_mask
from seatgauge.engine.compiled import kernel, popcount
from seatgauge.engine.measures.base import (
    DUE,
    MASK,
    VOTERS,
    Batch,
    Measure,
    Scores,
    no_groups,
    ratio_scores,
)
from seatgauge.engine.measures.cuts import GroupCut
from seatgauge.engine.prefixes import Coalitions


def score(batch: Batch) -> Scores:
    return ratio_scores(batch, batch.get(_groups), mask_is_coalition=True)


def cut(batch: Batch, index: int) -> GroupCut:
    group = batch.get(_groups)[index]
    voters, members = int(group[VOTERS]), from_mask(group[MASK])
    enough = min(len(members), batch.election.seats)
    return GroupCut(
        batch.election.seats,
        voters,
        1,
        dict.fromkeys(members, voters),
        members,
        enough,
        seat_for_relief=True,
    )


def _groups(batch: Batch) -> Integers:
    groups = no_groups(len(batch.masks))
    _scan(batch.profile.coalitions, batch.masks, batch.election.seats, groups)
    return groups


@kernel
def _scan(coalitions: Coalitions, committees: Integers, seats: int, groups: Integers) -> None:
    for index in range(len(committees)):
        best = groups[index]
        for row in range(len(coalitions.mask)):
            mask, voters = coalitions.mask[row], coalitions.voters[row]
            if voters * best[DUE] <= best[VOTERS]:  # The rest are smaller still.
                break
            due = popcount(mask & committees[index]) + 1
            if due <= min(popcount(mask), seats) and voters * best[DUE] > best[VOTERS] * due:
                best[VOTERS], best[DUE], best[MASK] = voters, due, mask


MEASURE = Measure(
    "PSC",
    "Proportionality for solid coalitions: voters who put the same candidates above everyone else "
    "should win their share of the seats.",
    score,
    "{voters} put {coalition} above everyone else and won {held}.",
    cut,
)
