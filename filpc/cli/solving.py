"""The commands that give answers: solve, decode and sweep."""

import re
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import orjson

from filpc.base.extras import require
from filpc.base.output import write_whole
from filpc.cli.compiling import open_model
from filpc.cli.console import STANDARD, Console
from filpc.pipeline import Pipeline
from filpc.results import Result, Sweep

_Outcome = TypeVar("_Outcome", Result, Sweep)
_NO_VERIFIED_OPTIMUM = 3
_SPREAD_PAIR = re.compile(rb"\[\n *([-+.\de]+),\n *([-+.\de]+)\n *\]")


def run_solve(options: Namespace, console: Console) -> int:
    arguments = options.alpha, options.method, options.time_limit
    return _status(_reported(options, console, lambda model: model.solve(*arguments)))


def run_decode(options: Namespace, console: Console) -> int:
    if options.model == options.solution == STANDARD:
        options.parser.error("only one of the model and the solution can be standard input")

    def decode(model: Pipeline) -> Result:
        return model.decode(console.read(options.solution), options.alpha, options.method)

    inputs = [Path(options.solution)]
    return _status(_reported(options, console, decode, inputs))


def run_sweep(options: Namespace, console: Console) -> int:
    arguments = options.first, options.last, int(options.steps), options.time_limit
    results = _reported(options, console, lambda model: model.sweep(*arguments))
    if len(results) < options.steps:
        console.note(f"note: stopped after {len(results)} of {options.steps:.0f} values of alpha")
    statuses = {result.status for result in results}
    is_whole = len(results) == options.steps and not statuses & {"limit", "invalid"}
    return 0 if is_whole and "optimal" in statuses else _NO_VERIFIED_OPTIMUM


def _status(result: Result) -> int:
    is_done = result.verified and result.status in ("optimal", "feasible")
    return 0 if is_done else _NO_VERIFIED_OPTIMUM


def _reported(
    options: Namespace,
    console: Console,
    work: Callable[[Pipeline], _Outcome],
    inputs: list[Path] | None = None,
) -> _Outcome:
    if options.json and options.csv == STANDARD:
        options.parser.error("--json and --csv - cannot both take standard output")
    if options.plot:
        require("matplotlib", "plot")
    with console.working():
        pipeline = open_model(options, console)
        for path in {options.csv, options.plot} - {None, STANDARD}:
            pipeline.keep_inputs_from(Path(path), *inputs or [])
        outcome = work(pipeline)
    if options.json:
        text = orjson.dumps(outcome.to_dict(), option=orjson.OPT_INDENT_2)
        console.send([_SPREAD_PAIR.sub(rb"[\1, \2]", text), b"\n"])
    elif options.csv == STANDARD:
        console.send([outcome.to_csv().encode()])
    else:
        console.show(outcome.report(options.all))
    if options.csv not in (None, STANDARD):
        write_whole(Path(options.csv), [outcome.to_csv().encode()])
        console.note(f"wrote {options.csv}")
    if options.plot:
        _plot(outcome, options.plot, console)
    return outcome


def _plot(outcome: Result | Sweep, path: str, console: Console) -> None:
    results = outcome if isinstance(outcome, Sweep) else [outcome, *outcome.parts.values()]
    if not any(result.objective and not result.parts for result in results):
        console.note(f"note: there is no plan to draw, so {path} is not written")
        return
    with console.working():
        outcome.plot(path)
    console.note(f"wrote {path}")
