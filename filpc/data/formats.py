"""The data formats. A new one is a class like these, in a file of its own, and a line here."""

from pathlib import Path
from typing import Protocol

from filpc.base.errors import Warn
from filpc.base.reading import read_bytes
from filpc.data.delimited.csv_file import CsvFile
from filpc.data.sheet import DataFile
from filpc.data.workbooks.workbook import Workbook

__all__ = ["FORMATS", "DataFile", "data_file", "read_data_file"]


class Format(Protocol):
    def accepts(self, content: bytes, path: Path) -> bool: ...

    def __call__(self, content: bytes, path: Path, warn: Warn) -> DataFile: ...


# The first that accepts a file reads it. Any text is taken for CSV, so that comes last.
FORMATS: list[Format] = [Workbook, CsvFile]


def read_data_file(path: Path, warn: Warn) -> DataFile:
    return data_file(read_bytes(path), path, warn)


def data_file(content: bytes, path: Path, warn: Warn) -> DataFile:
    return next(kind for kind in FORMATS if kind.accepts(content, path))(content, path, warn)
