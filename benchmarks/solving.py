"""Time `filpc solve` against a solver alone on filpc's file. Needs `pip install '.[scip]'`."""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import storage_data
import transport_data

HERE = Path(__file__).resolve().parent
FILPC = [sys.executable, "-m", "filpc"]
PEERS = {"highs": "HiGHS", "relaxation": "HiGHS on the relaxation", "scip": "SCIP"}
TRANSPORT_SIDE = 200


class Case(NamedTuple):
    """`edits` change the model's text. A case with no peer runs once, and shows its gap."""

    title: str
    model: str
    size: int
    peer: str
    status: str
    flags: tuple[str, ...] = ()
    edits: tuple[tuple[str, str], ...] = ()


CASES = {
    "week": Case("storage, a week", "storage", 168, "scip", "optimal"),
    "month": Case("storage, a month", "storage", 720, "", "limit", ("--time-limit", "10")),
    "year": Case("storage, a year", "storage", 8760, "relaxation", "optimal", ("--gap", "2%")),
    "infeasible": Case(
        "transport with thrice the demand",
        "transport",
        TRANSPORT_SIDE,
        "highs",
        "infeasible",
        edits=((">= need", ">= 3 need"),),
    ),
    "unbounded": Case(
        "transport maximised, with no supply rows",
        "transport",
        TRANSPORT_SIDE,
        "highs",
        "unbounded",
        edits=(("min total", "max total"), ("supply[", "# supply[")),
    ),
}


def prepare(case: Case, folder: Path) -> None:
    write = {"storage": storage_data.write_hours, "transport": transport_data.write_tables}
    write[case.model](folder, case.size)
    text = (HERE / "models" / f"{case.model}.filp").read_text(encoding="utf-8")
    for old, new in case.edits:
        assert old in text
        text = text.replace(old, new)
    (folder / "model.filp").write_text(text, encoding="utf-8")
    subprocess.run([*FILPC, "model.filp", "-o", "model.lp", "-q"], cwd=folder, check=True)


def timed(command: list[str], folder: Path, by_cpu: bool) -> tuple[float, str]:
    def now() -> float:
        return sum(os.times()[2:4]) if by_cpu else time.perf_counter()

    started = now()
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True)
    return now() - started, done.stdout


def check(case: Case, answer: dict[str, Any], printed: str) -> None:
    """Exit unless filpc's answer is what it should be, and agrees with the peer's."""
    is_right = answer["status"] in (case.status, "optimal" if case.status == "limit" else "")
    is_right &= answer["verified"] == (case.model == "storage")
    if case.peer and is_right:
        status, value = printed.split()
        is_right = status == case.status
        if case.peer == "scip":
            is_right &= math.isclose(answer["objective"]["value"], float(value), rel_tol=1e-7)
        if case.peer == "relaxation":
            is_right &= answer["gap"] <= 0.02 and answer["bound"] >= float(value) * (1 - 1e-7)
    if not is_right:
        sys.exit(f"{case.title}: filpc says {answer['status']}, and the peer {printed}")


def table_row(case: Case, folder: Path, runs: int, by_cpu: bool) -> str:
    solve = [*FILPC, "solve", "model.filp", "--json", "-q", *case.flags]
    peer = [sys.executable, str(HERE / "solving_peer.py"), case.peer, "model.lp"]
    ours, theirs = [], []
    for _ in range(runs if case.peer else 1):
        seconds, report = timed(solve, folder, by_cpu)
        peer_seconds, printed = timed(peer, folder, by_cpu) if case.peer else (0.0, "")
        check(case, answer := json.loads(report), printed)
        ours.append(seconds)
        theirs.append(peer_seconds)
    cells = [" ".join([case.title, *case.flags]), f"{median(ours):.2f}"]
    cells.append("" if answer.get("gap") is None else f"{100 * answer['gap']:.2g}%")
    if case.peer:
        cells += [PEERS[case.peer], f"{median(theirs):.2f}", f"{median(ours) / median(theirs):.2f}"]
    return f"| {' | '.join(cells + [''] * (6 - len(cells)))} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=CASES, action="append", help="run these cases")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a busy machine")
    options = parser.parse_args()
    print("| | seconds | gap | peer | peer's seconds | time / peer |\n|---|--:|--:|---|--:|--:|")
    for name in options.only or CASES:
        with tempfile.TemporaryDirectory() as folder:
            prepare(CASES[name], Path(folder))
            print(table_row(CASES[name], Path(folder), options.runs, options.cpu), flush=True)


if __name__ == "__main__":
    main()
