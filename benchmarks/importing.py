"""How long `filpc import` takes on one random LP in both formats, beside HiGHS only reading it.

python benchmarks/importing.py [--terms 100000] [--runs 5] [--other PATH_TO_ANOTHER_FILPC]
"""

import argparse
import sys
import tempfile
from pathlib import Path
from random import Random

from measuring import Job, measure, print_table

TERMS_PER_COLUMN = 5
READ = "import highspy, sys; highspy.Highs().readModel(sys.argv[1])"


def write_files(folder: Path, terms: int) -> None:
    rng, count = Random(0), terms // TERMS_PER_COLUMN
    rows: dict[str, list[str]] = {f"row_{at}": [] for at in range(count // 4)}
    names, entries, costs = list(rows), [], []
    for column in (f"ship({at // 100},{at % 100})" for at in range(count)):
        for row in ("cost", *rng.sample(names, TERMS_PER_COLUMN - 1)):
            value = round(rng.uniform(1, 100), 3)
            entries.append(f" {column} {row} {value}")
            rows.get(row, costs).append(f"+ {value} {column}")
    lp = ["Minimize", " cost:", *costs, "Subject To"]
    lp += [*(f" {row}: {' '.join(sums)} >= 1" for row, sums in rows.items()), "End\n"]
    mps = ["NAME", "ROWS", " N cost", *(f" G {row}" for row in rows), "COLUMNS", *entries]
    mps += ["RHS", *(f" rhs {row} 1" for row in rows), "ENDATA\n"]
    (folder / "old.lp").write_text("\n".join(lp))
    (folder / "old.mps").write_text("\n".join(mps))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--terms", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--other", help="the filpc command of another version")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_files(folder, options.terms)
        for name in ("old.lp", "old.mps"):
            words = ["import", name, "-q", "-o", "new.filp"]
            jobs = {
                "filpc": Job(folder, [Path(sys.executable).with_name("filpc"), *words], "new.filp"),
                "HiGHS": Job(folder, [sys.executable, "-c", READ, name]),
            }
            if options.other:
                jobs["other"] = Job(folder, [options.other, *words], "new.filp")
            peer = "other" if options.other else "HiGHS"
            print_table(f"{name}, {options.terms:,} terms", measure(jobs, options.runs), peer)


if __name__ == "__main__":
    main()
