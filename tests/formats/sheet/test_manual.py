import re

import pytest

from seatgauge import InputError
from seatgauge.resources import MANUAL
from tests.formats.sheet.helpers import firsts, read


def blocks(language):
    page = (MANUAL / "spreadsheets.md").read_text("utf-8")
    return re.findall(f"```{language}\n(.*?)```", page, re.DOTALL)


def test_the_manuals_sheets_are_read():
    assert [firsts(read(text)) for text in blocks("csv")] == [
        {"Ash": 12, "Elm": 7, "Oak": 9},
        {"Ash": 1, "Elm": 0, "Oak": 1},
    ]


def test_the_manuals_refusal_is_the_real_one():
    [shown] = blocks("text")
    with pytest.raises(InputError) as caught:
        read("Ash,Elm,Oak / 5,4,0 / 3,5,5")
    assert str(caught.value).split()[1:] == shown.split()[1:]
