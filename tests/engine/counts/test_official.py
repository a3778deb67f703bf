"""Against the official rounds, and others' counts. The declared results are in tests/public."""

import csv
import json
import re
from decimal import Decimal

import pytest

from seatgauge.engine.counts import COUNTS
from seatgauge.engine.margins.proposals import propose_margin
from seatgauge.engine.margins.search import changed
from seatgauge.engine.margins.turns import Recounts, closest_turn
from tests.counting import count


def number_of(election, name):
    """Official tables write names in their own ways."""
    if re.search(r"(?i)write.?in", name):
        return election.write_ins[0]
    words = set(re.findall(r"\w+", name.lower()))
    shared = [len(words & set(re.findall(r"\w+", c.name.lower()))) for c in election.candidates]
    assert shared.count(max(shared)) == 1, name
    return shared.index(max(shared)) + 1


def figure(text):
    return Decimal(text.strip("* ") or 0)


def votes(transcript, candidate):
    return [Decimal(stage.totals[candidate]) / transcript.unit for stage in transcript.stages]


def test_an_independent_count_of_new_south_wales(counted, by_election):
    expected = by_election("nsw_stages")
    assert len(expected) == 60
    for key, rows in expected.items():
        ours = [
            (stage.action[:5], [t.source for t in stage.transfers], list(stage.totals[1:]))
            for stage in count(counted[key].election).stages
        ]
        assert ours == [
            (
                row["action"][:5],
                *(list(map(int, row[c].split())) for c in ("from_candidate", "totals")),
            )
            for row in rows
        ], key


@pytest.mark.parametrize("year", [2016, 2019, 2022])
def test_the_senates_counts(counted, official, year):
    table = json.loads((official / f"{year}-federal-election-NT.json").read_text("utf-8"))
    election = counted[f"senate_{year}_nt"].election
    ours = count(election)
    assert ours.quota == table["quota"]
    assert [
        [*stage.totals[1:], stage.totals[0], election.voters - sum(stage.totals)]
        for stage in ours.stages
    ] == [row["progressive_vote_total"] for row in table["counts"]]


@pytest.mark.parametrize("district", [1, 3, 4])
def test_portlands_rounds_but_for_the_closing_one(counted, official, district):
    election = counted[f"portland_2024_district{district}"].election
    ours = count(election)
    with (official / f"Portland_D{district}_official_tabulations.csv").open(encoding="utf-8") as f:
        rows = {row[0]: row[1::3] for row in list(csv.reader(f))[14:] if row[1:]}
    del rows["Residual surplus"]
    assert len(rows) == len(election.candidates) + 1
    for name, rounds in rows.items():
        candidate = 0 if name == "Inactive ballots" else number_of(election, name)
        assert votes(ours, candidate) == list(map(figure, rounds[:-1])), name


def rounds_of_2013(text):
    rows = [line.split("\t") for line in text.splitlines()]
    return {row[0]: row[1:16:2] for row in rows if len(row) > 17 and row[17].endswith("%")}


def rounds_of_2021(text):
    """A name on a line of its own, and then a total and a change by turns."""
    found = re.findall(r"^([A-Z][^\n]*)\n((?:-?[\d.]*\n){5,})[\d.]+%", text, re.MULTILINE)
    return {name: figures.split()[::2] for name, figures in found}


@pytest.mark.parametrize(
    ("key", "file", "read"),
    [
        ("2013_parks", "2013-Park-Board", rounds_of_2013),
        ("2017_parks", "2017-Park-Board-At-Large-Race-Results-Summary", rounds_of_2021),
        ("2021_parks", "2021-Park-Board-At-Large-Round-Results-Summary", rounds_of_2021),
        ("2021_taxation", "2021-BET-Round-Results-Summary", rounds_of_2021),
    ],
)
def test_minneapoliss_rounds_but_for_the_remainder_left_with_a_winner(
    counted, official, key, file, read
):
    election = counted[f"minneapolis_{key}"].election
    ours, rows = count(election), read((official / f"{file}.txt").read_text("utf-8"))
    assert len(rows) == len(election.candidates) + 1
    for name, rounds in rows.items():
        candidate = 0 if name == "Exhausted" else number_of(election, name)
        expected, remainder = [], 0
        for stage, total in zip(ours.stages, votes(ours, candidate), strict=True):
            remainder += sum(t.lost for t in stage.transfers if t.source == candidate)
            expected.append(total + Decimal(remainder) / ours.unit)
        assert [figure(text.strip("-")) for text in rounds] == expected, name


def test_minneapolis_in_2025_has_five_rounds_and_one_batch_of_two(counted):
    election = counted["minneapolis_2025_parks"].election
    ours = count(election)
    assert len(ours.stages) == 5
    batch = {number_of(election, name) for name in ("Schneider", "Dowgwillo")}
    assert batch in [{transfer.source for transfer in stage.transfers} for stage in ours.stages]


def test_the_chances_of_2012_are_within_five_points(counted, by_election):
    expected = by_election("nsw_chances_2012")
    assert len(expected) == 213
    for key, rows in list(expected.items())[::3]:
        election = counted[key].election
        ours = count(election, counted[key].declared)
        assert ours.winners == counted[key].declared, key
        theirs = {int(row["candidate"]): float(row["share"]) for row in rows}
        for candidate in election.standing:
            share = ours.chance(candidate)
            assert share == pytest.approx(theirs.get(candidate, 0), abs=0.05), key
            assert share * (1 - share) / sum(ours.draws.values()) < 0.012**2


def test_nine_in_ten_margins_are_at_most_one_above_the_published(counted, by_election):
    published, near = by_election("nsw_margins_2021"), 0
    for key, [row] in published.items():
        election = counted[key].election
        recounts = Recounts(election, COUNTS["nsw"].steps, real := count(election))
        assert recounts.reversing(closest_turn(recounts)) != real.winners
        margin = propose_margin(recounts)
        assert count(changed(election, margin.changes)).winners == margin.committee != real.winners
        near += margin.ballots_changed <= int(row["ballots"]) + 1
    assert near >= 0.9 * len(published) > 60


def test_cambridges_declared_winners_are_the_commissions(whole, by_election):
    expected = by_election("cambridge")
    entries = [entry for entry in whole("cambridge").entries if entry.election_id in expected]
    assert len(entries) == len(expected)
    for entry in entries:
        names = expected[entry.election_id][0]["winners"].split("; ")
        assert entry.declared == tuple(sorted(number_of(entry.election, n) for n in names))
