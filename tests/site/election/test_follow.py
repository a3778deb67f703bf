"""Follow my vote: in the browser, every real ballot's journey adds up to the count."""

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


@pytest.mark.parametrize(
    "key",
    [
        "midlothian_2012_ward2",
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
    rows = real["official_stages" if election.rules else "stages"].filter(election_id=key)
    page = visit(real_output, f"elections/{key}/", drawn=False)
    sizes = rows["stage"].max(), len(election.candidates) + 1
    totals = page.evaluate(TOTALS, [[[list(r), n] for r, n in election.ballots], *sizes])
    actions = real["official_actions" if election.rules else "transfers"].filter(election_id=key)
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
