"""Reading an LP or MPS file through HiGHS, and refusing what a model cannot hold."""

import gzip
import io
import re
import tempfile
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import highspy
import numpy as np

from filpc.base import limits
from filpc.base.errors import Diagnostic, FilpError, Warn, error, listing, shorten
from filpc.base.reading import decode, too_large
from filpc.solver.highs import new_highs

_Type = highspy.HighsVarType
_MPS_START = re.compile(r"(?m)^ROWS\s*$")
_OBJECTIVE_NAME = {
    ".mps": r"(?m)^ +N +(\S+)",
    ".lp": r"(?im)^ *m(?:in|ax)(?:imi[sz]e|imum)?\s+([^\s:]+) *:",
}
# What HiGHS skips or refuses without saying what it is.
_UNSUPPORTED = {
    ".mps": {
        "quadratic rows": r"(?m)^(?:QCMATRIX|CSECTION)\b",
        "SOS sets": r"(?m)^(?:SOS|SETS)\s*$",
        "indicator rows": r"(?m)^INDICATORS\s*$",
        "general constraints": r"(?m)^(?:GENCONS|PWLOBJ|PWLCON)\b",
        "lazy rows": r"(?m)^(?:LAZYCONS|DELAYEDROWS)\b",
    },
    ".lp": {
        "SOS sets": r"(?m)^[^\\\n]*?\b[Ss][12] *::",
        "indicator rows": r"(?m)^[^\\\n]*? -> ",
        "general constraints": r"(?im)^ *general constraints *$",
        "lazy rows": r"(?im)^ *lazy constraints *$",
        "quadratic terms": r"(?m)^[^\\\n]*?(?<![\w\]])\[[^\]*^]*[*^]",
    },
}
_LINEAR_ONLY = (
    "filpc holds linear rows over real, integer and binary columns; remove or rewrite these"
)


class Column(NamedTuple):
    name: str
    lower: float
    upper: float
    is_integer: bool


class Row(NamedTuple):
    """Its terms are (column, coefficient)."""

    name: str
    lower: float
    upper: float
    terms: list[tuple[int, float]]


class CrispProgram(NamedTuple):
    file_name: str
    maximize: bool
    objective: Row
    constant: float
    columns: list[Column]
    rows: list[Row]


def read_program(path: Path, content: bytes, warn: Warn) -> CrispProgram:
    text = decode(_unpacked(path, content), str(path), warn)
    suffix = ".mps" if _MPS_START.search(text) else ".lp"
    for what, pattern in _UNSUPPORTED[suffix].items():
        if found := re.search(pattern, text):
            line = text.count("\n", 0, found.start()) + 1
            raise error("E071", f"{path} has {what}, on line {line}", _LINEAR_ONLY)
    found = re.search(_OBJECTIVE_NAME[suffix], text)
    text, original = _without_brackets(text) if suffix == ".lp" else (text, {})
    model = _read_by_highs(path, text, suffix, warn)
    lp = model.lp_
    names = [original.get(name, name) for name in lp.col_names_ or [""] * lp.num_col_]
    types = list(lp.integrality_) or [_Type.kContinuous] * len(names)
    is_semi = (kind in (_Type.kSemiContinuous, _Type.kSemiInteger) for kind in types)
    _refuse_columns(path, "semi-continuous columns", names, is_semi)
    _refuse_columns(path, "quadratic terms in", names, _in_hessian(model.hessian_, len(names)))
    costs = np.array(lp.col_cost_)
    _refuse_columns(path, "an infinite cost for", names, ~np.isfinite(costs))
    priced = [(at, cost) for at, cost in enumerate(costs.tolist()) if cost]
    is_integer = (kind == _Type.kInteger for kind in types)
    return CrispProgram(
        path.name,
        lp.sense_ == highspy.ObjSense.kMaximize,
        Row(found[1] if found else "objective", -np.inf, np.inf, priced),
        lp.offset_,
        list(map(Column, names, lp.col_lower_, lp.col_upper_, is_integer)),
        _rows(lp, original),
    )


