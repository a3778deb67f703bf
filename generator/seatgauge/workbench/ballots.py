"""An election's ballots for a researcher: their solid coalitions; and cut short, or completed."""

from collections import Counter
from dataclasses import replace
from numbers import Integral
from weakref import WeakKeyDictionary, WeakSet

from seatgauge.election import Committee, Election
from seatgauge.engine import completion
from seatgauge.engine.rank_limits import shortened, truncated
from seatgauge.engine.sets import from_mask
from seatgauge.errors import InputError
from seatgauge.sources.origins import ORIGINS
from seatgauge.sources.records import renamed
from seatgauge.wording import counted
from seatgauge.workbench.inputs import one_with_id

Coalitions = tuple[tuple[Committee, int], ...]

# The elections that `truncate` and `complete` made. They keep their origin, for its id and credit.
ALTERED: WeakSet[Election] = WeakSet()
# A measure asks once for each committee. Only the last election's are kept: they can be millions.
_LAST: WeakKeyDictionary[Election, Coalitions] = WeakKeyDictionary()


def solid_coalitions(election: Election) -> Coalitions:
    """Each set of candidates that some voters put strictly above all others, and how many do.

    Those with most voters come first.
    """
    if isinstance(election, Election) and (known := _LAST.get(election)):
        return known
    sizes: Counter[int] = Counter()
    for ranking, voters in one_with_id(election)[1].ballots:
        top = 0
        for rank in ranking:
            top |= 1 << rank - 1 if isinstance(rank, int) else sum(1 << c - 1 for c in rank)
            sizes[top] += voters
    _LAST.clear()
    _LAST[election] = found = tuple((from_mask(top), size) for top, size in sizes.most_common())
    return found


def truncate(election: Election, ranks: int) -> Election:
    """The election as if each voter had stopped after `ranks` names. Equals stay or go together."""
    one_with_id(election)
    if isinstance(ranks, bool) or not isinstance(ranks, Integral) or ranks < 1:
        raise InputError(f"ranks must be a whole number from 1, not {ranks!r}")
    limit = int(ranks)
    note = (
        f"The ballots are cut to {counted(limit, 'rank')}, which shortened "
        f"{shortened(election, limit):,} of them."
    )
    return _altered(election, truncated(election, limit), note)


def complete(election: Election, *, seed: int = 0) -> Election:
    """The election with every ballot extended to a full ranking, by the paper's simulation.

    A public election gets the ballots that a build with this seed gives it.
    """
    return marked(*one_with_id(election), "completed", seed)


def marked(election_id: str, election: Election, ballots: str, seed: int) -> Election:
    """The election with its `ballots`: "cast", or "completed"."""
    if ballots == "cast":
        return election
    public_id = ORIGINS[election].entry.election_id if election in ORIGINS else None
    try:
        full = completion.complete(election, seed, public_id or election_id)
    except InputError as error:
        raise InputError(error.cause, file=election_id) from None
    note = f"The ballots are completed by a simulation, with seed {seed}."
    return _altered(election, replace(election, rankings=full.rankings, weights=full.weights), note)


def check_kind(ballots: str) -> None:
    if ballots not in ("cast", "completed"):
        raise InputError(f'ballots must be "cast" or "completed", not {ballots!r}')


def _altered(election: Election, other: Election, note: str) -> Election:
    other = renamed(other, other.candidates, notes=(*election.notes, note))
    ALTERED.add(other)
    if origin := ORIGINS.get(election):
        ORIGINS[other] = origin
    return other
