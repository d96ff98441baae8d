"""One model's way through the stages. The Python API and the command line both drive this."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from filpc.base import choices, limits, progress
from filpc.base.choices import check_choice
from filpc.base.clock import Clock
from filpc.base.errors import Diagnostic, FilpError, Source, Warn, error
from filpc.expand.as_written import Problem
from filpc.expand.expansion import Inputs, expand
from filpc.interval_math.ranking import Ranking
from filpc.methods.method import Job, Method
from filpc.methods.one_program import OneProgram
from filpc.methods.registry import DEFAULT_METHOD, method_named
from filpc.solver.effort import Effort
from filpc.syntax.parser import parse
from filpc.write.sign_encoding import Chooser, Compiled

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
        self._problem = self._expanded(_ranking(alpha))
        self._files = [Path(source.name), *self._inputs.texts]
        if self._problem.model.index_call is None:
            # Only Ind() can make the expansion depend on alpha.
            self._inputs.texts.clear()

    def warn(self, warning: Diagnostic) -> None:
        if warning not in self._warned:
            self._warned.add(warning)
            self._warn(warning)

    def job(self, alpha: Alpha, method: Method, clock: Clock | None = None) -> Job:
        """The model under this ranking, which the method may need."""
        problem, ranking = self._problem, _ranking(alpha)
        if ranking is not None and ranking != problem.model.ranking:
            if problem.model.index_call is not None:
                problem = self._expanded(ranking)
            else:
                problem = problem._replace(model=replace(problem.model, ranking=ranking))
        if fault := method.ranking_fault(problem.model):
            raise FilpError([fault])
        return Job(problem, Effort(clock or Clock()), self.warn)

    def chooser(self, options: Options) -> Chooser:
        alpha, name, encoding, big_m = options
        method = method_named(name)
        check_choice("sign encoding", encoding, choices.SIGN_ENCODINGS)
        if big_m is not None and not (isinstance(big_m, Real) and 0 < big_m < math.inf):
            raise error("E006", f"big_m is {big_m!r}", "give a finite number above zero")
        progress.report("applying Lemma 3.1")
        return Chooser(method.submodels(self.job(alpha, method))[0], encoding, big_m, self.warn)

    def compile(self, targets: Sequence[str], options: Options) -> list[Compiled]:
        """The program for each target, so that no file is written if any target fails."""
        for target in targets:
            check_choice("target", target, choices.SUFFIXES)
        chooser = self.chooser(options)
        return list(map(chooser.for_target, targets))

    def chunks(self, target: str, options: Options, objsense: bool) -> Iterator[bytes]:
        from filpc.write.targets import file_chunks

        return file_chunks(self.compile([target], options)[0], target, objsense)

    def explain(self, options: Options, latex: bool, everything: bool) -> str:
        from filpc.explain.derivation import explanation

        chooser = self.chooser(options)
        return explanation(chooser.encoded(takes_products=True), chooser.bounds, latex, everything)

    def solve(self, alpha: Alpha, name: str, time_limit: float | None) -> "Result":
        from filpc.results import Result

        method = method_named(name)
        job = self.job(alpha, method)
        method.accept(job.model)
        with _clock(time_limit).stopped_by_interrupt() as clock:
            return Result(method.solve(job._replace(effort=Effort(clock))))

    def decode(self, solution: Source, alpha: Alpha, name: str) -> "Result":
        from filpc.decode.decode import decode
        from filpc.results import Result

        method = method_named(name)
        if not isinstance(method, OneProgram):
            raise error("E006", f"`{name}` is not a method for a file", "choose ind, best or worst")
        problem = self.job(alpha, method).problem
        progress.report("reading the solution")
        return Result(decode(problem, method, solution))

    def sweep(self, first: float, last: float, steps: int, time_limit: float | None) -> "Sweep":
        from filpc.results import Sweep
        from filpc.studies.sweep import sweep

        if not (isinstance(steps, int) and 1 <= steps <= limits.SWEEP_STEPS):
            advice = f"give a whole number from 1 to {limits.SWEEP_STEPS:,}"
            raise error("E006", f"a sweep cannot have {steps!r} steps", advice)
        ends = Ranking(first), Ranking(last)
        with _clock(time_limit).stopped_by_interrupt() as clock:
            method = method_named(DEFAULT_METHOD)
            return Sweep(
                sweep(
                    lambda at: method.solve(self.job(at, method, clock)._replace(explains=False)),
                    *ends,
                    steps,
                    clock,
                )
            )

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

    def _expanded(self, ranking: Ranking | None) -> Problem:
        expansion = expand(self._inputs, ranking)
        for warning in expansion.warnings:
            self.warn(warning)
        if expansion.problem is None:
            raise FilpError(expansion.errors)
        return expansion.problem


def _ranking(alpha: Alpha) -> Ranking | None:
    return alpha if alpha is None or isinstance(alpha, Ranking) else Ranking(alpha)


def _clock(seconds: float | None) -> Clock:
    if seconds is not None and not (isinstance(seconds, Real) and float(seconds) >= 0):
        raise error("E006", f"time_limit is {seconds!r}", "give a number of seconds")
    return Clock(seconds)
