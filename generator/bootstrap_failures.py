"""Why venv or pip failed, read from what it printed."""

import re

# The first that matches is the cause. pip ends most failures with "No matching distribution", and
# warns of a retry even when the retry worked, so the order matters.
_CAUSES = {
    r"No space left on device|not enough space on the disk|Disk quota exceeded": (
        "the disk is full. The set-up needs about 1 GB, and room in the folder for temporary files"
    ),
    r"Windows Long Path|WinError 206": (
        "a path is too long for Windows. Move the checkout nearer to the top of the drive"
    ),
    r"WinError 32": "another program is using a file in .venv. Close it and try again",
    r"(?m)^(ERROR|Error).*(Permission denied|Access is denied|Read-only file)": (
        "a file or folder cannot be written. Check that the checkout and .venv are yours"
    ),
    r"ensurepip is not\s+available|No module named '?(ensurepip|venv)": (
        "this Python lacks venv. On Debian or Ubuntu, run `sudo apt install python3-venv`"
    ),
    r"DO NOT MATCH THE HASHES|Wheel .* is invalid|has an invalid wheel": (
        "a download was damaged. Try again"
    ),
    r"ResolutionImpossible": (
        "the pinned versions conflict with each other, or with a constraint in pip's settings"
    ),
    r"Package '([^']+)' requires a different Python: (.+)": "{0} needs another Python: {1}",
    r"(?s)\b(\d[\w.]*) Requires-Python ([^;\r\n]+).*found for ([\w.-]+)==\1(?![\w.])": (
        "{2} {0} needs Python {1}"
    ),
    r"requirement ([^\s;]+).*\(from versions: \d": (
        "the package index has other versions, but no wheel of {0} for this Python and system"
    ),
    r"CERTIFICATE_VERIFY_FAILED": (
        "the package index's certificate is not trusted. If your network has a certificate of "
        "its own, set PIP_CERT to its file"
    ),
    r"ssl module in Python is not available": "this Python was built without ssl. Use another",
    r"ProxyError": "the proxy cannot be reached, or refused. Check HTTPS_PROXY and pip's settings",
    r"connection broken by|ConnectionError|TimeoutError|IncompleteRead|incomplete-download": (
        "the package index cannot be reached. Is the network up?"
    ),
    r"HTTP error (\d+)": "the package index answered with HTTP error {0}",
    r"distribution found for ([^\s;]+)": (
        "the package index offered no wheel of {0} for this Python and system. It may lack one, "
        "or have refused the request: `pip config list` shows which index is asked"
    ),
}


def cause(output: str, status: int) -> str:
    if status < 0:
        return f"it was stopped by signal {-status}, perhaps for lack of memory"
    for pattern, text in _CAUSES.items():
        if found := re.search(pattern, output):
            return text.format(*(group and group.strip() for group in found.groups()))
    return "its own message is above"
