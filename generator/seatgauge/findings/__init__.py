"""Tables -> the study's aggregate tables, and the comparison with the paper."""

import polars as pl

from seatgauge.bundle.schema import Tables, schemas
from seatgauge.findings import (
    axioms,
    beyond,
    comparisons,
    data,
    figures,
    groups,
    questions,
    replication,
)
from seatgauge.findings.study import Study

DECIMALS = 12  # beyond this, a mean can depend on the order of its sum


def findings(tables: Tables) -> Tables:
    study = Study(tables)
    found: Tables = {}
    for part in (data, axioms, comparisons, beyond, groups, questions):
        found |= _finished(part.tables(study), study)
    found |= _finished({"findings_figures": figures.table(study, found)}, study)
    return found | _finished(replication.tables(study, found), None)


def _finished(tables: Tables, study: Study | None) -> Tables:
    finished = {}
    for name, frame in tables.items():
        schema = schemas()[name]
        frame = schema.conform(frame).with_columns(
            pl.col(pl.Float64).exclude("value", "optimum", "lowest").round(DECIMALS) + 0.0
        )
        finished[name] = study.in_order(frame, schema.key) if study else frame
    return finished
