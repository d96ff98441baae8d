"""Answers as text for a terminal."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
from tabulate import tabulate

from filpc.answer.answer import Answer, Finding
from filpc.base.errors import counted, listing, printable
from filpc.base.number_text import interval_text, number_text
from filpc.base.numbers import Floats, Ints
from filpc.interval_math.arithmetic import Constant
from filpc.model.interval_model import RELATION_TEXTS
from filpc.studies.sweep import Step

_DIGITS, _OBJECTIVE_DIGITS = 7, 10
_LONG_TABLE, _SHOWN_OF_LONG = 50, 20
_SWEPT_VARIABLES = 4


def answer_text(answer: Answer, everything: bool) -> str:
    """Long tables show their largest variables and tightest rows, unless `everything`."""
    sections = [
        "\n".join(_summary(answer)),
        *_findings(answer, everything),
        _variable_table(answer, everything),
        _row_table(answer, everything),
        "\n".join(answer.notes),
    ]
    return _paragraphs(sections)


def sweep_text(steps: Sequence[Step], everything: bool) -> str:
    catalog = steps[0].answer.model.variables.catalog
    shown = largest_across(steps, len(catalog) if everything else _SWEPT_VARIABLES)
    lines = []
    for answer, changes, *_ in steps:
        cells = [number_text(answer.alpha or 0, _DIGITS), answer.status]
        if answer.objective is not None and answer.values is not None:
            cells += [
                number_text(answer.objective.value or 0, _DIGITS),
                interval_text(answer.objective.lo, answer.objective.hi, _DIGITS - 1),
                *(_interval(answer.values, at, _DIGITS - 2) for at in shown.tolist()),
            ]
        lines.append([*cells, *[""] * (4 + len(shown) - len(cells)), "; ".join(changes)])
    names = [steps[0].answer.model.rows.name(0), *map(catalog.name, shown.tolist())]
    table = _table(["alpha", "status", "index", *names, "changes"], lines, numeric=(2,))
    hidden = len(catalog) - len(shown)
    rest = f"{counted(hidden, 'smaller variable')} not shown; --all shows all." if hidden else ""
    return _paragraphs([table, rest])


def largest(sizes: Floats, count: int) -> Ints:
    """The places of the largest sizes, in their own order."""
    return np.sort(np.argsort(-sizes, kind="stable")[:count])


def sizes_of(values: Constant) -> Floats:
    return np.maximum(np.abs(values.lo), np.abs(values.hi))


def largest_across(steps: Sequence[Step], count: int) -> Ints:
    sizes = np.zeros(len(steps[0].answer.model.variables))
    for answer, *_ in steps:
        sizes = sizes if answer.values is None else np.maximum(sizes, sizes_of(answer.values))
    return largest(sizes, count)


def _paragraphs(sections: list[str]) -> str:
    return "\n".join(map(printable, "\n\n".join(filter(None, sections)).split("\n")))


def _summary(answer: Answer) -> Iterator[str]:
    alpha = "" if answer.alpha is None else f", alpha {number_text(answer.alpha, _DIGITS)}"
    yield f"Status:    {answer.status}{', verified' if answer.verified else ''}"
    yield f"Method:    {answer.method.name}{alpha}"
    if (z := answer.objective) is not None:
        word = answer.method.value_word
        value = "" if z.value is None else f", {word} {number_text(z.value, _OBJECTIVE_DIGITS)}"
        yield f"Objective: {z.name} = {interval_text(z.lo, z.hi, _OBJECTIVE_DIGITS)}{value}"
    for part in answer.parts.values():
        reached = part.objective.value if part.objective else None
        value = "" if reached is None else f", {number_text(reached, _OBJECTIVE_DIGITS)}"
        yield f"{part.title.capitalize() + ':':<12}{part.status}{value}"


def _findings(answer: Answer, everything: bool, case: str = "") -> Iterator[str]:
    for title, findings in (
        ("The answer fails its check", answer.violations),
        ("These cannot all hold", answer.conflict),
        ("The objective improves without end as these variables run away", answer.runaway),
    ):
        if findings:
            lines = _finding_lines(findings, everything)
            yield "\n".join([f"{title}{case}:", *lines])
    for part in answer.parts.values():
        yield from _findings(part, everything, f" ({part.title})")
        yield "\n".join(part.notes)


def _finding_lines(findings: Sequence[Finding], everything: bool) -> list[str]:
    """Findings that say the same of one line of the model share a line here."""
    lines = []
    for (line, message), same in groupby(findings, lambda found: (found.line, found.message)):
        names = [found.name for found in same]
        shown = listing(map(printable, names), len(names), len(names) if everything else 4)
        is_quoted = message.startswith(f"{shown}:")
        lines.append(f"  line {line}: {message if is_quoted else f'{shown}: {message}'}")
    if len(lines) <= _LONG_TABLE or everything:
        return lines
    return [*lines[:_SHOWN_OF_LONG], f"  and {len(lines) - _SHOWN_OF_LONG:,} more; --all shows all"]


def _variable_table(answer: Answer, everything: bool) -> str:
    plans = {part.title: part.values for part in answer.parts.values() if part.values}
    if answer.values is not None and not answer.shows_parts:
        plans = {"interval" if answer.method.gives_intervals else "value": answer.values}
    catalog = answer.model.variables.catalog
    if not plans or not len(catalog):
        return ""
    sizes = np.maximum.reduce([sizes_of(plan) for plan in plans.values()])
    shown, rest = np.arange(len(catalog)), ""
    if len(catalog) > _LONG_TABLE and not everything:
        used = int(np.count_nonzero(sizes))
        shown = largest(sizes, used if used <= _LONG_TABLE else _SHOWN_OF_LONG)
        rest = f"\n{used:,} of {len(catalog):,} variables are not zero"
        rest += f", and these are the {len(shown)} largest" if len(shown) < used else ""
        rest += "; --all shows all."
    lines = [
        [catalog.name(at)]
        + [
            _interval(plan, at) if title == "interval" else number_text(plan.lo[at], _DIGITS)
            for title, plan in plans.items()
        ]
        for at in shown.tolist()
    ]
    numeric = [at for at, title in enumerate(plans, start=1) if title != "interval"]
    return _table(["variable", *plans], lines, numeric) + rest


def _row_table(answer: Answer, everything: bool) -> str:
    model, count = answer.model, len(answer.model.relation) - 1
    if answer.sides is None or not count:
        return ""
    left, right, slack, _ = answer.sides
    shown, rest = np.arange(count), ""
    if count > _LONG_TABLE and not everything:
        shown = largest(-slack[1:], _SHOWN_OF_LONG)
        rest = (
            f"\n{np.count_nonzero(slack[1:] <= 0):,} of {count:,} rows have no slack, "
            f"and these {len(shown)} have the least; --all shows all."
        )
    lines = [
        [
            model.rows.name(row),
            _interval(left, row),
            RELATION_TEXTS[model.relation[row]],
            _interval(right, row),
            number_text(slack[row], _DIGITS),
        ]
        for row in (shown + 1).tolist()
    ]
    return _table(["row", "left side", "", "right side", "slack"], lines, numeric=(4,)) + rest


def _interval(values: Constant, at: int, digits: int = _DIGITS) -> str:
    return interval_text(values.lo[at], values.hi[at], digits)


def _table(header: list[str], lines: list[list[str]], numeric: Sequence[int]) -> str:
    cells = [[printable(cell) for cell in line] for line in (header, *lines)]
    alignment = ["right" if at in numeric else "left" for at in range(len(header))]
    return tabulate(
        cells[1:], cells[0], disable_numparse=True, colalign=alignment if lines else None
    )
