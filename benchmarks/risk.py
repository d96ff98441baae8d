"""What --risk adds to a solve of the transport model: python benchmarks/risk.py"""

import shutil
import sys
import tempfile
from pathlib import Path

from measuring import HERE, Job, measure, print_table
from transport_data import write_tables

SIDE, ROUNDS = 200, 3


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_tables(folder, SIDE)
        shutil.copy(HERE / "models" / "transport.filp", folder)
        solve: list[str | Path] = [sys.executable, "-m", "filpc", "solve", "transport.filp"]
        jobs = {"solve": Job(folder, solve)}
        for draws in (1_000, 10_000):
            jobs[f"solve --risk {draws}"] = Job(folder, [*solve, "--risk", str(draws)])
        print_table(f"Transport at side {SIDE}", measure(jobs, ROUNDS), "solve")


if __name__ == "__main__":
    main()
