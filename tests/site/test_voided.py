"""Whatever shows an election that a court voided says so."""

import zipfile

from tests.site.australia import australian_output  # noqa: F401
from tests.site.checks import text_of

KEY = "nsw_2021_city_of_shellharbour_ward_a"


def test_the_lists_the_zip_and_a_saved_chart_say_so(visit, australian_output):  # noqa: F811
    for address in "elections", "councils/nsw-shellharbour":
        assert text_of(australian_output, address).count("voided by a court") == 1
    caption = "A court voided the election in Ward A."
    assert caption in text_of(australian_output, "councils/nsw-shellharbour")
    with zipfile.ZipFile(australian_output / f"site/elections/{KEY}/{KEY}.zip") as files:
        [readme] = (name for name in files.namelist() if "README" in name)
        assert "VOIDED. The Supreme Court" in files.read(readme).decode()
    page = visit(australian_output, f"elections/{KEY}/")
    with page.expect_download() as download:
        page.locator(".stepper").get_by_role("button", name="Save as SVG").click()
    assert "Voided. The Supreme Court" in download.value.path().read_text("utf-8")
