"""The models that the editor's tests run on."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
MODEL_FILES = sorted([*ROOT.glob("tests/cases/*.filp"), *ROOT.glob("examples/**/*.filp")])


def file_id(path):
    return str(path.relative_to(ROOT))
