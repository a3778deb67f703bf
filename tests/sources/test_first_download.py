"""Many files from a server that limits them, fails for a while, or cannot be trusted."""

import hashlib
import os
import shutil
import ssl
import subprocess

import pytest

import seatgauge
from seatgauge.errors import RefusedError, UnavailableError
from seatgauge.sources.cache import Cache
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.pins import Pin, pins
from tests.helpers import ENVIRONMENT, missing, run, snapshot
from tests.sources.github import DROP, archive, github


def invented(repository):
    data = {f"a b/{n}": f"{repository} {n}".encode() for n in range(30)}
    return {Pin("", repository, "c", hashlib.sha256(data[p]).hexdigest(), p): data[p] for p in data}


LARGE, OTHER = invented("EdouardHeitzmann/election_data"), invented("some/other")
ARCHIVE = next(iter(LARGE)).archive.mirror_path


def archive_of(files):
    unpinned = {"top/README.md": b"not ours", "top/zz": os.urandom(200_000)}
    members = unpinned | {f"top/{pin.path}": data for pin, data in files.items()}
    return archive(dict(sorted(members.items())))


@pytest.fixture
def server(tmp_path):
    with github({pin.mirror_path: data for pin, data in (LARGE | OTHER).items()}) as state:
        state.fetch = lambda *groups: Fetcher(Cache(tmp_path), state.url).fetch_groups(
            [list(group) for group in groups]
        )
        yield state


def limit(server, clock, answer=429, after=10, seconds=float("inf")):
    """Single files get this answer for so many seconds, once so many have been asked for."""
    began = []

    def trouble(path):
        if len(server.asked) > after and not path.endswith(".tar.gz"):
            began.append(clock.now)
            return answer if clock.now - began[0] < seconds else None
        return None

    server.trouble = trouble


def is_whole(outcome, files):
    return isinstance(outcome, list) and list(map(dict, outcome)) == [
        {pin.path: data} for pin, data in files.items()
    ]


@pytest.mark.parametrize("refusal", [429, 403, (429, {"Retry-After": 3600}, b"")])
def test_refused_files_come_from_the_archive_at_once(server, clock, tmp_path, capsys, refusal):
    server.files[ARCHIVE] = archive_of(LARGE)
    limit(server, clock, refusal)
    assert is_whole(*server.fetch(LARGE), LARGE)
    assert not clock.waits
    assert server.asked.count(ARCHIVE) == 1
    assert len(server.asked) <= 10 + 4 + 1
    assert set(snapshot(tmp_path)) == {f"v1/downloads/{pin.sha256}" for pin in LARGE}
    said = capsys.readouterr().err
    assert said.index("is large: over 285 MB") < said.index("Reading the archive")


def test_a_short_wait_is_better_than_the_archive(server, clock):
    limit(server, clock, (429, {"Retry-After": 3}, b""), seconds=3)
    assert is_whole(*server.fetch(LARGE), LARGE)
    assert ARCHIVE not in server.asked


def test_an_archive_of_unknown_size_is_the_last_resort(server, clock, capsys):
    server.files["some/other/c.tar.gz"], start = archive_of(OTHER), clock.now
    limit(server, clock)
    assert is_whole(*server.fetch(OTHER), OTHER)
    assert clock.now - start >= 180
    assert "may be large" in capsys.readouterr().err


@pytest.mark.parametrize("stand_in", [None, b"<html>Sign in</html>", archive_of(LARGE)[:300]])
def test_without_an_archive_the_limit_is_waited_out(server, clock, capsys, stand_in):
    server.files |= {ARCHIVE: stand_in} if stand_in else {}
    limit(server, clock, seconds=60)
    assert is_whole(*server.fetch(LARGE), LARGE)
    assert len(server.asked) <= 30 + 4 + 1  # Nothing was asked during the wait.
    assert capsys.readouterr().err.count("waiting 60 s") == 1


def test_an_altered_member_is_not_kept(server, clock, tmp_path):
    *_, last = LARGE
    server.files[ARCHIVE] = archive_of(LARGE | {last: b"altered"})
    limit(server, clock)
    assert isinstance(*server.fetch(LARGE), RefusedError)
    assert set(snapshot(tmp_path).values()) == set(LARGE.values()) - {LARGE[last]}


