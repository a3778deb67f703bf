"""The launcher, and the pins that it installs."""

import re
import sys
import tomllib

import pytest

import bootstrap
import seatgauge
from tests.helpers import ROOT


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
