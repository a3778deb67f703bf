"""Where pictures lie on a workbook's sheets. ES&S lays a write-in's over an empty cell."""

import html
import io
import posixpath
import re
import zipfile

_ANCHOR = re.compile(r"<(?:\w+:)?(?:oneCell|twoCell|absolute)Anchor\b")
_FROM = re.compile(r"from>\s*<(?:\w+:)?col>(\d{1,9})<.{0,200}?<(?:\w+:)?row>(\d{1,9})<", re.DOTALL)
_PICTURE = re.compile(r"<(?:\w+:)?pic[\s>]")
_ATTRIBUTE = re.compile(r"""\s(?:\w+:)?(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_BOOK = "xl/workbook.xml"


def on_sheet(data: bytes, sheet: str) -> list[tuple[int, int]]:
    """Each one's top left cell: its row from 1, or 0 if it is tied to none, and column from 0."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any("drawing" in name for name in archive.namelist()):
            return []
        ids = [own.get("id") for own in _tags(archive, _BOOK, "sheet") if own.get("name") == sheet]
        sheets = [path for key, path in _related(archive, _BOOK).items() if key in ids]
        parts = [path for own in sheets for path in _related(archive, own).values()]
        drawings = [_text(archive, path) for path in parts if "drawing" in path]
    anchors = [own for text in drawings for own in _ANCHOR.split(text)[1:] if _PICTURE.search(own)]
    return [(int(at[2]) + 1, int(at[1])) if at else (0, 0) for at in map(_FROM.search, anchors)]


def _related(archive: zipfile.ZipFile, path: str) -> dict[str, str]:
    folder, name = posixpath.split(path)
    return {
        own.get("Id", ""): posixpath.normpath(posixpath.join(folder, own["Target"])).lstrip("/")
        for own in _tags(archive, f"{folder}/_rels/{name}.rels", "Relationship")
        if "Target" in own
    }


def _tags(archive: zipfile.ZipFile, path: str, tag: str) -> list[dict[str, str]]:
    tags = re.findall(rf"<(?:\w+:)?{tag}(\s[^<]*)", _text(archive, path))
    return [{key: html.unescape(a or b) for key, a, b in _ATTRIBUTE.findall(own)} for own in tags]


def _text(archive: zipfile.ZipFile, path: str) -> str:
    return archive.read(path).decode(errors="replace") if path in archive.namelist() else ""
