"""Names cut down for a chart."""

from hypothesis import given
from hypothesis import strategies as st

from seatgauge.site.shared.labels import fitted


def test_what_differs_is_kept():
    start = "Campaign for the Improvement of the Parish"
    assert fitted(
        [f"{start}, North Ward", f"{start}, South Ward", "Ash", "Tiffany Koyama Lane"]
    ) == [
        "Campaign for the…\nNorth Ward",
        "Campaign for the…\nSouth Ward",
        "Ash",
        "Tiffany Koyama\nLane",
    ]


@given(st.text("ab ,-", max_size=60), st.lists(st.text("ab ,", max_size=40), max_size=6))
def test_labels_are_short_and_never_alike(start, ends):
    labels = fitted([start + end for end in ends])
    assert len(set(labels)) == len(ends)
    for lines in (label.split("\n") for label in labels):
        assert len(lines) <= 2
        assert max(map(len, lines)) <= 21
