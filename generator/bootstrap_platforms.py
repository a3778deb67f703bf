"""Where every pinned dependency has a wheel. .ci/check_pins.py holds this to the registry."""

from __future__ import annotations  # An old Python must get as far as being told so.

import platform
import sys
import sysconfig
from dataclasses import dataclass

OLDEST_PYTHON = (3, 11)
OLDEST_GLIBC = (2, 28)
OLDEST_MACOS = (12, 0)
# By system and processor.
NEWEST_PYTHON = {
    ("Linux", "x86-64"): (3, 14),
    ("Linux", "ARM"): (3, 14),
    ("macOS", "ARM"): (3, 14),
    ("macOS", "x86-64"): (3, 13),
    ("Windows", "x86-64"): (3, 14),
}
_PROCESSORS = {"x86_64": "x86-64", "amd64": "x86-64", "aarch64": "ARM", "arm64": "ARM"}
_MACOS_UNTOLD = (10, 16)  # What every macOS from 11 on tells a Python built for an earlier one.


@dataclass(frozen=True)
class Machine:
    system: str
    processor: str
    python: tuple[int, ...]
    release: tuple[int, ...] = ()  # of macOS, or of glibc; empty if there is none
    variant: str = ""  # anything but the usual 64-bit CPython


def this_machine() -> Machine:
    system, processor, release = platform.system(), platform.machine(), ""
    if system == "Darwin":
        system, release = "macOS", platform.mac_ver()[0]
    elif system == "Windows":  # What counts is the Python's processor, which may be emulated.
        processor = sysconfig.get_platform().rpartition("-")[2]
    elif platform.libc_ver()[0] == "glibc":
        release = platform.libc_ver()[1]
    variant = ""
    if platform.python_implementation() != "CPython":
        variant = platform.python_implementation()
    elif sys.maxsize < 2**32:
        variant = "32-bit Python"
    elif sysconfig.get_config_var("Py_GIL_DISABLED"):
        variant = "free-threaded Python"
    return Machine(
        system,
        _PROCESSORS.get(processor.lower(), processor),
        tuple(sys.version_info[:2]),
        tuple(int(part) for part in release.split(".")[:2] if part.isdecimal()),
        variant,
    )


def obstacle(machine: Machine) -> str | None:
    """Why the pinned versions cannot be installed here, and what to do about it."""
    system, place = machine.system, f"{machine.system} on {machine.processor}"
    newest = NEWEST_PYTHON.get((system, machine.processor))
    if machine.variant:
        return f"not every dependency has a wheel for {machine.variant}. Use a usual 64-bit CPython"
    if (system, machine.processor) == ("Windows", "ARM"):
        return (
            f"ortools has no wheel for {place}. Install the x86-64 build of Python, which "
            "Windows 11 can run, or use Linux through WSL"
        )
    if newest is None:
        known = ", ".join(" on ".join(pair) for pair in NEWEST_PYTHON)
        return f"not every dependency has a wheel for {place}. They all do for {known}"
    python = dotted(machine.python)
    advice = f"Run this with Python {dotted(OLDEST_PYTHON)} to {dotted(newest)}"
    if machine.python < OLDEST_PYTHON:
        return f"Python {python} is too old for seatgauge. {advice}"
    if machine.python > newest:
        package = "ortools" if machine.python > max(NEWEST_PYTHON.values()) else "numba"
        return f"the pinned {package} has no wheel for Python {python} under {place}. {advice}"
    if system == "Linux" and machine.release < OLDEST_GLIBC:
        found = dotted(machine.release) or "another C library, as Alpine does"
        return f"the wheels need glibc {dotted(OLDEST_GLIBC)} or later; this Linux has {found}"
    untold = machine.release in ((), _MACOS_UNTOLD)
    if system == "macOS" and not untold and machine.release[0] < OLDEST_MACOS[0]:
        return f"seatgauge needs macOS {OLDEST_MACOS[0]} or later, not {dotted(machine.release)}"
    return None


def dotted(version: tuple[int, ...]) -> str:
    return ".".join(map(str, version))
