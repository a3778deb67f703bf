"""An election written out in each format, for reading back."""

import io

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


TEXT = {"a.blt": blt, "b.csv": scot_elex, "c.soi": preflib, "d.csv": by_rank, "e.csv": by_candidate}


def by_name(case):
    """The ballots, whatever numbers the candidates have."""
    return sorted((w, [names(case)[c - 1] for c in ranking]) for w, ranking in ballots_of(case))
