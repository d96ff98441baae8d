"""The Python API."""

import sys
import warnings
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from filpc.base import limits
from filpc.base.errors import Diagnostic, FilpWarning, Source, error
from filpc.base.output import write_whole
from filpc.base.reading import read_source, too_large, unify_lines
from filpc.pipeline import Alpha, Options, Pipeline

if TYPE_CHECKING:
    from filpc.results import Result, Sweep


def load(path: str | PathLike[str], data: Mapping[str, object] | None = None) -> "Model":
    """Read a .filp file. `data` replaces params by name. Raises FilpError with every fault."""
    path = Path(path)
    return Model(Pipeline(read_source(path, _warn), path.parent, data or {}, _warn))


def parse(
    text: str, data: Mapping[str, object] | None = None, *, folder: str | PathLike[str] = "."
) -> "Model":
    """The same for a model's text. Its data files are looked for in `folder`."""
    if len(text) > limits.FILE_BYTES:
        raise too_large("the model")
    return Model(Pipeline(Source("<model>", unify_lines(text)), Path(folder), data or {}, _warn))


class Model:
    """A model that has been read and expanded. Get one from `load` or `parse`.

    Everywhere, `alpha` (a number or a Ranking) takes the place of the model's own ranking.
    """

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline

    def emit(
        self,
        target: str,
        *,
        alpha: Alpha = None,
        method: str = "ind",
        sign_encoding: str = "auto",
        big_m: float | None = None,
        objsense: bool = False,
    ) -> str:
        """The text of the file for a target: gams, lingo, lp or mps."""
        options = Options(alpha, method, sign_encoding, big_m)
        return b"".join(self._pipeline.chunks(target, options, objsense)).decode()

    def write(
        self,
        path: str | PathLike[str],
        target: str | None = None,
        *,
        alpha: Alpha = None,
        method: str = "ind",
        sign_encoding: str = "auto",
        big_m: float | None = None,
        objsense: bool = False,
    ) -> None:
        """Write that file, whole or not at all. The target follows from the suffix if not given."""
        from filpc.write.targets import target_for

        path = Path(path)
        target = target_for(path, target)
        if target is None:
            advice = "end it in .gms, .lng, .lp or .mps, or name the target"
            raise error("E006", f"the suffix of {path} names no target", advice)
        self._pipeline.keep_inputs_from(path)
        options = Options(alpha, method, sign_encoding, big_m)
        write_whole(path, self._pipeline.chunks(target, options, objsense))

    def solve(
        self, *, alpha: Alpha = None, method: str = "ind", time_limit: float | None = None
    ) -> "Result":
        """Solve with HiGHS, by ind, best, worst, range or two-step, and check the answer."""
        return self._pipeline.solve(alpha, method, time_limit)

    def decode(
        self, path: str | PathLike[str], *, alpha: Alpha = None, method: str = "ind"
    ) -> "Result":
        """Read and check an outside solver's solution of a file that this model wrote."""
        return self._pipeline.decode(read_source(Path(path), _warn), alpha, method)

    def sweep(
        self,
        start: float = 0.0,
        stop: float = 1.0,
        steps: int = 11,
        *,
        time_limit: float | None = None,
    ) -> "Sweep":
        """Solve at `steps` even values of alpha, from `start` to `stop`."""
        return self._pipeline.sweep(start, stop, steps, time_limit)

    def explain(
        self,
        *,
        latex: bool = False,
        everything: bool = False,
        alpha: Alpha = None,
        method: str = "ind",
        sign_encoding: str = "auto",
        big_m: float | None = None,
    ) -> str:
        """The derivation, as text or LaTeX. A large model's is cut short unless `everything`."""
        options = Options(alpha, method, sign_encoding, big_m)
        return self._pipeline.explain(options, latex, everything)


def _warn(diagnostic: Diagnostic) -> None:
    # The warning is placed at the first caller outside this package.
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("filpc."):
        frame, level = frame.f_back, level + 1
    warnings.warn(str(diagnostic), FilpWarning, stacklevel=level)
