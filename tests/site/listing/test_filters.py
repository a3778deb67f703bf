from seatgauge.site.listing.view import filters
from tests.site.records import election


def test_a_filter_is_offered_only_where_there_is_a_choice():
    fife = {"collection": "scotland", "council": "Fife", "council_id": "fife"}
    elections = [election(**fife, year=year) for year in (2022, None, 2012, 2022)]
    (only,) = filters(elections, {"scotland": "Scotland"})
    assert (only.name, list(only.groups[""])) == ("year", ["2022", "2012"])
