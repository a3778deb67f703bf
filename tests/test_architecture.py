"""Imports follow the one-way flow, and the project's own files agree with each other."""

import ast
import re
import subprocess
import sys
import tomllib
from dataclasses import replace

import pytest

import bootstrap
import seatgauge
from seatgauge import pipeline
from seatgauge.bundle.schema import schemas
from seatgauge.measures import MEASURES
from seatgauge.rules import RULES
from seatgauge.rules.base import Outcome, Rule
from seatgauge.workers import ANALYSING_CODE
from tests.helpers import ENVIRONMENT, ROOT

PACKAGE = ROOT / "generator/seatgauge"
CORE = {"errors", "election"}
PURE = CORE | {"compiled", "prefixes"}
SUPPORT = {"resources", "progress", "cache", "wording"}
ANALYSIS = PURE | {"rules", "measures", "completion", "preferences", "analysis"}
# What each part may import, beside itself. The parts not listed tie the others together.
MAY_IMPORT = {
    **dict.fromkeys(CORE | SUPPORT, frozenset({"errors"})),
    **dict.fromkeys(
        ("compiled", "prefixes", "rules", "measures", "completion", "preferences"), PURE
    ),
    "formats": CORE,
    "sources": CORE | SUPPORT | {"formats"},
    "analysis": ANALYSIS,
    "bundle": ANALYSIS | {"resources", "sources", "__version__"},
    "findings": {"bundle", "resources"},
    "site": SUPPORT | {"errors", "bundle"},
}
ON_TOP = {"__init__", "__main__", "api", "cli", "output", "pipeline", "text_report", "workers"}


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
        used = {name.split(".")[1] for name in imports(path) if name.startswith("seatgauge.")}
        assert part in ON_TOP or used <= MAY_IMPORT[part] | {part}, path


def test_rules_and_measures_know_nothing_of_files_or_tables():
    for path in [*PACKAGE.glob("rules/*.py"), *PACKAGE.glob("measures/*.py")]:
        assert not {name.split(".")[0] for name in imports(path)} & {
            "pathlib",
            "os",
            "io",
            "polars",
        }


def test_the_cache_key_covers_all_the_analysing_code():
    code = (
        "import sys, seatgauge.bundle.results, seatgauge.measures.search\n"
        "[print(m.__file__) for n, m in sys.modules.items() if n.startswith('seatgauge.')]"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], env=ENVIRONMENT, capture_output=True, text=True, check=True
    )
    covered = (
        *(str(PACKAGE / name) for name in ANALYSING_CODE),
        str(PACKAGE / "bundle/__init__.py"),
    )
    assert [file for file in done.stdout.splitlines() if not file.startswith(covered)] == []


def test_every_dependency_is_pinned_and_the_citation_is_current():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = "".join(
        (ROOT / name).read_text() for name in ("requirements.txt", "requirements-dev.txt")
    )
    for requirement in (*project["dependencies"], *project["optional-dependencies"]["dev"]):
        assert f"\n{re.match(r'[a-z0-9-]+', requirement)[0]}==" in pins
    assert f"\nversion: {seatgauge.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


def test_the_launcher_installs_only_into_its_venv_and_only_once(tmp_path, monkeypatch, capsys):
    venv, commands = tmp_path / ".venv", []
    python = venv / "bin/python"
    (tmp_path / "requirements.txt").write_text("no-such-package==1.0\n")

    def record(_purpose, *command):
        commands.append(command)
        python.parent.mkdir(parents=True, exist_ok=True)
        python.touch()

    for name, value in (("ROOT", tmp_path), ("VENV", venv), ("PYTHON", python), ("_run", record)):
        monkeypatch.setattr(bootstrap, name, value)
    monkeypatch.setattr(bootstrap.os, "execv", lambda program, _: sys.exit(program))
    for _ in range(2):
        with pytest.raises(SystemExit, match=re.escape(str(python))):
            bootstrap.continue_in_venv("build.py")
    assert [command[0] for command in commands if "pip" in command] == [str(python)] * 2
    assert capsys.readouterr().err.count("Dependencies are missing") == 1


def test_tables_and_pages_follow_a_new_rule_and_a_new_measure(tmp_path, monkeypatch, request):
    monkeypatch.setitem(
        RULES, "first", Rule("List order", "", lambda e: Outcome(e.standing[: e.seats], False))
    )
    monkeypatch.setitem(
        MEASURES, "again", replace(MEASURES["local_stability"], name="Stability again")
    )
    schemas.cache_clear()
    request.addfinalizer(schemas.cache_clear)
    pipeline.build(
        pipeline.Request(tmp_path, tmp_path / "cache", collections=("examples",), jobs=1)
    )
    bundle = seatgauge.open_bundle(tmp_path / "bundle")
    rows = bundle["outcomes"].filter(rule="first")
    assert (rows.height, rows["again"].to_list()) == (24, rows["local_stability"].to_list())
    for page in ("elections/thimbleshire_2020_ward1", "findings/optimality"):
        text = (tmp_path / "site" / page / "index.html").read_text("utf-8")
        assert "List order" in text
        assert "Stability again" in text
