"""Timing whole processes in turn, and checking that their files agree."""

import math
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

HERE = Path(__file__).resolve().parent


class Job(NamedTuple):
    folder: Path
    command: list[str | Path]
    output: str = ""


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def measure(jobs: dict[str, Job], runs: int) -> dict[str, Cost]:
    """Medians over `runs` rounds, after one round that fills the caches."""
    rounds = [{name: run(job) for name, job in jobs.items()} for _ in range(runs + 1)][1:]
    return {
        name: Cost(*map(median, zip(*(costs[name] for costs in rounds), strict=True)))
        for name in jobs
    }


def run(job: Job) -> Cost:
    if job.output:
        (job.folder / job.output).unlink(missing_ok=True)
    started = time.perf_counter()
    process = subprocess.Popen(job.command, cwd=job.folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"failed: {job.command}")
    return Cost(seconds, usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10))


def one_optimum(jobs: dict[str, Job], *options: str) -> float:
    """The optimum that all the LP and MPS files have. Exits if they differ."""
    optima = {}
    for name, job in jobs.items():
        if job.output.endswith((".lp", ".mps")):
            command = [sys.executable, HERE / "optimum.py", job.folder / job.output, *options]
            optima[name] = float(subprocess.check_output(command))
    if not math.isclose(min(optima.values()), max(optima.values()), rel_tol=1e-8):
        sys.exit(f"the files differ in their optima: {optima}")
    return max(optima.values())


def print_table(title: str, costs: dict[str, Cost], peer: str) -> None:
    print(f"\n{title}\n")
    print(f"| | seconds | MiB | time / {peer} | memory / {peer} |\n|---|--:|--:|--:|--:|")
    for name, (seconds, memory) in costs.items():
        ratios = f"{seconds / costs[peer].seconds:.2f} | {memory / costs[peer].mebibytes:.2f}"
        print(f"| {name} | {seconds:.2f} | {memory:.0f} | {ratios} |", flush=True)
