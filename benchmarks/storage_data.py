"""Write the hours.csv that storage.filp reads.

usage: storage_data.py FOLDER HOURS
"""

import sys
from pathlib import Path

import numpy as np


def write_hours(folder: Path, count: int) -> None:
    rng, angle = np.random.default_rng(1), np.arange(count) * 2 * np.pi / 24
    price = 40 + 15 * np.sin(angle) + rng.normal(0, 4, count)
    load = 10 + 4 * np.sin(angle + 1) + rng.normal(0, 1, count)
    folder.mkdir(parents=True, exist_ok=True)
    lines = [f"{t + 1},{price[t]:.2f},{load[t]:.2f}\n" for t in range(count)]
    (folder / "hours.csv").write_text("hour,price,load\n" + "".join(lines))


if __name__ == "__main__":
    write_hours(Path(sys.argv[1]), int(sys.argv[2]))
