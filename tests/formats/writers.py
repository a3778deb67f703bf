"""An election written out in each format, for reading back."""

import gzip
import io
import json
import zipfile

import xlsxwriter

from tests.helpers import ballots_of


def names(case):
    return [candidate.name for candidate in case.candidates]


def blt(case):
    lines = [f"{len(case.candidates)} {case.seats}"]
    lines += [" ".join(map(str, (weight, *ranking, 0))) for weight, ranking in ballots_of(case)]
    return "\n".join([*lines, "0", *(f'"{name}"' for name in names(case)), '"Title"', ""])


def scot_elex(case):
    lines = [f"{len(case.candidates)},{case.seats},"]
    lines += [",".join(map(str, (weight, *ranking, ""))) for weight, ranking in ballots_of(case)]
    lines += [f'"Candidate {n}","{name}","Party",' for n, name in enumerate(names(case), 1)]
    return "\n".join([*lines, '"Title",', ""])


def preflib(case):
    lines = ["# DATA TYPE: soi", f"# NUMBER ALTERNATIVES: {len(case.candidates)}"]
    lines += [f"# NUMBER VOTERS: {case.voters}", f"# NUMBER UNIQUE ORDERS: {len(case.weights)}"]
    lines += [f"# ALTERNATIVE NAME {n}: {name}" for n, name in enumerate(names(case), 1)]
    lines += [f"{weight}: {','.join(map(str, ranking))}" for weight, ranking in ballots_of(case)]
    return "\n".join([*lines, ""])


def by_rank(case):
    header = ["Precinct", "Count", *(f"Rank {n}" for n in range(1, len(case.candidates) + 1))]
    rows = [["North", str(w), *(names(case)[c - 1] for c in r)] for w, r in ballots_of(case)]
    return "".join(",".join(row) + "\n" for row in [header, *rows])


def by_candidate(case):
    rows = [["Timestamp", *(f"Who? [{name}]" for name in names(case)), "Count"]]
    for weight, ranking in ballots_of(case):
        ranks = [str(ranking.index(c) + 1) if c in ranking else "" for c in case.standing]
        rows.append(["2024-05-01 10:00", *ranks, str(weight)])
    return "".join(",".join(row) + "\n" for row in rows)


def workbook(*sheets):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"strings_to_numbers": True}) as book:
        for text in sheets:
            sheet = book.add_worksheet()
            for row, line in enumerate(text.splitlines()):
                sheet.write_row(row, 0, line.split(","))
    return stream.getvalue()


def abif(case):
    lines = ['{"title": "Title"}', *(f"=c{n}:[{name}]" for n, name in enumerate(names(case), 1))]
    lines += [f"{w}:{'>'.join(f'c{c}' for c in ranking)}" for w, ranking in ballots_of(case)]
    return "\n".join([*lines, ""])


def preflib_old(case):
    lines = [str(len(case.candidates)), *(f"{n},{name}" for n, name in enumerate(names(case), 1))]
    lines += [f"{case.voters},{case.voters},{len(case.weights)}"]
    lines += [",".join(map(str, (weight, *ranking))) for weight, ranking in ballots_of(case)]
    return "\n".join([*lines, ""])


def scottish_dat(case):
    lines = ["1 Title", f"{case.seats} {len(case.candidates)} {len(case.weights)} {case.voters}"]
    lines += [f"{name}, Party" for name in names(case)]
    for weight, ranking in ballots_of(case):
        ranks = [ranking.index(c) + 1 if c in ranking else 0 for c in case.standing]
        lines.append(" ".join(map(str, (weight, *ranks))))
    return "\n".join([*lines, ""])


def compact(document):
    return json.dumps(document, separators=(",", ":"), ensure_ascii=False)


def stv(case):
    metadata = {"candidates": [{"name": name} for name in names(case)], "vacancies": case.seats}
    ballots = [{"candidates": [c - 1 for c in r], "n": w} for w, r in ballots_of(case)]
    return compact({"metadata": metadata, "atl": [], "btl": ballots, "informal": 0})


