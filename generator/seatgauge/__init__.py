"""seatgauge: how proportional was this ranked-ballot election?

The names in `__all__` are the public API. Every submodule is private and may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from seatgauge.api import analyse, count, read_election, score
    from seatgauge.bundle.citation import bibtex
    from seatgauge.bundle.read import Bundle, open_bundle
    from seatgauge.election import Candidate, Election
    from seatgauge.engine.measures.optimum import Optimum
    from seatgauge.errors import InputError
    from seatgauge.formats.in_memory import from_frame, from_rankings
    from seatgauge.formats.profiles import from_profile
    from seatgauge.formats.writers import write_election
    from seatgauge.reports.count import Count
    from seatgauge.reports.report import Report
    from seatgauge.reports.scores import Score, Witness
    from seatgauge.sources.collections import load_collection
    from seatgauge.workbench.ballots import complete, solid_coalitions, truncate
    from seatgauge.workbench.comparing import compare
    from seatgauge.workbench.comparison import Comparison
    from seatgauge.workbench.evaluation import evaluate
    from seatgauge.workbench.study import load_study

__version__ = "1.2.0"
__all__ = [
    "Bundle",
    "Candidate",
    "Comparison",
    "Count",
    "Election",
    "InputError",
    "Optimum",
    "Report",
    "Score",
    "Witness",
    "analyse",
    "bibtex",
    "compare",
    "complete",
    "count",
    "evaluate",
    "from_frame",
    "from_profile",
    "from_rankings",
    "load_collection",
    "load_study",
    "open_bundle",
    "read_election",
    "score",
    "solid_coalitions",
    "truncate",
    "write_election",
]

# Each module is imported only when one of its names is asked for.
_HOMES = {
    "api": "analyse count read_election score",
    "bundle.citation": "bibtex",
    "bundle.read": "Bundle open_bundle",
    "election": "Candidate Election",
    "engine.measures.optimum": "Optimum",
    "errors": "InputError",
    "formats.in_memory": "from_frame from_rankings",
    "formats.profiles": "from_profile",
    "formats.writers": "write_election",
    "reports.count": "Count",
    "reports.report": "Report",
    "reports.scores": "Score Witness",
    "sources.collections": "load_collection",
    "workbench.ballots": "complete solid_coalitions truncate",
    "workbench.comparing": "compare",
    "workbench.comparison": "Comparison",
    "workbench.evaluation": "evaluate",
    "workbench.study": "load_study",
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(importlib.import_module(f"seatgauge.{home}"), name)
    raise AttributeError(f"module 'seatgauge' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
