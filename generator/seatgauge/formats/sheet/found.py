"""What a sheet of names would yield, in the form that its checks need."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from seatgauge.errors import InputError
from seatgauge.formats import advice
from seatgauge.formats.base import Source
from seatgauge.formats.sheet.names import Joined
from seatgauge.formats.sheet.table import Layout, Pile, kept_names
from seatgauge.formats.spellings import is_against_all
from seatgauge.formats.text import quote

ENOUGH_PILES = 20_000  # for the checks that look for a pattern


@dataclass(frozen=True)
class Found:
    """A sheet's names and ballots, as keys. A blank's key is empty."""

    layout: Layout
    source: Source
    names: dict[str, str]
    lines: dict[str, int]  # where each name first appears
    joined: dict[str, Joined]
    ballots: list[tuple[list[str], Pile]]

    @cached_property
    def unvouched(self) -> dict[str, str]:
        """The names that no option vouches for, and that may be something else."""
        kept = kept_names(self.source)
        return {
            key: name
            for key, name in self.names.items()
            if not (key in kept or is_against_all(key))
        }

    @cached_property
    def rankings(self) -> list[tuple[list[str], int]]:
        """The names on each ballot that has any, and its number of voters."""
        found = (
            ([key for key in keys if key in self.names], pile.ballots)
            for keys, pile in self.ballots[:ENOUGH_PILES]
        )
        return [(keys, voters) for keys, voters in found if keys]

    @cached_property
    def uses(self) -> Counter[str]:
        uses = Counter[str]()
        for keys, voters in self.rankings:
            for key in keys:
                uses[key] += voters
        return uses

    @cached_property
    def holding(self) -> dict[str, list[list[str]]]:
        """The different ballots that each name is on."""
        found: dict[str, list[list[str]]] = {key: [] for key in self.names}
        for keys, _ in self.ballots:
            for key in found.keys() & keys:
                found[key].append(keys)
        return found

    def moves(self, key: str) -> bool:
        """Is it at different ranks on different ballots, as a candidate is?"""
        places = {keys.index(key) for keys in self.holding[key]}
        return len(places) > 1 or (len(self.layout.columns) == 1 and self.uses[key] > 1)

    def doubt(self, key: str, cause: str, remedy: str) -> InputError:
        name = self.names[key]
        remedy = f"{remedy}; or, if it is a candidate, give {advice.candidate(name)}"
        return self.layout.doubt(f"{quote(name)} {cause}", remedy, self.lines[key])

    def filler(self, key: str, cause: str) -> InputError:
        return self.doubt(key, cause, f"If it means no choice, give {self.as_blank(key)}")

    def as_blank(self, key: str) -> str:
        return advice.option("--alias", f"{self.names[key]}=skipped")
