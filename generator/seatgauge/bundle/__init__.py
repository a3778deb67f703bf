"""Analyses -> tables -> CSV, Parquet and datapackage.json."""
