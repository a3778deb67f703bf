"""What each release's manual says to type, on small files, and what comes of it.

Run with a release installed, in an empty folder, it prints that release's answers. They hold its
numbers and names, not its wording. The inputs and the cases are only ever added to.
"""

import contextlib
import io
import json
import runpy
import shlex
import sys
import zipfile
from pathlib import Path
from unittest.mock import patch

import polars as pl
import xlsxwriter

import seatgauge

NAMES = ["Ash", "Birch", "Cedar", "Elm", "Oak"]
TYPES = {(1, 2, 3): 9, (2, 1): 4, (3, 4, 5, 1): 6, (4, 5): 5, (5, 4, 2): 3, (5,): 2, (1, 5): 1}
BALLOTS = [ranking for ranking, voters in TYPES.items() for _ in range(voters)]
BY_RANK = [[f"Rank {n}" for n in range(1, 5)], *([NAMES[n - 1] for n in b] for b in BALLOTS)]

COMMANDS = """
analyse ballots.blt
analyse ballots.blt --committee 2,3,5 --json
analyse ballots.blt --seats 2
analyse ballots.blt --html result.html
analyse ballots.blt --rules senate
analyse ballots.blt --alias Ash=Alder --withdraw Cedar
analyse responses.csv --seats 3 --committee "Ash, Elm, Oak"
analyse north.xlsx responses.csv --seats 1 --max-skips 1 --overvote skip
analyse cvr.csv --seats 2 --contest "District 1"
analyse CVR_Export.zip --contest "District 3"
analyse weighted.csv --seats 2 --layout ranks --columns "Rank 1,Rank 2" --count-column Shares
analyse none.csv --seats 1
analyse none.csv --seats 1 --candidate None
analyse polish.csv --seats 1 --encoding cp1250
convert ballots.blt out.soi
convert ballots.blt out.csv
convert responses.csv out.blt --seats 3
build my-elections/ --seats 3 --out my-site --jobs 1
build --collection examples --only "*2024_ward4" --seed 7 --no-site --offline --out small --jobs 1
"""
# Bad input must stay an error.
REFUSED = """
analyse missing.blt
analyse responses.csv
analyse cut.blt
analyse ballots.blt --seats 9
analyse ballots.blt --committee 1,2
analyse cvr.csv --seats 2
analyse cvr.csv --seats 2 --contest Mayor
analyse CVR_Export.zip --contest Mayor
analyse north.xlsx --seats 2 --sheet Nothing
analyse responses.csv --seats 2 --columns Nothing
analyse responses.csv --seats 2 --count-column Nothing
convert ballots.blt ballots.blt
build --collection nowhere
"""
CALLS = """
analyse(read_election("ballots.blt")).rules["scottish_stv"].values
analyse(read_election("ballots.blt")).optimum["psc"].committees
read_election("ballots.blt").ballots
score(from_rankings([["Ash", "Elm"], ["Elm", "Ash"], ["Oak"]], seats=2, weights=[40, 25, 35]), ["Ash", "Elm"]).values
from_rankings([[2, None, 1], [3]], 1, candidates=["A", "B", "C"]).first_preferences
from_rankings([["A*"], ["A"], ["a'"], ["B"]], 1, candidates=["A*", "A", "a'", "B"]).first_preferences
from_frame(pl.DataFrame({"rank1": ["Ash", "Oak"], "rank2": ["Elm", None], "count": [65, 35]}), seats=2).first_preferences
from_frame(pl.DataFrame({"Ash": [1, 2], "Elm": [2, 1]}), 1, contest="Board", keep_names=["None"]).first_preferences
len(write_election(read_election("ballots.blt"), "ballots.toi"))
evaluate(lambda election: election.standing[-election.seats :], load_collection("examples", only="*2020_ward3")).to_dicts()
sorted(analyse(read_election("ballots.blt")).charts())[:1]
[stage.votes for stage in count(read_election("ballots.blt"), "portland").stages]
compare({"last": lambda election: election.standing[-election.seats :]}, load_collection("examples", only="*2020_ward3")).table.to_dicts()
"""  # noqa: E501
# A loop over mixed files gives each of them every option.
MIXED = "ballots.blt ballots.soi ballots.abif responses.csv grid.csv north.xlsx one.zip"
OPTIONS = (
    {"contest": "District 3"},
    {"sheet": "Votes"},
    {"columns": ["Rank 1", "Rank 2"]},
    {"count_column": "Count"},
    {"keep_names": ["None"]},
    {"layout": "ranks"},
)
TABLES = "candidates outcomes optima stages transfers".split()
WORDING = {"notes", "reasons", "reason", "version", "payments"}  # Many payments are equally right.
DETAIL = {"witnesses", "thresholds", "lower_bounds"}  # One case keeps these.


def cases():
    found = [f"seatgauge {line}" for line in (COMMANDS + REFUSED).splitlines() if line]
    found += filter(None, CALLS.splitlines())
    for file in MIXED.split():
        for option in OPTIONS:
            [(keyword, value)] = option.items()
            flag = keyword.replace("keep_names", "candidate").replace("_", "-")
            typed = shlex.quote(value if isinstance(value, str) else ",".join(value))
            found.append(f"seatgauge convert {file} out.blt --seats 2 --{flag} {typed}")
            found.append(f"read_election({file!r}, 2, {keyword}={value!r}).first_preferences")
    return found


