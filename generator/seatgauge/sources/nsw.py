"""One name for each New South Wales council and ward, however a year's files put it."""

import re

from seatgauge.resources import dataset
from seatgauge.sources.records import Council, slug

OUTLINES, POSTCODES = "council_outlines_nsw", "postcodes_australia"

_STYLE = re.compile(
    r"^(The )?(Council of the )?(City|Shire|Municipality) of "
    r"|( City| Shire| Municipal)?( Council)?$"
)
_ORDINALS = ("First Ward", "Second Ward", "Third Ward", "Fourth Ward", "Fifth Ward")


def place(electorate: str) -> tuple[Council, str, int | None]:
    """The council, and the ward's name and number. A council with no wards names its one area."""
    style, _, ward = electorate.partition(" - ")
    short, exceptions = _STYLE.sub("", style), dataset("nsw_councils")
    name = exceptions.get(style) or exceptions.get(short, short)
    ward = re.sub(r"^([A-Z]) Ward$", r"Ward \1", ward)
    number = _ORDINALS.index(ward) + 1 if ward in _ORDINALS else None
    if numbered := re.fullmatch(r"Ward (\d+)", ward):
        number = int(numbered[1])
    return Council("nsw-" + slug(name.replace("'", "")), name), ward or name, number


def own_style(title: str) -> str:
    """What a file's title, 'NSW Local Government, City of Ryde - East Ward, 2021', calls it."""
    return title.split(", ")[1].partition(" - ")[0]


def history(council: Council) -> dict[str, int | str]:
    """When a merger formed or abolished it, as columns of `councils`."""
    mergers = dataset("nsw_mergers")
    if council.name in mergers["formed"]:
        return {"formed": mergers["year"]}
    for successor, merged in mergers["formed"].items():
        if council.name in merged:
            return {"abolished": mergers["year"], "successor": successor}
    return {}
