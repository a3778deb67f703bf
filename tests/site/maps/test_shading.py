import polars as pl

from seatgauge.site.maps.shading import closeness_shade, gap_shade, party_shade
from seatgauge.site.maps.shapes import Label, apart
from seatgauge.site.maps.view import stand_in
from seatgauge.site.shared.directory import Directory
from tests.site.records import election


def test_the_shade_goes_by_the_gap_and_not_by_alpha():
    assert gap_shade(election(value=0.9, lowest=0.9)) == gap_shade(election(value=0.2, lowest=0.2))
    labels = [gap_shade(election(value=value, lowest=0)).label for value in (0.01, 0.02, 0.1)]
    assert labels == ["Under 0.02", "0.02 to 0.1", "0.1 or more"]
    assert gap_shade(election(seats=1, value=0.9)).label.startswith("One seat")
    assert gap_shade(election(proven=False)).label == "None found"


def test_each_class_of_closeness_holds_its_own_ends():
    labels = [closeness_shade(ballots).label for ballots in (10, 11, 200, 201, None)]
    assert labels == ["10 or fewer", "11 to 50", "51 to 200", "Over 200", "No figure"]


def test_independents_do_not_lead_by_being_added_up(few):
    stornoway = "eilean_siar_2022_ward10"
    own = few["candidates"].filter(election_id=stornoway)

    def leader(independent, other):
        votes = [independent if party == "Independent" else other for party in own["party"]]
        party = ["Independent" if party == "Independent" else "Labour" for party in own["party"]]
        rows = own.with_columns(first_preferences=pl.Series(votes), party=pl.Series(party))
        directory = Directory(few | {"candidates": rows})
        return party_shade(directory.elections[stornoway], directory).label

    independents = own["party"].to_list().count("Independent")
    others = own.height - independents
    assert independents > 1
    assert [leader(100 * others + more, 100) for more in (-1, 0, 1)] == [
        "Labour",
        "A tie",
        "An independent",
    ]


def test_numbers_that_would_overprint_are_left_off():
    labels = [Label(0, 0, ["1"]), Label(5, 5, ["2"]), Label(0, 100, ["3"])]
    assert apart(labels, 30) == labels[2:]


def test_a_stand_in_names_the_wards_altered_since():
    assert "Altered" not in stand_in(2022, [election(boundary_changed=False)])
    assert stand_in(2022, [election(boundary_changed=True)]).endswith("Altered since: Leith.")
