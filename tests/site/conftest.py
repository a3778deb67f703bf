"""Sites are served under a sub-path, as on GitHub Pages, and watched for errors and strays."""

import os
import re
import shutil
import threading
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from seatgauge.site.serve import open_server
from tests.builds import built_once
from tests.helpers import missing

HOSTILE = [
    "<script>",
    "</script>",
    "{{ 7*7 }}",
    "a|b",
    "[x](y)",
    "=1+1",
    "<img src=x onerror=alert(1)>",
    "*a* &amp; `b`",
]
SIDES = "North", "South", "East", "West"
HOSTILE_TITLE = "</title><script>alert(1)</script> {% raw %} # [t](u) {: .x }"
DRAW_CHARTS = """async () => {
    const next = () => [...document.querySelectorAll(".chart:not(.drawn, .failed)")]
        .find((chart) => chart.checkVisibility());
    await import(document.querySelector("script[src$='site.js']").src);
    if (document.querySelector("[data-script=folds]")) {
        await import(new URL("folds.js", document.querySelector("script[src$='site.js']").src));
    }
    const [start, limit] = [scrollY, Date.now() + 60_000];
    while (next()) {
        if (Date.now() > limit) throw new Error(`${next().dataset.chart} is not drawn`);
        next().scrollIntoView();
        await new Promise((later) => setTimeout(later, 20));
    }
    scrollTo(0, start);
}"""


@pytest.fixture(scope="session")
def hostile_output(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    ballots = [f"{20 + 7 * n} {n} {n % 8 + 1} {(n + 3) % 8 + 1} 0" for n in range(1, 9)]
    names = [f'"{name}" "{HOSTILE[-1 - n % 2]}"' for n, name in enumerate(HOSTILE)]
    (folder / "hostile.blt").write_text(
        "\n".join(["8 3", *ballots, "0", *names, f'"{HOSTILE_TITLE}"'])
    )
    long = [f"Campaign for the Improvement of the Parish, {side} Side" for side in SIDES]
    long = [f'"{name}" "{name} Party"' for name in [*long, "Supercalifragilistic" * 4]]
    ballots = [f"{20 + 7 * n} {n} {n % 5 + 1} 0" for n in range(1, 6)]
    (folder / "long.blt").write_text("\n".join(["5 2", *ballots, "0", *long, f'"{"W" * 70}"']))
    (folder / "walkover.blt").write_text('3 2\n-3\n5 1 0\n0\n"Ash"\n"Elm"\n"Oak"\n"Walkover"\n')
    (folder / "alone.blt").write_text('1 1\n1 1 0\n0\n"Ash"\n"Alone"\n')
    (folder / "elections.csv").write_text("file,rules\nhostile.blt,scottish\n")
    return built_once(tmp_path_factory, "hostile", "build", folder)


@pytest.fixture(scope="session")
def browser():
    program = (
        os.environ.get("SEATGAUGE_CHROMIUM")
        or shutil.which("chromium")
        or shutil.which("chromium-browser")
    )
    if not program:
        missing("browser", "browser tests: install chromium, or set SEATGAUGE_CHROMIUM to its path")
    expect.set_options(timeout=30_000)  # Only a failure waits so long, or a busy machine.
    with sync_playwright() as playwright:
        # Imitating a graphics card costs more than drawing without one.
        flags = "--disable-background-networking", "--disable-gpu", "--disable-software-rasterizer"
        yield playwright.chromium.launch(executable_path=program, args=flags)


@pytest.fixture(scope="session")
def window(browser):
    """A context for many tests, since a new one costs more than loading a page."""
    return browser.new_context()


@pytest.fixture(scope="session")
def serve():
    """Gives a site a port that none has had, so that it finds nothing stored in the browser."""
    with ExitStack() as ports:
        yield lambda output: ports.enter_context(open_server(output, 0))


@pytest.fixture
def visit(browser, window, serve):
    """Opens a page of a built site, and scrolls past its charts so that they are drawn.

    Any error fails the test, unless some files are `missing`: a glob of their addresses.
    """
    problems, opened = [], ExitStack()

    def open_page(output, address, width=1280, *, drawn=True, missing=None, **options):
        server, scheme = serve(output), options.pop("color_scheme", "light")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        opened.callback(server.shutdown)
        host = f"127.0.0.1:{server.server_port}"
        context = opened.enter_context(browser.new_context(**options)) if options else window
        page = opened.enter_context(context.new_page())
        page.set_viewport_size({"width": width, "height": 850})
        page.emulate_media(color_scheme=scheme, reduced_motion="reduce")

        def stray(route):
            problems.append(f"a request to {route.request.url}")
            route.abort()

        page.route(re.compile(f"^(?!http://{re.escape(host)}/)"), stray)
        if missing:
            page.route(missing, lambda route: route.abort())
        else:
            page.on("console", lambda said: said.type == "error" and problems.append(said.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("dialog", lambda dialog: (problems.append("a script ran"), dialog.dismiss()))
        page.goto(f"http://{host}/site/{address}")
        if drawn and options.get("java_script_enabled", True):
            page.evaluate(DRAW_CHARTS)
        return page

    with opened:
        yield open_page
    assert problems == []
