"""assets/ is slow to make and needs no election, so a process of its own starts on it first.

It is a plain subprocess, which starts sooner than a worker and can be stopped at once.
"""

import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Self

from seatgauge.pipeline.tuning import cores

_PROGRAM = """
import gc, json, os, sys
gc.disable()
sys.path[:] = sys.argv[1:]
from seatgauge.pipeline.assets import make
print(json.dumps(make()), flush=True)
os._exit(0)
"""


class Assets:
    def __init__(self, jobs: int | None) -> None:
        self._aside = (jobs or cores()) > 1
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        if self._aside and not self._process:
            command = [sys.executable, "-P", "-c", _PROGRAM, *map(str, sys.path)]
            silent = subprocess.DEVNULL
            with suppress(OSError):
                self._process = subprocess.Popen(
                    command, stdin=silent, stdout=subprocess.PIPE, stderr=silent
                )

    def start_unless_in(self, out: Path) -> None:
        from seatgauge.site import vega

        if not os.access(out / "docs" / "assets" / vega.NAME, os.R_OK):
            self.start()

    def files(self) -> dict[str, str]:
        """If the process failed, the work is done again here, where the cause can be seen."""
        if self._process:
            output = self._process.communicate()[0]
            if not self._process.returncode:
                return dict(json.loads(output.splitlines()[-1]))
        return make()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            with self._process:
                self._process.kill()


def make() -> dict[str, str]:
    from seatgauge.site import static, vega

    return static.files() | {f"assets/{vega.NAME}": vega.script()}
