"""The commands and their options."""

import math
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Sequence
from pathlib import Path

from filpc.base import choices, limits
from filpc.base.version import VERSION
from filpc.methods.registry import METHODS

_SUMMARIES = {
    "compile": "write a model as GAMS, LINGO, LP or MPS; the word itself may be left out",
    "check": "show every error and warning, and the model's size",
    "solve": "solve with HiGHS, and print the checked intervals",
    "decode": "the same report from an outside solver's solution file",
    "explain": "the paper's steps for this model",
    "sweep": "solve across alpha",
    "import": "turn an LP or MPS file into a model",
    "fmt": "format models in place",
    "lsp": "run the language server on the standard streams",
}
_OVERVIEW = "\n".join(
    [
        "Compile and solve linear programs whose data and variables are intervals.",
        "\n  filpc model.filp --target gams\n  filpc solve model.filp",
        "\ncommands (see filpc COMMAND --help):",
        *(f"  {name:<9}{summary}" for name, summary in _SUMMARIES.items()),
    ]
)
_EXIT_STATUS = (
    "exit status: 0 done; 1 a model, data or file is at fault; 2 wrong usage; 3 no verified optimum"
)


def parse_arguments(words: Sequence[str]) -> Namespace:
    """The options, with `command`, and with `parser` for usage errors that show later."""
    words = list(words)
    first = next((word for word in words if word not in ("-q", "--quiet")), "")
    command = first if first in _SUMMARIES else "compile"
    parser = ArgumentParser(
        prog=f"filpc {first}" if first in _SUMMARIES else "filpc",
        description=_SUMMARIES.get(first, _OVERVIEW),
        epilog=_EXIT_STATUS,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    if first in _SUMMARIES:
        words.remove(first)
    elif first.isalpha() and not Path(first).exists():
        from filpc.base.errors import nearest

        if near := nearest(first, _SUMMARIES):
            parser.error(f"there is no command or file `{first}`; did you mean `{near}`?")
    for add in _OPTIONS[command]:
        add(parser)
    parser.add_argument("-q", "--quiet", action="store_true", help="print no notes or progress")
    parser.add_argument("--version", action="version", version=f"filpc {VERSION}")
    parser.set_defaults(command=command, parser=parser)
    return parser.parse_args(words)


def _number(wanted: str, holds: Callable[[float], bool]) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            if holds(value := float(text)):
                return value
        except ValueError:
            pass
        raise ArgumentTypeError(f"give {wanted}, not {text!r}")

    return read


def _list_of(known: Sequence[str]) -> Callable[[str], list[str]]:
    def read(text: str) -> list[str]:
        words = known if text == "all" else [word.strip() for word in text.lower().split(",")]
        if not set(words) <= set(known):
            raise ArgumentTypeError(f"give {', '.join(known)}, a comma list, or all; not {text!r}")
        return list(dict.fromkeys(words))

    return read


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name.strip() and equals and value.strip()):
        raise ArgumentTypeError(f"write name=value, as in 'price=[38, 42]'; not {text!r}")
    return name.strip(), value


def _percentage(text: str) -> float:
    if not re.fullmatch(r"\s*(\d{1,9}\.?\d*|\.\d+)\s*%|0", text):
        raise ArgumentTypeError(f"give a percentage with its sign, such as 1%; not {text!r}")
    return float(text.removesuffix("%"))


def _picture(text: str) -> str:
    if Path(text).suffix.lower() not in choices.PLOT_SUFFIXES:
        raise ArgumentTypeError(f"end the name in one of {', '.join(choices.PLOT_SUFFIXES)}")
    return text


_alpha = _number("a number from 0 to 1", lambda value: 0 <= value <= 1)
_steps = _number(
    f"a whole number from 1 to {limits.SWEEP_STEPS:,}",
    lambda value: 1 <= value <= limits.SWEEP_STEPS and value.is_integer(),
)


def _model(parser: ArgumentParser) -> None:
    parser.add_argument("model", help="a .filp file, or - for standard input")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        type=_setting,
        metavar="NAME=VALUE",
        help="replace a scalar param by a number, [2, 6] or 4 +/- 2",
    )


def _ranking(parser: ArgumentParser) -> None:
    parser.add_argument("--alpha", type=_alpha, metavar="A", help="the weight of upper ends in Ind")


