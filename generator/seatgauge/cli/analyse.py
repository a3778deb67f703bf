"""`seatgauge analyse`."""

import json
from contextlib import closing
from pathlib import Path
from typing import Any

import click

from seatgauge import progress
from seatgauge.cli.options import (
    PATH,
    RULES,
    effort_option,
    flag,
    option,
    read_options,
    reads_ballots,
)
from seatgauge.errors import InputError


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@option("--committee", "2,3,5", "Also score these, by numbers or names.")
@flag("--json", "Print JSON, for programs.", "as_json")
@option("--html", "OUT", "Write the election's page, as one file.", type=PATH)
@RULES
@effort_option
@reads_ballots
def analyse(
    files: tuple[Path, ...],
    committee: str | None,
    as_json: bool,
    html: Path | None,
    effort: float,
    **reading: Any,
) -> None:
    """Report on one election.

    FILE is a ballot file, or the folder of an export. Several are read as one election.
    """
    from dataclasses import asdict, replace

    from seatgauge import formats
    from seatgauge.committees import committee_of
    from seatgauge.formats.several import in_brief
    from seatgauge.formats.text import items

    options = read_options(**reading)
    entry = None
    if html:
        from seatgauge.cli import page

        entry, numbers = page.read_for_page(files, html, options)
        election = entry.election
    else:
        election, _, numbers = formats.read_paths(files, options)

    from seatgauge import api
    from seatgauge.engine import compiled
    from seatgauge.engine.analysis import Analysis, analyse_winners
    from seatgauge.engine.work import watched, with_effort
    from seatgauge.reports import text
    from seatgauge.reports.count import by_lot
    from seatgauge.sources.own_scottish import is_scottish
    from seatgauge.sources.records import Entry

    compiled.when_compiling(lambda: progress.say("Compiling the kernels; this happens once."))
    chosen = None
    if committee is not None:
        numbers_only = committee.replace(" ", "").isdecimal()
        try:
            members = committee.split() if numbers_only else items(committee)
            chosen = api.score(election, committee_of(election, members, numbers))
        except InputError as error:
            raise InputError(f"--committee: {error.cause}", file=in_brief(files)) from None
    own = None
    if election.rules and (as_json or chosen or not html):
        count = api.count(election)
        own = count, replace(api.score(election, count.winners), tie_broken=by_lot(count))
    known = bool(election.rules) or is_scottish(Entry("", election, "", files[0].name), "")

    def answer(winners: Analysis) -> None:
        stages.close()
        if not as_json:
            said = text.answer(api.report_of(winners), chosen, own, rules_known=known)
            print(progress.printable(said), flush=True)

    stages = progress.Stages()
    with closing(stages), with_effort(effort), watched(progress.when_slow(stages.show)):
        if html and entry:
            page.write_page(entry, html)
        wanted = as_json or chosen or not html
        report = api.report_of(analyse_winners(election, answer)) if wanted else None
    if not report:
        print(progress.printable(f"Wrote {html}"))
    elif as_json:
        more = {"committee": asdict(chosen)} if chosen else {}
        more |= {"count": asdict(own[0]) | {"score": asdict(own[1])}} if own else {}
        print(json.dumps(report.to_dict() | more))
    else:
        print(progress.printable(text.the_rest(report, chosen, own)))
