"""Write the three CSV files that dense.filp reads."""

from itertools import product
from pathlib import Path
from random import Random


def write_tables(folder: Path, side: int) -> None:
    uniform = Random(0).uniform

    def write(name: str, keys: list[str], least: float, most: float) -> None:
        with open(folder / name, "w") as out:
            out.write(f"{','.join(keys)},lo,hi\n")
            for key in product(map(str, range(1, side + 1)), repeat=len(keys)):
                lo = uniform(least, most)
                out.write(f"{','.join(key)},{lo:.3f},{lo + uniform(0, 4):.3f}\n")

    write("rows.csv", ["i"], 50, 500)
    write("columns.csv", ["j"], -12, 8)
    write("matrix.csv", ["i", "j"], -12, 8)
