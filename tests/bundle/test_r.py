"""The recipe for R, as the bundle's own README gives it, in real R."""

import json
import os
import re
import shutil
import subprocess

import polars as pl
import pytest

from tests.helpers import ROOT, missing


def recipe(path):
    [code] = re.findall("```r\n(.*?)```", path.read_text("utf-8"), re.DOTALL)
    return code


def in_r(code, bundle, tmp_path, locale="C.UTF-8"):
    if not shutil.which("Rscript"):
        missing("r", "the tests of the recipe for R: install R, and put Rscript on the path")
    (script := tmp_path / "script.R").write_text(f"options(warn = 2)\n{code}", "utf-8")
    environment = os.environ | {"LC_ALL": locale}
    return subprocess.check_output(["Rscript", script], cwd=bundle, env=environment, text=True)


def test_the_bundle_has_the_manuals_recipe_and_its_reason(example_output):
    readme = example_output / "bundle/README.md"
    assert recipe(readme) == recipe(ROOT / "docs/data-dictionary.md")
    assert "`in_study == TRUE` would match no row" in readme.read_text("utf-8")


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_it_finds_the_study_and_keeps_every_name(real_output, real, tmp_path, locale):
    bundle, names = real_output / "bundle", real["candidates"]["name"]
    code = recipe(bundle / "README.md") + 'cat(sum(nchar(read_table("candidates")$name)))'
    assert in_r(code, bundle, tmp_path, locale) == f"[1] 1070\n{names.str.len_chars().sum()}"
    assert names.str.len_bytes().sum() > names.str.len_chars().sum()


def test_every_yes_or_no_column_is_read_as_one(example_output, examples, tmp_path):
    code, expected = recipe(example_output / "bundle/README.md").partition("\n\n")[0], []
    for name, table in examples.items():
        code += f"\nt <- read_table({json.dumps(name)}); cat(nrow(t), names(t)[1], '')"
        expected += [table.height, table.columns[0]]
        for column in table.select(pl.col(pl.Boolean)):
            code += f"; cat(sum(t[[{json.dumps(column.name)}]] == TRUE, na.rm = TRUE), '')"
            expected += [column.sum()]
    assert in_r(code, example_output / "bundle", tmp_path).split() == list(map(str, expected))
