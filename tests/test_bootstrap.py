"""The launcher, and the pins that it installs. .ci/run makes the real .venv with it."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import venv
from contextlib import nullcontext
from dataclasses import replace

import pytest
import yaml

import bootstrap
import seatgauge
from bootstrap_platforms import (
    NEWEST_PYTHON,
    OLDEST_PYTHON,
    Machine,
    dotted,
    obstacle,
    this_machine,
)
from tests.helpers import ROOT


def test_every_dependency_is_pinned_and_the_citation_is_current():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = "".join(
        (ROOT / name).read_text("utf-8") for name in ("requirements.txt", "requirements-dev.txt")
    )
    for requirement in (*project["dependencies"], *project["optional-dependencies"]["dev"]):
        assert f"\n{re.match(r'[a-z0-9-]+', requirement)[0]}==" in pins
    assert f"\nversion: {seatgauge.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """A checkout whose .venv is real but for pip. Gives the Python that each install ran in."""
    folder, pythons, run = tmp_path / ".venv", [], bootstrap._run
    (tmp_path / "requirements.txt").write_text("no-such-package==1.0\n")
    (tmp_path / "more.txt").write_text("another==1.0\n")

    def create():
        venv.create(folder, symlinks=os.name != "nt")
        (next(folder.rglob("site-packages")) / "pip.py").touch()

    def record(purpose, *command):
        if "--requirement" in command:
            pythons.append(command[0])
            run(purpose, *command)

    python = folder / bootstrap.PYTHON.relative_to(bootstrap.VENV)
    values = {"ROOT": tmp_path, "VENV": folder, "PYTHON": python, "_create": create, "_run": record}
    for name, value in values.items():
        monkeypatch.setattr(bootstrap, name, value)
    return pythons


@pytest.mark.usefixtures("installs")
def test_the_launcher_goes_on_in_its_venv_with_the_arguments_and_the_exit_status(tmp_path):
    (tmp_path / "script.py").write_text("import sys; print(sys.prefix, sys.argv[1]); sys.exit(3)")
    code = (
        "import bootstrap as b, pathlib; b.ROOT = b.VENV = pathlib.Path();"
        f"b.prepare = lambda: {str(bootstrap.prepare())!r}; b.continue_in_venv('script.py')"
    )
    done = subprocess.run(
        [sys.executable, "-c", code, "two words"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT / "generator")},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (3, f"{bootstrap.VENV} two words\n")


def test_it_installs_only_into_its_venv_and_only_what_has_changed(installs, tmp_path):
    for files in ([], [], ["more.txt"], ["more.txt"], []):
        bootstrap.prepare(*files)
    assert installs == [str(bootstrap.PYTHON)] * 2
    (bootstrap.VENV / "kept").touch()
    (tmp_path / "requirements.txt").write_text("no-such-package==2.0\n")
    bootstrap.prepare()
    assert len(installs) == 3
    assert (bootstrap.VENV / "kept").exists()


@pytest.mark.usefixtures("installs")
@pytest.mark.parametrize("mended", [True, False])
def test_a_processor_that_polars_refuses_gets_its_other_runtime(monkeypatch, capsys, mended):
    """polars's own check, told that there is no AVX2 until the other runtime is installed."""
    probe, commands = subprocess.run, []
    older = (
        "from polars import _cpu_check as c;"
        "c._read_cpu_flags = lambda: {'avx2': False}; c.check_cpu_flags('+avx2')"
    )

    def on_an_older_processor(command, **options):
        if command[-1] != "import polars":
            return probe(command, **options)
        installed = any(part.endswith(bootstrap.COMPAT) for part in commands)
        code = "pass" if installed and mended else older
        return probe([sys.executable, *command[1:-1], code], **options)

    monkeypatch.setattr(subprocess, "run", on_an_older_processor)
    monkeypatch.setattr(bootstrap, "_run", lambda _, *command: commands.extend(command))
    with nullcontext() if mended else pytest.raises(SystemExit, match="which lacks avx2"):
        bootstrap.prepare()
    assert "This processor lacks avx2" in capsys.readouterr().err
    assert bootstrap.VENV.exists() == mended


def test_polars_and_its_runtimes_are_pinned_together():
    files = bootstrap.RUNTIME, bootstrap.COMPAT
    pins = "".join((ROOT / name).read_text("utf-8") for name in files)
    first, *others = re.findall(r"^polars.*==(.+)", pins, re.MULTILINE)
    assert others == [first, first]


