"""Elections from the profiles of VoteKit, pref_voting and preflibtools, without importing them."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from seatgauge.election import Candidate, Election, check_size
from seatgauge.errors import InputError
from seatgauge.formats.assembly import election_of
from seatgauge.formats.ballot_box import BallotBox
from seatgauge.formats.base import Aliases, Poll, ReadOptions, Source
from seatgauge.formats.text import clean, quote, weight


class _Profile(NamedTuple):
    names: dict[Hashable, Any]  # by the library's own key, in its own order
    ballots: Iterable[tuple[Iterable[Iterable[Hashable]], Any]]  # keys at each rank, and a weight
    title: str = ""


def from_profile(
    profile: Any,
    seats: int,
    *,
    overvote: str | None = None,
    max_skips: int | None = None,
    alias: Aliases = (),
    withdraw: Sequence[str] = (),
    rules: str | None = None,
) -> Election:
    """An election from a ranked profile of VoteKit or pref_voting, or a preflibtools instance.

    Candidates keep the profile's order, and are numbered from 1. Weights must be whole numbers.
    """
    options = ReadOptions.of(locals())
    libraries = [kind.__module__.partition(".")[0] for kind in type(profile).__mro__]
    adapter = next((_ADAPTERS[name] for name in libraries if name in _ADAPTERS), None)
    if not (found := adapter and adapter(profile)):
        raise InputError(
            f"a {type(profile).__name__} is no ranked profile; give VoteKit's RankProfile, "
            "pref_voting's Profile or ProfileWithTies, or preflibtools' OrdinalInstance"
        )
    check_size(len(found.names), seats)
    numbers = {key: number for number, key in enumerate(found.names, 1)}
    box = BallotBox()
    for position, (ranking, count) in enumerate(found.ballots, 1):
        try:
            ranks = [tuple(numbers[key] for key in marked) for marked in ranking]
            box.add(ranks, weight(str(int(count) if count % 1 == 0 else count), None))
        except KeyError as error:
            cause = f"ballot {position}: unknown candidate {quote(str(error.args[0]))}"
            raise InputError(cause) from None
        except InputError as error:
            raise InputError(f"ballot {position}: {error.cause}") from None
    candidates = [Candidate(clean(str(name)) or str(key)) for key, name in found.names.items()]
    options = replace(options, keep_names=tuple(candidate.name for candidate in candidates))
    poll = Poll(candidates, box, box.ballots, title=clean(found.title))
    return election_of(poll, Source(b"", options))


def _votekit(profile: Any) -> _Profile | None:
    ballots = getattr(profile, "ballots", None)
    if ballots is None or any(getattr(ballot, "scores", None) for ballot in ballots):
        return None
    # A tilde pads a short ranking.
    rankings = ([marked - {"~"} for marked in ballot.ranking or ()] for ballot in ballots)
    weights = (ballot.weight for ballot in ballots)
    return _Profile({c: c for c in profile.candidates}, zip(rankings, weights, strict=True))


def _pref_voting(profile: Any) -> _Profile | None:
    if not hasattr(profile, "rankings_counts"):
        return None
    rankings, counts = profile.rankings_counts
    names = {key: profile.cmap.get(key, key) for key in profile.candidates}
    return _Profile(names, zip(map(_pref_voting_ranks, rankings), counts, strict=True))


def _pref_voting_ranks(ranking: Any) -> list[list[Hashable]]:
    if not hasattr(ranking, "rmap"):
        return [[key] for key in ranking]
    ranks = ranking.rmap
    ordered = sorted((key for key in ranks if ranks[key] is not None), key=ranks.get)
    return [list(equal) for _, equal in groupby(ordered, ranks.get)]


def _preflibtools(instance: Any) -> _Profile | None:
    if not hasattr(instance, "orders"):
        return None
    names = dict(sorted(instance.alternatives_name.items()))
    return _Profile(names, instance.multiplicity.items(), instance.title)


_ADAPTERS: dict[str, Callable[[Any], _Profile | None]] = {
    "votekit": _votekit,
    "pref_voting": _pref_voting,
    "preflibtools": _preflibtools,
}
