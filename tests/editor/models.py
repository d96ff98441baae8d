"""The models that the editor's tests run on, and what a model compiles from."""

from collections import namedtuple
from pathlib import Path

from filpc.base.errors import Source
from filpc.expand.expansion import Inputs, expand
from filpc.syntax.parser import parse

ROOT = Path(__file__).parents[2]
EVERY_FORM = ROOT / "tests" / "editor" / "every_form" / "plan.filp"
MODEL_FILES = sorted(
    [EVERY_FORM, *ROOT.glob("tests/cases/*.filp"), *ROOT.glob("examples/**/*.filp")]
)
Program = namedtuple("Program", "maximize ranking names arrays")


def file_id(path):
    return str(path.relative_to(ROOT))


def program(text, folder):
    """Every name and number that the later stages compile from."""
    problem, scope, errors, _ = expand(Inputs(parse(Source("model.filp", text)), folder, {}, {}))
    assert not errors, errors[0]
    model = problem.model
    variables = model.variables
    arrays = [model.relation, model.constant_lo, model.constant_hi, *vars(model.terms).values()]
    arrays += [variables.kind, variables.lower, variables.upper]
    names = [*variables.catalog.names(), *model.rows.names()]
    return Program(model.maximize, scope.ranking, names, [array.tolist() for array in arrays])
