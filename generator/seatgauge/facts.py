"""What each collection is and has. Its one file is dataset/collections/KEY.toml."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from seatgauge.resources import DATASET, dataset

OWN, EXAMPLES = "own", "examples"


@dataclass(frozen=True)
class Facts:
    """A collection's file has these keys and no others."""

    position: int  # among the collections, wherever they are listed
    name: str
    description: str
    caveats: str
    synthetic: bool = False
    country: str = ""  # which the finder takes beside its name
    organisations: bool = False  # whether its elections are of societies, and not of places

    # Each has a `repository`, `commit`, `title`, `credit` and `licence`. `files` gives each file's
    # name and its path in the repository, where a {field} matches any text. `archives` gives the
    # members that are used of the repository's archive. With `archive_megabytes` on any source of
    # a repository, files that the server refuses come from its archive at once, not after waiting.
    # After a change, run `python -m seatgauge.sources.repin MIRROR`.
    sources: Mapping[str, Any] = field(default_factory=dict)
    optional: Mapping[str, str] = field(default_factory=dict)  # pinned maps, and what each adds
    towns: str = ""  # the source to credit for its part of dataset/towns.csv

    reader: str = "files"  # of READERS in sources/collections.py; none for one's own files
    source: str = ""  # each of whose pinned .stv files is an election, as KEY_YEAR_PLACE
    archive: str = ""  # the pinned archive that holds its ballot files, if one does
    # Whether the files name nobody. Then each in the archive is an election, as KEY_FILE.
    anonymous: bool = False
    # The `name` and `council` of each PLACE, and any `short` name. Without these, the files say.
    places: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # By id. One with a `name` is read from the pin of that id, or is a `member` of the archive. It
    # may have a `year`, `number`, `seats` and `exhaustive`. Any may have `declared` winners;
    # `lots`, each from the loser up; a `note`, said beside the result; and `voided`, said at the
    # top of the page. A candidate is named by words that only their name has.
    elections: Mapping[str, Any] = field(default_factory=dict)
    council: str = ""  # that the elections with a `name` elect; or else each elects its own
    # Each party's one name, with its `short` name and usual `colour`. A source's text is matched
    # first against `codes`, exactly, and then against each `pattern` in turn, in lower case.
    # `independent` marks a label that candidates of no party share.
    parties: Mapping[str, Any] = field(default_factory=dict)

    rules: Mapping[str, str] = field(default_factory=dict)  # by the year from which they held
    rules_note: str | None = None  # where none did, why we cannot follow the count
    real_rules: str = ""  # and what sets those rules apart
    stand_in: str = "scottish"  # the rules that we then count by
    official_rule: str | None = None  # the rule that it counts by, if one of the paper's five
    exhaustive: bool = True  # whether to list every committee and complete the ballots, if we can

    years: Sequence[int | list[int]] = ()  # of regular elections; a pair where a round took two
    vote_together: bool = False  # whether all its councils vote in those years
    most_ranks: int | None = None  # the ballot paper's limit
    most_ranks_from: int = 0
    above_the_line: bool = False  # whether a ballot paper may let a voter rank groups
    expanded_years: Sequence[int] = ()  # whose files give such ballots as ballots below the line
    withdrawn_note: str = ""  # why candidates are withdrawn, where the files do not say

    party_ends_name: bool = False  # in the files
    names_in_capitals: bool = False  # in the files, with the surname last
    ward_is_title: bool = False  # since the files garble their titles
    surnames: bool = False  # whether a name's last word will do for the candidate

    geography: str = ""  # what a town or a postcode leads to: wards, councils or territories
    # The `source` of its councils' outlines, and a `note` on them. Councils too small to point at
    # are drawn again under the name `enlarged`, in the box around those at their `edges`.
    map: Mapping[str, Any] = field(default_factory=dict)


@cache
def all_facts() -> dict[str, Facts]:
    keys = (path.stem for path in (DATASET / "collections").glob("*.toml"))
    found = {key: Facts(**dataset(f"collections/{key}")) for key in keys}
    return dict(sorted(found.items(), key=lambda item: (item[1].position, item[0])))


def facts_of(collection: str) -> Facts:
    return all_facts()[collection]


def public() -> tuple[str, ...]:
    """The collections of a default build."""
    return tuple(key for key, own in all_facts().items() if own.reader and not own.synthetic)


def with_geography(geography: str) -> str:
    """The one collection whose towns and postcodes lead to these."""
    [key] = [key for key, own in all_facts().items() if own.geography == geography]
    return key


@cache
def sources() -> dict[str, Any]:
    return {key: source for own in all_facts().values() for key, source in own.sources.items()}
