"""Answers as JSON values and as CSV."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from typing import Any

from filpc.answer.answer import Answer
from filpc.base.errors import printable
from filpc.interval_math.arithmetic import Constant
from filpc.studies.sweep import Step

Cell = str | float | None


def answer_json(answer: Answer) -> dict[str, Any]:
    objective = None
    if (z := answer.objective) is not None:
        # JSON has no infinity.
        lo, hi = (end if math.isfinite(end) else None for end in z)
        objective = {"name": z.name, "lo": lo, "hi": hi, "value": z.value}
    content: dict[str, Any] = {
        "status": answer.status,
        "method": answer.method.name,
        "alpha": answer.alpha,
        "verified": answer.verified,
        "objective": objective,
        "variables": dict(variables_of(answer)),
        "constraints": {
            name: {"lhs": left, "rhs": right, "slack": slack}
            for name, left, right, slack in rows_of(answer)
        },
        "notes": list(answer.notes),
    }
    for key in ("violations", "conflict", "runaway"):
        if findings := getattr(answer, key):
            content[key] = list(map(asdict, findings))
    if answer.box_is_feasible is not None:
        content["box_is_feasible"] = answer.box_is_feasible
    for key, part in answer.parts.items():
        content[key] = answer_json(part)
        if answer.shows_parts:
            content[key]["data"] = part.scenario() if part.scenario else None
    return content


def sweep_json(steps: Sequence[Step]) -> dict[str, Any]:
    return {"steps": [answer_json(answer) | {"changes": list(said)} for answer, said, *_ in steps]}


def answer_csv(answer: Answer) -> str:
    header = ["name", "kind", "lo", "hi", "value", "rhs_lo", "rhs_hi", "slack"]
    lines: list[list[Cell]] = []
    for key, part in {"": answer, **answer.parts}.items():
        prefix = f"{key} " if key else ""
        if (z := part.objective) is not None:
            lines.append([z.name, f"{prefix}objective", z.lo, z.hi, z.value])
        lines += ([name, f"{prefix}variable", *ends] for name, ends in variables_of(part))
        lines += ([n, f"{prefix}row", *a, None, *b, slack] for n, a, b, slack in rows_of(part))
    return _csv(header, lines)


def sweep_csv(steps: Sequence[Step]) -> str:
    names = steps[0].answer.model.variables.catalog.names()
    header = ["alpha", "status", "changes", "value", "lo", "hi"]
    header += [f"{name} {end}" for name in names for end in ("lo", "hi")]
    return _csv(header, map(_sweep_line, steps))


def variables_of(answer: Answer) -> Iterator[tuple[str, list[float]]]:
    if answer.values is not None:
        yield from zip(answer.model.variables.catalog.names(), _pairs(answer.values), strict=True)


def rows_of(answer: Answer) -> Iterator[tuple[str, list[float], list[float], float]]:
    if answer.sides is not None:
        left, right, slack, _ = answer.sides
        columns = (answer.model.rows.names(), _pairs(left), _pairs(right), slack.tolist())
        yield from islice(zip(*columns, strict=True), 1, None)


def _pairs(values: Constant) -> Iterator[list[float]]:
    return map(list, zip((values.lo + 0.0).tolist(), (values.hi + 0.0).tolist(), strict=True))


def _sweep_line(step: Step) -> list[Cell]:
    answer, z = step.answer, step.answer.objective
    line: list[Cell] = [answer.alpha, answer.status, "; ".join(step.changes)]
    if z is not None and answer.values is not None:
        line += [z.value, z.lo, z.hi, *(end for pair in _pairs(answer.values) for end in pair)]
    return line


def _csv(header: Sequence[str], lines: Iterable[Sequence[Cell]]) -> str:
    """Every text starts with a name, and is quoted, so that no label can start a formula."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    for line in (header, *lines):
        cells = [printable(cell) if isinstance(cell, str) else cell for cell in line]
        writer.writerow(cells + [None] * (len(header) - len(cells)))
    return text.getvalue()
