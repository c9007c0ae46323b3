"""Reads the files of a result folder, wherever it is, with neither Spark nor Java."""

from __future__ import annotations

import json
import os
import re
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.dataset as ds
import pyarrow.fs as pafs

from greencast._errors import BadInputError, GreencastError

FORMAT_VERSION = 2

# The columns that format 1 lacks, with what its rows mean.
NEW_AXES = {"placement": "uniform", "shadowing": 0.0, "circuit_power": 0.0, "demands": "equal"}
_NO_NUMBER = pa.scalar(None, pa.float64())
_ADDED: dict[str, dict[str, object]] = {
    "runs": {"revision": pa.scalar(1, pa.int32()), "bound": "quick", **NEW_AXES},
    "superiority": {
        **dict.fromkeys(["difference", "difference_low", "difference_high"], _NO_NUMBER),
        "precise": pa.scalar(None, pa.bool_()),
        **NEW_AXES,
    },
    "feasibility": {**NEW_AXES},
}
_ATTEMPTS = 4
_Result = TypeVar("_Result")

Filters = Sequence[tuple[str, object]]


def is_url(location: str) -> bool:
    return re.match(r"[A-Za-z][\w+.-]+:(/|:)", location) is not None


class Folder:
    """Every read lists the files anew, so that a running sweep's new rows appear."""

    def __init__(
        self, location: str | os.PathLike[str], storage_options: Mapping[str, Any] | None = None
    ) -> None:
        self.name = os.fspath(location)
        self._files, self._root = _locate(self.name, storage_options)
        text = self.read_bytes("manifest.json")
        if text is None:
            raise BadInputError(f"{self.name} has no manifest.json; name the folder of a sweep")
        try:
            self.manifest: dict[str, Any] = json.loads(text)
            version = int(self.manifest["format_version"])
            self.study_name = str(self.manifest["job"]["name"])
        except (ValueError, LookupError, TypeError) as error:
            raise BadInputError(f"{self.name}: its manifest.json is damaged") from error
        if version > FORMAT_VERSION:
            raise BadInputError(f"{self.name} has a newer format; use a newer greencast")

    def read_bytes(self, name: str) -> bytes | None:
        def read() -> bytes | None:
            path = f"{self._root}/{name}"
            if self._files.get_file_info(path).type != pafs.FileType.File:
                return None
            with self._files.open_input_stream(path) as stream:
                return bytes(stream.read())

        return self.retrying(read)

    def count(self, table: str, filters: Filters = ()) -> int:
        """With no filter, this reads only the files' footers."""

        def count() -> int:
            scans = (self._scan(table, part, [], filters) for part in self._parts(table))
            return sum(scan.count_rows() for scan in scans)

        return self.retrying(count)

    def columns(self, table: str) -> list[str]:
        """Empty if the table has no file yet."""
        parts = self.retrying(lambda: [part.schema.names for part in self._parts(table, most=1)])
        return list(dict.fromkeys([*parts[0], *_ADDED.get(table, {})])) if parts else []

    def read(
        self, table: str, columns: Sequence[str] | None = None, filters: Filters = ()
    ) -> pd.DataFrame:
        def read() -> pd.DataFrame:
            scans = (self._scan(table, part, columns, filters) for part in self._parts(table))
            parts = [scan.to_table() for scan in scans]
            if not parts:
                return pd.DataFrame(columns=list(columns or []))
            frame: pd.DataFrame = pa.concat_tables(parts, promote_options="default").to_pandas()
            return frame

        return self.retrying(read)

    def batches(
        self, table: str, columns: Sequence[str] | None = None, filters: Filters = ()
    ) -> Iterator[pd.DataFrame]:
        """A file at a time, which is about a million runs."""
        for path in self.retrying(lambda: self._paths(table)):

            def read(path: str = path) -> Any:
                return self._scan(table, self._part(path), columns, filters).to_table()

            if len(rows := self.retrying(read)):
                yield rows.to_pandas()

    def retrying(self, read: Callable[[], _Result]) -> _Result:
        """A sweep may replace a file while it is read."""
        for attempt in range(1, _ATTEMPTS + 1):
            try:
                return read()
            except (OSError, pa.ArrowInvalid) as error:
                failure = error
                time.sleep(0.1 * attempt)
        raise GreencastError(f"{self.name}: cannot be read: {failure}") from failure

    def _paths(self, table: str) -> list[str]:
        found = self._files.get_file_info(
            pafs.FileSelector(f"{self._root}/{table}", allow_not_found=True)
        )
        # Any other file, such as the one that stands in for a table being replaced, must fail.
        files = [
            file for file in found if file.is_file and not file.base_name.startswith(("_", "."))
        ]
        ours = [file.path for file in files if file.base_name not in ("Thumbs.db", "desktop.ini")]
        return sorted(ours, key=lambda path: (len(path), path))

    def _parts(self, table: str, most: int | None = None) -> Iterator[Any]:
        return (self._part(path) for path in self._paths(table)[:most])

    def _part(self, path: str) -> Any:
        """Opened once, so that a footer and its pages belong to the same version of a file."""
        part = ds.ParquetFileFormat().make_fragment(self._files.open_input_file(path))
        return ds.FileSystemDataset([part], part.physical_schema, part.format)

    @staticmethod
    def _scan(table: str, part: Any, columns: Sequence[str] | None, filters: Filters) -> Any:
        """Files differ in their columns while a folder is migrated, so each is scanned alone."""
        values = {name: pc.field(name) for name in part.schema.names}
        for name, constant in _ADDED.get(table, {}).items():
            values.setdefault(name, pc.scalar(constant))
        for name in [*(columns or []), *(name for name, _ in filters)]:
            if name not in values:
                raise BadInputError(f"{table} has no column {name!r}; use one of {list(values)}")
        try:
            condition = pc.scalar(True)
            for name, wanted in filters:
                condition &= _is_among(values[name], wanted)
            chosen = values if columns is None else {name: values[name] for name in columns}
            return part.scanner(columns=chosen, filter=condition)
        except (pa.ArrowNotImplementedError, pa.ArrowTypeError, pa.ArrowInvalid) as error:
            raise BadInputError(
                f"a value in {dict(filters)} is not of its column's type"
            ) from error


