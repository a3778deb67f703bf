"""The home page."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.resources import dataset
from seatgauge.site.closest.view import closest
from seatgauge.site.council.map import CouncilMap, council_map
from seatgauge.site.findings.questions.answer import Answer
from seatgauge.site.findings.questions.view import answers
from seatgauge.site.home.headlines import Headline, basis, headlines
from seatgauge.site.home.search import finder_index
from seatgauge.site.maps.view import WardMap, all_wards
from seatgauge.site.places.contents import Contents, contents
from seatgauge.site.shared.absent import Unopposed, uncontested
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Election
from seatgauge.site.shared.render import Files, compact_json, page
from seatgauge.wording import counted


@dataclass(frozen=True)
class HomeView:
    synthetic: bool
    election_count: int
    recounted: str
    prompt: str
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
    index = {"assets/finder.json": compact_json(finder_index(directory))}
    return page("", "home/page", home_view(directory), about) | index


def home_view(directory: Directory) -> HomeView:
    scope, postcodes = directory.context.scope, not directory.tables["place_wards"].is_empty()
    return HomeView(
        synthetic=directory.synthetic,
        election_count=len(directory.elections),
        recounted=recounted(list(directory.elections.values())),
        prompt="Place, name or Scottish postcode" if postcodes else "A place or a candidate",
        headlines=headlines(directory) if scope else (),
        basis=basis(scope) if scope else "",
        closest=bool(closest(directory.elections.values(), directory)),
        map=council_map(directory),
        wards=all_wards(directory),
        contents=[
            contents(own, directory, elections=True) for own in directory.collections.values()
        ],
        uncontested=uncontested(directory),
        questions=answers(directory),
        paper=dataset("project")["paper"],
        paper_url=dataset("project")["paper_url"],
    )


def recounted(elections: Sequence[Election]) -> str:
    own = sum(bool(election.rules) for election in elections)
    if own == len(elections):
        return "We recount each by its own rules."
    return f"We recount {own:,} of them by their own rules." if own else ""
