"""Records to make sentences from, without a build."""

from dataclasses import fields

from seatgauge.site.shared.context import Scope
from seatgauge.site.shared.records import Candidate, Collection, Election, Party
from seatgauge.site.shared.roster import roster_of

PARTIES = {"Labour": Party("scotland", "Labour", "Lab", "#d00")}
ROSTER = roster_of(
    [
        Candidate(1, "Ann Ash", "Labour", 400, False),
        Candidate(2, "Bob Elm", "Labour", 300, False),
        Candidate(3, "Cat Oak", None, 200, False),
        Candidate(4, "Dan Yew", None, 100, False),
    ],
    PARTIES,
    surnames=True,
)


def record(kind, **values):
    """A record with these values, and None for the rest."""
    return kind(**dict.fromkeys(field.name for field in fields(kind)) | values)


def election(**values):
    usual = {"election_id": "ward", "ward_name": "Leith", "year": 2022, "by_election": False}
    usual |= {"seats": 2, "voters": 1001, "committees": 6, "all_listed": True, "committee": "1 3"}
    usual |= {"rule": "scottish_stv", "value": 0.7, "lowest": 0.7, "proven": True}
    return record(Election, **usual | values)


def collection(**values):
    return record(Collection, **values)


def scope(**values):
    return record(Scope, **{"elections": 20, "noun": "Scottish election"} | values)
