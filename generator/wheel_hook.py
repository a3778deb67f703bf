"""Hatchling runs this for every install, editable or not: it puts Vega's script in the wheel."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleVega(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, _version: str, build_data: dict[str, Any]) -> None:
        vega = runpy.run_path(str(Path(self.root, "generator/seatgauge/site/vega.py")))
        self._folder = tempfile.TemporaryDirectory()
        path = Path(self._folder.name, vega["NAME"])
        path.write_bytes(vega["bundle"]().encode())
        build_data["force_include"][str(path)] = vega["installed_name"]()

    def finalize(self, *_: object) -> None:
        self._folder.cleanup()
