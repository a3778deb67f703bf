"""mypy trusts the records' types, so they must be the tables' own."""

from dataclasses import fields

import seatgauge.site.election.page
import seatgauge.site.pages  # noqa: F401
from seatgauge.bundle.schema import schemas
from seatgauge.site.shared.records import Candidate, Record
from seatgauge.site.shared.roster import roster_of
from tests.site.records import ROSTER, election

TYPES = {"string": str, "set": str, "integer": int, "number": float, "boolean": bool}
JOINED = {"Election": ["findings_standings", "outcomes"], "Reason": ["optima"]}
DERIVED = {("Election", "rules_disagree"), ("Election", "stand_in"), ("Outcome", "values")}


def kinds(base=Record):
    for kind in base.__subclasses__():
        yield from [kind] if hasattr(kind, "TABLE") else kinds(kind)


def test_each_field_is_a_column_of_that_type():
    assert len(list(kinds())) > 20
    for kind in kinds():
        tables = [*JOINED.get(kind.__name__, ()), kind.TABLE]
        columns = {column.name: column for name in tables for column in schemas()[name].columns}
        for field in fields(kind):
            if (kind.__name__, field.name) not in DERIVED:
                column = columns[field.name]
                plain = TYPES[column.type]
                allowed = [plain | None, plain] if column.required else [plain | None]
                assert field.type in allowed, (kind, field.name)


def test_an_elections_labels():
    assert election(council="Edinburgh").full_label == "Leith, Edinburgh, 2022"
    assert election(council="Leith Council").full_label == "Leith, 2022"
    assert election(by_election=True).label == "Leith, 2022 by-election"
    assert election(year=None).full_label == "Leith"


def test_a_group_is_named_as_briefly_as_is_true():
    assert [ROSTER.describe(ROSTER.of(group)) for group in ("1", "1 2", "1 3", "1 2 3 4")] == [
        "Ann Ash (Labour)",
        "both Labour candidates",
        "Ann Ash (Lab) and Cat Oak",
        "all four candidates",
    ]


def test_short_names_tell_candidates_apart():
    names = ["Ann Ash", "Bob Ash", "Cat de Vere", "Dan Yew", "Dan Yew"]
    rows = [Candidate(number, name, None, 0, False) for number, name in enumerate(names, 1)]
    roster = roster_of(rows, {}, surnames=True)
    assert roster.short("1 2 3 4 5") == "Ann Ash, Bob Ash, de Vere, Dan Yew (4), Dan Yew (5)"
