"""Write one sparse program as an LP file to import, and as MathProg rows of the same size."""

from pathlib import Path
from random import Random

TERMS_IN_A_ROW = 10
TERMS_FOR_A_VARIABLE = 20
# glpsol's time for one row grows with the square of its length, so no row here is long.
TERMS_IN_THE_OBJECTIVE = 100


def write_files(folder: Path, terms: int) -> None:
    rng = Random(0)
    names = [f"x{j}" for j in range(terms // TERMS_FOR_A_VARIABLE)]

    def total(held: list[str]) -> list[tuple[float, str]]:
        return [(round(rng.uniform(1, 99), 2), name) for name in held]

    objective = total(names[:TERMS_IN_THE_OBJECTIVE])
    rows = [
        (f"r{i}", total(rng.sample(names, TERMS_IN_A_ROW)), rng.randint(100, 999))
        for i in range((terms - len(objective)) // TERMS_IN_A_ROW)
    ]

    def spelled(parts: list[tuple[float, str]], times: str) -> str:
        return " + ".join(f"{value}{times}{name}" for value, name in parts)

    with open(folder / "crisp.lp", "w") as out:
        out.write(f"Maximize\n z: {spelled(objective, ' ')}\nSubject To\n")
        out.writelines(f" {row}: {spelled(parts, ' ')} <= {limit}\n" for row, parts, limit in rows)
        out.write("Bounds\n" + "".join(f" 0 <= {name} <= 2\n" for name in names) + "End\n")
    with open(folder / "scalar.mod", "w") as out:
        out.writelines(f"var {name} >= 0, <= 2;\n" for name in names)
        out.write(f"maximize z: {spelled(objective, ' * ')};\n")
        out.writelines(
            f"{row}: {spelled(parts, ' * ')} <= {limit};\n" for row, parts, limit in rows
        )
        out.write("end;\n")
