from seatgauge.site.council.view import not_included
from seatgauge.site.council.wards import MissingWard, standing_cells
from tests.site.records import election


def test_missing_wards_are_named_with_the_cause():
    wards = [MissingWard("fife", 2022, "Tay", True), MissingWard("fife", 2022, "Howe", False)]
    assert not_included([]) == ""
    assert not_included(wards) == (
        "Not included: Tay (uncontested), Howe (the source has no ballot file)."
    )


def test_a_bound_is_marked():
    notes = [standing_cells(election(proven=proven))[1].note for proven in (True, False)]
    assert notes == ["", "best found"]
