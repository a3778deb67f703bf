"""What a limit on the number of ranks would have changed."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from seatgauge.election import Election
from seatgauge.engine.blocks import Block
from seatgauge.engine.rules import scottish_stv
from seatgauge.engine.sets import masks_of

LIMITS = range(1, 7)  # Minneapolis allows three ranks, and Portland six.


def truncated(election: Election, ranks: int) -> Election:
    """The election with only the candidates whose rank is at most `ranks`."""
    if election.tied is None:
        return replace(election, rankings=election.rankings[:, :ranks])
    kept = ~_beyond(election, ranks)
    return replace(election, rankings=election.rankings * kept, tied=election.tied & kept)


def shortened(election: Election, ranks: int) -> int:
    """The ballots that rank more."""
    return int(election.weights[_beyond(election, ranks).any(axis=1)].sum())


def rank_limit_rows(election: Election) -> Block:
    """The Scottish count's winners under each limit."""
    counts = [scottish_stv.count(truncated(election, ranks)) for ranks in LIMITS]
    return {
        "ranks": list(LIMITS),
        "shortened": [shortened(election, ranks) for ranks in LIMITS],
        "committee": masks_of([count.committee for count in counts], len(election.candidates)),
        "tie_broken": [count.tie_broken for count in counts],
    }


def _beyond(election: Election, ranks: int) -> NDArray[np.bool_]:
    """The entries with `ranks` or more candidates strictly above them."""
    beyond: NDArray[np.bool_] = election.rankings > 0
    beyond[:, :ranks] = False
    if election.tied is not None:
        beyond[:, ranks:] &= ~np.logical_and.accumulate(election.tied[:, ranks - 1 : -1], axis=1)
    return beyond
