"""Print each dependency, and each extra's, pinned at the lowest version that is allowed."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = project["optional-dependencies"]
wanted = project["dependencies"] + [
    line for name in extras.keys() - {"test", "lint", "bench"} for line in extras[name]
]
print("\n".join(re.sub(r">=([^,]+).*", r"==\1", line) for line in sorted(wanted)))
