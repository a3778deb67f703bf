"""The little that a page may know beyond its own rows."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from seatgauge.site.shared.records import CountingRules, Measure, Rule

HEADLINE_MEASURE = "psc"
STUDY_RULE = "scottish_stv"  # of the five rules, the one that the findings are about
SCOTTISH = "scottish"  # of the counting rules, those that the paper's elections used


@dataclass(frozen=True)
class Scope:
    """What the findings cover, with the words for it."""

    collection: str
    elections: int
    noun: str
    study: bool
    whole_study: bool
    synthetic: bool


@dataclass(frozen=True)
class Context:
    measures: Mapping[str, Measure]
    rules: Mapping[str, Rule]
    scope: Scope | None
    counts: Mapping[str, CountingRules] = field(default_factory=dict)

    @property
    def measure_names(self) -> dict[str, str]:
        return {key: measure.name for key, measure in self.measures.items()}

    @property
    def counted_names(self) -> dict[str, str]:
        """The names of the rules that we count, which leaves out the declared result."""
        return {key: rule.name for key, rule in self.rules.items() if rule.counted}

    @property
    def glossary(self) -> tuple[Rule | Measure, ...]:
        return (*(rule for rule in self.rules.values() if rule.counted), *self.measures.values())