def _unpacked(path: Path, content: bytes) -> bytes:
    if not content.startswith(b"\x1f\x8b"):
        return content
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(limits.FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise _unreadable(path, "it is a damaged or cut-off gzip file") from None
    if len(content) > limits.FILE_BYTES:
        raise too_large(str(path))
    return content


def _read_by_highs(path: Path, text: str, suffix: str, warn: Warn) -> Any:
    if not re.search(r"(?im)^ *end(?:ata)?\b", text):
        raise _unreadable(
            path, "it has no End or ENDATA line, so it is cut off or in another format"
        )
    highs = new_highs()
    with tempfile.TemporaryDirectory() as scratch:
        copy, log = Path(scratch, f"model{suffix}"), Path(scratch, "log")
        copy.write_text(text, encoding="utf-8")
        highs.setOptionValue("output_flag", True)
        highs.setOptionValue("log_to_console", False)
        highs.setOptionValue("log_file", str(log))
        status = highs.readModel(str(copy))
        highs.setOptionValue("log_file", "")
        said = log.read_text(errors="replace").replace(str(copy), path.name)
    complaints = [" ".join(line.split()) for line in re.findall(r"(?:WARNING|ERROR):(.*)", said)]
    if status == highspy.HighsStatus.kError or not highs.getNumCol():
        raise _unreadable(path, complaints[0] if complaints else "it holds no LP or MPS model")
    # A name with spaces only tells HiGHS that the layout is fixed.
    complaints = [complaint for complaint in complaints if "with spaces" not in complaint]
    for complaint in complaints[: limits.REPORTED_ERRORS]:
        message = f"reading {path}, HiGHS says: {shorten(complaint, 200)}"
        warn(Diagnostic("W011", message, "compare that part of the model with the file"))
    return highs.getModel()


def _without_brackets(text: str) -> tuple[str, dict[str, str]]:
    """Gurobi writes names such as x[1,2], which HiGHS refuses. Gives each stand-in's original."""
    stand_ins: dict[str, str] = {}
    text = re.sub(
        r"(?<![^\s:+-])[^\W\d][\w.]*+\[[^\s\[\]^*]*+\][\w.]*+",
        lambda name: stand_ins.setdefault(name[0], f"filpc_stand_in_{len(stand_ins)}"),
        text,
    )
    return text, {stand_in: name for name, stand_in in stand_ins.items()}


def _rows(lp: Any, original: dict[str, str]) -> list[Row]:
    names = [original.get(name, name) for name in lp.row_names_ or [""] * lp.num_row_]
    rows = [Row(*row, []) for row in zip(names, lp.row_lower_, lp.row_upper_, strict=True)]
    matrix = lp.a_matrix_
    columns = np.repeat(np.arange(lp.num_col_), np.diff(matrix.start_)).tolist()
    for row, column, value in zip(matrix.index_, columns, matrix.value_, strict=True):
        rows[row].terms.append((column, value))
    return rows


def _in_hessian(hessian: Any, count: int) -> Iterable[bool]:
    held = np.zeros(count, bool)
    held[np.array(hessian.index_, np.int64)[np.array(hessian.value_) != 0]] = True
    return list(held)


def _refuse_columns(path: Path, what: str, names: list[str], faulty: Iterable[bool]) -> None:
    if found := [name for name, is_faulty in zip(names, faulty, strict=True) if is_faulty]:
        raise error("E071", f"{path} has {what} {listing(found, len(found))}", _LINEAR_ONLY)


def _unreadable(path: Path, reason: str) -> FilpError:
    advice = "give a file in CPLEX LP or MPS format; most solvers can export MPS"
    return error("E070", f"cannot import {path}: {shorten(reason, 200)}", advice)
