"""New South Wales, the Senate and the American cities."""

import re
from collections import Counter

import pytest

from seatgauge.sources import names, nsw
from tests.helpers import numbers


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("VAN DER LARK Barn", "Barn Van Der Lark"),
        ("SWIFT de LARK Barn", "Barn Swift de Lark"),
        ("Mc OWL-LARK Barn", "Barn McOwl-Lark"),
        ("MCOWL Barn ( Hoot )", "Barn (Hoot) McOwl"),
        ("OWL BJ", "BJ Owl"),
        ("OWL Barn WY Tawny", "Barn WY Tawny Owl"),
        ("O'WL, Barn", "Barn O'Wl"),
        ("Owl, Jr., Barn J.", "Barn J. Owl Jr."),
        ("Owl, Barn, III", "Barn Owl III"),
        ("Barn Owl, Jr.", "Barn Owl Jr."),
        ("Barn DeLark", "Barn DeLark"),
    ],
)
def test_given_names_come_first(text, name):
    assert names.surname_last(text) == name


@pytest.mark.parametrize(
    "styles",
    [
        (
            "Broken Hill City Council",
            "The Council of the City of Broken Hill",
            "City of Broken Hill",
        ),
        ("The Council of the Municipality of Hunters Hill", "Hunter's Hill"),
        ("Nambucca Shire Council", "Nambucca Valley"),
        ("City of Canada Bay Council", "Canada Bay"),
        ("The Hills Shire Council", "The Hills Shire"),
    ],
)
def test_a_council_is_one_under_all_its_styles(styles):
    assert len({nsw.place(style) for style in styles}) == 1


def test_merged_councils_are_not_their_predecessors():
    for old, new in (
        ("Dubbo City Council", "Dubbo Regional"),
        ("Murrumbidgee Shire Council", "Murrumbidgee"),
    ):
        assert nsw.place(old)[0] != nsw.place(new)[0]


def test_new_south_wales_is_as_the_reference_reads_it(abroad, reference):
    for row in reference("nsw"):
        entry = abroad[row["election_id"]]
        assert entry.declared == numbers(row["declared"])
        assert (entry.election.seats, entry.election.voters) == (
            int(row["seats"]),
            int(row["voters"]),
        )
    own = [entry for name, entry in abroad.items() if name.startswith("nsw_")]
    assert sum(entry.election.voters for entry in own) == 13_947_329
    assert all(len(entry.declared) == entry.election.seats for entry in own)
    assert len({(entry.council, entry.year, entry.ward_name) for entry in own}) == 904
    parties = Counter(c.party for entry in own for c in entry.election.candidates)
    assert [party for party, _ in parties.most_common(4)] == ["", "Labor", "The Greens", "Liberal"]
    assert not [party for party in parties if re.search(r"^.$|[A-Z]{4}|^UG$|(?i:ungrouped)", party)]


def test_ballots_above_the_line_are_counted_where_they_can_be(abroad):
    expected = {
        "senate_2019_act": 210_204,
        "nsw_2012_albury_city_council": None,
        "nsw_2016_warren_shire_council_d_ward": 0,
        "eastpointe_2019_council": None,
    }
    assert {name: abroad[name].above_the_line_ballots for name in expected} == expected


def test_declared_senators_are_named_and_our_own_counts_say_so(abroad):
    act = abroad["senate_2025_act"]
    winners = [act.election.candidates[number - 1].name for number in act.declared]
    assert winners == ["David Pocock", "Katy Gallagher"]
    for name, entry in abroad.items():
        if name.startswith(("cambridge", "minneapolis", "eastpointe")):
            first = name in ("cambridge_2021_council", "cambridge_2023_council")
            known = {"cambridge": range(2017, 2024), "minneapolis": range(2013, 2022)}
            declared = entry.year in known.get(name.partition("_")[0], ())
            assert (entry.exhaustive, bool(entry.declared)) == (first, declared)
            assert ("our own count" in " ".join(entry.notes)) != declared


def test_renfrewshires_two_wards_are_joined_but_outside_the_study(scotland):
    wards = [entry for entry in scotland.entries if entry.source_file.endswith(".dat")]
    assert [(e.ward_code, e.declared, e.in_study, e.exhaustive) for e in wards] == [
        ("S13003075", (1, 2, 3, 5), False, True),
        ("S13003077", (1, 2, 3), False, True),
    ]
    for entry in wards:
        published = tuple(totals[1] for totals in entry.published_stages.values())
        assert entry.election.first_preferences == published
    assert [ward.uncontested for ward in scotland.missing_wards] == [True] * 11
