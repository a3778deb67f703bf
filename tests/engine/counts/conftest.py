import csv

import pytest


@pytest.fixture(scope="session")
def official(shared):
    return shared / "reference" / "official"


@pytest.fixture(scope="session")
def by_election(official):
    def rows(name):
        found = {}
        with (official / f"{name}.csv").open(encoding="utf-8") as stream:
            for row in csv.DictReader(stream):
                found.setdefault(row["election_id"], []).append(row)
        return found

    return rows
