"""A compiled program as a GAMS, LINGO, LP or MPS file."""

import os
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path, PurePath

from filpc.base.choices import SUFFIXES
from filpc.base.errors import error
from filpc.base.interval import number_text
from filpc.base.version import VERSION
from filpc.program.bounds import Proof
from filpc.program.choose import Compiled
from filpc.write.blocks import RowSpeller, lines, listed
from filpc.write.sections import Sections
from filpc.write.spelling import ascii_letters
from filpc.write.templates import render, streamed

_SIGNATURE = "Written by filpc"
_SIGNED = re.compile(rb"(?:MODEL:\r?\n)?[*!\\] " + _SIGNATURE.encode())
_LONGEST_FILE_NAME = 40


def file_chunks(compiled: Compiled, target: str, objsense: bool = False) -> Iterator[bytes]:
    program = compiled.program
    negated = target == "mps" and program.maximize and not objsense
    sections = Sections(program, negated)
    plain = target == "lingo"
    speller = RowSpeller(program.rows, sections.row_names, sections.column_names, plain)
    source = _plain_file_name(program.model.source.name)
    options = "" if compiled.method == "ind" else f" --method {compiled.method}"
    return render(
        target,
        header=list(_header(compiled, source)),
        stem=PurePath(source).stem,
        decode=f"filpc decode {source}{options}",
        maximize=program.maximize,
        negated=negated,
        is_discrete=bool(program.columns.integer.any()) or len(program.sos_sets) > 0,
        file=sections,
        lines=streamed(partial(lines, plain=plain)),
        listed=streamed(listed),
        objective=streamed(speller.objective),
        rows=streamed(speller.rows),
    )


def target_for(path: Path, named: str | None = None) -> str | None:
    """The target that was named, or that the suffix stands for. The two may not disagree."""
    suffix = PurePath(path.name.lower().removesuffix(".gz")).suffix
    implied = next((target for target, own in SUFFIXES.items() if own == suffix), None)
    if named in SUFFIXES and implied and named != implied:
        message = f"the target is {named}, but {suffix} is the suffix of {implied}"
        raise error("E006", message, f"end the name in {SUFFIXES[named]}")
    return named or implied


def is_foreign(path: Path) -> bool:
    """Whether a file is there that filpc did not write."""
    if not os.path.isfile(path):
        return os.path.lexists(path)
    try:
        with path.open("rb") as file:
            return not _SIGNED.match(file.read(100))
    except OSError:
        return True


def _header(compiled: Compiled, source: str) -> Iterator[str]:
    ranking, bounds = compiled.program.model.scope.ranking, compiled.bounds
    alpha = f"alpha {number_text(ranking.alpha)}" if ranking else "no ranking"
    yield f"{_SIGNATURE} {VERSION} from {source}"
    yield f"Method {compiled.method}, {alpha}, sign encoding {compiled.encoding}."
    if compiled.method == "ind":
        yield "An interval variable x is [x_lo, x_hi]. If it may take either sign, it is"
        yield "[x_neg_lo, x_neg_hi] + [x_pos_lo, x_pos_hi], one of which is [0, 0]."
    if bounds is not None and bounds.rests_on(Proof.CUTOFF).any():
        yield "Some sign bounds were proven with a cutoff on the objective, from a known feasible"
        yield "point. They keep every optimal solution, but not every feasible one."
    if bounds is not None and bounds.rests_on(Proof.INFEASIBLE).any():
        yield "The model is infeasible, so the bounds of its sign choices are arbitrary."
    if bounds is not None and compiled.big_m is not None:
        use = "a promise, not proven" if bounds.rests_on(Proof.PROMISED).any() else "not needed"
        yield f"--big-m {number_text(compiled.big_m)} was given: {use}."


def _plain_file_name(path: str) -> str:
    """A name that can end no comment or string, and start no directive."""
    name = PurePath(re.sub(r"[^A-Za-z0-9._-]", "_", ascii_letters(PurePath(path).name)))
    return (name.stem[:_LONGEST_FILE_NAME].strip("_-") or "model") + name.suffix[:6]