def _method(methods: Sequence[str]) -> Callable[[ArgumentParser], object]:
    return lambda parser: parser.add_argument(
        "--method", choices=methods, default="ind", help="default: ind, the paper's ranking"
    )


def _encoding(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--sign-encoding",
        choices=choices.SIGN_ENCODINGS,
        default="auto",
        help="how a file makes a free variable choose its sign",
    )
    parser.add_argument(
        "--big-m",
        type=_number("a finite number above 0", lambda value: 0 < value < math.inf),
        metavar="M",
        help="your promise of a bound, for variables that have no proven one",
    )


def _files(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-t",
        "--target",
        type=_list_of(list(choices.SUFFIXES)),
        help="gams, lingo, lp, mps, a comma list, or all",
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="a file (.gz compresses), a folder, or - for stdout"
    )
    parser.add_argument(
        "--objsense", action="store_true", help="MPS: write OBJSENSE MAX instead of negating"
    )


def _solution(parser: ArgumentParser) -> None:
    parser.add_argument("solution", help="the solver's solution file")
    # Accepted, so that the options of the compile command can be repeated.
    parser.add_argument("--objsense", action="store_true", help="has no effect on a solution")


def _everything(parser: ArgumentParser) -> None:
    parser.add_argument("--all", action="store_true", help="do not shorten long lists")


def _report(parser: ArgumentParser) -> None:
    _everything(parser)
    parser.add_argument("--json", action="store_true", help="print JSON instead of tables")
    parser.add_argument("--csv", metavar="FILE", help="also write CSV; - prints it instead")
    parser.add_argument("--plot", type=_picture, metavar="FILE", help="also draw a PNG, SVG or PDF")


def _time_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=_number("a number of seconds", lambda value: value >= 0),
        metavar="S",
        help="stop after so many seconds, with the best point so far",
    )


def _latex(parser: ArgumentParser) -> None:
    parser.add_argument("--latex", action="store_true", help="print a LaTeX document")


def _alphas(parser: ArgumentParser) -> None:
    parser.add_argument("--from", dest="first", type=_alpha, default=0.0, help="default: 0")
    parser.add_argument("--to", dest="last", type=_alpha, default=1.0, help="default: 1")
    parser.add_argument("--steps", type=_steps, default=11, help="values of alpha; default: 11")


def _import(parser: ArgumentParser) -> None:
    parser.add_argument("file", help="an LP or MPS file, also .gz; - for standard input")
    parser.add_argument("-o", "--output", metavar="FILE", help="the model, or - for stdout")
    parser.add_argument("--spread", type=_percentage, metavar="P%", help="widen the data by this")
    parser.add_argument(
        "--only", type=_list_of(choices.SPREAD_PLACES), help="where to widen: costs,matrix,rhs"
    )
    parser.add_argument(
        "--variables",
        choices=("real", "interval"),
        default="real",
        help="what continuous columns become; default: real",
    )


def _fmt(parser: ArgumentParser) -> None:
    parser.add_argument("models", nargs="+", metavar="model", help="- formats standard input")
    parser.add_argument("--check", action="store_true", help="change nothing; exit 1 if it would")
    notation = parser.add_mutually_exclusive_group()
    for name in ("ascii", "unicode"):
        notation.add_argument(
            f"--{name}",
            dest="notation",
            action="store_const",
            const=name,
            help=f"write operators and relations in {name}",
        )


def _lsp(parser: ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="the default; some editors add it")


_FILE_METHOD, _ANY_METHOD = _method(("ind", "best", "worst")), _method(list(METHODS))
_OPTIONS: dict[str, list[Callable[[ArgumentParser], object]]] = {
    "compile": [_model, _files, _ranking, _FILE_METHOD, _encoding],
    "check": [_model, _ranking, _ANY_METHOD, _encoding],
    "solve": [_model, _ranking, _ANY_METHOD, _report, _time_limit],
    "decode": [_model, _solution, _ranking, _FILE_METHOD, _report, _encoding],
    "explain": [_model, _latex, _everything, _ranking, _FILE_METHOD, _encoding],
    "sweep": [_model, _alphas, _report, _time_limit],
    "import": [_import, _ranking],
    "fmt": [_fmt],
    "lsp": [_lsp],
}
