"""Warnings about a program that is right as written, but that a solver may get wrong."""

from collections.abc import Iterator

import numpy as np

from filpc.base.errors import Diagnostic, listing
from filpc.base.number_text import number_text
from filpc.base.numbers import Ints
from filpc.model.interval_model import IntervalModel
from filpc.program.linear_program import Program
from filpc.program.portable import false_rows

# Between these sizes, every solver that was tried read an entry rightly.
_SMALLEST_ENTRY, _LARGEST_ENTRY = 1e-8, 1e14
_LARGEST_LIMIT = 1e19
_RESCALE = "change the model's units, so that its numbers lie between 1e-8 and 1e14 in size"


def variable_list(model: IntervalModel, variables: Ints) -> str:
    return listing(map(model.variables.catalog.name, map(int, variables)), len(variables))


def cautions(program: Program) -> Iterator[Diagnostic]:
    """The warnings for a program whose sign choices are not yet encoded."""
    model, rows, columns = program.model, program.rows, program.columns
    origins = program.model_rows()

    def about_rows(code: str, at: Ints, message: str, help: str) -> Diagnostic:
        more = f"; so do {len(at) - 1:,} more" if len(at) > 1 else ""
        row = int(origins[at[0]])
        message = f"{model.rows.name(row)} {message}{more}"
        return model.source.diagnostic(code, message, model.rows.family(row).where, help)

    if len(at := np.flatnonzero(false_rows(rows))):
        message = "has no variable left and fails, so the model is infeasible"
        yield about_rows("W002", at, message, "mend its data, or leave it out with `where`")
    sizes = np.abs(rows.value)
    is_small = sizes < _SMALLEST_ENTRY
    # A small cost is kept by every reader.
    is_small[: rows.sizes[0]] = False
    for faulty, fate in ((is_small, "drop"), (sizes > _LARGEST_ENTRY, "refuse")):
        if faulty.any():
            value = number_text(rows.value[np.argmax(faulty)], 3)
            message = f"gets a coefficient ({value}) that solvers may {fate}"
            yield about_rows("W003", np.unique(rows.entry_rows()[faulty]), message, _RESCALE)
    if len(at := np.flatnonzero(np.abs(rows.limit) >= _LARGEST_LIMIT)):
        yield about_rows("W003", at, "has a constant that solvers may take for infinity", _RESCALE)
    ends = np.abs([columns.lower, columns.upper])
    if len(at := np.flatnonzero(((ends >= _LARGEST_LIMIT) & (ends < np.inf)).any(axis=0))):
        variables = np.unique(columns.owner[at])
        message = f"solvers may take the range of {variable_list(model, variables)} for infinite"
        where = model.variables.catalog.family(int(variables[0])).where
        yield model.source.diagnostic("W003", message, where, f"write inf, or {_RESCALE}")
