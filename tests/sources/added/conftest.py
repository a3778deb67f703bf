import pytest

from seatgauge.formats.base import ReadOptions
from seatgauge.sources import scotland
from seatgauge.sources.added import joining
from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import fetch_all
from seatgauge.sources.fetch import Fetcher


@pytest.fixture(scope="package")
def fetcher(shared, tmp_path_factory):
    return Fetcher(Cache(tmp_path_factory.mktemp("downloads")), str(shared / "mirror"))


@pytest.fixture(scope="package")
def latest(fetcher):
    return joining.latest(fetcher)


@pytest.fixture(scope="package")
def wards(latest):
    return list(joining.places(latest))


@pytest.fixture(scope="package")
def of_2017(fetcher):
    only = ["*_2017_*"]
    return scotland.load(fetch_all(["scotland"], only, fetcher, True, False)["scotland"], only)


@pytest.fixture
def add(latest, tmp_path):
    """Adds a folder of small files with these titles, and of tables with this text."""

    def read(files, year=2027, strict=False, folder=tmp_path / "downloads"):
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            whole = name.endswith(".csv") or "\n" in text
            (folder / name).write_text(text if whole else blt(text), "utf-8")
        return joining.read([folder], year, ReadOptions(), lambda: latest, strict)

    return read


def blt(
    title, seats=3, people=("Ann ASH", "SNP", "Bob BIRCH", "LAB", "Cy ELM", "", "Di OAK", "CON")
):
    lines = [f'"{name}" "{party}"' for name, party in zip(people[::2], people[1::2], strict=True)]
    ballots = [f"{20 - number} {number} 0" for number in range(1, len(lines) + 1)]
    return "\n".join([f"{len(lines)} {seats}", *ballots, "0", *lines, f'"{title}"', ""])