def test_an_archive_that_breaks_off_is_soon_read_again_however_long_it_took(server, clock):
    whole = archive({"top/!": os.urandom(200_000)} | {f"top/{p.path}": LARGE[p] for p in LARGE})
    answers = [(200, {}, whole), *[(200, {"Content-Length": len(whole)}, whole[:100_000])] * 2]

    def slowly(path):
        if path != ARCHIVE:
            return 429
        clock.now += 300
        return answers.pop()

    server.trouble = slowly
    assert is_whole(*server.fetch(LARGE), LARGE)
    assert clock.waits == [0.5, 1]


def test_an_archive_is_read_only_as_far_as_the_last_file_wanted(server, clock):
    whole = archive_of(LARGE)
    cut = 200, {"Content-Length": len(whole)}, whole[:-1000]
    server.trouble = lambda path: cut if path == ARCHIVE else 429
    assert is_whole(*server.fetch(LARGE), LARGE)
    assert not clock.waits


@pytest.mark.parametrize("answer", [503, DROP])
@pytest.mark.parametrize(("after", "seconds"), [(0, 6), (10, 6), (10, 55)])
def test_a_short_outage_is_ridden_out(server, clock, answer, after, seconds):
    limit(server, clock, answer, after, seconds)
    assert is_whole(*server.fetch(LARGE), LARGE)


@pytest.mark.parametrize("answer", [503, DROP, 429])
def test_a_lasting_failure_is_waited_for_once_and_not_for_each_group(server, clock, answer):
    limit(server, clock, answer)
    start, outcomes = clock.now, server.fetch(*([pin] for pin in LARGE | OTHER))
    assert sum(isinstance(outcome, UnavailableError) for outcome in outcomes) >= 50
    assert 60 <= clock.now - start < 400


@pytest.mark.usefixtures("clock")
def test_one_broken_repository_costs_no_other(server):
    server.trouble = lambda path: 500 if path.startswith("some/") else None
    broken, whole = server.fetch(OTHER, LARGE)
    assert isinstance(broken, UnavailableError)
    assert is_whole(whole, LARGE)


@pytest.fixture
def real_files(shared):
    """Two small collections, from two repositories."""
    names = "ireland_2002_dublin_west", "eastpointe_2019_council", "eastpointe_2021_council"
    return {name: (shared / "mirror" / pins()[name].mirror_path).read_bytes() for name in names}


def test_a_build_ends_with_what_it_left_out_and_a_command_that_resumes(real_files, tmp_path):
    with github({pins()[name].mirror_path: data for name, data in real_files.items()}) as server:
        an_hour = 429, {"Retry-After": 3600}, b""
        server.trouble = lambda path: an_hour if "2021" in path else None
        options = "--only", "*dublin_west", "--only", "eastpointe*", "--no-site", "--out", "my out"
        for _ in range(2):  # Also when nothing has changed.
            done = run("build", *options, "--mirror", server.url, "--cache", "c", cwd=tmp_path)
            *_, left_out, cause, resume = done.stdout.splitlines()
            assert left_out.endswith("Left out: the eastpointe collection.")
            assert "429 Too Many Requests" in cause
            assert "about 60 minutes" in cause
        server.trouble, server.asked = lambda _: None, []
        pasted = resume.partition("To resume: ")[2]
        said = subprocess.check_output(
            pasted, shell=True, cwd=tmp_path, env=os.environ | ENVIRONMENT, text=True
        )
    assert "Left out" not in said
    assert server.asked == [pins()["eastpointe_2021_council"].mirror_path]
    assert seatgauge.open_bundle(tmp_path / "my out/bundle")["elections"].height == 3


def test_a_certificate_failure_is_named_and_its_advice_works(clock, tmp_path, monkeypatch):
    if not shutil.which("openssl"):
        missing("openssl", "the test of certificates: install openssl")
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    make = "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext".split()
    make += ["subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key]
    subprocess.run(make, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    with github({pin.mirror_path: data for pin, data in OTHER.items()}, tls) as server:
        options = {"mirror": server.url, "cache": tmp_path / "cache"}
        for bundle, cause in (None, "not trusted"), (key, "holds no"), ("nowhere", "not exist"):
            if bundle:
                monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(bundle))
            with pytest.raises(
                UnavailableError, match=f"certificate.*{cause}.*_CA_BUNDLE"
            ) as error:
                seatgauge.load_collection("eastpointe", **options)
            assert "internet" not in str(error.value)
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(certificate))
        assert is_whole(*Fetcher(Cache(tmp_path), server.url).fetch_groups([list(OTHER)]), OTHER)
    assert not clock.waits
