"""Whenever a reader refuses a file in these tests, its advice is followed."""

import warnings

import pytest

from seatgauge import InputError, formats
from seatgauge.errors import UnusedOptionWarning
from seatgauge.formats.sheet.cells import rank_in_heading
from seatgauge.formats.text import name_key
from tests.formats.advice import advised, pasted

_MOST = 12  # different refusals in one test: those that mutate files give hundreds


@pytest.fixture(autouse=True)
def _advice_is_followed(monkeypatch):
    refusals, read_poll = {}, formats.read_poll

    def watched(source, name, depth=0):
        try:
            return read_poll(source, name, depth)
        except InputError as error:
            if not depth and len(refusals) < _MOST and advised(error.cause):
                refusals[error.cause] = source, name
            raise

    with monkeypatch.context() as patch:
        patch.setattr(formats, "read_poll", watched)
        yield
    for cause, (source, name) in refusals.items():
        for piece in advised(cause):
            follow(piece, cause, source, name)


def follow(piece, cause, source, name):
    """To a different refusal; or to a reading that does as told, and keeps every rank."""
    options, refusal = pasted(source.options, piece), None
    try:
        with warnings.catch_warnings(action="error", category=UnusedOptionWarning):
            election = formats.read_bytes(source.data, name, options)
    except InputError as error:
        refusal = error.cause
    if refusal:
        assert refusal != cause, piece
        assert "matches no" not in refusal, piece
        return
    names = {name_key(candidate.name) for candidate in election.candidates}
    if "--candidate" in piece and "summary" not in cause:
        assert name_key(options.keep_names[-1]) in names, piece
    if "--columns" in piece and "--layout ranks" in piece:
        left_out = "".join(n for n in election.notes if n.startswith("Columns left out"))
        assert 2 not in map(rank_in_heading, left_out.rstrip(".").split(", ")), piece
