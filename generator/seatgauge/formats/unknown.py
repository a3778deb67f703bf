"""Files in no known format, which are told so, and what they are where that can be seen."""

import re

from seatgauge.errors import InputError

_READ = (
    "BLT, PrefLib, ABIF, spreadsheets (CSV, XLSX), ConcreteSTV's .stv, Scottish .dat, the Senate's "
    "preferences and cast vote records (Clear Ballot, Dominion, Hart, NIST JSON) are read, "
    "also inside a .zip or .gz"
)
_BINARY = {
    rb"%PDF-": "a PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00": "a picture",
    rb"PAR1\x15": "a Parquet file (from_frame takes its table)",
    rb"SQLite format 3\x00": "an SQLite database",
    rb"7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh[1-9]1AY|\x28\xb5\x2f\xfd": "an archive to unpack first",
    rb"(?s).{257}ustar[\x00 ]": "a tar archive, to unpack first",
    rb"\{\\rtf": "a word processor's file",
}
_MARKUP = {
    r"(?is)\s*(?:<[?!][^>]*>\s*)*<(?:html|head|body|table)\b": "a web page",
    r"(?s)\s*<.{0,2000}CastVoteRecordReport": "NIST's CDF as XML, and only its JSON is read",
    r"\s*<(?:\?xml|!|[A-Za-z][^<>\n]*>\s*<)": "XML, but not Hart's",
}


def error(kind: str = "") -> InputError:
    return InputError(f"this file is in no known format{kind and f': it is {kind}'}. {_READ}")


def refuse_binary(data: bytes) -> None:
    for pattern, kind in _BINARY.items():
        if re.match(pattern, data):
            raise error(kind)


def refuse_markup(text: str) -> None:
    for pattern, kind in _MARKUP.items():
        if re.match(pattern, text[:5000]):
            raise error(kind)


def could_be_a_sheet(text: str) -> bool:
    """Whether most of the first lines hold a separator and do not open a block of code."""
    lines = [line for line in text[:50_000].split("\n") if line.strip()][:50]
    rows = [
        line for line in lines if re.search(r"\S.*[,;\t|]", line[:2000]) and line[-1] not in "{[("
    ]
    return 2 * len(rows) > len(lines)
