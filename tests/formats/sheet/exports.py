"""One election as each tool exports it: twice Ash > Elm > Oak, and once Elm > Oak > Ash."""

import json

BALLOTS = [(1, ["Elm", "Oak", "Ash"]), (2, ["Ash", "Elm", "Oak"])]
TREES = ("Ash", "Elm", "Oak")
RANKS = ("1,2,3", "1,2,3", "3,1,2")
MARKS = ("1,0,0,0,1,0,0,0,1", "1,0,0,0,1,0,0,0,1", "0,1,0,0,0,1,1,0,0")
LISTS = ("Ash;Elm;Oak;", "Ash;Elm;Oak;", "Elm;Oak;Ash;")
OVALS = [(rank, name) for rank in (1, 2, 3) for name in TREES]


def _sheet(header, row, ballots=RANKS):
    return "\n".join([*header, *(row.format(b, n=n) for n, b in enumerate(ballots, 1))])


def _each(template):
    return ",".join(template.format(name) for name in TREES)


def _imports(*ids):
    return ",".join('"' + json.dumps({"ImportId": own}).replace('"', '""') + '"' for own in ids)


_QUALTRICS = [
    "StartDate,Status,Finished,Q1_1,Q1_2,Q1_3,Q1_3_TEXT,Q1_DO_1,Q2",
    f"Start Date,Response Type,Finished,{_each('Trees - all - {}')},Trees - Text,Order,Happy?",
    _imports("startDate", "status", "finished", "QID1_1", "QID1_2", "QID1_3", "T", "D", "QID2"),
]
_SETS = ("{'0'},{'1'},{'2'}", "{'0'},{'1'},{'2'}", "{'1'},{'2'},{'0'}")

EXPORTS = {
    "google": _sheet(
        [f"Timestamp,{_each('Rank [all] trees [{}]')},Why your first choice?,R [Hall],R [Tea]"],
        "2025/03/0{n} 9:00:00 AM,{},tall,5,4",
    ),
    "google quiz": _sheet(
        ["Timestamp,Total score," + _each("Q [{0}],Q [{0}] [Score],Q [{0}] [Feedback]")],
        "2025/03/0{n},0.00/0,{}",
        [ranks.replace(",", ",--/0,,") for ranks in RANKS],
    ),
    "microsoft": _sheet(
        ["Id,Start time,Completion time,Email,Name,Your first choice on top,Days you can come"],
        "{n},3/1/25 10:00,3/1/25 10:01,anonymous,,{}",
        [f"{own},{days}" for own, days in zip(LISTS, ("Mon;", "Mon;Tue;", ""), strict=True)],
    ),
    "microsoft in German": _sheet(
        ["ID,Startzeit,Fertigstellungszeit,E-Mail,Bäume"], "{n},1.3.25,1.3.25,anonym,{}", LISTS
    ),
    "qualtrics": _sheet(_QUALTRICS, "2025-03-0{n},0,1,{},,{n},2"),
    "qualtrics with two rows": _sheet(_QUALTRICS[:2], "2025-03-0{n},IP Address,True,{},,{n},2"),
    "surveymonkey": _sheet(
        [
            "Respondent ID,Collector ID,Start Date,Rank the trees,,,,Any comments?,Happy?",
            ",,,Ash,Elm,Oak,Other (please specify),Open-Ended Response,Response",
        ],
        "1100{n},42,03/01/2025,{},,,1",
    ),
    "bettervoting": _sheet(
        ["ballot_id,precinct,Ash,Elm,Oak,overvote_rank,has_duplicate_rank"], "b{n},,{},,FALSE"
    ),
    "nextcloud": _sheet(
        [f"User ID,User display name,Timestamp,{_each('Trees (all) ({})')},Remarks"],
        ",Anonymous user,2025-03-0{n}T10:00:00+00:00,{},",
    ),
    "nextcloud with ids": _sheet(
        [
            f"Nr.,Konto,Anzeigename,Zeitstempel,{_each('Bäume ({})')}",
            "submission_id,user_id,user_display_name,timestamp,question-id-1-1,question-id-1-2,q",
        ],
        "{n},,Anonym,2025-03-0{n}T10:00:00+00:00,{}",
    ),
    "civs": _sheet(["Ash,Elm,Oak"], "{}", [*RANKS, "No opinion,No opinion,No opinion"]),
    "votekit": _sheet(
        [
            "VoteKit RankProfile,v2\nCandidates\n(Ash:str:0),(Elm:str:1),(Oak:str:2)",
            "Max Ranking Length\n3\nIncludes Voter Set\nTrue\n=,=,=,=,=,=,=,=,=,=",
            "Ranking_1,Ranking_2,Ranking_3,&,Weight,&,Voter Set",
        ],
        "{},&,1.0,&,Ann,Bo",
        _SETS,
    ),
    "clear ballot": _sheet(
        [
            "RowNumber,Choice_1_1:Fees:1:Vote For 1:Yes:NON,"
            + ",".join(
                f"Choice_2_1:Ward 1: trees:{r}:Number of Winners 2:{n}:NON" for r, n in OVALS
            )
        ],
        "{n},1,{}",
        MARKS,
    ),
    "dominion": _sheet(
        [
            "Tree election,5.17.17.1",
            ",,Fees (Vote For=1)" + ',"Trees (Number of positions=2, Number of ranks=3)"' * 9,
            ",,Yes," + ",".join(f"{name}({rank})" for rank, name in OVALS),
            "CvrNumber,BallotType,,GRN",
        ],
        '="{n}",Mail,1,{}',
        MARKS,
    ),
    "dominion in one row": _sheet(
        ["Record," + ",".join(f"{name} - Rank {rank}" for rank, name in OVALS)], "{n},{}", MARKS
    ),
}
