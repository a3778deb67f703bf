"""New South Wales by an independent implementation, for 2-4 seats and for 5-15."""

import random

import seatgauge
from tests.builds import built_once

VOTERS = 13_947_329
EXPECTED = {
    "elections": [579, 325],
    "psc_rules_out": [406, 323],
    "result_optimal": [481, 136],
    "sntv_optimal": [326, 161],
    "result_failures": [0, 0],
    "sntv_failures": [5, 60],
}


def sampled(reference):
    """A seeded few of the reference's rows: those of small elections, and those of large."""
    chance, rows = random.Random(0), reference("nsw")
    return [
        chance.sample([row for row in rows if (int(row["seats"]) > 4) == large], count)
        for large, count in ((False, 10), (True, 4))
    ]


def built_sample(shared, reference, tmp_path_factory):
    """Their tables. Analysing the whole state takes minutes."""
    only = (f"--only={row['election_id']}" for rows in sampled(reference) for row in rows)
    arguments = "--collection=nsw", *only, "--no-site", "--mirror", shared / "mirror"
    out = built_once(tmp_path_factory, "nsw", "build", *arguments)
    return dict(seatgauge.open_bundle(out / "bundle"))


def expected_of(sizes):
    """As EXPECTED, from the reference's rows."""

    def facts(row):
        result, crude, optimum = (float(row[key]) for key in ("psc", "sntv_psc", "optimum_psc"))
        return facts_of(row["psc_rules_out_a_committee"] == "True", result, crude, optimum)

    totals = (map(sum, zip(*map(facts, rows), strict=True)) for rows in sizes)
    return dict(zip(EXPECTED, map(list, zip(*totals, strict=True)), strict=True))


def facts_of(rules_out, result, crude, optimum):
    """One election's, in the order of EXPECTED."""
    return True, rules_out, result == optimum, crude == optimum, result >= 1, crude >= 1
