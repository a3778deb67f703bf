import re

import vl_convert

import seatgauge

CASE = seatgauge.from_rankings(
    [["<b>Ash", "Elm"], ["Elm", "<b>Ash"], ["Oak"]], 2, weights=[40, 25, 35]
)


def rows(shown):
    html = shown._repr_html_()
    assert "<b>" not in html
    return [re.findall(r">([^<]*)</t[dh]>", row) for row in html.split("<tr>")[1:]]


def test_an_election_shows_its_candidates():
    assert rows(CASE)[1] == ["1", "&lt;b&gt;Ash", "", "40"]
    assert "100 ballots, 3 candidates, 2 seats" in CASE._repr_html_()


def test_a_report_shows_each_rules_winners_and_values():
    table = {row[0]: row[1:3] for row in rows(seatgauge.analyse(CASE))}
    assert table["Rule"] == ["Winners", "PSC"]
    assert table["Sequential RCV"] == ["&lt;b&gt;Ash (1), Elm (2)", "0.700"]
    assert table["Optimum"] == ["", "0.650"]


def test_the_pages_charts_come_with_their_data():
    charts = seatgauge.analyse(CASE).charts()
    assert charts["lengths"].mark_line().to_dict()["mark"]["type"] == "line"
    assert set(charts) >= {"first_preferences", "coalitions", "values", "committees", "lengths"}
    specs = {name: chart.to_dict() for name, chart in charts.items()}
    committees = specs["committees"]["datasets"]["rows"]
    assert {row["committee"]: row["psc"] for row in committees}["1 2"] == 0.7
    drawn = vl_convert.vegalite_to_svg(specs["first_preferences"])
    assert "&lt;b&gt;Ash" in drawn
    assert re.search(r">[^<]*\b40</text>", drawn)
