"""A failed install names its true cause."""

import os
import socket
import subprocess
import sys
import zipfile

import pytest

from bootstrap_failures import cause


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    """A package index in a folder."""
    folder = tmp_path_factory.mktemp("index")
    for name, version, tag, python in (
        ("newer", "1.0", "py3-none-any", "3"),
        ("newer", "2.0", "py3-none-any", "3.99"),
        ("foreign", "1.0", "py3-none-any", "3"),
        ("foreign", "2.0", "cp27-none-win32", "3"),
    ):
        wheel = folder / name / f"{name}-{version}-{tag}.whl"
        wheel.parent.mkdir(exist_ok=True)
        zipfile.ZipFile(wheel, "w").close()
        with (wheel.parent / "index.html").open("a") as page:
            page.write(f'<a href="{wheel.name}" data-requires-python="&gt;={python}">a</a>')
    return folder.as_uri()


def pip_fails(index, requirement):
    command = [sys.executable, "-m", "pip", "install", "--quiet", "--dry-run", "--retries", "1"]
    command += ["--disable-pip-version-check", "--index-url", index, requirement]
    own = {name: value for name, value in os.environ.items() if not name.startswith("PIP_")}
    done = subprocess.run(
        command, env=own | {"PIP_CONFIG_FILE": os.devnull}, capture_output=True, text=True
    )
    assert done.returncode
    return cause(done.stdout + done.stderr, done.returncode)


@pytest.mark.parametrize(
    ("requirement", "words"),
    [
        ("newer==2.0", "newer 2.0 needs Python >=3.99"),
        ("newer==3.0", "has other versions, but no wheel of newer==3.0"),
        ("foreign==2.0", "no wheel of foreign==2.0 for this Python and system"),
        ("foreign==1.0", "a download was damaged"),
        ("absent==1.0", "offered no wheel of absent==1.0"),
    ],
)
def test_pips_real_failures_are_given_their_true_cause(index, requirement, words):
    assert words in pip_fails(index, requirement)


def test_the_network_is_blamed_when_it_is_down():
    with socket.socket() as unlistening:
        unlistening.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{unlistening.getsockname()[1]}/"
        assert "Is the network up?" in pip_fails(index, "any==1.0")


@pytest.mark.parametrize(
    ("output", "status", "words"),
    [
        ("connection broken by X\nERROR: [Errno 28] No space left on device", 1, "disk is full"),
        ("ERROR: Could not install: [Errno 13] Permission denied: 'x'", 1, "cannot be written"),
        ("because ensurepip is not\navailable.", 1, "apt install python3-venv"),
        ("connection broken by 'SSLError([SSL: CERTIFICATE_VERIFY_FAILED])'", 1, "PIP_CERT"),
        ("", -9, "signal 9"),
        ("Something new", 1, "its own message is above"),
    ],
)
def test_other_failures(output, status, words):
    assert words in cause(output, status)
