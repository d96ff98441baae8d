"""What every judge of a file returns or raises."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

import pytest


@dataclass(frozen=True)
class Outcome:
    status: str  # "optimal", "infeasible", "unbounded" or "infeasible or unbounded"
    value: float | None = None  # the file's own objective; None unless optimal
    solution_path: Path | None = None
    printed: str = ""  # what the file's put or @WRITE statements print


class Refused(Exception):
    """The file breaks a rule of its format, or its reader complained about it."""


def missing(tool: str) -> NoReturn:
    """Skip the calling test, except in CI, where a skip would hide a broken setup."""
    if "CI" in os.environ:
        pytest.fail(f"{tool} is not installed")
    pytest.skip(f"{tool} is not installed")
