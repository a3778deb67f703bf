"""Open a bundle, from its folder or its zip."""

import hashlib
import json
import os
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path

import polars as pl

from seatgauge.bundle.schema import format_version
from seatgauge.errors import InputError

DESCRIPTOR = "datapackage.json"


class Bundle(Mapping[str, pl.DataFrame]):
    """A bundle's tables by name. Each is read, and checked against its digest, when asked for."""

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            descriptor = json.loads(self._read(DESCRIPTOR))
            self.format_version: int = descriptor["format_version"]
            if self.format_version not in range(1, format_version() + 1):
                cause = (
                    f"the bundle has format version {self.format_version!r}, but this seatgauge "
                    f"reads up to {format_version()}; upgrade seatgauge"
                )
                raise InputError(cause, file=str(path))
            self.seed: int = descriptor["seed"]
            self._digests = {
                Path(resource["path"]).stem: resource["hash"]
                for resource in descriptor["resources"]
                if resource["format"] == "parquet"
            }
        except InputError:
            raise
        except (ValueError, KeyError, TypeError) as error:
            cause = f"this is not the descriptor of a seatgauge bundle ({error!r})"
            raise InputError(cause, file=str(path / DESCRIPTOR)) from None

    def __getitem__(self, table: str) -> pl.DataFrame:
        expected, name = self._digests[table], f"{table}.parquet"
        data = self._read(name)
        if f"sha256:{hashlib.sha256(data).hexdigest()}" != expected:
            cause = f"the file is damaged: its digest is not the one in {DESCRIPTOR}"
            raise InputError(cause, file=str(self._path / name))
        return pl.read_parquet(data)

    def __contains__(self, table: object) -> bool:
        return table in self._digests

    def __iter__(self) -> Iterator[str]:
        return iter(self._digests)

    def __len__(self) -> int:
        return len(self._digests)

    def _read(self, name: str) -> bytes:
        try:
            if self._path.is_dir():
                return (self._path / name).read_bytes()
            with zipfile.ZipFile(self._path) as archive:
                return archive.read(name)
        except (OSError, KeyError, zipfile.BadZipFile, zlib.error) as error:
            cause = f"cannot read {name} from this bundle: {error}"
            raise InputError(cause, file=str(self._path)) from None


def open_bundle(path: str | os.PathLike[str]) -> Bundle:
    """Open a bundle's folder, its datapackage.json or its zip, and check its format version."""
    location = Path(path)
    return Bundle(location.parent if location.name == DESCRIPTOR else location)
