"""The manual's recipe, followed in a copy of the project."""

import os
import shutil
import subprocess
import sys

from tests.helpers import ENVIRONMENT, ROOT
from tests.site.checks import text_of

COLLECTION = """
position = 50
name = "Village clubs"
description = "The allotment society."
caveats = "Few voted."
organisations = true
rules = { 2020 = "senate" }
elections.clubs_2024 = { name = "Allotments", year = 2024, declared = ["Ash", "Elm"] }

[sources.clubs]
repository = "village/clubs"
commit = "abc"
title = "The clubs' ballots"
credit = "Their secretary"
licence = "CC0"
files."clubs_{year}" = "{year}.blt"
"""


def test_a_collection_is_one_file_and_its_pins(tmp_path):
    for folder in "generator", "dataset", "docs":
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=lambda *_: ["__pycache__"])
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    for path in (tmp_path / "dataset/collections").iterdir():  # Our mirror has no other source.
        if path.stem not in ("own", "examples"):
            path.write_text(path.read_text("utf-8").partition("\n[")[0], "utf-8")
    (tmp_path / "dataset/collections/clubs.toml").write_text(COLLECTION)
    (source := tmp_path / "mirror/village/clubs/abc").mkdir(parents=True)
    (source / "2024.blt").write_text('3 2\n10 1 0\n8 2 0\n3 3 1 0\n0\n"Ash"\n"Elm"\n"Oak"\n"T"\n')
    environment = os.environ | ENVIRONMENT | {"PYTHONPATH": str(tmp_path / "generator")}
    for words in (
        "seatgauge.sources.repin mirror",
        "seatgauge build --collection clubs --mirror mirror --cache cache",
    ):
        command = [sys.executable, "-m", *words.split()]
        subprocess.run(command, cwd=tmp_path, env=environment, check=True, timeout=900)
    assert "Their secretary" in text_of(tmp_path / "output", "collections/clubs")
    assert "Ash Elm" in text_of(tmp_path / "output", "councils/allotments")
    assert "Senate" in text_of(tmp_path / "output", "elections/clubs_2024")
