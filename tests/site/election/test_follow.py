"""Follow my vote: in the browser, every real ballot's journey adds up to the count."""

import json
import random
import re

import pytest
from playwright.sync_api import expect

from tests.site.checks import WARD, serious, text_of

# [stage][holder]: the votes held, with what stayed with winners, after following every ballot.
TOTALS = """async ([ballots, stages, size]) => {
    const { journey } = await import("../../assets/journey.js");
    const actions = JSON.parse(document.querySelector(".follow script").textContent);
    const totals = Array.from({ length: stages }, () => Array(size).fill(0));
    for (const [ranking, voters] of ballots) {
        for (const { stage, kind, from, was, holder, value } of journey(ranking, actions)) {
            if (kind === "elected" || kind === "excluded") continue;
            for (const row of totals.slice(stage - 1)) {
                row[holder] += voters * value;
                if (from) row[from] -= voters * (kind === "surplus" ? value : was);
            }
        }
    }
    return totals;
}"""
TOLD = """async (counts) => {
    const [{ journey }, { tell }] = await Promise.all(
        ["journey", "telling"].map((name) => import(`../../assets/${name}.js`)),
    );
    const told = JSON.parse(counts).flatMap(([actions, rankings]) => rankings.map((own) => {
        const events = journey(own, JSON.parse(actions));
        const { outcome, stages } = tell(events, own, (one) => `<${one}>`);
        return [own, events, outcome, stages.map(([, text]) => text)];
    }));
    return JSON.stringify(told);
}"""
ACTIONS = re.compile(r'class="journey".*?<script type="application/json">(.*?)</script>', re.DOTALL)


@pytest.mark.parametrize(
    "key",
    [
        "glasgow_2012_ward5",
        "ireland_2002_dublin_west",
        "portland_2024_district1",
        "minneapolis_2021_parks",
        "nsw_2024_woollahra_cooper_ward",
        "senate_2016_nt",
    ],
)
def test_all_the_real_ballots_add_up_to_the_stage_totals(visit, real_output, real, entries, key):
    election = entries[key].election
    whose = "official" if election.rules else "stand_in"
    rows = real[f"{whose}_stages"].filter(election_id=key)
    page = visit(real_output, f"elections/{key}/", drawn=False)
    sizes = rows["stage"].max(), len(election.candidates) + 1
    totals = page.evaluate(TOTALS, [[[list(r), n] for r, n in election.ballots], *sizes])
    actions = real[f"{whose}_actions"].filter(election_id=key)
    ends = {row["stage"]: row for row in actions.iter_rows(named=True)}
    for stage, held in enumerate(totals, 1):
        own = rows.filter(stage=stage).select("candidate", "votes", "status").rows()
        gaps = [held[0] - ends[stage]["non_transferable"]]
        gaps += [held[one] - votes for one, votes, status in own if status != "elected"]
        winners = [held[one] - votes for one, votes, status in own if status == "elected"]
        assert sum(gaps + winners) == pytest.approx(ends[stage]["rounding_loss"], abs=1e-4)
        # Where totals are rounded down to whole votes, a parcel loses less than one.
        whole = election.rules in ("nsw", "senate")
        assert all(-1e-4 < gap < (stage if whole else 1e-4) for gap in gaps), stage


SHARED_OUT = """async ([ballots, size]) => {
    const { shares, tellShares } = await import("../../assets/shares.js");
    const actions = JSON.parse(document.querySelector(".follow script").textContent);
    const totals = Array(size).fill(0);
    const told = ballots.map(([ranking, voters]) => {
        const ends = shares(ranking, actions);
        for (const { one, share } of ends) totals[one] += voters * share;
        return tellShares(ends, (one) => `<${one}>`).outcome;
    });
    return [totals, told];
}"""


def test_under_meek_the_ballots_shares_add_up_to_the_last_totals(visit, real_output, real, entries):
    key = real["official_actions"].filter(revaluing="kept", action="surplus")["election_id"][0]
    ballots = [[list(ranking), voters] for ranking, voters in entries[key].election.ballots]
    last = real["official_stages"].filter(election_id=key).unique("candidate", keep="last")
    page = visit(real_output, f"elections/{key}/?vote={last['candidate'][0]}", drawn=False)
    expect(page.locator(".outcome")).to_contain_text("Your vote helped to elect")
    totals, told = page.evaluate(SHARED_OUT, [ballots, last["candidate"].max() + 1])
    assert [totals[one] for one in last["candidate"]] == pytest.approx(list(last["votes"]), abs=0.1)
    winners = set(last.filter(status="elected")["candidate"])
    for (ranking, _), outcome in zip(ballots, told, strict=True):
        helped = set(map(int, re.findall(r"<(\d+)> \(", outcome)))
        assert helped <= winners.intersection(ranking)
        assert ranking[0] in helped or ranking[0] not in winners


