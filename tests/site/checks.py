"""What the tests of every kind of page look for."""

import html
import re

from axe_playwright_python.sync_playwright import Axe

from tests.helpers import BONNYRIGG

WARD = f"elections/{BONNYRIGG}/"
# Every kind of page is checked on a phone, where most can go wrong; the main ones in more looks.
PHONE = 375, "dark"
LOOKS = [(1280, "light"), PHONE]
OTHER_LOOKS = [(1280, "dark")]


def text_of(output, address):
    page = (output / "site" / address / "index.html").read_text("utf-8")
    article = re.sub(
        r"<script.*?</script>", "", page[page.index("<article") : page.index("</article>")]
    )
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", article)).split())


def check_charts(page):
    """Once printing has opened the folds, every chart has marks and nothing scrolls sideways."""
    page.wait_for_function(
        "dispatchEvent(new Event('beforeprint')) && !document.querySelector('.chart:not(.drawn)')"
    )
    marks = [chart.locator(".role-mark path").count() for chart in page.locator(".chart").all()]
    assert 0 not in marks
    assert "NaN" not in page.locator("article").inner_html()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    return len(marks)


def serious(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        (v["id"], v["nodes"][0]["html"][:200])
        for v in found
        if v["impact"] in ("serious", "critical")
    ]


def check_page(visit, output, address, width, scheme):
    """The page draws, in the colours asked for, and is accessible."""
    page = visit(output, address, width, color_scheme=scheme)
    shown = page.locator("body").get_attribute("data-md-color-scheme")
    assert shown == {"dark": "slate", "light": "default"}[scheme]
    check_charts(page)
    assert serious(page) == []


def check_no_markup(page):
    """None of the hostile names became an element."""
    made = "article img, article a[href=y], article a[href=u], article .x"
    assert page.locator(made).count() == 0
