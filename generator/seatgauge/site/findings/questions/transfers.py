"""Where do a party's voters go next?"""

from collections.abc import Iterator

import polars as pl

from seatgauge.site.findings.fold import Fold
from seatgauge.site.findings.questions.answer import SCOTLAND, Answer
from seatgauge.site.findings.questions.too_few import covered
from seatgauge.site.representation.records import CollectionTransfer
from seatgauge.site.representation.transfers import NOBODY, Transfers, Voters
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.parts import ChartData, Figure, Select, Value, columns
from seatgauge.site.shared.text import sentences
from seatgauge.wording import listed, percent

_BASES = {"all": "all its ballots", "stood": "ballots on which the other stood"}
_BAR_HEIGHT = 17


def next_party(directory: Directory) -> Answer | None:
    years = {election.year for election in covered(directory).values()}
    rows = [r for r in directory.rows(CollectionTransfer, collection=SCOTLAND) if r.year in years]
    transfers = Transfers(rows, SCOTLAND, directory)
    if not transfers.years:
        return None
    newest, oldest = max(transfers.years), min(transfers.years)
    largest, *rest = transfers.years[newest]
    then = [
        own for own in transfers.years[oldest] if own.party == largest.party and oldest < newest
    ]
    others = [
        f"{transfers.name(to)} after {own.name} ({own.share(to)})"
        for own in rest
        if (to := transfers.favourite(own))
    ]
    ballots = sum(r.voters for r in rows if r.from_party == largest.party)
    mates = to_running_mates(largest.party, directory) / ballots
    return Answer(
        "next-party",
        "Where do a party’s voters go next?",
        transfers.summary(largest, *then),
        f"In {newest} the commonest next party was {listed(others)}." * bool(others),
        _figure(transfers),
        sentences(
            "The next party is that of the first candidate ranked outside the voter’s own"
            + f", since {percent(mates)} of {largest.name} ballots give their second choice to a "
            "running mate" * bool(mates) + ".",
            "These are preferences as marked, and a count passes on only some of them.",
        ),
        CollectionTransfer.TABLE,
        folds=[Fold("Every large party, year by year", [*map(transfers.table, transfers.years)])],
    )


def to_running_mates(party: str, directory: Directory) -> int:
    """The party's ballots whose second choice is another of its candidates."""
    tables = directory.tables
    own = tables["candidates"].filter(
        pl.col("election_id").is_in([*covered(directory)]), party=party
    )
    mates = (
        tables["preferences"]
        .join(own, ["election_id", "candidate"], "semi")
        .join(own.select("election_id", other="candidate"), ["election_id", "other"], "semi")
    )
    return int(mates["second_preferences"].sum())


def _figure(transfers: Transfers) -> Figure:
    parties = {own.party: own.name for own in transfers.years[max(transfers.years)]}
    shown = [own for year in sorted(transfers.years) for own in transfers.years[year]]
    ends: dict[str | None, str] = dict(
        [*parties.items(), ("Independent", "Independent"), (None, NOBODY)]
    )
    rows = columns(_bars([own for own in shown if own.party in parties], ends))
    return Figure(
        "next_party",
        "The next party on the ballots of one party’s voters. Small parties are left out.",
        ChartData({"rows": rows}, height=_BAR_HEIGHT * len(transfers.years) * len(ends)),
        [Select("First choice", "party", parties), Select("As a share of", "basis", _BASES)],
    )


def _bars(shown: list[Voters], ends: dict[str | None, str]) -> Iterator[dict[str, Value]]:
    for to, name in ends.items():
        for voters in shown:
            if flow := voters.flows.get(to):
                shares = {"all": flow.voters / voters.total, "stood": flow.voters / flow.available}
                keys = {"party": voters.party, "next": name, "year": str(voters.year)}
                yield {**keys, **{basis: round(share, 6) for basis, share in shares.items()}}
