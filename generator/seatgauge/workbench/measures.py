"""The measures that `compare` is given: built-in ones by key, and a researcher's own functions."""

import math
import reprlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any, SupportsFloat

from seatgauge.election import Committee, Election
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.optimum import all_committees
from seatgauge.errors import InputError
from seatgauge.workbench.standings import Standing, distance_to

OwnMeasure = Callable[[Election, Committee], SupportsFloat]
Measure = str | OwnMeasure
Measures = Measure | Iterable[Measure] | Mapping[str, Measure]

_ROUNDING = 1e-12  # Values that differ by this share of themselves are equal.
_BY_DICT = 'name yours in a dict, such as measures={"psc": "psc", "mine": function}'


def by_name(given: Measures | None) -> dict[str, Measure]:
    """In the order given."""
    if given is None:
        return {key: key for key in MEASURES}
    if isinstance(given, Mapping):
        pairs: list[tuple[Any, Any]] = list(given.items())
    else:
        several = isinstance(given, Iterable) and not isinstance(given, str)
        each: Any = given if several else [given]
        pairs = [(m if isinstance(m, str) else getattr(m, "__name__", None), m) for m in each]
    if not pairs or not all(
        callable(m) or (isinstance(m, str) and m in MEASURES) for _, m in pairs
    ):
        raise InputError(
            f"measures must be some of {', '.join(MEASURES)}, or functions of an election and a "
            f"committee, not {reprlib.repr([measure for _, measure in pairs])}"
        )
    named: dict[str, Measure] = {}
    labels: dict[str, str] = {}
    for name, measure in pairs:
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"the measure {reprlib.repr(measure)} has no name; {_BY_DICT}")
        same_label = labels.setdefault(label(name, measure), name) != name
        if named.setdefault(name, measure) != measure or same_label:
            raise InputError(f"two measures are called {name!r}; {_BY_DICT}")
    return named


def label(name: str, measure: Measure) -> str:
    """As a table's heading."""
    return MEASURES[name].name if measure == name else " ".join(name.split())


def standings_by(
    name: str, measure: OwnMeasure, election: Election, committees: Iterable[Committee]
) -> dict[Committee, Standing]:
    """The optimum is found by scoring every committee."""
    values = {own: _value(name, measure, election, own) for own in all_committees(election)}
    lowest = min(values.values())
    best = [own for own, value in values.items() if math.isclose(value, lowest, rel_tol=_ROUNDING)]
    distances = {own: distance_to(own, best) for own in committees}
    return {
        own: Standing(values[own], lowest, not far, far, True) for own, far in distances.items()
    }


def _value(name: str, measure: OwnMeasure, election: Election, committee: Committee) -> float:
    try:
        returned = measure(election, committee)
    except Exception as error:
        cause = f"{type(error).__name__}: {error}".removesuffix(": ")
        raise InputError(
            f"for the committee {committee}, the measure {name!r} raised {cause}"
        ) from error
    try:
        value = math.nan if isinstance(returned, str | bytes) else float(returned)
    except (TypeError, ValueError, OverflowError):
        value = math.nan
    if math.isnan(value):
        raise InputError(
            f"for the committee {committee}, the measure {name!r} returned "
            f"{reprlib.repr(returned)}, which is not a number"
        )
    return value
