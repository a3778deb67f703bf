"""The alternative that the verdict names, and what each measure makes of it."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.results import Results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import HEADLINE_MEASURE, Context
from seatgauge.site.shared.records import members

Span = tuple[float, float]  # the least and the most that a value can be


@dataclass(frozen=True)
class Opinions:
    """The measures' names, by whether they prefer other winners or the real ones."""

    other: Sequence[str] = ()
    real: Sequence[str] = ()
    level: Sequence[str] = ()
    unsettled: Sequence[str] = ()  # Their bounds overlap.


def nearest_best(rows: ElectionRows, cast: Results) -> str:
    """Of the best on PSC, those with fewest changes; then those with most first preferences."""
    real = set(members(rows.election.committee))

    def merit(committee: str) -> tuple[int, float]:
        people = rows.roster.of(committee)
        kept = sum(person.candidate in real for person in people)
        return kept, sum(person.first_preferences for person in people)

    return max(cast.best[HEADLINE_MEASURE], key=merit)


def against(rows: ElectionRows, context: Context, other: str) -> Opinions:
    """The result against one other set of winners."""
    return _gathered(rows, context, {key: _span(rows, other, key) for key in context.measures})


def against_all(rows: ElectionRows, context: Context, cast: Results) -> Opinions:
    """The result against each measure's optimum. `level` means that it is one of the best."""
    spans = {key: (best.lower_bound, best.value) for key, best in cast.optima.items()}
    return _gathered(rows, context, spans)


def preference(real: Span, other: Span, tolerance: float) -> str:
    if other[1] < real[0] - tolerance:
        return "other"
    if real[1] < other[0] - tolerance:
        return "real"
    exact = max(real[1] - real[0], other[1] - other[0]) <= tolerance
    return "level" if exact else "unsettled"


def _gathered(rows: ElectionRows, context: Context, others: dict[str, Span]) -> Opinions:
    found: dict[str, list[str]] = {}
    for key, measure in context.measures.items():
        real = _span(rows, rows.election.committee, key)
        # 'Local stability' is a phrase, and 'PJR+' a name.
        name = measure.name if measure.name.isupper() else measure.name.lower()
        found.setdefault(preference(real, others[key], measure.tolerance), []).append(name)
    return Opinions(**found)


def _span(rows: ElectionRows, committee: str, measure: str) -> Span:
    if bound := rows.bounds.get(("cast", committee, measure)):
        return bound.lower_bound, bound.upper_bound
    value = rows.scores.values[measure][rows.scores.committees.index(committee)]
    return value, value
