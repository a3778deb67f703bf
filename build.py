"""`python build.py ARGS` is `seatgauge build ARGS`, after setting up .venv if that is needed."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "generator"))

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("error: seatgauge needs Python 3.11 or later; this is " + sys.version.split()[0])

    from bootstrap import continue_in_venv

    continue_in_venv(__file__)

    from seatgauge.cli import main

    main(["build", *sys.argv[1:]])
