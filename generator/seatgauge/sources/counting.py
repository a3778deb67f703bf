"""Each public election's counting rules, and what its collection's file adds to the ballots."""

from dataclasses import replace

from seatgauge.committees import candidate_of, committee_of
from seatgauge.facts import facts_of
from seatgauge.sources.records import Collection, Entry, renamed

_OUR_COUNT = "The winners shown are those of our own count, and may not be those who took office."


def with_rules(collection: Collection) -> Collection:
    entries = tuple(_described(entry, collection.key) for entry in collection.entries)
    return replace(collection, entries=entries)


def _described(entry: Entry, collection: str) -> Entry:
    place, election = facts_of(collection), entry.election
    facts = place.elections.get(entry.election_id, {})
    held = [rules for year, rules in place.rules.items() if int(year) <= (entry.year or 0)]
    lots = [tuple((candidate_of(election, name),) for name in lot) for lot in facts.get("lots", ())]
    declared = committee_of(election, facts["declared"]) if "declared" in facts else entry.declared
    rules = held[-1] if held else None
    notes = [facts["note"]] if "note" in facts else []
    if not (declared or rules == "scottish"):
        notes.append(_OUR_COUNT)
    return replace(
        entry,
        election=renamed(election, election.candidates, rules=rules, lots=(*election.lots, *lots)),
        declared=declared,
        notes=(*entry.notes, *notes),
        rules_note=None if rules else place.rules_note,
        voided=facts.get("voided"),
    )
