"""Where the winners come from, and whether our count agrees."""

from seatgauge.site.election.naming import in_place_of
from seatgauge.site.shared.records import Collection, Election
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import sentences

_STAGES = {
    "exact": "Its stage totals match the published ones exactly.",
    "rounded": "Its stage totals match the published ones to within one vote.",
    "differs": "Some stage totals differ from the volunteers’ transcription of the declaration; "
    "the winners do not.",
}
_NOTHING_TO_COMPARE = (
    "The winners come from our recount of the ballots; "
    "our sources hold no declared result to compare it with."
)


def stand_in_provenance(election: Election, roster: Roster, own: str, rules: str) -> str:
    """For a count by `rules` that may not be the election's, which elects `own`."""
    if not election.declared:
        return f"Our source declares no winners, so these come from our own count, by {rules}."
    ours = "the same people"
    if own != election.committee:
        ours = f"{in_place_of(roster, election.committee, own, short=True)}, as different rules can"
    return (
        "These are the declared winners, and it is they whom we score. For comparison, our count "
        f"by {rules} elects {ours}."
    )


def provenance(election: Election, collection: Collection, roster: Roster) -> str:
    """Where the winners shown are those of the paper's Scottish rule."""
    if election.recount_matches:
        stages = _STAGES.get(election.published_stages or "")
        return sentences("✓ Our recount of the ballots elects the declared winners.", stages)
    if election.declared:
        return (
            "Our recount of the ballot file differs from the transcribed result, which names "
            f"{roster.short(election.declared)}. One of the two sources may be incomplete."
        )
    if collection.synthetic:
        return "The winners are those of an STV count by the Scottish rules."
    return _NOTHING_TO_COMPARE


def own_provenance(election: Election, roster: Roster, own: str, scottish: str, drawn: bool) -> str:
    """For a count by other rules, which elects `own`; the Scottish count elects `scottish`."""
    if not election.declared:
        found = "The winners are the likeliest of our draws." if drawn else _NOTHING_TO_COMPARE
    elif drawn:
        found = "These are the declared winners. The draws that chose them were never published."
    elif election.rules_match:
        found = "✓ Our recount by these rules elects the declared winners."
    else:
        return _differing(election, roster, own)
    if scottish == election.committee:
        return found
    change = in_place_of(roster, election.committee, scottish, short=True)
    return f"{found} The Scottish rules would have elected {change}."


def _differing(election: Election, roster: Roster, ours: str) -> str:
    return (
        "These are the declared winners, and it is they whom we score. Our count by the same rules "
        f"elects {in_place_of(roster, election.committee, ours, short=True)}, so the ballots, the "
        "rules or a lot may differ from ours."
    )