def singly(case):
    """Each voter's (rank, candidate) marks."""
    return [list(enumerate(r, 1)) for weight, r in ballots_of(case) for _ in range(weight)]


def nist_snapshot(marks, **more):
    selections = [
        {"ContestSelectionId": f"s{c}", "SelectionPosition": [{"Rank": rank, **dict(extra)}]}
        for rank, c, *extra in marks
    ]
    return {"CVRContest": [{"ContestId": "k", "CVRContestSelection": selections}], **more}


def nist_report(people, records):
    numbered = list(enumerate(people, 1))
    selections = [{"@id": f"s{n}", "CandidateIds": [f"c{n}"]} for n, _ in numbered]
    election = {
        "Candidate": [{"@id": f"c{n}", "Name": name} for n, name in numbered],
        "Contest": [{"@id": "k", "Name": "Council", "ContestSelection": selections}],
    }
    return {"@type": "CVR.CastVoteRecordReport", "CVR": records, "Election": [election]}


def nist(case):
    records = [{"CVRSnapshot": [nist_snapshot(marks)]} for marks in singly(case)]
    return compact(nist_report(names(case), records))


def dominion_record(marks, current=True):
    listed = [{"CandidateId": 10 + c, "Rank": rank, **dict(extra)} for rank, c, *extra in marks]
    return {"IsCurrent": current, "Cards": [{"Contests": [{"Id": 7, "Marks": listed}]}]}


def dominion_files(people, sessions):
    contests = [{"Id": 7, "Description": "Council", "VoteFor": 1, "NumOfRanks": 9}]
    listed = [{"Id": n, "Description": name, "ContestId": 7} for n, name in enumerate(people, 11)]
    return {
        "ContestManifest.json": compact({"Version": "5", "List": contests}),
        "CandidateManifest.json": compact({"Version": "5", "List": listed}),
        "CvrExport.json": compact({"Version": "5", "Sessions": sessions}),
    }


def dominion(case):
    return dominion_files(names(case), [{"Original": dominion_record(m)} for m in singly(case)])


def hart_sheet(guid, contests):
    """`contests` maps each contest's name to its options' names and values."""
    xml = '<?xml version="1.0"?><Cvr xmlns="http://tempuri.org/CVRDesign.xsd"><Contests>'
    for contest, options in contests.items():
        xml += f"<Contest><Name>{contest}</Name><Id>id {contest}</Id><Options>"
        for name, value in options.items():
            who = f"<Name>{name}</Name>" if name else "<WriteInData><Text /></WriteInData>"
            xml += f"<Option>{who}<Value>{value}</Value></Option>"
        xml += "</Options></Contest>"
    return f"{xml}</Contests><CvrGuid>{guid}</CvrGuid></Cvr>"


def hart(case):
    return {
        f"{n}.xml": hart_sheet(
            n, {"Council": {names(case)[c - 1]: f"{10 ** (9 - rank):09}" for rank, c in marks}}
        )
        for n, marks in enumerate(singly(case))
    }


def zipped(files, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return stream.getvalue()


def gzipped(content):
    return gzip.compress(content if isinstance(content, bytes) else content.encode(), mtime=0)


def folder(path, files):
    path.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


JSON = {"i.stv": stv, "j.json": nist}
EXPORTS = {"dominion": dominion, "hart": hart}
TEXT = {
    "a.blt": blt,
    "b.csv": scot_elex,
    "c.soi": preflib,
    "d.csv": by_rank,
    "e.csv": by_candidate,
    "f.abif": abif,
    "g.soi": preflib_old,
    "h.dat": scottish_dat,
}


def by_name(case):
    """The ballots, whatever numbers the candidates have."""
    return sorted((w, [names(case)[c - 1] for c in ranking]) for w, ranking in ballots_of(case))
