"""JSON files, which are told apart by their keys."""

import re

from seatgauge.election import Election
from seatgauge.errors import InputError
from seatgauge.formats import concrete_stv
from seatgauge.formats.base import Format, Source
from seatgauge.formats.json_values import parse

_START = re.compile(r'\s*(?:\{\s*(?:"[^"\n]*"\s*:|\}\s*\Z)|\[\s*(?:[\[{]|\]\s*\Z))')


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text))


def read(source: Source) -> Election:
    document = parse(source.text)
    if isinstance(document, dict) and concrete_stv.recognises(document):
        return concrete_stv.read(document, source)
    raise InputError("this JSON is in no known format; the kind that is read is ConcreteSTV's .stv")


FORMAT = Format((".stv",), recognises, read)
