"""seatgauge: how proportional was this ranked-ballot election?

The names in `__all__` are the public API. Every submodule is private and may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from seatgauge.api import Report, Score, Witness, analyse, read_election, score
    from seatgauge.bundle.read import Bundle, open_bundle
    from seatgauge.election import Candidate, Election
    from seatgauge.engine.measures.optimum import Optimum
    from seatgauge.errors import InputError
    from seatgauge.formats.in_memory import from_frame, from_rankings
    from seatgauge.formats.profiles import from_profile
    from seatgauge.formats.writers import write_election

__version__ = "1.0.0"
__all__ = [
    "Bundle",
    "Candidate",
    "Election",
    "InputError",
    "Optimum",
    "Report",
    "Score",
    "Witness",
    "analyse",
    "from_frame",
    "from_profile",
    "from_rankings",
    "open_bundle",
    "read_election",
    "score",
    "write_election",
]

# Cheapest first: each is imported only when a name is not found in those before it.
_HOMES = (
    "errors",
    "election",
    "formats.in_memory",
    "formats.profiles",
    "formats.writers",
    "api",
    "engine.measures.optimum",
    "bundle.read",
)


def __getattr__(name: str) -> Any:
    for home in _HOMES if name in __all__ else ():
        if found := getattr(importlib.import_module(f"seatgauge.{home}"), name, None):
            return found
    raise AttributeError(f"module 'seatgauge' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
