"""A linear program with plain numbers, as the readers give it."""

from typing import NamedTuple

Terms = dict[int, float]


class Column(NamedTuple):
    name: str
    lower: float
    upper: float
    is_integer: bool


class Row(NamedTuple):
    """Its terms give a coefficient for each column's position."""

    name: str
    lower: float
    upper: float
    terms: Terms


class CrispProgram(NamedTuple):
    """Its notes say how the file was read, where that is not plain."""

    file_name: str
    maximize: bool
    objective: Row
    constant: float
    columns: list[Column]
    rows: list[Row]
    notes: list[str]
