"""The tests start Python hundreds of times, and .venv is installed without bytecode.

Where none may be written beside the sources, as in many containers, each start would compile every
library again. So the tests and their processes keep theirs in pytest's cache.
"""

import os
import sys
from pathlib import Path

if os.environ.pop("PYTHONDONTWRITEBYTECODE", ""):
    _folder = Path(__file__).resolve().parents[1] / ".pytest_cache/bytecode"
    sys.pycache_prefix = os.environ.setdefault("PYTHONPYCACHEPREFIX", str(_folder))
    sys.dont_write_bytecode = False
