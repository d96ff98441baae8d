import pytest

from filpc.solver.registry import SOLVERS
from tests.solver.programs import need


@pytest.fixture(params=SOLVERS)
def solver(request):
    need(request.param)
    return request.param
