"""Imports follow the one-way flow, and the project's own files agree with each other."""

import ast
from dataclasses import replace

import seatgauge
from seatgauge.bundle.schema import schemas
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.rules import RULES
from seatgauge.engine.rules.base import Outcome, Rule
from seatgauge.pipeline import steps
from tests.helpers import ROOT

PACKAGE = ROOT / "generator/seatgauge"
MODEL = {"errors", "election"}
HELPERS = {"resources", "progress", "wording", "notebook"}
# What each part may import, beside itself. The parts not listed tie the others together.
MAY_IMPORT = {
    **dict.fromkeys(MODEL | HELPERS, frozenset({"errors"})),
    "election": {"errors", "notebook", "wording"},
    "formats": MODEL,
    "committees": MODEL | {"formats", "wording"},
    "sources": MODEL | HELPERS | {"committees", "formats"},
    "engine": MODEL,  # The cache's key is a digest of just this code.
    "bundle": MODEL | {"engine", "resources", "sources", "__version__"},
    "findings": {"bundle", "resources"},
    "site": HELPERS | {"errors", "bundle", "__version__"},
}
ON_TOP = {"__init__", "__main__", "api", "cli", "pipeline", "reports", "workbench"}
# The one file of the engine that touches the disk.
KERNEL_CACHE = PACKAGE / "engine/kernel_cache.py"
EXCEPTIONS = {
    (KERNEL_CACHE, "seatgauge.resources.PACKAGE"),
    (KERNEL_CACHE, "seatgauge.resources.digest_of"),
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


def test_the_engine_knows_nothing_of_files_or_tables():
    impure = {"pathlib", "os", "io", "polars"}
    for path in set(PACKAGE.glob("engine/**/*.py")) - {KERNEL_CACHE}:
        assert not {name.split(".")[0] for name in imports(path)} & impure, path


def test_tables_and_pages_follow_a_new_rule_and_a_new_measure(tmp_path, monkeypatch, request):
    monkeypatch.setitem(
        RULES, "first", Rule("List order", "", lambda e: Outcome(e.standing[: e.seats], False))
    )
    monkeypatch.setitem(
        MEASURES, "again", replace(MEASURES["local_stability"], name="Stability again")
    )
    schemas.cache_clear()
    request.addfinalizer(schemas.cache_clear)
    steps.build(steps.Request(tmp_path, tmp_path / "cache", collections=("examples",), jobs=1))
    bundle = seatgauge.open_bundle(tmp_path / "bundle")
    rows = bundle["outcomes"].filter(rule="first")
    assert (rows.height, rows["again"].to_list()) == (24, rows["local_stability"].to_list())
    for page in ("elections/thimbleshire_2020_ward1", "findings/optimality"):
        text = (tmp_path / "site" / page / "index.html").read_text("utf-8")
        assert "List order" in text
        assert "Stability again" in text
