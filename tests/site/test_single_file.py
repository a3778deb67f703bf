"""`seatgauge analyse --html`, opened from disk."""

import io
import zipfile

import pytest

from seatgauge.reports.page.links import without_other_pages
from tests.helpers import EXAMPLES, run
from tests.site.conftest import HOSTILE, HOSTILE_TITLE


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("private")
    names = [*HOSTILE[:-2], "<!--<script></main>", "<a href=../x>y</a>"]
    ballots = [f"{20 + 7 * n} {n} {n % 8 + 1} {(n + 3) % 8 + 1} 0" for n in range(1, 9)]
    lines = ["8 3", *ballots, "0", *(f'"{name}" "{names[0]}"' for name in names)]
    (folder / "ward.blt").write_text("\n".join([*lines, f'"{HOSTILE_TITLE}"']))
    (folder / "elections.csv").write_text("file,council,year,winners\nward,<i>Fen,2027,1 2 3\n")
    run("analyse", folder / "ward.blt", "--html", folder / "page.html")
    assert {path.name for path in folder.iterdir()} == {"ward.blt", "elections.csv", "page.html"}
    return folder / "page.html", names


@pytest.fixture(scope="module")
def page(browser, written):
    problems, address = [], written[0].as_uri()
    context = browser.new_context(offline=True, viewport={"width": 1280, "height": 850})
    page = context.new_page()
    inside = (address, "data:", "blob:")
    page.on("request", lambda r: r.url.startswith(inside) or problems.append(r.url))
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("dialog", lambda dialog: (problems.append("a script ran"), dialog.dismiss()))
    page.goto(address)
    page.wait_for_function("!document.querySelector('.chart:not(.drawn)')")
    yield page
    context.close()
    assert problems == []


def saved(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path().read_bytes()


def test_names_stay_text_and_every_chart_is_drawn(page, written):
    assert page.locator(".chart svg").count() >= 6
    assert page.inner_text("h1") == f"{HOSTILE_TITLE}, 2027"
    assert page.title().startswith(HOSTILE_TITLE)
    assert page.locator(".winners strong").all_inner_texts() == written[1][:3]
    text = page.inner_text("article")
    assert all(name in text for name in (*written[1], "<i>Fen"))


def test_no_link_is_dead(page):
    for link in page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))"):
        assert link.startswith(("data:", "https://")) or page.locator(link).count() == 1
    data = saved(page, page.locator("a[download]"))
    assert b"declared" in zipfile.ZipFile(io.BytesIO(data)).read("outcomes.csv")


def test_what_loads_on_demand_works(page):
    page.get_by_role("button", name="Clear").click()
    for number in (4, 5, 6):
        page.check(f".explorer input[value='{number}']")
    assert " of 56" in page.inner_text("tr[data-measure=psc]")
    page.locator(".full-list summary").first.evaluate("summary => summary.click()")
    page.get_by_text("Showing").first.wait_for(state="attached")


def test_the_stepper_and_the_folds_work(page):
    assert page.locator(".fold[open]").count() == page.locator(".fold").count() > 0
    before = page.locator(".stepper svg").first.text_content()
    page.locator(".step-buttons button").last.click()
    assert page.inner_text(".story .current").startswith("Stage 2")
    changed = "before => document.querySelector('.stepper svg').textContent !== before"
    page.wait_for_function(changed, arg=before)


def test_a_chart_is_saved_without_the_readers_folders(page, written):
    svg = saved(page, page.get_by_label("Save as SVG").first).decode()
    assert "ward.blt" in svg
    assert written[0].parent.name not in svg + written[0].read_text("utf-8")
    assert saved(page, page.get_by_label("Save as PNG").first).startswith(b"\x89PNG")


def test_only_words_that_point_elsewhere_are_dropped():
    html = (
        '<p>Low is good. <a href="../../guide/">A guide</a> says more. Stay.</p>'
        '<p>The <a href="../../methods/">methods</a> define it.</p>'
        '<p>It is <a href="../../x/#y">not done</a>. <a href="#z">Here</a>, '
        'or <a href="../../all/">all</a>.</p>'
    )
    kept = '<p>Low is good. Stay.</p><p>It is not done. <a href="#z">Here</a>.</p>'
    assert without_other_pages(html, {}) == kept


@pytest.mark.parametrize(
    ("out", "cause"),
    [("ward.html", "being read"), ("other.blt", "is no page"), ("no/page.html", "no such folder")],
)
def test_no_ballot_file_is_overwritten(tmp_path, out, cause):
    ballots = (EXAMPLES / "thimbleshire_2020_ward1.blt").read_bytes()
    for name in ("ward.html", "other.blt"):
        (tmp_path / name).write_bytes(ballots)
    assert cause in run("analyse", "ward.html", "--html", out, code=2, cwd=tmp_path).stderr
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [ballots] * 2
