"""One model's way through the stages. The Python API and the command line both drive this."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from filpc.base import choices, limits, progress
from filpc.base.clock import Clock
from filpc.base.errors import Diagnostic, FilpError, Source, Warn, error, nearest
from filpc.expand.expansion import Inputs, expand
from filpc.interval_math.ranking import Ranking
from filpc.model.interval_model import IntervalModel
from filpc.syntax.parser import parse
from filpc.write.sign_encoding import Chooser, Compiled, ranking_fault

if TYPE_CHECKING:
    from filpc.results import Result, Sweep

Alpha = float | Ranking | None


class Options(NamedTuple):
    """What decides the program of a model."""

    alpha: Alpha = None
    method: str = "ind"
    sign_encoding: str = "auto"
    big_m: float | None = None


class Pipeline:
    """Parses and expands at once. Each different warning is passed to `warn` once."""

    def __init__(
        self,
        source: Source,
        folder: Path,
        data: Mapping[str, object],
        warn: Warn,
        alpha: Alpha = None,
    ) -> None:
        self._warned: set[Diagnostic] = set()
        self._warn = warn
        progress.report("parsing the model")
        self._inputs = Inputs(parse(source), folder, data, {})
        self._model = self._expanded(_ranking(alpha))
        self._files = [Path(source.name), *self._inputs.texts]
        if self._model.index_call is None:
            # Only Ind() can make the expansion depend on alpha.
            self._inputs.texts.clear()

    def warn(self, warning: Diagnostic) -> None:
        if warning not in self._warned:
            self._warned.add(warning)
            self._warn(warning)

    def model(self, alpha: Alpha, method: str) -> IntervalModel:
        model, ranking = self._model, _ranking(alpha)
        if ranking is not None and ranking != model.ranking:
            if model.index_call is not None:
                return self._expanded(ranking)
            model = replace(model, ranking=ranking)
        if fault := ranking_fault(model, method):
            raise FilpError([fault])
        return model

    def chooser(self, options: Options) -> Chooser:
        alpha, method, encoding, big_m = options
        _check_choice("method for a file", method, choices.PROGRAM_METHODS)
        _check_choice("sign encoding", encoding, choices.SIGN_ENCODINGS)
        if big_m is not None and not (isinstance(big_m, Real) and 0 < big_m < math.inf):
            raise error("E006", f"big_m is {big_m!r}", "give a finite number above zero")
        return Chooser(self.model(alpha, method), method, encoding, big_m, self.warn)

    def compile(self, targets: Sequence[str], options: Options) -> list[Compiled]:
        """The program for each target, so that no file is written if any target fails."""
        for target in targets:
            _check_choice("target", target, choices.SUFFIXES)
        chooser = self.chooser(options)
        return list(map(chooser.for_target, targets))

    def chunks(self, target: str, options: Options, objsense: bool) -> Iterator[bytes]:
        from filpc.write.targets import file_chunks

        return file_chunks(self.compile([target], options)[0], target, objsense)

    def explain(self, options: Options, latex: bool, everything: bool) -> str:
        from filpc.explain.derivation import explanation

        chooser = self.chooser(options)
        return explanation(chooser.encoded(takes_products=True), chooser.bounds, latex, everything)

    def solve(self, alpha: Alpha, method: str, time_limit: float | None) -> "Result":
        from filpc.answer.solve import solve
        from filpc.methods.two_step import solve_two_step
        from filpc.methods.value_range import solve_range
        from filpc.results import Result

        _check_choice("method", method, choices.SOLVE_METHODS)
        model = self.model(alpha, method)
        with _clock(time_limit).stopped_by_interrupt() as clock:
            if method == "range":
                return Result(solve_range(model, clock, self.warn))
            if method == "two-step":
                return Result(solve_two_step(model, clock))
            return Result(solve(model, method, clock, self.warn))

    def decode(self, solution: Source, alpha: Alpha, method: str) -> "Result":
        from filpc.decode.decode import decode
        from filpc.results import Result

        _check_choice("method for a file", method, choices.PROGRAM_METHODS)
        model = self.model(alpha, method)
        progress.report("reading the solution")
        return Result(decode(model, method, solution))

    def sweep(self, first: float, last: float, steps: int, time_limit: float | None) -> "Sweep":
        from filpc.results import Sweep
        from filpc.studies.sweep import sweep

        if not (isinstance(steps, int) and 1 <= steps <= limits.SWEEP_STEPS):
            advice = f"give a whole number from 1 to {limits.SWEEP_STEPS:,}"
            raise error("E006", f"a sweep cannot have {steps!r} steps", advice)
        ends = Ranking(first), Ranking(last)
        with _clock(time_limit).stopped_by_interrupt() as clock:
            return Sweep(sweep(lambda at: self.model(at, "ind"), *ends, steps, clock, self.warn))

    def keep_inputs_from(self, path: Path, *other_inputs: Path) -> None:
        """Refuse to write over a model, or over this one's data."""
        if path.suffix.lower() == ".filp":
            raise error("E003", f"{path} is the name of a model", "name another file")
        for file in (*self._files, *other_inputs):
            try:
                is_input = path.samefile(file)
            except (OSError, ValueError):
                continue
            if is_input:
                message = f"{path} is an input, and would be overwritten"
                raise error("E003", message, "name another file")

    def _expanded(self, ranking: Ranking | None) -> IntervalModel:
        expansion = expand(self._inputs, ranking)
        for warning in expansion.warnings:
            self.warn(warning)
        if expansion.problem is None:
            raise FilpError(expansion.errors)
        return expansion.problem.model


def _ranking(alpha: Alpha) -> Ranking | None:
    return alpha if alpha is None or isinstance(alpha, Ranking) else Ranking(alpha)


def _clock(seconds: float | None) -> Clock:
    if seconds is not None and not (isinstance(seconds, Real) and float(seconds) >= 0):
        raise error("E006", f"time_limit is {seconds!r}", "give a number of seconds")
    return Clock(seconds)


def _check_choice(what: str, value: str, known: Collection[str]) -> None:
    if value not in known:
        near = nearest(str(value), known)
        advice = f"did you mean `{near}`?" if near else f"choose one of: {', '.join(known)}"
        raise error("E006", f"`{value}` is not a {what}", advice)