def answer(case):
    """Its exit code and its result, as JSON has them. It runs in the folder of the inputs."""
    if not case.startswith("seatgauge "):
        result = eval(case, {"pl": pl} | {n: getattr(seatgauge, n) for n in seatgauge.__all__})
        return [0, _plain(result)]
    command, *arguments = words = shlex.split(case)[1:]
    code, printed = _run(words)
    if code:
        return [code, None]
    if command == "convert":
        return [0, Path(arguments[1]).read_text("utf-8")]
    if command == "build":
        bundle = seatgauge.open_bundle(Path(arguments[arguments.index("--out") + 1], "bundle"))
        return [0, {name: _plain(bundle[name].to_dict(as_series=False)) for name in TABLES}]
    if "--html" in words:
        return [0, [name for name in NAMES if name in Path(words[-1]).read_text("utf-8")]]
    if "--json" in words:
        return [0, _plain(json.loads(printed))]
    return [0, _plain(json.loads(_run([*words, "--json"])[1]), WORDING | DETAIL)]


def _run(words):
    out = io.StringIO()
    with patch.object(sys, "argv", ["seatgauge", *words]), contextlib.redirect_stdout(out):
        try:
            runpy.run_module("seatgauge", run_name="__main__")
        except SystemExit as stop:
            return stop.code or 0, out.getvalue()
    return 0, out.getvalue()


def _plain(value, left_out=WORDING):
    if isinstance(value, dict):
        return {
            str(key): _plain(own, left_out) for key, own in value.items() if key not in left_out
        }
    if isinstance(value, list | tuple):
        return [_plain(own, left_out) for own in value]
    return round(value, 9) if isinstance(value, float) else value


def write_inputs(folder):
    def table(rows):
        return "".join(",".join(map(str, row)) + "\n" for row in rows)

    def lines(form, separator, names=range(1, 6)):
        return "".join(
            form.format(voters, separator.join(str(names[n - 1]) for n in ranking)) + "\n"
            for ranking, voters in TYPES.items()
        )

    blt = "5 3\n" + lines("{} {} 0", " ") + "0\n" + "".join(f'"{n}"\n' for n in [*NAMES, "Trees"])
    grid = [[b.index(n) + 1 if n in b else "" for n in range(1, 6)] for b in BALLOTS]
    districts = [f"District {d} {place} Choice" for d in (1, 2) for place in ("1st", "2nd")]
    files = {
        "ballots.blt": blt,
        "cut.blt": blt[:30],
        "ballots.soi": "# NUMBER ALTERNATIVES: 5\n# NUMBER VOTERS: 30\n# NUMBER UNIQUE ORDERS: 7\n"
        + "".join(f"# ALTERNATIVE NAME {n}: {name}\n" for n, name in enumerate(NAMES, 1))
        + lines("{}: {}", ","),
        "ballots.abif": lines("{}: {}", " > ", NAMES),
        "responses.csv": table(BY_RANK),
        "grid.csv": table([NAMES, *grid]),
        "cvr.csv": table([districts, *([b[0], b[-1], "Yew", "Fir"] for b in BY_RANK[1:])]),
        "weighted.csv": "Rank 1,Rank 2,Rank 3,Shares\nAsh,Elm,Oak,7\nElm,Oak,,3\nOak,,,5\n",
        "none.csv": "Rank 1,Rank 2\nNone,Ash\nNone,Elm\nElm,Ash\nAsh,overvote\nundervote,Elm\n",
        "polish.csv": "Rank 1,Rank 2\nDąb,Buk\nDąb,\nBuk,Dąb\n",
        "my-elections/north.blt": blt,
        "my-elections/south.csv": table([NAMES, *grid[4:]]),
    }
    (folder / "my-elections").mkdir()
    for name, text in files.items():
        (folder / name).write_bytes(text.encode("cp1250"))
    with xlsxwriter.Workbook(folder / "north.xlsx") as book:
        sheet = book.add_worksheet("Votes")
        for number, row in enumerate(BY_RANK[:-3]):
            sheet.write_row(number, 0, row)
    _write_export(folder / "CVR_Export.zip", (2, 3))
    _write_export(folder / "one.zip", (3,))


def _write_export(path, districts):
    def session(ballot):
        marks = [{"CandidateId": n, "Rank": rank} for rank, n in enumerate(ballot, 1)]
        return {"Original": {"Cards": [{"Contests": [{"Id": 3, "Marks": marks}]}]}}

    contests = [{"Id": n, "Description": f"District {n}", "VoteFor": 2} for n in districts]
    people = [{"Id": n, "Description": name, "ContestId": 3} for n, name in enumerate(NAMES, 1)]
    members = {
        "ContestManifest.json": {"List": [own | {"NumOfRanks": 5} for own in contests]},
        "CandidateManifest.json": {"List": people},
        "CvrExport.json": {"Sessions": list(map(session, BALLOTS))},
    }
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, json.dumps({"Version": "5.10"} | content))


def _record():
    """What this release cannot do yet is no promise."""
    write_inputs(Path())
    rows = []
    for case in cases():
        with contextlib.suppress(AttributeError, NameError, TypeError, seatgauge.InputError):
            found = answer(case)
            if not found[0] or case.removeprefix("seatgauge ") in REFUSED.splitlines():
                rows.append(f"{json.dumps(case)}:{json.dumps(found, separators=(',', ':'))}")
    print("{\n" + ",\n".join(rows) + "\n}")


if __name__ == "__main__":
    _record()
