"""Models and solvers for the tests of solving."""

import runpy
import shutil
from functools import cache
from pathlib import Path

import pytest

import filpc
from filpc.base.errors import Source
from filpc.expand.expansion import Inputs, expand
from filpc.syntax.parser import parse
from tests.support import ROOT


def model_of(text):
    return expand(Inputs(parse(Source("model.filp", text)), Path(), {}, {}), None).problem.model


@cache
def _gurobi_fault():
    try:
        filpc.parse("var x real in [0, 1]\nmax x").solve(solver="gurobi")
    except filpc.FilpError as fault:
        if fault.diagnostics[0].code not in ("E005", "E057"):
            raise
        return fault.diagnostics[0].message


def need(solver):
    """Skip the test, with the reason, if it needs a Gurobi that does not run."""
    if solver == "gurobi" and (fault := _gurobi_fault()):
        pytest.skip(fault)


def storage(folder, hours):
    """The battery of the benchmark."""
    runpy.run_path(ROOT / "benchmarks" / "storage_data.py")["write_hours"](folder, hours)
    return filpc.load(shutil.copy(ROOT / "benchmarks" / "models" / "storage.filp", folder))
