"""The home page."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.facts import OWN, with_geography
from seatgauge.resources import dataset
from seatgauge.site.closest.view import closest
from seatgauge.site.council.map import CouncilMap, council_map
from seatgauge.site.council.view import newest_first
from seatgauge.site.findings.questions.answer import Answer
from seatgauge.site.findings.questions.view import answers
from seatgauge.site.home import finder_index
from seatgauge.site.home.headlines import Headline, basis, headlines
from seatgauge.site.home.news import News, news
from seatgauge.site.maps.view import WardMap, all_wards
from seatgauge.site.places.contents import Contents, contents
from seatgauge.site.shared.absent import Unopposed, uncontested
from seatgauge.site.shared.audience import body_word
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.wards import Key, WardTable, key_for, ward_table, whose_winners
from seatgauge.wording import counted

_ENOUGH_FOR_SHARES = 10  # elections; with fewer, "of the time" says more than is known
_ELECTIONS_SHOWN = 12


@dataclass(frozen=True)
class Leading:
    """The elections themselves, with which a site of one's own opens."""

    table: WardTable
    winners: str
    key: Key


@dataclass(frozen=True)
class HomeView:
    synthetic: bool
    election_count: int
    recounted: str
    prompt: str
    news: News | None
    leading: Leading | None
    headlines: Sequence[Headline]
    basis: str
    closest: bool
    map: CouncilMap | None
    wards: WardMap | None
    contents: Sequence[Contents]
    uncontested: Sequence[Unopposed]
    questions: Sequence[Answer]
    paper: str
    paper_url: str


def files(directory: Directory) -> Files:
    noun = "synthetic election" if directory.synthetic else "ranked-ballot election"
    about = (
        f"{counted(len(directory.elections), noun)}, measured from the ballots: was the result "
        "proportional, how close was it, and did seats follow votes?"
    )
    return page("", "home/page", home_view(directory), about) | finder_index.files(directory)


def home_view(directory: Directory) -> HomeView:
    scope, first = directory.context.scope, leading(directory)
    scope = scope if scope and scope.elections >= _ENOUGH_FOR_SHARES else None
    all_shown = first and len(first.table.rows) == len(directory.elections)
    return HomeView(
        synthetic=directory.synthetic,
        election_count=len(directory.elections),
        recounted=recounted(list(directory.elections.values())),
        prompt=prompt(directory),
        news=news(directory),
        leading=first,
        headlines=headlines(directory) if scope else (),
        basis=basis(scope) if scope else "",
        closest=len(closest(directory.elections.values(), directory)) > 1,
        map=council_map(with_geography("wards"), directory),
        wards=all_wards(directory),
        contents=[
            contents(own, directory, elections=not all_shown)
            for key, own in directory.collections.items()
            if not all_shown or directory.councils_of(key)
        ],
        uncontested=uncontested(directory),
        questions=answers(directory),
        paper=dataset("project")["paper"],
        paper_url=dataset("project")["paper_url"],
    )


def recounted(elections: Sequence[Election]) -> str:
    own = sum(bool(election.rules) for election in elections)
    if own == len(elections):
        return f"We recount {'each' if own > 1 else 'it'} by its own rules."
    return f"We recount {own:,} of them by their own rules." if own else ""


def prompt(directory: Directory) -> str:
    """Nothing, where there is no choice of elections to search."""
    if len(directory.elections) == 1:
        return ""
    tables = directory.tables
    kinds = {*tables["place_wards"]["kind"].unique(), *tables["place_councils"]["kind"].unique()}
    postcodes = "postcode" in kinds or not tables["postcodes"].is_empty()
    if postcodes:
        return "Place, candidate or postcode"
    societies = body_word(directory.councils, directory) == "organisation"
    return "An election or a candidate" if societies else "A place or a candidate"


def leading(directory: Directory) -> Leading | None:
    if not (own := newest_first(directory.elections_of(OWN))):
        return None
    shown = own[:_ELECTIONS_SHOWN]
    caption = "The result" if len(own) == 1 else "The results"
    if len(own) > len(shown):
        caption = f"{len(shown)} of the {len(own):,} results"
    return Leading(
        ward_table(caption, shown, directory),
        whose_winners(shown, directory.collections[OWN]),
        key_for(shown, directory),
    )
