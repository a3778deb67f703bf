"""Exports that are known by their signatures. To add one, write its module and list it here.

Each takes a sheet's first rows, and gives its layout, or None if the signature is not there.
"""

from collections.abc import Callable

from seatgauge.formats.base import Source
from seatgauge.formats.delimited import Row
from seatgauge.formats.sheet.exports import (
    bettervoting,
    civs,
    clear_ballot,
    dominion,
    google_forms,
    limesurvey,
    microsoft_forms,
    nextcloud,
    qualtrics,
    surveymonkey,
    votekit,
)
from seatgauge.formats.sheet.table import Layout

EXPORTS: tuple[Callable[[list[Row], Source], Layout | None], ...] = (
    votekit.layout,
    clear_ballot.layout,
    dominion.layout,
    qualtrics.layout,
    surveymonkey.layout,
    bettervoting.layout,
    nextcloud.layout,
    limesurvey.layout,
    microsoft_forms.layout,
    google_forms.layout,
    civs.layout,
)
