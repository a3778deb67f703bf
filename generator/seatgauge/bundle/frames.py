"""Blocks of rows, joined up into polars frames."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np
import polars as pl

from seatgauge.bundle.schema import Column, Schema, Tables, schemas
from seatgauge.election import from_mask
from seatgauge.engine.blocks import Block, Blocks, length
from seatgauge.engine.measures.base import ABSENT


def assemble(results: Iterable[Blocks]) -> Tables:
    by_table: Blocks = {}
    for blocks in results:
        for table, own in blocks.items():
            by_table.setdefault(table, []).extend(own)
    return {table: _frame(schemas()[table], blocks) for table, blocks in by_table.items()}


def from_rows(table: str, rows: Iterable[dict[str, Any]]) -> pl.DataFrame:
    schema = schemas()[table]
    return schema.conform(pl.DataFrame(list(rows), schema=schema.types))


def set_text(members: Iterable[int]) -> str:
    return " ".join(map(str, members))


def _frame(schema: Schema, blocks: list[Block]) -> pl.DataFrame:
    block_of_row = pl.Series(np.repeat(np.arange(len(blocks)), [length(b) for b in blocks]))
    columns = [_series(c, [b[c.name] for b in blocks], block_of_row) for c in schema.columns]
    return schema.conform(pl.DataFrame(columns))


def _series(column: Column, parts: list[Any], block_of_row: pl.Series) -> pl.Series:
    if isinstance(parts[0], list):
        return pl.Series(column.name, list(chain.from_iterable(parts)))
    if not isinstance(parts[0], np.ndarray):
        return pl.Series(column.name, parts).gather(block_of_row)
    series = pl.Series(column.name, np.concatenate(parts), nan_to_null=True)
    if column.type == "set":
        masks = series.unique()
        texts = pl.Series([set_text(from_mask(mask)) or None for mask in masks], dtype=pl.String)
        return series.replace_strict(masks, texts, return_dtype=pl.String)
    return series.replace(ABSENT, None) if column.type == "integer" else series
