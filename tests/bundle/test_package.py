import json
import shutil
import subprocess
import sys
import zipfile

import jsonschema
import polars as pl
import pytest
from polars.testing import assert_frame_equal

import seatgauge
from seatgauge.bundle.files import csv_bytes
from seatgauge.bundle.schema import schemas
from tests.helpers import MEASURES, ROOT, run

VERSION_1 = ROOT / "tests/fixtures/bundle-v1.zip"


def validate(bundle, table=None):
    command = [sys.executable, "-m", "frictionless", "validate", "--json", "datapackage.json"]
    command += ["--name", table] if table else []
    return json.loads(subprocess.run(command, cwd=bundle, capture_output=True, check=False).stdout)


def test_frictionless_accepts_the_bundle_and_notices_a_change(example_output, tmp_path):
    report = validate(example_output / "bundle")
    assert report["valid"], [task["errors"] for task in report["tasks"]] + report["errors"]
    assert len(report["tasks"]) == 2 * len(schemas())
    changed = shutil.copytree(example_output / "bundle", tmp_path / "bundle") / "rules.csv"
    changed.write_bytes(changed.read_bytes().replace(b'"ear"', b'"eye"'))
    tasks = [
        task for name in ("rules", "outcomes") for task in validate(changed.parent, name)["tasks"]
    ]
    errors = {error["type"] for task in tasks for error in task["errors"]}
    assert {"hash-count", "foreign-key"} <= errors


@pytest.mark.parametrize("version", ["1.0", "2.0"])
def test_the_descriptor_fits_the_standards_own_schema(shared, example_output, version):
    profile = json.loads((shared / f"reference/datapackage-profile-{version}.json").read_bytes())
    validator = jsonschema.Draft7Validator(profile)
    descriptor = json.loads((example_output / "bundle/datapackage.json").read_bytes())
    assert [f"{e.json_path}: {e.message}" for e in validator.iter_errors(descriptor)] == []
    assert not validator.is_valid(json.loads(zipfile.ZipFile(VERSION_1).read("datapackage.json")))


def test_each_table_is_described_as_rs_frictionless_requires(example_output):
    """And truly: a reader that knows only the descriptor gets the table's rows."""
    folder = example_output / "bundle"
    resources = json.loads((folder / "datapackage.json").read_bytes())["resources"]
    tables = [resource for resource in resources if resource["format"] == "csv"]
    assert [table["name"] for table in tables] == list(schemas())
    for table in tables:
        assert (table["profile"], table["encoding"]) == ("tabular-data-resource", "utf-8")
        frame = pl.read_csv(
            folder / table["path"],
            separator=table["dialect"]["delimiter"],
            eol_char=table["dialect"]["lineTerminator"],
            infer_schema=False,
        )
        assert frame.columns == [field["name"] for field in table["schema"]["fields"]]
        assert frame.height == table["rows"]


def test_frictionless_accepts_real_elections(shared, real_output, tmp_path):
    """A sample: it checks about 10,000 rows a second. The next test checks the keys of all."""
    assert real_output.exists()  # So the analyses are in the cache.
    only = [
        f"--only={ids}"
        for ids in ("midlothian_2012_ward2", "eilean_siar_2022*", "perth*2016*", "eastpointe_2019*")
    ]
    run("build", "--mirror", shared / "mirror", "--out", tmp_path, "--no-site", *only)
    assert validate(tmp_path / "bundle")["valid"]


def test_the_keys_hold_in_the_whole_real_bundle(real):
    for name, schema in schemas().items():
        # Only a work limit fills the one, and only a user's files the other.
        assert real[name].height or name in ("bounded_values", "unopposed")
        assert not real[name].select(schema.key).is_duplicated().any()
        for other in schema.references:
            key = schemas()[other].key
            assert real[name].drop_nulls(key).join(real[other], key, "anti").is_empty()


@pytest.mark.parametrize("output", ["example_output", "real_output"])
def test_csv_and_parquet_hold_the_same_values(output, request):
    folder = request.getfixturevalue(output) / "bundle"
    for name, schema in schemas().items():
        text = pl.read_csv(folder / f"{name}.csv", schema=schema.types)
        undone = text.with_columns(pl.col(pl.String).str.strip_prefix("'"))
        assert_frame_equal(undone, pl.read_parquet(folder / f"{name}.parquet"), check_exact=True)


def test_csv_is_safe_in_a_spreadsheet():
    texts = ["=1+1", "+1", "-1", "@A1", "\tx", "'quoted", "Zoë", "3", None]
    data = csv_bytes(pl.DataFrame({"name": texts, "change": -1}))
    guarded = ["'=1+1", "'+1", "'-1", "'@A1", "'\tx", "''quoted", "Zoë", "3"]
    assert data.decode().split("\n") == [
        "\ufeffname,change",
        *(f'"{t}",-1' for t in guarded),
        ",-1",
        "",
    ]


def test_one_member_committees_are_still_text(tmp_path):
    run(
        "build", "--collection", "examples", "--only", "*2024_ward4", "--no-site", "--out", tmp_path
    )
    assert (
        seatgauge.open_bundle(tmp_path / "bundle")["committees"]["committee"].to_list()
        == [*"1234"] * 2
    )
    assert ',"cast","1",' in (tmp_path / "bundle/committees.csv").read_text("utf-8")


def test_the_fixed_columns_come_first(examples):
    fixed = {
        "elections": "election_id collection council year ward_name ward_code seats candidates "
        "voters in_study",
        "candidates": "election_id candidate name party first_preferences",
        "outcomes": f"election_id ballots rule committee tie_broken {' '.join(MEASURES)}",
        "optima": "election_id ballots measure value committee",
        "committees": f"election_id ballots committee {' '.join(MEASURES)}",
        "coalitions": "election_id ballots candidates voters",
        "stages": "election_id stage candidate votes",
    }
    for table, columns in fixed.items():
        assert examples[table].columns[: len(columns.split())] == columns.split()


def test_the_descriptor_credits_every_source(real_output, real):
    descriptor = json.loads((real_output / "bundle/datapackage.json").read_bytes())
    assert (descriptor["format_version"], descriptor["seed"]) == (1, 0)
    assert descriptor["licenses"][0]["name"] == "CC-BY-SA-4.0"
    commits = [source["commit"] for source in descriptor["sources"] if "commit" in source]
    assert commits == real["sources"]["commit"].to_list()
    assert sum(len(commit) == 40 for commit in commits) >= 7
    readme = zipfile.ZipFile(real_output / "bundle/seatgauge-bundle.zip").read("README.md").decode()
    for credit in (
        "McCune",
        "Crown copyright and database right 2016",
        "O'Neill",
        "Wikipedia",
        "Bardal",
    ):
        assert credit in readme


def test_a_newer_or_damaged_bundle_is_refused(example_output, tmp_path):
    folder = shutil.copytree(example_output / "bundle", tmp_path / "bundle")
    (folder / "optima.parquet").write_bytes(b"PAR1")
    with pytest.raises(seatgauge.InputError, match=r"optima\.parquet: the file is damaged"):
        seatgauge.open_bundle(folder)["optima"]
    (folder / "datapackage.json").write_text('{"format_version": 99}')
    with pytest.raises(seatgauge.InputError, match=r"version 99.*upgrade"):
        seatgauge.open_bundle(folder)
    with pytest.raises(seatgauge.InputError, match="cannot read"):
        seatgauge.open_bundle(tmp_path / "nowhere")
