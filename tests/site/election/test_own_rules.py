"""What a page says of a count by each kind of rules, from the ballots to the sentences."""

from dataclasses import replace

import pytest

from seatgauge import read_election
from seatgauge.pipeline.tables import tables_of
from seatgauge.site.election.page import election_view, files
from seatgauge.site.election.rows import election_rows
from seatgauge.site.findings.chance.view import chance_view
from seatgauge.site.findings.places.view import places_view
from seatgauge.site.home.view import recounted
from seatgauge.site.shared.directory import Directory
from seatgauge.sources.records import Entry
from tests.counting import under
from tests.helpers import election

APART = election(4, 2, (30, [1]), (30, [1, 3]), (21, [2]), (10, [3]), (8, [4, 2]))
LUCKY = election(5, 2, (14, [1, 2, 3]), (14, [1, 2, 4]), (3, [2]), (20, [3]), (18, [4]), (4, [5]))


def site(rules, ballots, **facts):
    return Directory(tables_of(Entry("e", under(rules, ballots), "E", "e.blt", **facts)))


def view_of(directory, key="e"):
    [rows] = election_rows(directory, [key])
    return election_view(rows, directory.context)


def story(rules, ballots):
    return [told.text for told in view_of(site(rules, ballots)).count.story]


def marked(view):
    return [row.rule for row in view.rules.table.rows if "really used" in "".join(row.notes)]


def test_the_count_shown_and_scored_is_the_elections_own():
    view = view_of(site("nsw", APART))
    assert [winner.name for winner in view.result.winners] == ["C1", "C3"]
    assert "single transferable vote" in view.count.system
    assert "New South Wales" in view.count.system
    assert view.result.sources[0].endswith("Scottish rules would have elected C2 in place of C3.")
    assert marked(view) == ["Its own rules"]
    assert [cell.text for cell in view.count.rows[2].cells] == ["10", "36"]
    assert "would have been enough" in view.closeness.paragraphs[1]


def test_declared_winners_whom_their_rules_do_not_elect():
    view = view_of(site("nsw", APART, declared=(1, 2)))
    assert "same rules elects C3 in place of C2" in view.result.sources[0]
    assert "does not elect the declared winners" in view.count.disclaimer
    assert "we do not say how close" in view.closeness.paragraphs[0]
    assert marked(view) == ["Declared result"]


def test_the_scottish_rule_is_marked_only_where_it_is_known_to_be_the_one():
    assert marked(view_of(site("scottish", APART))) == ["Scottish STV"]
    assert marked(view_of(site(None, APART))) == []


def test_the_senates_batches_are_told():
    ballots = election(5, 2, (60, [1, 5, 3]), (26, [2]), (24, [3]), (27, [4]), (13, [5, 2]))
    *_, first, second, last = story("senate", ballots)
    assert "C5 is last, with 22 votes, and is excluded. The papers at full value move" in first
    assert second == "C5’s papers worth 0.15 each move next. C3 gains 9."
    assert "C2 is elected below the quota, as the higher of the last two." in last


def test_surpluses_that_move_together_each_have_their_ribbon():
    ballots = election(5, 3, (35, [1, 2, 3]), (30, [2, 1, 4]), (12, [3]), (12, [4]), (11, [5]))
    count = view_of(site("portland", ballots)).count
    assert count.story[1].text.startswith("The surpluses of C1 (9) and C2 (4) pass")
    ribbons = count.flow.content.data["ribbons"]
    assert list(zip(ribbons["lane"], ribbons["to"], strict=True))[:2] == [(0, 2), (1, 3)]


def test_minneapoliss_batch_and_its_last_exclusion_are_told():
    ballots = election(5, 2, (35, [1]), (31, [2]), (29, [3]), (3, [4, 1]), (2, [5, 1]))
    first, second, last = story("minneapolis-2013", ballots)
    assert first.endswith("C1 reaches the quota, but is not elected yet under these rules.")
    assert second.startswith("C5 and C4 could not catch the next candidate, and are excluded.")
    assert second.endswith("C1 has the quota and is now elected.")
    assert "C3, with 29 votes, cannot catch up, and is excluded. Their papers need not" in last


