"""Blocks of rows, joined up into polars frames."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np
import polars as pl

from seatgauge.bundle.counts import COUNT_TABLES, placed
from seatgauge.bundle.schema import Column, Schema, Tables, schemas
from seatgauge.engine.blocks import Block, Blocks, length
from seatgauge.engine.measures.base import ABSENT
from seatgauge.engine.results import COUNTED, SOMETIMES_EMPTY
from seatgauge.engine.sets import Masks, from_mask, set_text


def assemble(results: Iterable[Blocks]) -> Tables:
    by_table: Blocks = {}
    for blocks in results:
        for table, own in blocks.items():
            by_table.setdefault(table, []).extend(own)
    for table, block in chain.from_iterable(map(placed, by_table.pop(COUNTED, ()))):
        by_table.setdefault(table, []).append(block)
    empty = {table: from_rows(table, ()) for table in (*SOMETIMES_EMPTY, *COUNT_TABLES)}
    return empty | {table: _frame(schemas()[table], blocks) for table, blocks in by_table.items()}


def from_rows(table: str, rows: Iterable[dict[str, Any]]) -> pl.DataFrame:
    schema = schemas()[table]
    return schema.conform(pl.DataFrame(list(rows), schema=schema.types))


def _frame(schema: Schema, blocks: list[Block]) -> pl.DataFrame:
    block_of_row = pl.Series(np.repeat(np.arange(len(blocks)), [length(b) for b in blocks]))
    columns = [_series(c, [b[c.name] for b in blocks], block_of_row) for c in schema.columns]
    return schema.conform(pl.DataFrame(columns))


def _series(column: Column, parts: list[Any], block_of_row: pl.Series) -> pl.Series:
    if isinstance(parts[0], list):
        return pl.Series(column.name, list(chain.from_iterable(parts)))
    if not isinstance(parts[0], np.ndarray):
        return pl.Series(column.name, parts).gather(block_of_row)
    if column.type == "set":
        return _sets(parts).alias(column.name)
    series = pl.Series(column.name, np.concatenate(parts), nan_to_null=True)
    return series.replace(ABSENT, None) if column.type == "integer" else series


def _sets(parts: list[Masks]) -> pl.Series:
    """Masks as text. Each different word is spelt out once."""
    words = pl.Series(
        np.concatenate([np.zeros(len(p), "i8") if p.dtype == object else p for p in parts])
    )
    masks = words.unique()
    texts = words.replace_strict(masks, _texts(masks), return_dtype=pl.String)
    if wide := [part for part in parts if part.dtype == object]:
        rows = np.repeat([part.dtype == object for part in parts], [len(part) for part in parts])
        texts = texts.scatter(np.flatnonzero(rows), _texts(np.concatenate(wide)))
    return texts


def _texts(masks: Iterable[int]) -> pl.Series:
    return pl.Series([set_text(from_mask(mask)) or None for mask in masks], dtype=pl.String)
