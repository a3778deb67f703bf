"""Write the bundle: each table as CSV and Parquet, the Frictionless descriptor, and one zip."""

import hashlib
import io
import json
from pathlib import Path
from typing import Any

import polars as pl

from seatgauge import __version__
from seatgauge.bundle.files import csv_bytes, write_zip
from seatgauge.bundle.read import DESCRIPTOR
from seatgauge.bundle.schema import Column, Schema, Tables, format_version, schemas
from seatgauge.resources import MANUAL, dataset

ZIP = "seatgauge-bundle.zip"
_ROW_GROUP = 250_000


def write_bundle(tables: Tables, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    resources = [
        resource
        for name, schema in schemas().items()
        for resource in _write_table(schema, tables[name], folder)
    ]
    descriptor = _descriptor(tables) | {"resources": resources}
    text = json.dumps(descriptor, indent=2, ensure_ascii=False) + "\n"
    (folder / DESCRIPTOR).write_bytes(text.encode())
    (folder / "README.md").write_bytes(_readme(descriptor).encode())
    names = ["README.md", DESCRIPTOR, *(resource["path"] for resource in resources)]
    write_zip(folder / ZIP, ((name, (folder / name).read_bytes()) for name in names))


def _write_table(schema: Schema, table: pl.DataFrame, folder: Path) -> list[dict[str, Any]]:
    parquet, rows = io.BytesIO(), table.height
    table.write_parquet(parquet, row_group_size=_ROW_GROUP)
    return [
        _save(folder / f"{schema.name}.csv", csv_bytes(table)) | _csv_resource(schema, rows),
        _save(folder / f"{schema.name}.parquet", parquet.getvalue())
        | _parquet_resource(schema, rows),
    ]


def _save(path: Path, data: bytes) -> dict[str, Any]:
    path.write_bytes(data)
    digest = hashlib.sha256(data).hexdigest()
    # frictionless does not count a Parquet file's bytes, and would call any size wrong.
    size = {} if path.suffix == ".parquet" else {"bytes": len(data)}
    return {"name": path.stem, "path": path.name, "hash": f"sha256:{digest}"} | size


def _csv_resource(schema: Schema, rows: int) -> dict[str, Any]:
    return {
        # Version 1 of the standard, and R's frictionless, know a table by the first; version 2 by
        # the second.
        "profile": "tabular-data-resource",
        "type": "table",
        "description": schema.description,
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "doubleQuote": True, "lineTerminator": "\n"},
        "rows": rows,
        "schema": _table_schema(schema),
    }


def _table_schema(schema: Schema) -> dict[str, Any]:
    keys = {name: list(schemas()[name].key) for name in schema.references}
    foreign = [
        {"fields": key, "reference": {"resource": name, "fields": key}}
        for name, key in keys.items()
    ]
    return {
        "fields": [_field(column) for column in schema.columns],
        **_key(schema),
        **({"foreignKeys": foreign} if foreign else {}),  # The standard allows no empty list.
    }


def _key(schema: Schema) -> dict[str, Any]:
    """The standard lets no part of a primary key be empty."""
    if all(column.required for column in schema.columns if column.name in schema.key):
        return {"primaryKey": list(schema.key)}
    return {"uniqueKeys": [list(schema.key)]}


def _parquet_resource(schema: Schema, rows: int) -> dict[str, Any]:
    """With its types, or a validator would guess them from the first rows."""
    name = schema.name
    return {
        "name": f"{name}-parquet",
        "profile": "data-resource",
        "description": f"The table {name}, with the same columns and values as its CSV file.",
        "format": "parquet",
        "mediatype": "application/vnd.apache.parquet",
        "rows": rows,
        "schema": {"fields": [_parquet_field(column) for column in schema.columns]},
    }


def _parquet_field(column: Column) -> dict[str, Any]:
    # frictionless reads Parquet through pandas, where a missing integer becomes the number NaN.
    widened = column.type == "integer" and not column.required
    return {"name": column.name, "type": "number" if widened else _field(column)["type"]}


def _field(column: Column) -> dict[str, Any]:
    field = {"name": column.name, "type": column.type, "description": column.description}
    constraints: dict[str, Any] = {"required": column.required}
    if column.type == "set":
        field["type"], constraints["pattern"] = "string", "[0-9]+( [0-9]+)*"
    return field | {"constraints": constraints}


def _descriptor(tables: Tables) -> dict[str, Any]:
    collections, project = tables["collections"], dataset("project")
    sources = tables["sources"].select(
        "title", pl.col("url").alias("path"), "commit", "credit", "licence"
    )
    corrected = set(tables["candidates"]["name_source"]) & {
        correction["source"] for correction in dataset("corrections")["correction"]
    }
    return {
        "name": "seatgauge",
        "title": f"How proportional were these elections? {'; '.join(collections['name'])}",
        "description": f"Results, not ballots. The measures are those of {project['paper']}.",
        "version": __version__,
        "format_version": format_version(),
        "seed": collections["seed"][0],
        "licenses": [dataset("schemas")["licence"]],
        "sources": [
            *sources.to_dicts(),
            *({"title": "Corrected names", "credit": credit} for credit in sorted(corrected)),
        ],
    }


def _readme(descriptor: dict[str, Any]) -> str:
    [licence] = descriptor["licenses"]
    details = ("credit", "licence", "path")
    credits = [
        f"- {source['title']}. {'. '.join(source[key] for key in details if key in source)}"
        for source in descriptor["sources"]
    ]
    return "\n\n".join(
        [
            f"# {descriptor['title']}",
            f"{descriptor['description']} {DESCRIPTOR} describes every table and column.",
            "Rows with ballots = completed are a simulation. In the CSV files, text that starts "
            "with = + - @ or ' has one more ' before it, so that no spreadsheet runs it.",
            _r_recipe(),
            f"Licence: {licence['title']}, {licence['path']}",
            "\n".join(credits) + "\n",
        ]
    )


def _r_recipe() -> str:
    """It stands once, in the manual."""
    manual = (MANUAL / "data-dictionary.md").read_text("utf-8")
    start = manual.index("With base R.")
    return manual[start : manual.index("\n```\n", start)] + "\n```"
