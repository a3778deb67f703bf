from seatgauge.site.listing.view import Filter, filters
from tests.site.records import election


def test_a_filter_is_offered_only_where_there_is_a_choice():
    elections = [election(council="Fife", year=year) for year in (2022, None, 2012, 2022)]
    assert filters(elections) == [Filter("Year", "year", [2012, 2022])]
