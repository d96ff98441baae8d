"""Every entry of docs/errors.md, run through the command line.

In an entry, a block fenced as `kind name` is an input file, and the `console` block holds shell
commands after `$ `, each with all that it prints. FILPC_UPDATE_TRANSCRIPTS=1 rewrites that output.
"""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs" / "errors.md"
ENTRY = re.compile(r"^## ([EW]\d{3}): .*?(?=^## |\Z)", re.M | re.S)
FILE = re.compile(r"^```\w+ (\S+)\n(.*?)^```$", re.M | re.S)
CONSOLE = re.compile(r"^```console\n(.*?)^```$", re.M | re.S)


def entries():
    return {match[1]: match[0] for match in ENTRY.finditer(PAGE.read_text(encoding="utf-8"))}


def run(command, folder):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    return subprocess.run(
        command,
        shell=True,
        cwd=folder,
        env={**os.environ, "PATH": path, "PYTHONUTF8": "1"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=120,
    )


@pytest.mark.skipif(os.name != "posix", reason="the commands are for a POSIX shell")
@pytest.mark.parametrize("code", entries())
def test_the_transcript(code, tmp_path):
    entry = entries()[code]
    for name, text in FILE.findall(entry):
        (tmp_path / name).write_text(text, encoding="utf-8")
    (documented,) = CONSOLE.findall(entry)
    runs = [run(command, tmp_path) for command in re.findall(r"^\$ (.*)", documented, re.M)]
    transcript = "".join(f"$ {done.args}\n{done.stdout}" for done in runs)
    if "FILPC_UPDATE_TRANSCRIPTS" in os.environ:
        page = PAGE.read_text(encoding="utf-8")
        PAGE.write_text(page.replace(entry, entry.replace(documented, transcript)), "utf-8")
    assert transcript == documented
    assert f"[{code}]: " in transcript
    assert (runs[-1].returncode != 0) == code.startswith("E")


def test_every_code_has_an_entry_in_order():
    sources = (path.read_text(encoding="utf-8") for path in (ROOT / "filpc").rglob("*.py"))
    codes = {code for text in sources for code in re.findall(r'"([EW]\d{3})"', text)}
    assert list(entries()) == sorted(codes)
