"""The commands that stop at the program: compile, check and explain."""

import os
from argparse import Namespace
from pathlib import Path

from filpc.base import progress
from filpc.base.choices import SUFFIXES
from filpc.base.errors import FilpError, counted, error
from filpc.base.output import write_whole
from filpc.cli.console import STANDARD, Console
from filpc.pipeline import Options, Pipeline
from filpc.write.sign_encoding import Compiled
from filpc.write.targets import file_chunks, is_foreign, target_for


def open_model(options: Namespace, console: Console) -> Pipeline:
    path = Path(options.model)
    if target_for(path) or path.suffix.lower() == ".sol":
        advice = "the .filp model comes first; `filpc import` makes one from an LP or MPS file"
        raise error("E001", f"{path} is a solver's file, not a model", advice)
    source, alpha = console.read(options.model), getattr(options, "alpha", None)
    return Pipeline(source, path.parent, dict(options.set), console.warn, alpha)


def run_compile(options: Namespace, console: Console) -> int:
    paths = _destinations(options)
    with console.working():
        pipeline = open_model(options, console)
        for path in filter(None, paths.values()):
            pipeline.keep_inputs_from(path)
            if str(path) != str(Path(options.output or "")) and is_foreign(path):
                message = f"{path} is there already, and filpc did not write it"
                raise error("E003", message, f"move it, or overwrite it with -o {path}")
        programs = pipeline.compile(list(paths), _program_options(options))
        for (target, output), compiled in zip(paths.items(), programs, strict=True):
            progress.report(f"writing {output or target}")
            chunks = file_chunks(compiled, target, options.objsense)
            if output is None:
                console.send(chunks)
            else:
                write_whole(output, chunks)
                console.note(f"wrote {output}: {_program_size(compiled)}")
            if target == "mps" and compiled.program.maximize and not options.objsense:
                console.note(
                    "note: MPS cannot maximise portably, so the objective is negated; "
                    "`filpc decode` undoes that, and --objsense avoids it"
                )
    return 0


def run_check(options: Namespace, console: Console) -> int:
    with console.working():
        pipeline = open_model(options, console)
        method = options.method if options.method in ("ind", "best", "worst") else "best"
        chooser = pipeline.chooser(_program_options(options)._replace(method=method))
        compiled = chooser.for_target("gams")
    model = compiled.program.model
    console.show(
        f"model:   {counted(len(model.variables), 'variable')}, "
        f"{counted(len(model.relation) - 1, 'row')}, {counted(len(model.terms.side), 'term')}\n"
        f"program: {_program_size(compiled)}"
    )
    return 0


def run_explain(options: Namespace, console: Console) -> int:
    with console.working():
        pipeline = open_model(options, console)
        text = pipeline.explain(_program_options(options), options.latex, options.all)
    console.show(text.rstrip())
    return 0


def _program_options(options: Namespace) -> Options:
    return Options(options.alpha, options.method, options.sign_encoding, options.big_m)


def _destinations(options: Namespace) -> dict[str, Path | None]:
    """The file for each target; None is standard output."""
    targets, output, refuse = options.target or [], options.output, options.parser.error
    if output is None and options.model == STANDARD:
        output = STANDARD
    is_one_file = output is not None and (output == STANDARD or not _is_folder(output))
    if is_one_file and len(targets) > 1:
        refuse("several targets need a folder after -o, or no -o")
    if is_one_file and output != STANDARD:
        try:
            targets = [target_for(Path(output), *targets)]
        except FilpError as failure:
            refuse(failure.diagnostics[0].message)
    if not targets or not targets[0]:
        refuse("say what to write: --target gams, lingo, lp or mps; or run `filpc solve`")
    if is_one_file:
        return {targets[0]: None if output == STANDARD else Path(output)}
    model = Path("model" if options.model == STANDARD else options.model)
    folder = Path(output) if output else model.parent
    return {target: folder / (model.stem + SUFFIXES[target]) for target in targets}


def _is_folder(path: str) -> bool:
    return path.endswith(("/", "\\")) or os.path.isdir(path)


def _program_size(compiled: Compiled) -> str:
    program = compiled.program
    sizes = [
        counted(program.columns.size, "column"),
        counted(program.rows.size - 1 + len(program.products), "row"),
        counted(len(program.rows.value), "entry", "entries"),
    ]
    if program.pairs.size:
        sizes.append(f"{counted(program.pairs.size, 'sign choice')} ({compiled.encoding})")
    return ", ".join(sizes)
