import nbclient
import nbformat
import pytest

from tests.examples import judges
from tests.support import EXAMPLES

# What the notebook's text says of its answers.
CLAIMS = """
assert abs(plan.objective.value - {income}) < 0.01
assert 0 < plan.frame("enough")["fails"].min()
assert dry.objective.value < plan.objective.value
incomes = list(sweep.frame()["value"].round(3))
assert incomes[0] < incomes[-2] == incomes[-1]
"""


@pytest.fixture
def notebook():
    return nbformat.read(EXAMPLES / "crops.ipynb", 4)


def code(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def test_it_is_stored_without_outputs(notebook):
    nbformat.validate(notebook)
    assert not any(cell.outputs or cell.execution_count for cell in code(notebook))


def test_it_runs_and_shows_tables_and_a_picture(notebook, tmp_path):
    *tables, picture = code(notebook)
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS.format(income=judges.crops())))
    nbclient.execute(notebook, cwd=str(tmp_path), timeout=120)
    # A warning would be one more output.
    assert all(len(cell.outputs) == 1 for cell in (*tables, picture))
    assert all("text/html" in cell.outputs[0].data for cell in tables)
    assert "image/png" in picture.outputs[0].data
