import re

import filpc
from tests.support import ROOT

STAGES = [
    *("base", "interval_math", "syntax", "data", "model", "expand", "arrays", "program", "solver"),
    *("answer", "methods", "write", "explain", "decode", "studies", "report", "importer", "editor"),
    *("results", "options", "pipeline", "series", "api", "cli", "__init__", "__main__"),
]


def test_imports_run_one_way():
    for path in (ROOT / "filpc").rglob("*.py"):
        stage = path.relative_to(ROOT / "filpc").parts[0].removesuffix(".py")
        imported = re.findall(r"(?:from|import) filpc\.(\w+)", path.read_text(encoding="utf-8"))
        assert set(imported) <= set(STAGES[: STAGES.index(stage) + 1]), path


def test_every_public_name_is_there_and_documented():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in filpc.__all__:
        assert getattr(filpc, name).__name__ == name
        assert re.search(rf"`(filpc\.)?{name}\b", page)
