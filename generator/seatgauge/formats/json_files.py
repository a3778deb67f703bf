"""JSON files, which are told apart by their keys."""

import re

from seatgauge.errors import InputError
from seatgauge.formats import concrete_ballots, concrete_stv, dominion_json, nist_cdf
from seatgauge.formats.base import Format, Poll, Source

_START = re.compile(r'\s*(?:\{\s*(?:"[^"\n]*"\s*:|\}\s*\Z)|\[\s*(?:[{"]|\[\s*["0-9\]]|\]\s*\Z))')
_KINDS = (
    "the kinds of JSON that are read are NIST's cast vote records (CDF), Dominion's export "
    "(as a folder or zip) and ConcreteSTV's .stv"
)


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text))


def has_ballots(text: str) -> bool:
    """A quick look, to pass over settings and results that lie beside the ballots."""
    return '"btl"' in text or '"CVRSnapshot"' in text


def read(source: Source) -> Poll:
    try:
        document = concrete_ballots.parsed(source.text)
    except InputError:
        if has_ballots(source.text) or re.search('"(metadata|CVR|Sessions|CVR.CastV)', source.text):
            raise
        document = None
    if isinstance(document, dict):
        if concrete_stv.recognises(document):
            return concrete_stv.read(document, source)
        if nist_cdf.recognises(document):
            return nist_cdf.read(document, source)
        if dominion_json.is_part(document):
            raise InputError("this is one file of a Dominion export; give its whole folder or zip")
        if "cvrFileSources" in document:
            raise InputError(
                f"these are RCTab's settings: give the ballots that they name; {_KINDS}"
            )
    raise InputError(f"this file is in no known format; {_KINDS}")


FORMAT = Format((".stv", ".json"), recognises, read)
