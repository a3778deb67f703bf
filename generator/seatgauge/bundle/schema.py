"""The tables' schemas, as declared in dataset/tables/."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import polars as pl

from seatgauge.resources import DATASET, dataset

Tables = dict[str, pl.DataFrame]

_TYPES: dict[str, type[pl.DataType]] = {
    "string": pl.String,
    "set": pl.String,
    "integer": pl.Int64,
    "number": pl.Float64,
    "boolean": pl.Boolean,
}


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    required: bool
    description: str


@dataclass(frozen=True)
class Schema:
    name: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    references: tuple[str, ...]

    @property
    def summary(self) -> str:
        """The description's first sentence, without its stop."""
        return self.description.partition(". ")[0].rstrip(".")

    @property
    def types(self) -> pl.Schema:
        return pl.Schema({column.name: _TYPES[column.type] for column in self.columns})

    def conform(self, frame: pl.DataFrame) -> pl.DataFrame:
        """The declared columns, in order and of their types. CSV cannot tell "" from null."""
        frame = frame.select(pl.col(name).cast(kind) for name, kind in self.types.items())
        optional = [c.name for c in self.columns if c.type == "string" and not c.required]
        frame = frame.with_columns(pl.col(name).replace("", None) for name in optional)
        for column in self.columns:
            if column.required and frame[column.name].has_nulls():
                raise ValueError(f"{self.name}.{column.name} is required, but has empty values")
        return frame.rechunk()


def format_version() -> int:
    return int(dataset("schemas")["format_version"])


@cache
def schemas() -> dict[str, Schema]:
    found = sorted(path.stem for path in DATASET.glob("tables/*.toml"))
    files = dict.fromkeys((*dataset("schemas")["first"], *found))
    tables = {k: v for file in files for k, v in dataset(f"tables/{file}")["tables"].items()}
    return {
        name: Schema(
            name,
            table["description"],
            tuple(_columns(tables[table.get("like", name)]["columns"])),
            tuple(table["key"]),
            tuple(table.get("references", ())),
        )
        for name, table in tables.items()
    }


def _columns(declared: dict[str, str]) -> Iterator[Column]:
    from seatgauge.engine.measures import MEASURES

    for name, text in declared.items():
        kind, description = (dataset("schemas")["shared"][name] if text == "*" else text).split(
            ": ", 1
        )
        named = {key: m.name for key, m in MEASURES.items()} if name == "{measures}" else {name: ""}
        for key, label in named.items():
            yield Column(
                key, kind.rstrip("?"), kind[-1] != "?", description.replace("{name}", label)
            )
