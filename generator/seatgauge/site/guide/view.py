"""The guide: proportionality in four steps, worked on one election."""

import math
from dataclasses import dataclass

import polars as pl

from seatgauge.site.election.coalitions.largest import first_quota, largest, quota_text
from seatgauge.site.election.naming import Naming
from seatgauge.site.election.records import Action, Coalitions, Optimum
from seatgauge.site.election.rows import coalitions_of
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import Figure
from seatgauge.site.shared.records import Election, Witness, members
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import alpha, counted, in_words, listed, percent, spelt

_PAPERS_EXAMPLE = "midlothian_2012_ward2"
_SIZEABLE, _FEWEST_VOTERS = 0.25, 5  # of a full share; and in all


@dataclass(frozen=True)
class GuideView:
    election: Election
    on_site: bool
    synthetic: bool
    candidates: int
    example: str
    figure: Figure
    full_share: int
    quota: str
    passing: str
    nearest_miss: str
    best: str
    measure_count: int
    parties: bool  # whether any election on the site has them


def files(directory: Directory, example: Directory | None = None) -> Files:
    """An `example` has no page on the site."""
    about = "What “proportional” means on a ranked ballot, in four steps, worked on one election."
    parties = not directory.tables["parties"].is_empty()
    view = guide_view(example or directory, on_site=not example, parties=parties)
    return page("guide/", "guide/page", view, about)


def guide_view(directory: Directory, on_site: bool, parties: bool = True) -> GuideView:
    if not (election := chosen(directory)):
        raise ValueError("no election shows every step of the guide")
    key, roster = election.election_id, directory.roster(election)
    own = {"election_id": key, "ballots": "cast"}
    coalitions = _coalitions(election, directory)
    best = directory.rows(Optimum, **own, measure="psc")[0].committee
    remaining = directory.first(Witness, **own, measure="psc", committee=best)
    caption = f"The largest solid coalitions in {election.label}."
    quota = first_quota(election, directory.rows(Action, election_id=key))
    return GuideView(
        election=election,
        on_site=on_site,
        parties=parties,
        quota=quota_text(quota),
        synthetic=directory.collections[election.collection].synthetic,
        candidates=len(roster.standing),
        example=example(coalitions, roster),
        figure=Figure(
            "coalitions", caption, largest(election, Naming(roster, {}), coalitions, quota)
        ),
        full_share=math.ceil(election.voters / election.seats),
        passing=passing(election),
        nearest_miss=nearest_miss(election, roster, directory.witness(election)),
        best=best_possible(election, roster, best, remaining),
        measure_count=len(directory.context.measures),
    )


def chosen(directory: Directory) -> Election | None:
    """The paper's ward if it was built; otherwise the instructive election with most to show."""

    def merit(election: Election) -> tuple[bool, ...]:
        witness = directory.witness(election)
        return (
            election.election_id == _PAPERS_EXAMPLE,
            not directory.collections[election.collection].synthetic,
            bool(witness and witness.seats_held),
            election.value > election.lowest,
        )

    ranked = sorted(directory.elections.values(), key=merit, reverse=True)
    return next((election for election in ranked if instructive(election, directory)), None)


def instructive(election: Election, directory: Directory) -> bool:
    """It has a real choice of winners, a group left wanting, and a coalition for several."""
    witness, standing = directory.witness(election), len(directory.roster(election).standing)
    choice = 1 < election.seats < standing - 1
    if not (choice and witness and len(members(witness.coalition)) < standing):
        return False
    coalitions = _coalitions(election, directory)
    return any(
        " " in group and voters >= max(_SIZEABLE * election.voters / election.seats, _FEWEST_VOTERS)
        for group, voters in zip(coalitions.candidates, coalitions.voters, strict=True)
    )


def _coalitions(election: Election, directory: Directory) -> Coalitions:
    """Without that for all the candidates, whose voters put them above nobody."""
    rows = directory.tables["coalitions"].filter(election_id=election.election_id, ballots="cast")
    size = pl.col("candidates").str.count_matches(" ") + 1
    return coalitions_of(rows.filter(size < len(directory.roster(election).standing)))


def example(coalitions: Coalitions, roster: Roster) -> str:
    """The largest coalition for several candidates, if there is one."""
    index = next((i for i, own in enumerate(coalitions.candidates) if " " in own), 0)
    group = roster.of(coalitions.candidates[index])
    here = f"Here {counted(coalitions.voters[index], 'voter')} did so for {roster.describe(group)}."
    if len(group) == 1:
        return here
    return (
        f"{here} That is out of {number(sum(person.first_preferences for person in group))} who "
        "gave one of them a first preference: any others stopped early, or put someone else in "
        "between."
    )


def passing(election: Election) -> str:
    if election.share_satisfying is None:
        return ""
    if election.share_satisfying == 1:
        sets = counted(election.committees or 0, "possible set")
        return (
            f"In this election every one of the {sets} of "
            "winners passes that test. It cannot tell a good result from a poor one."
        )
    return (
        f"In this election {percent(election.share_satisfying)} of the possible sets of winners "
        "pass that test. It cannot say which of them is best."
    )


def nearest_miss(election: Election, roster: Roster, witness: Witness | None) -> str:
    winners = f"The winners were {_names(roster, election.committee)}."
    if not witness:
        return f"{winners} No group is short of a seat at all."
    return (
        f"{winners} The group with the best claim to more is {_claim(election, roster, witness)}, "
        f"and they have {percent(election.value)} of that."
    )


def best_possible(election: Election, roster: Roster, best: str, witness: Witness | None) -> str:
    if election.value <= election.lowest:
        return "Here we found no winners with a lower α than the real ones."
    here = f"Here the best {'' if election.proven else 'we found '}is {_names(roster, best)}."
    if not witness:
        return here
    return sentences(
        here,
        f"The best remaining claim would then be that of {_claim(election, roster, witness)},",
        f"so α would fall to {alpha(election.lowest)}.",
    )


def _names(roster: Roster, committee: str) -> str:
    return listed([person.name for person in roster.of(committee)])


def _claim(election: Election, roster: Roster, witness: Witness) -> str:
    group, held, due = roster.of(witness.coalition), witness.seats_held or 0, witness.seats_due or 0
    where = "first" if len(group) == 1 else "above everyone else"
    needed = number(math.ceil(due * election.voters / election.seats))
    return (
        f"the {counted(witness.voters, 'voter')} who put {roster.describe(group)} {where}. They "
        f"hold {spelt(held, 'seat')}. To be owed {in_words(due)} they would need {needed} voters"
    )
