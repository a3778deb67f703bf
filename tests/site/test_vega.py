"""Vega's script is bundled when seatgauge is installed, or failing that when it is needed."""

from importlib import metadata

import pytest

from seatgauge.site import vega


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    script = tmp_path / vega.installed_name()
    script.parent.mkdir(parents=True)
    script.write_bytes("installed α\r\n".encode())
    (tmp_path / "seatgauge-0.dist-info").mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(vega, "bundle", lambda: "bundled")


def test_the_installed_script_is_taken_as_it_stands():
    assert vega.script() == "installed α\r\n"


def test_one_from_another_vl_convert_is_not_taken(monkeypatch):
    monkeypatch.setattr(metadata, "version", lambda _: "1.99")
    assert vega.script() == "bundled"


def test_a_checkout_that_was_never_installed_bundles_it(monkeypatch):
    def distribution(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "distribution", distribution)
    assert vega.script() == "bundled"