def listed(wanted: object) -> list[Any]:
    several = pd.api.types.is_list_like(wanted)
    return list(wanted) if several else [wanted]  # type: ignore[call-overload]


def _is_among(column: Any, wanted: object) -> Any:
    values = listed(wanted)
    known = [value for value in values if not pd.isna(value)]
    # Only a comparison lets Parquet's statistics skip whole groups of rows.
    if len(known) == 1:
        condition = column == pa.scalar(known[0])
    else:
        condition = column.isin(known) if known else pc.scalar(False)
    return condition | column.is_null() if len(known) < len(values) else condition


def _locate(location: str, storage_options: Mapping[str, Any] | None) -> tuple[Any, str]:
    if not is_url(location):
        return pafs.LocalFileSystem(), str(Path(location).expanduser().absolute())
    url = re.sub("^s3[an]:", "s3:", location)
    if storage_options is None and "::" not in url:
        try:
            files, root = pafs.FileSystem.from_uri(url)
            return files, root.rstrip("/")
        except pa.ArrowInvalid:
            pass  # pyarrow knows few schemes, and fsspec may know this one
        except OSError as error:
            raise GreencastError(f"{location}: cannot be reached: {error}") from error
    try:
        import fsspec

        system, root = fsspec.url_to_fs(url, **(storage_options or {}))
    except (ImportError, ValueError) as error:
        raise BadInputError(f"{location}: needs fsspec and its connector: {error}") from error
    # A sweep may be adding files.
    system.dircache.use_listings_cache = False
    return pafs.PyFileSystem(pafs.FSSpecHandler(system)), root.rstrip("/")
