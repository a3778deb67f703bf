"""The site's own source files."""

import re

import pytest

from seatgauge.site import static
from seatgauge.site.shared.render import FOLDER


def test_templates_are_narrow_and_choose_no_sentences():
    templates = list(FOLDER.rglob("*.j2"))
    assert templates
    for path in templates:
        for line in path.read_text("utf-8").splitlines():
            assert len(line) <= 110, (path, line)
            assert not re.search(r"{%-? elif|selectattr|rejectattr|namespace\(", line), (path, line)


def test_every_style_sheet_is_published():
    assert len(static.styles()) == sum(len(p.read_text("utf-8")) for p in FOLDER.rglob("*.css"))


def test_one_script_cannot_hide_another(tmp_path):
    for folder in ("home", "council"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "map.js").touch()
    with pytest.raises(ValueError, match=r"named map\.js"):
        static.sources("*.js", tmp_path)