def move(folder):
    settings = folder / "pyvenv.cfg"
    settings.write_bytes(settings.read_bytes().replace(b".venv", b"elsewhere"))


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (lambda _: bootstrap.PYTHON.unlink(), "is broken"),
        (lambda folder: (folder / "pyvenv.cfg").unlink(), "is broken"),
        (lambda folder: next(folder.rglob("pip.py")).unlink(), "is broken"),
        (lambda folder: (folder / "unfinished.stamp").touch(), "was left half made"),
        (move, "was made in another folder"),
    ],
)
def test_a_damaged_venv_is_made_again(installs, capsys, damage, fault):
    bootstrap.prepare()
    (bootstrap.VENV / "old.stamp").touch()
    damage(bootstrap.VENV)
    for _ in range(2):
        bootstrap.prepare()
    assert len(installs) == 2
    assert capsys.readouterr().err.count(fault) == 1
    assert not list(bootstrap.ROOT.rglob("old.stamp"))


def test_another_pythons_venv_is_made_again(installs, capsys, monkeypatch, tmp_path):
    bootstrap.prepare()
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    bootstrap.prepare()
    assert len(installs) == 2
    assert "was made by another Python" in capsys.readouterr().err


@pytest.mark.usefixtures("installs")
def test_a_failed_set_up_leaves_what_was_there_before(monkeypatch):
    bootstrap.prepare()
    bootstrap.PYTHON.unlink()
    before = sorted(bootstrap.ROOT.rglob("*"))
    monkeypatch.setattr(bootstrap, "_install", lambda _: sys.exit("failed"))
    with pytest.raises(SystemExit, match="failed"):
        bootstrap.prepare()
    assert sorted(bootstrap.ROOT.rglob("*")) == before
    shutil.rmtree(bootstrap.VENV)
    with pytest.raises(SystemExit, match="failed"):
        bootstrap.prepare()
    assert not bootstrap.VENV.exists()


@pytest.mark.usefixtures("installs")
def test_a_folder_that_is_no_environment_is_never_deleted():
    bootstrap.VENV.mkdir()
    (bootstrap.VENV / "thesis.tex").touch()
    with pytest.raises(SystemExit, match="not a Python environment"):
        bootstrap.prepare()
    assert (bootstrap.VENV / "thesis.tex").exists()


@pytest.mark.usefixtures("installs")
@pytest.mark.parametrize(
    ("versions", "has"), [(["0.1"], False), (["0.1", pytest.__version__], True)]
)
def test_a_pin_that_depends_on_the_platform_is_still_checked(tmp_path, versions, has):
    pins = "".join(f'pytest=={version}; os_name != "x"\n' for version in versions)
    (tmp_path / "requirements.txt").write_text(f"# a==b\n{pins}")
    assert bootstrap.has_pinned_versions() == has


LINUX = Machine("Linux", "x86-64", (3, 11), (2, 36))


@pytest.mark.parametrize(
    ("machine", "words"),
    [
        (replace(LINUX, python=(3, 15)), "ortools has no wheel for Python 3.15.*3.11 to 3.14"),
        (replace(LINUX, python=(3, 9)), "3.9 is too old"),
        (replace(LINUX, release=(2, 17)), "glibc 2.28 or later; this Linux has 2.17"),
        (replace(LINUX, release=()), "Alpine"),
        (replace(LINUX, processor="riscv64"), "Linux on riscv64"),
        (replace(LINUX, variant="PyPy"), "wheel for PyPy"),
        (Machine("Windows", "ARM", (3, 13)), "ortools has no wheel.*x86-64 build"),
        (Machine("macOS", "x86-64", (3, 14), (15, 1)), "numba has no wheel.*3.11 to 3.13"),
        (Machine("macOS", "ARM", (3, 12), (11, 7)), "macOS 12 or later"),
    ],
)
def test_a_missing_wheel_is_said_before_anything_is_made(installs, monkeypatch, machine, words):
    monkeypatch.setattr(bootstrap, "this_machine", lambda: machine)
    with pytest.raises(SystemExit, match=words):
        bootstrap.prepare()
    assert not installs
    assert not bootstrap.VENV.exists()


def test_the_readme_names_just_the_platforms_that_are_let_through():
    readme = (ROOT / "README.md").read_text("utf-8")
    named = {
        (system, processor): newest
        for system, processors, newest in re.findall(
            r"^\| (\w+).* \| (.+) \| 3\.11 to (\S+) \|$", readme, re.MULTILINE
        )
        for processor in processors.split(", ")
    }
    assert named == {place: dotted(newest) for place, newest in NEWEST_PYTHON.items()}
    for place, newest in NEWEST_PYTHON.items():
        assert obstacle(Machine(*place, newest, (12, 0))) is None
    assert obstacle(this_machine()) is None


def test_the_test_workflow_has_every_python():
    workflow = yaml.safe_load((ROOT / ".github/workflows/test.yml").read_text("utf-8"))
    steps = (step.get("with", {}) for step in workflow["jobs"]["test"]["steps"])
    named = "".join(step.get("python-version", "") for step in steps).split()
    newest = max(NEWEST_PYTHON.values())
    assert named == [f"3.{minor}" for minor in range(OLDEST_PYTHON[1], newest[1] + 1)]
