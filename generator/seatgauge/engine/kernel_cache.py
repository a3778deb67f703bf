"""Compiled kernels on disk, keyed on the whole engine.

numba freezes a kernel's constants and callees, wherever they come from, but watches only the
kernel's own file. It names its files after the kernel, so each kernel's name carries the digest.
"""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from seatgauge.resources import PACKAGE, digest_of

_CODE = PACKAGE / "engine", PACKAGE / "election.py"  # The engine, and the model that it stands on.
_SLOWEST_TO_COMPILE = PACKAGE / "engine/measures/price_columns.py"

# Taken on import, so that it is that of the running code, whatever becomes of the files.
ENGINE_DIGEST = digest_of(_CODE)
_TAG = ENGINE_DIGEST[:16]


def cached(jit: Callable[..., Any], function: Callable[..., Any]) -> Any:
    """`jit(function)`, with its machine code kept beside Python's own bytecode if it can be."""
    if digest_of(_CODE) != ENGINE_DIGEST:  # A module imported since may be of the newer code.
        return jit(function)
    function.__qualname__ += f".{_TAG}"
    try:
        compiled = jit(function, cache=True)
    except RuntimeError:  # No folder is writable: compile in every run.
        return jit(function)
    if compiled is not function:  # as it is under NUMBA_DISABLE_JIT
        _remove_stale(Path(compiled.stats.cache_path))
    return compiled


@cache
def compiled_before() -> bool:
    source = _SLOWEST_TO_COMPILE
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or source.parent / "__pycache__")
    python = f"py{sys.version_info.major}{sys.version_info.minor}"
    return any(folder.rglob(f"{source.stem}.*.{_TAG}-*.{python}.nbi"))


@cache
def _remove_stale(folder: Path) -> None:
    """numba gives each folder of source its own, so no other program's kernels are here."""
    for path in folder.glob("*.nb[ci]"):
        if _TAG not in path.name:
            with suppress(OSError):
                path.unlink()
