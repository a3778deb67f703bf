"""The page as one HTML file, which holds its styles, scripts, data and download.

A browser loads no module and fetches nothing from disk. So the site's scripts go into an import
map, and embedded.js answers their requests from the file itself.
"""

import base64
import re
import tempfile
from pathlib import Path

import jinja2
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from seatgauge.bundle.write import write_bundle
from seatgauge.pipeline.tables import tables_of
from seatgauge.reports.page.links import without_other_pages
from seatgauge.site import static, vega
from seatgauge.site.downloads.zips import extracts, write_election_zip
from seatgauge.site.election import page as election
from seatgauge.site.election.rows import election_rows
from seatgauge.site.publish import configuration
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import save
from seatgauge.sources.records import Entry

_HERE = Path(__file__).parent
_ROOT = "file:///seatgauge/"  # where the scripts take the site to be; nothing is read from there


def page_html(entry: Entry) -> str:
    tables, address = tables_of(entry), f"elections/{entry.election_id}/"
    with tempfile.TemporaryDirectory() as folder:
        docs = Path(folder, "docs")
        write_bundle(tables, bundle := Path(folder, "bundle"))
        directory = Directory(tables)
        [rows] = election_rows(directory, [entry.election_id])
        extract = extracts(tables, bundle)[entry.election_id]
        write_election_zip(extract, rows, directory.context, bundle, docs)
        save(docs, election.files(rows, directory.context) | static.files())
        config = configuration(docs, Path(folder, "site"), None)
        config.site_url = None  # The file is not at the address of any site.
        downloads = {
            path.name: _data_url("application/zip", path.read_bytes())
            for path in (docs / address).glob("*.zip")
        }
        html = (
            _templates(config)
            .get_template("main.html")
            .render(
                config=config,
                page=_page(address, config),
                styles=_styles(docs, config),
                icon=_data_url("image/svg+xml", (docs / config.theme["favicon"]).read_bytes()),
                modules={"imports": _modules(docs)},
                embedded=_embedded(docs, address, entry),
                loader=(_HERE / "embedded.js").read_text("utf-8"),
            )
        )
    start, end = html.index("<main"), html.rindex("</main>")
    return html[:start] + without_other_pages(html[start:end], downloads) + html[end:]


def _page(address: str, config: MkDocsConfig) -> Page:
    file = File(f"{address}index.md", config.docs_dir, config.site_dir, use_directory_urls=True)
    page = Page(None, file, config)
    page.read_source(config)
    page.render(config, Files([file]))
    citation = page.meta["citation"]
    citation["credit"] = citation["credit"].partition(" Ballots:")[0]
    return page


def _templates(config: MkDocsConfig) -> jinja2.Environment:
    """The site's own main.html, which adds the citation, over our base.html for Material's."""
    jinja = jinja2.Environment(loader=jinja2.FileSystemLoader([_HERE, *config.theme.dirs]))
    jinja.filters["url"] = lambda path: f"../../{path}"
    return jinja


def _styles(docs: Path, config: MkDocsConfig) -> str:
    folders = [Path(folder, "assets/stylesheets") for folder in config.theme.dirs]
    sheets = [path for folder in folders for path in sorted(folder.glob("*.css"))]
    text = "\n".join(path.read_text("utf-8") for path in (*sheets, docs / "assets/site.css"))
    return re.sub(r"/\*# sourceMappingURL=.*?\*/", "", text)


def _modules(docs: Path) -> dict[str, str]:
    """A module at a data: address has no folder, so each names the others as seatgauge/NAME."""
    modules = {}
    for path in sorted((docs / "assets").glob("*.js")):
        if path.name != vega.NAME:
            code = re.sub(
                r"""(["'`])\./(?=[^"'`]+\.js\1)""", r"\1seatgauge/", path.read_text("utf-8")
            )
            code = code.replace("import.meta.url", f'"{_ROOT}assets/{path.name}"')
            modules[f"seatgauge/{path.name}"] = _data_url("text/javascript", code.encode())
    return modules


def _embedded(docs: Path, address: str, entry: Entry) -> dict[str, object]:
    paths = [
        docs / "assets" / vega.NAME,
        *docs.glob("assets/*.json"),
        *docs.glob(f"{address}*.json"),
    ]
    return {
        "address": _ROOT + address,
        "source": f"Ballots: {entry.source_file}",
        "files": {_ROOT + p.relative_to(docs).as_posix(): p.read_text("utf-8") for p in paths},
    }


def _data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"
