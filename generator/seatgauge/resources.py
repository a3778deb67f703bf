"""The project's own files: in a checkout beside the source root, in a wheel inside the package."""

import hashlib
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]
DATASET = ROOT / "dataset"
MANUAL = ROOT / "docs"
MKDOCS_CONFIG = ROOT / "mkdocs.yml"


@cache
def dataset(name: str) -> dict[str, Any]:
    return tomllib.loads((DATASET / f"{name}.toml").read_text("utf-8"))


def digest_of(paths: Iterable[Path]) -> str:
    """A digest of these files and of the files in these folders, wherever they are installed."""
    digest = hashlib.sha256()
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if file.is_file() and "__pycache__" not in file.parts:
                digest.update(file.relative_to(path.parent).as_posix().encode())
                digest.update(hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()
