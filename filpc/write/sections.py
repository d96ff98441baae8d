"""The tables of columns, entries and sign choices that the templates lay out."""

from functools import cached_property

import numpy as np

from filpc.base.numbers import Bools, Floats, Ints, denoised, stable_order
from filpc.program.linear_program import Program
from filpc.program.parts import COLUMNS, Part, Shape
from filpc.write.blocks import Picked, Table
from filpc.write.names import Names

_MPS_ROW_TYPES = np.array([b"L", b"E", b"G"])


class Sections:
    """`negated` turns the objective round, for a format that can only minimise."""

    def __init__(self, program: Program, negated: bool) -> None:
        self._program = program
        self._negated = negated
        self._names = Names(program.model, program.layout)
        columns, rows = program.columns, program.rows
        self.column_names = self._names.of(columns.owner, columns.part)
        self.row_names = self._names.of(rows.owner, rows.part)
        self.objective_name = bytes(self.row_names[0]).decode()

    # Columns, by the bounds that they need

    @cached_property
    def _kinds(self) -> dict[str, Bools]:
        _, _, lower, upper, integer = self._program.columns
        has_lower, has_upper = lower > -np.inf, upper < np.inf
        binary = integer & (lower == 0) & (upper == 1)
        positive = ~integer & (lower == 0) & ~has_upper
        return {
            "binary": binary,
            "integer": integer & ~binary,
            "positive": positive,
            "continuous": ~integer & ~positive,
            "free": ~has_lower & ~has_upper,
            "fixed": lower == upper,
            "ranged": has_lower & has_upper & ~binary & (lower != upper),
            "only_lower": has_lower & ~has_upper & ~positive,
            "only_upper": ~has_lower & has_upper,
            "no_lower": ~has_lower,
            "no_upper": ~has_upper,
            "negative_lower": lower < 0,
            "other_lower": lower != 0,
        }

    def columns(self, *kinds: str) -> Table:
        """The columns that are of all these kinds."""
        at = np.flatnonzero(np.logical_and.reduce([self._kinds[kind] for kind in kinds]))
        columns = self._program.columns
        return Table(
            name=Picked(self.column_names, at),
            lower=_rounded(columns.lower[at]),
            upper=_rounded(columns.upper[at]),
        )

    def variables(self, *shapes: str) -> Table:
        """The variables of these shapes, with their columns under the names of their parts."""
        layout = self._program.layout
        at = np.flatnonzero(np.isin(layout.shape, [Shape[shape.upper()] for shape in shapes]))
        parts = enumerate(COLUMNS[Shape[shapes[0].upper()]])
        return Table(
            name=Picked(self._names.stems, at),
            **{p.name.lower(): Picked(self.column_names, layout.first[at] + i) for i, p in parts},
        )

    # Rows and entries

    def constraints(self, with_limit: bool = False) -> Table:
        rows = self._program.rows
        at = np.flatnonzero(rows.limit[1:]) + 1 if with_limit else np.arange(1, rows.size)
        kinds = Picked(_MPS_ROW_TYPES, rows.relation[at] + 1)
        return Table(name=Picked(self.row_names, at), type=kinds, limit=rows.limit[at])

    def entries(self, integer: bool) -> Table:
        """The entries of the integer columns, or of the others, column by column."""
        rows, is_integer = self._program.rows, self._program.columns.integer
        if is_integer.any():
            at = np.flatnonzero(is_integer[rows.column] == integer)
            at = at[stable_order(rows.column[at])]
        else:
            at = np.zeros(0, np.int64) if integer else stable_order(rows.column)
        value = rows.value[at]
        if self._negated:
            value[at < rows.sizes[0]] *= -1
        row = rows.entry_rows()[at] if len(at) else at
        column = Picked(self.column_names, rows.column[at])
        return Table(column=column, row=Picked(self.row_names, row), value=value)

    # Sign choices

    @cached_property
    def sos_sets(self) -> Table:
        members = self._program.sos_sets
        return Table(
            name=self._derived(members, Part.SOS),
            negative=Picked(self.column_names, members[:, 0]),
            positive=Picked(self.column_names, members[:, 1]),
            negative_row=self._derived(members, Part.NEG_SOS),
            positive_row=self._derived(members, Part.POS_SOS),
        )

    @cached_property
    def products(self) -> Table:
        factors = self._program.products
        roles = enumerate(("is_positive", "negative", "is_negative", "positive"))
        return Table(
            name=self._derived(factors, Part.SIGN),
            **{role: Picked(self.column_names, factors[:, at]) for at, role in roles},
        )

    def _derived(self, columns: Ints, part: Part) -> Picked:
        names = self._names.of(self._program.columns.owner[columns[:, 0]], part)
        return Picked(names, np.arange(len(names)))


def _rounded(bounds: Floats) -> Floats:
    """At most 15 digits. No template prints an infinite bound, so those become 0."""
    finite = np.where(np.isfinite(bounds), bounds, 0)
    return denoised(finite, np.abs(finite))