def test_no_election_tells_of_a_ballot_in_words_that_disagree(visit, real_output):
    chance, counts = random.Random(0), []
    for path in sorted((real_output / "site/elections").glob("*/index.html")):
        if (found := ACTIONS.search(path.read_text("utf-8"))) and '"kept"' not in found[1]:
            actions = json.loads(found[1])
            named = sorted({action[2] for action in actions})
            winners = [action[2] for action in actions if action[1] == "elected"]
            rankings = [chance.sample(named, chance.randint(1, len(named))) for _ in range(4)]
            counts.append([found[1], [winners, *rankings]])
    page = visit(real_output, WARD, drawn=False)
    told = json.loads(page.evaluate(TOLD, json.dumps(counts)))
    assert len(told) > 5000
    for ranking, events, _, stages in told:
        *earlier, last = events
        assert all(event["value"] > 0 for event in earlier)
        assert last["kind"] != "elected" or last["value"] > 0
        if any("no next choice" in text for text in stages):
            assert last["from"] == ranking[-1]
        # Each choice is named, or else the last words say why it got nothing.
        if not all(f"<{one}>" in " ".join(stages) for one in ranking):
            assert re.search("later choices get nothing|helps nobody else", stages[-1])


def test_a_ballot_that_rounding_cuts_to_nothing_helps_nobody_else(visit, real_output):
    page = visit(real_output, "elections/portland_2024_district4/?vote=24-22-11", drawn=False)
    expect(page.locator("#journey li").last).to_contain_text("rounding cuts it to nothing")
    expect(page.locator("#journey")).not_to_contain_text("no next choice")
    third = page.locator(".follow button[value='11']").get_attribute("data-name")
    expect(page.locator(".journey")).not_to_contain_text(third)


def test_the_answer_stays_in_view_and_back_returns_to_the_shortcut(visit, real_output):
    page = visit(real_output, "elections/portland_2024_district4/", 390, drawn=False)
    page.evaluate("import('../../assets/folds.js')")
    shortcut = page.locator(".shortcuts").get_by_role("link", name="Follow my vote")
    shortcut.click()
    page.locator(".follow fieldset button").first.click()
    expect(page.locator(".outcome")).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#journey")).not_to_be_in_viewport()
    page.go_back()
    expect(shortcut).to_be_in_viewport()
    expect(page.locator(".follow [aria-pressed=true]")).to_have_count(1)
    expect(page).to_have_url(re.compile(r"\?vote=\d+$"))


def test_a_ranking_by_tap_and_keyboard_is_told_and_kept(visit, real_output, real):
    page = visit(real_output, WARD, 375, drawn=False)
    page.locator(".shortcuts").get_by_role("link", name="Follow my vote").click()
    follow = page.locator(".follow")
    follow.get_by_role("button", name="Derek Milligan").click()
    expect(page.locator(".outcome")).to_contain_text("helped to elect Derek Milligan. In the end")
    expect(page.locator(".outcome")).to_contain_text("ran out of preferences")
    follow.get_by_role("button", name="Milliken").press("Enter")
    first = real["stages"].filter(election_id=WARD.split("/")[1], stage=1)["votes"].max()
    moved = 1 - real["elections"].filter(election_id=WARD.split("/")[1])["quota"].item() / first
    told = f"{moved:.3f}".rstrip("0") + " moves to "
    expect(page.locator(".journey")).to_contain_text(told)
    assert serious(page) == []
    page.evaluate("location.hash = 'count'")
    follow.get_by_role("button", name="Start again").click()
    expect(page.locator(".journey")).to_be_empty()
    page.go_back()
    expect(page.locator(".journey")).to_contain_text(told)
    page.reload()
    expect(page.locator(".journey")).to_contain_text(told)


def test_a_ranking_is_no_longer_than_the_paper_allows(visit, real_output):
    page = visit(real_output, "elections/minneapolis_2021_parks/?vote=2-2-99-x-1-3-4", drawn=False)
    expect(page.locator(".follow [aria-pressed=true] b")).to_have_text(["2", "1", "3"])
    expect(page.locator("article")).to_contain_text("three, the most that the ballot paper allows")


def test_a_sampled_count_says_why_no_vote_can_be_followed(real_output):
    text = text_of(real_output, "elections/nsw_2012_campbelltown_city_council")
    assert "drawn at random, so no single vote can be followed" in text
