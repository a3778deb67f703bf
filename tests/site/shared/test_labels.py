"""Names cut down for a chart."""

from hypothesis import given
from hypothesis import strategies as st

from seatgauge.site.shared.labels import fitted, fitted_lists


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


def test_two_long_names_stay_two_people():
    one, other = "Siobhán Ní Dhúbhghaill-Featherstonehaugh", "José María Fernández de la Peña Núñez"
    lists = [one, other], [one, "Wei Li"], ["Ash", "Elm", "Oak"], [one, other, "Ash", "Elm", "Oak"]
    assert fitted_lists(lists) == [
        "Siobhán Ní…,\nJosé María…",
        "Siobhán Ní…,\nWei Li",
        "Ash, Elm, Oak",
        "Siobhán Ní…,\nJosé María…, Ash,\nElm, Oak",
    ]


def test_names_that_start_alike_keep_their_ends():
    [label] = fitted_lists([[f"Candidate {number}" for number in (1, 12, 3, 14)]])
    assert label == "Candidate 1, …12,\nCandidate 3, …14"


@given(st.lists(st.text("abc -", min_size=1, max_size=50), min_size=2, max_size=5, unique=True))
def test_a_list_keeps_a_piece_of_every_name(names):
    [label] = fitted_lists([names])
    pieces = label.replace(",\n", ", ").split(", ")
    assert all(piece.strip("…") in name for piece, name in zip(pieces, names, strict=True))
    assert label.count("\n") <= 2
    assert max(map(len, label.split("\n"))) <= 19
