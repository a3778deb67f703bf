"""Regenerate the pins from dataset/collections/ and a mirror that you trust.

python -m seatgauge.sources.repin MIRROR
"""

import csv
import hashlib
import io
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from seatgauge.facts import sources
from seatgauge.sources.archives import read_members
from seatgauge.sources.pins import MEMBERS, PINS, members_digest


def generate(mirror: Path) -> dict[Path, str]:
    """The text of each generated file."""
    rows, members = [], []
    for key, source in sources().items():
        top = mirror / source["repository"] / source["commit"]
        for name, pattern in source.get("archives", {}).items():
            files = read_members(Path(f"{top}.tar.gz").read_bytes(), pattern)
            rows.append((name, key, "", pattern, members_digest(files)))
            members += [(name, path) for path in sorted(files)]
        for names, paths in source.get("files", {}).items():
            for name, path in sorted(_matches(top, names, paths)):
                digest = hashlib.sha256((top / path).read_bytes()).hexdigest()
                rows.append((name, key, path, "", digest))
    if len({row[0] for row in rows}) < len(rows):
        raise SystemExit("two files in dataset/collections/ get the same name")
    return {
        PINS: _csv(("name", "source", "path", "members", "sha256"), rows),
        MEMBERS: _csv(("name", "path"), members),
    }


def _matches(top: Path, names: str, paths: str) -> Iterator[tuple[str, str]]:
    """Each file that `paths` matches, named by filling the same {fields} into `names`."""
    pattern = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>[^/]+)", re.escape(paths))
    if not (files := list(top.glob(re.sub(r"\{\w+\}", "*", paths)))):
        raise SystemExit(f"{top} holds no {paths}")
    for path in (file.relative_to(top).as_posix() for file in files):
        if found := re.fullmatch(pattern, path):
            yield names.format(**found.groupdict()), path


def _csv(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([header, *rows])
    return stream.getvalue()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    for target, text in generate(Path(sys.argv[1])).items():
        target.write_bytes(text.encode())
