from seatgauge.site.council.history import unseen_wards
from seatgauge.site.council.view import also_known_as, at_their_best
from seatgauge.site.shared.absent import NO_FILE, UNCONTESTED, AbsentWard, not_included
from seatgauge.site.shared.wards import gap_text, whose_winners
from tests.site.records import collection, election


def test_missing_wards_are_named_with_the_cause():
    causes = {"Tay": UNCONTESTED, "Howe": NO_FILE, "East, West": UNCONTESTED}
    wards = [AbsentWard("fife", 2022, "", name, cause) for name, cause in causes.items()]
    assert not_included([]) == ""
    assert not_included(wards) == (
        "Uncontested, so there was no poll and there are no ballots: Tay; East, West. "
        "The source has no ballot file for: Howe."
    )


def test_a_gap_is_never_rounded_to_nothing_and_a_bound_is_marked():
    values = (0.7, 0.7002, 0.75)
    assert [gap_text(election(value=own)) for own in values] == ["none", "under 0.001", "0.050"]
    bounds = [gap_text(election(value=own, proven=False)) for own in values]
    assert bounds == ["none found", "above 0", "0.050 or more"]


def test_one_seat_gets_no_verdict():
    best, other, alone = election(), election(value=0.8), election(seats=1)
    assert gap_text(alone) == "one seat"
    assert at_their_best([best, alone]) == ""
    assert at_their_best([best, best]).startswith("Both results are as proportional")
    assert at_their_best([other, election(proven=False)]).startswith("Neither of the two")
    assert at_their_best([best, other, alone]).startswith(
        "One of the two results with more than one seat is"
    )


def test_it_says_whose_winners_they_are():
    ours, declared, abroad = election(), election(rule="declared"), collection()
    assert whose_winners([ours], collection(official_rule="scottish_stv")) == ""
    assert whose_winners([declared], abroad).endswith("declared elected.")
    assert whose_winners([election(recount_matches=True)], abroad).endswith("declared elected.")
    assert whose_winners([ours], abroad).endswith("may not be those who took office.")
    assert whose_winners([ours, declared], abroad).startswith("Winners marked “our count”")


def test_a_shorter_form_is_no_other_name():
    assert also_known_as("Scottish Borders", ["The Borders"]) == ""
    assert also_known_as("Glasgow City", ["Glasgow", "Glaschu"]) == "Also known as Glaschu."


def test_wards_are_missed_only_where_the_scheme_is_the_same():
    redrawn = {2017: ["Bexley Ward", "Mascot Ward"], 2021: ["Ward 1", "Ward 2"]}
    renamed = {
        2017: ["Ashfield Ward", "Balmain Ward"],
        2021: ["Ashfield - Magpie Ward", "Balmain Ward"],
    }
    assert unseen_wards(redrawn) == unseen_wards(renamed) == {}
    lettered = {2021: ["Ward A", "Ward B"], 2024: ["Ward B", "Ward C"]}
    assert unseen_wards(lettered) == {2021: ["Ward C"], 2024: ["Ward A"]}
    assert unseen_wards({2012: ["West Ward"]}) == {2012: []}
