"""The completion command."""

from argparse import ArgumentParser, Namespace

import shtab

from filpc.cli.arguments import COMMANDS, add_options
from filpc.cli.console import Console

_FILES = ("model", "models", "solution", "file", "output", "csv", "plot", "xlsx")


def run_completion(options: Namespace, console: Console) -> int:
    parser = ArgumentParser(prog="filpc")
    commands = parser.add_subparsers(dest="command")
    for command, summary in COMMANDS.items():
        own = commands.add_parser(command, help=summary)
        add_options(own, command)
        for action in own._actions:
            if action.dest in (*_FILES, "data"):
                vars(action)["complete"] = shtab.FILE if action.dest in _FILES else shtab.DIRECTORY
    topics = commands.add_parser("help", help="show a command's options")
    topics.add_argument("topic", choices=list(COMMANDS))
    console.show(shtab.complete(parser, options.shell))
    return 0
