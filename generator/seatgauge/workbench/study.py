"""`load_study`: the elections that the paper studied."""

import os
from collections.abc import Iterable

from seatgauge.election import Election
from seatgauge.errors import InputError
from seatgauge.sources.collections import load_collection
from seatgauge.sources.origins import ORIGINS


def load_study(
    *,
    only: str | Iterable[str] | None = None,
    mirror: str | os.PathLike[str] | None = None,
    cache: str | os.PathLike[str] | None = None,
    offline: bool = False,
) -> dict[str, Election]:
    """The paper's 1,070 Scottish elections by id. The arguments are `load_collection`'s."""
    scotland = load_collection("scotland", only=only, mirror=mirror, cache=cache, offline=offline)
    study = {key: own for key, own in scotland.items() if ORIGINS[own].entry.in_study}
    if not study:
        raise InputError(
            f"only={only!r} matches Scottish elections, but none that the paper studied; "
            'load_collection("scotland") has them'
        )
    return study
