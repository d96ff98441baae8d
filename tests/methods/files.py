"""A method's programs, written and solved outside."""

from tests.judges.gams import solve_gams
from tests.judges.lingo import solve_lingo
from tests.judges.solvers import SOLVERS, solve_file
from tests.support import assert_agrees


def assert_files_agree(model, folder, value, solvers=SOLVERS, suffix="lp", **options):
    """Each solver finds the value in the file, and `decode` verifies its solution."""
    path = folder / f"plan.{suffix}"
    model.write(path, **options)
    negated = suffix == "mps" and "Maximize" in model.emit("lp", **options)
    for solver in solvers:
        outcome = solve_file(solver, path)
        assert_agrees(outcome, "optimal", value, negated)
        assert_decodes(model, outcome.solution_path, value, options)


def assert_gams_and_lingo_agree(model, folder, value, **options):
    for suffix, solve in (("gms", lambda path: solve_gams([path])[0]), ("lng", solve_lingo)):
        model.write(folder / f"plan.{suffix}", **options)
        outcome = solve(folder / f"plan.{suffix}")
        assert_agrees(outcome, "optimal", value)
        (folder / "printed.txt").write_text(outcome.printed, encoding="utf-8")
        assert_decodes(model, folder / "printed.txt", value, options)


def assert_decodes(model, solution, value, options):
    result = model.decode(solution, **options)
    assert result.verified and not any("is not optimal" in note for note in result.notes)
    assert abs(result.objective.value - value) <= 1e-4 * (1 + abs(value))
