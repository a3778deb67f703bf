"""A candidate's rank is one more than the number ranked strictly above: with A = B > C, 1, 1, 3.

A voter's top r holds those whose rank is at most r, so it is always a beginning of their row of
`rankings`, though it may be longer than r.
"""

import numpy as np

from seatgauge.election import Election, Integers, Rankings, ranking_type
from seatgauge.engine.compiled import kernel
from seatgauge.engine.sets import Flags

_NO_TIES = np.zeros((0, 0), np.bool_)
_NO_TIES.flags.writeable = False


def ties_of(election: Election) -> Flags:
    """`election.tied` as a kernel takes it: without any ties, it has no rows."""
    return _NO_TIES if election.tied is None else election.tied


def entry_ranks(election: Election, rows: Integers | slice = slice(None)) -> Rankings:
    """The rank of each entry of these rows. Without any ties, one row serves for all."""
    longest = election.rankings.shape[1]
    places = np.arange(1, longest + 1, dtype=ranking_type(longest + 1))[None]
    if election.tied is None:
        return places
    follows = np.roll(election.tied[rows], 1, axis=1)
    return np.maximum.accumulate(places * ~follows, axis=1)


def candidate_ranks(election: Election) -> Rankings:
    """[candidate, ballot type]: the candidate's rank there, or one more than any rank."""
    rankings, own = election.rankings, entry_ranks(election)
    types, longest = np.arange(len(rankings)), rankings.shape[1]
    ranks = np.full((len(election.candidates) + 1, len(types)), longest + 1, own.dtype)
    for place in range(longest):
        ranks[rankings[:, place], types] = own[:, place]
    return ranks


@kernel
def top_size(tied: Flags, row: int, rank: int) -> int:
    """How many of a row's entries, padding and all, are in its top `rank`."""
    while len(tied) and rank and tied[row, rank - 1]:
        rank += 1
    return rank
