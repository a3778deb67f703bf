from seatgauge.site.home.headlines import basis
from tests.site.records import scope


def test_the_headlines_say_what_they_rest_on():
    assert basis(scope()) == "Across 20 Scottish elections."
    assert basis(scope(study=True)).endswith("one seat: only part of the study.")
    assert basis(scope(study=True, whole_study=True)).endswith("with more than one seat.")