MEEK = election(
    5, 3, (34, [1, 2, 4]), (25, [2, 1, 5]), (3, [2]), (11, [3]), (7, [4, 3]), (9, [5, 1, 4])
)


def test_meeks_adjustments_are_one_step_and_its_quota_falls():
    directory = site("meek", MEEK)
    count = view_of(directory).count
    assert len(count.story) < directory.tables["official_stages"]["stage"].max()
    merged = next(told for told in count.story if told.title.startswith("Stages"))
    assert "C1 needs only" in merged.text
    assert "So the quota falls to" in merged.text
    quotas = [float(cell.text) for cell in count.quotas]
    assert quotas[0] == 22.25 > quotas[-1]
    assert quotas == sorted(quotas, reverse=True)
    assert {cell.text for cell in count.totals} == {"89"}


def test_the_ers97_model_election_is_told(shared):
    told = story("ers97", read_election(shared / "samples/societies/ers97_model.blt"))
    assert told[5].startswith("Their papers worth 0.21 each move next.")
    assert "on the papers received at stage 5" in told[6]
    assert "Prince is elected below the quota, since too few votes" in told[6]


def test_luck_is_told_with_the_other_winners_and_their_value():
    directory = site("nsw-2012", LUCKY, declared=(1, 4))
    view = view_of(directory)
    assert view.closeness.brief.startswith("C4 wins about 1")
    assert "Luck mattered" in view.closeness.paragraphs[0]
    assert "C3 in place of C4, which is more proportional: α =" in view.closeness.paragraphs[0]
    assert "an example" in view.count.disclaimer
    assert view.count.story[-1].text.count("C4 is elected") == 1
    finding = chance_view(directory)
    assert "Luck mattered in 1 of 1 election" in finding.how_often
    assert "less so in 1 and more so in none" in finding.cost


def test_a_page_says_if_no_draw_elects_the_declared_winners():
    view = view_of(site("nsw-2012", LUCKY, declared=(1, 5)))
    assert view.count.disclaimer.endswith("None of our 2,000 draws elects the declared winners.")
    assert view.closeness.brief == "C5 wins none of our repeats of the count."


@pytest.fixture(scope="module")
def directory(real):
    return Directory(real)


@pytest.mark.parametrize(
    ("key", "said"),
    [
        ("ireland_2002_meath", "cannot be reproduced"),
        ("cambridge_2019_school", "cannot be reproduced"),
        ("eastpointe_2019_council", "not checked"),
    ],
)
def test_a_count_that_we_cannot_follow_is_never_called_official(directory, key, said):
    view = view_of(directory, key)
    assert said in view.count.system
    assert "not the official one" in view.count.disclaimer
    assert directory.tables["official_stages"].filter(election_id=key).is_empty()


def test_other_places_mark_the_winners_that_are_only_ours(directory):
    places = places_view(directory).places
    notes = {row.head: row.cells[0].note for row in places.table.rows if row.cells[0].note}
    assert notes["Eastpointe, Michigan"] == "2 our count"
    assert notes.keys().isdisjoint({"Scotland", "Ireland", "Australian Senate"})
    assert notes.pop("British societies")  # The summary sets them aside.
    ours = sum(int(note.split()[0]) for note in notes.values())
    assert f"In {ours} of them the winners are only those of our own count." in places.summary


def test_the_home_page_counts_only_the_true_recounts(directory):
    own, other = (directory.elections[key] for key in ("senate_2016_nt", "ireland_2002_meath"))
    assert recounted([own, own, other]) == "We recount 2 of them by their own rules."
    assert recounted([replace(own, rules=None)]) == ""


def test_the_three_voided_elections_say_so(counted):
    voided = {key: entry for key, entry in counted.items() if entry.voided}
    places = "kempsey", "singleton", "city_of_shellharbour_ward_a"
    assert set(voided) == {f"nsw_2021_{place}" for place in places}
    entry = voided["nsw_2021_city_of_shellharbour_ward_a"]
    directory = Directory(tables_of(entry))
    [rows] = election_rows(directory, [entry.election_id])
    pages = files(rows, directory.context)
    assert "NSWSC 282" in pages[f"elections/{entry.election_id}/index.md"]
