"""Time filpc against its peers, from data to file. Needs `pip install '.[bench]'` and glpsol."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import dense_data
import scalar_data
import transport_data
from measuring import HERE, Job, measure, one_optimum, print_table, run

FILPC = [sys.executable, "-m", "filpc"]
SUFFIXES = {"lp": ".lp", "mps": ".mps", "gams": ".gms", "lingo": ".lng"}


def ours(folder: Path, model: str | Path, target: str) -> Job:
    output = f"filpc{SUFFIXES[target]}"
    return Job(folder, [*FILPC, model, "-o", output, "-q"], output)


def glpsol(folder: Path, model: str | Path) -> Job:
    return Job(folder, ["glpsol", "--math", model, "--check", "--wlp", "glpsol.lp"], "glpsol.lp")


def indexed_jobs(root: Path, name: str, side: int) -> dict[str, Job]:
    folder = root / f"{name}{side}"
    folder.mkdir(exist_ok=True)
    {"transport": transport_data, "dense": dense_data}[name].write_tables(folder, side)
    model = shutil.copy(HERE / "models" / f"{name}.filp", folder)
    return {
        **{f"filpc {target}": ours(folder, model, target) for target in SUFFIXES},
        "linopy": Job(folder, [sys.executable, HERE / "peers" / f"{name}_linopy.py"], "linopy.lp"),
        "glpsol": glpsol(folder, HERE / "peers" / f"{name}.mod"),
    }


def transport(root: Path, options: argparse.Namespace) -> None:
    jobs = indexed_jobs(root, "transport", options.side)
    tenth = indexed_jobs(root, "transport", round(options.side / 10**0.5))["filpc lp"]
    costs = measure(jobs | {"filpc lp, a tenth of the entries": tenth}, options.runs)
    print_table(f"Transport, side {options.side}", costs, "linopy")
    print(f"\nAll four LP and MPS files have the optimum {one_optimum(jobs):.12g}.")


def dense(root: Path, options: argparse.Namespace) -> None:
    jobs = indexed_jobs(root, "dense", options.side)
    print_table(f"Dense, side {options.side}", measure(jobs, options.runs), "linopy")
    # At full size the binaries would take too long, so they are checked on a small instance.
    small = indexed_jobs(root, "dense", 12)
    for job in small.values():
        run(job)
    print(
        f"\nThe files have the relaxed optimum {one_optimum(jobs, 'relaxed'):.12g}, "
        f"and at side 12 the optimum {one_optimum(small):.12g}."
    )


def scalar(root: Path, options: argparse.Namespace) -> None:
    scalar_data.write_files(root, options.terms)
    run(Job(root, [*FILPC, "import", "crisp.lp", "--spread", "1%", "-o", "scalar.filp", "-q"]))
    jobs = {"filpc lp": ours(root, "scalar.filp", "lp"), "glpsol": glpsol(root, "scalar.mod")}
    print_table(f"Scalar, {options.terms:,} terms", measure(jobs, options.runs), "glpsol")
    print(f"\nBoth files have the optimum {one_optimum(jobs):.12g}.")


def small(root: Path, options: argparse.Namespace) -> None:
    jobs = {
        "filpc lp": ours(root, HERE.parent / "tests" / "cases" / "mixed-kinds.filp", "lp"),
        "imports": Job(root, [sys.executable, "-c", "import numpy, lark, jinja2"]),
    }
    print_table("A small model", measure(jobs, 4 * options.runs), "imports")


def main() -> None:
    workloads = {work.__name__: work for work in (transport, dense, scalar, small)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=workloads, help="run one workload")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--side", type=int, default=500)
    parser.add_argument("--terms", type=int, default=100_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as root:
        for name in [options.only] if options.only else workloads:
            workloads[name](Path(root), options)


if __name__ == "__main__":
    main()
