"""Imports follow the one-way flow, and the project's own files agree with each other."""

import ast
import re
from dataclasses import replace
from graphlib import TopologicalSorter

import pytest
from click.testing import CliRunner

import seatgauge
from seatgauge.bundle.schema import schemas
from seatgauge.cli.analyse import analyse
from seatgauge.engine.counts import COUNTS
from seatgauge.engine.counts.base import Counting
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.rules import RULES
from seatgauge.engine.rules.base import Outcome, Rule
from seatgauge.pipeline.build import build
from seatgauge.pipeline.request import Request
from tests.helpers import ROOT

PACKAGE = ROOT / "generator/seatgauge"
BLT = '4 2\n30 1 0\n12 2 0\n10 3 0\n5 4 3 0\n0\n"Ash"\n"Elm"\n"Oak"\n"Yew"\n"Town"\n'
MODEL = {"errors", "election"}
HELPERS = {"resources", "facts", "progress", "wording", "notebook"}
# What each part may import, beside itself. The parts not listed tie the others together.
MAY_IMPORT = {
    **dict.fromkeys(MODEL | HELPERS, frozenset({"errors"})),
    "facts": {"resources"},
    "election": {"errors", "notebook", "wording"},
    "formats": MODEL,
    "committees": MODEL | {"formats", "wording"},
    "sources": MODEL | HELPERS | {"committees", "formats"},
    "engine": MODEL,  # The cache's key is a digest of just this code.
    "bundle": MODEL | {"engine", "facts", "resources", "sources", "__version__"},
    "findings": {"bundle", "facts", "resources"},
    "site": HELPERS | {"errors", "bundle", "__version__"},
}
ON_TOP = {"__init__", "__main__", "api", "cli", "pipeline", "reports", "workbench"}
# The one file of the engine that touches the disk.
KERNEL_CACHE = PACKAGE / "engine/kernel_cache.py"
EXCEPTIONS = {
    (KERNEL_CACHE, "seatgauge.resources.PACKAGE"),
    (KERNEL_CACHE, "seatgauge.resources.digest_of"),
    # A law may say how its ballots are read.
    (PACKAGE / "formats/base.py", "seatgauge.engine.counts.rules_named"),
    (PACKAGE / "formats/policy.py", "seatgauge.engine.counts.COUNTS"),
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_follow_the_one_way_flow():
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        names = [name for name in imports(path) if (path, name) not in EXCEPTIONS]
        used = {name.split(".")[1] for name in names if name.startswith("seatgauge.")}
        assert part in ON_TOP or used <= MAY_IMPORT[part] | {part}, path


def module_of(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


def import_graph():
    """Each module's own imports, wherever in it they stand: in a function, or only for types."""
    paths = {module_of(path): path for path in PACKAGE.rglob("*.py")}
    return {
        module: {
            name if name in paths else name.rpartition(".")[0]
            for name in imports(path)
            if name.startswith("seatgauge.") and name != "seatgauge.__version__"
        }
        for module, path in paths.items()
    }


def between_folders(graph, parent):
    """The graph of `parent`'s own folders and files."""
    folded = {}
    for module, used in graph.items():
        own, *others = (
            name.removeprefix(parent).partition(".")[0] if name.startswith(parent) else None
            for name in (module, *used)
        )
        if own:
            folded.setdefault(own, set()).update(set(others) - {own, None})
    return folded


def test_no_module_is_in_a_circle():
    graph = import_graph()
    assert "seatgauge.pipeline.steps" in graph["seatgauge.pipeline.build"]  # inside a function
    TopologicalSorter(graph).prepare()  # Its error names the circle.


@pytest.mark.parametrize("parent", ["seatgauge.", "seatgauge.site."])
def test_no_folders_import_each_other(parent):
    folders = between_folders(import_graph(), parent)
    for path in PACKAGE.rglob("*.md.j2") if parent == "seatgauge.site." else ():
        own = path.relative_to(PACKAGE / "site").parts[0]
        folders[own] |= set(re.findall(r'"(\w+)/[\w/]+\.md\.j2"', path.read_text("utf-8"))) - {own}
    assert any(folders.values())
    TopologicalSorter(folders).prepare()


def test_what_pages_share_imports_no_page():
    assert between_folders(import_graph(), "seatgauge.site.")["shared"] == set()


def test_the_engine_knows_nothing_of_files_or_tables():
    impure = {"pathlib", "os", "io", "polars"}
    for path in set(PACKAGE.glob("engine/**/*.py")) - {KERNEL_CACHE}:
        assert not {name.split(".")[0] for name in imports(path)} & impure, path


@pytest.mark.usefixtures("in_process")
def test_one_file_and_one_line_add_counting_rules(tmp_path, monkeypatch):
    def steps(count):
        count.first_preferences()
        while len(count.continuing) > count.vacancies + 1:
            [out] = count.exclude([count.lowest("lot")], "a_ground_of_its_own")
            count.end_stage("exclusion", [count.pass_on(out)])
        count.elect_highest(count.continuing, "another", "lot")

    monkeypatch.setitem(COUNTS, "plain", Counting("the plain rules", "No surplus moves.", steps))
    (ballots := tmp_path / "town.blt").write_text(BLT)
    read = seatgauge.read_election(ballots, rules="Plain")
    assert seatgauge.count(read).winners == (1, 3)
    for arguments, said in (("--help",), "plain"), ((str(ballots), "--rules=plain"), "plain rules"):
        assert said in CliRunner().invoke(analyse, arguments).output
    page = tmp_path / "town.html"
    CliRunner().invoke(analyse, [str(ballots), "--rules=plain", f"--html={page}"])
    for said in "under the plain rules", "Yew is excluded.", "would have been enough":
        assert said in page.read_text("utf-8")


@pytest.mark.usefixtures("in_process")
def test_tables_and_pages_follow_a_new_rule_and_a_new_measure(tmp_path, monkeypatch, request):
    monkeypatch.setitem(
        RULES, "first", Rule("List order", "", lambda e: Outcome(e.standing[: e.seats], False))
    )
    monkeypatch.setitem(
        MEASURES, "again", replace(MEASURES["local_stability"], name="Stability again")
    )
    schemas.cache_clear()
    request.addfinalizer(schemas.cache_clear)
    build(Request(tmp_path, tmp_path / "cache", collections=("examples",), jobs=1))
    bundle = seatgauge.open_bundle(tmp_path / "bundle")
    rows = bundle["outcomes"].filter(rule="first")
    assert (rows.height, rows["again"].to_list()) == (24, rows["local_stability"].to_list())
    for page in ("elections/thimbleshire_2020_ward1", "findings/optimality"):
        text = (tmp_path / "site" / page / "index.html").read_text("utf-8")
        assert "List order" in text
        assert "Stability again" in text
