from itertools import accumulate, takewhile

import pytest

from filpc.editor.documents.analysis import Analyser
from filpc.editor.documents.revision import Revision
from filpc.editor.features.renaming import RenameRefused, renamed_places
from tests.editor.models import MODEL_FILES, file_id, program

HEAD = "ranking alpha 0.5\nset I = {a, b}\nvar x[I] in [0, 1]\n"


def renamed(text, offset, name, folder):
    places = renamed_places(Revision("model.filp", text, "utf-16"), Analyser(folder), offset, name)
    for place in reversed(places):
        text = text[: place.start] + name + text[place.end :]
    return text


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "d.csv").write_text("key,c,low\na,1,2\nb,3,4\n")
    return tmp_path


@pytest.mark.parametrize(
    "marked",
    [
        "max sum(@i in I) x[@i] + sum(i in I) x[i]",
        "max x[a]\ns.t.\nr[@i in I]: sum((@i, j) in I * I where j != @i) x[j] <= x[@i]",
        'param @c[I] from "d.csv" by key: c\nmax sum(i in I) @c[i] x[i] + [@c] [x]',
        'param @k = 2\nparam d[I] from "d.csv" by key: @k lo(low) default @k\nmax d[a] x[a]',
        'set @key from "d.csv" by key\nmax sum(i in @key where i in @key) x[i]',
        "var @a in [0, 1]\nparam d[I] = {a: 1, b: 2}\nmax @a + sum(i in I where i = a) d[a] x[i]",
        "param @n = 2\nset T = {m, 1..@n}\nvar y[1..@n] in [0, @n]\nmax y[@n] + y[@n - 1]",
        "set J = {@i in I where @i != a}\nmax sum(i in J) x[i]",
        "var u[@i in 1..2], v[@i in 1..2] in [0, @i]\nmax u[1]",
        "var @hi real\nmax hi(x[a]) + @hi\ns.t.\nhi: @hi <= 1",
        "var r real\nmax r\ns.t.\n@r: r <= 1",
        "max @z = x[a]",
        "max [@y]\ns.t.\n[@y], x[a] >= 0  # y",
    ],
)
def test_exactly_the_marked_names_change_from_any_of_them(marked, folder):
    parts = (HEAD + marked).split("@")
    text = "".join(parts)
    old = "".join(takewhile(str.isalpha, parts[1]))
    expected = (HEAD + marked).replace(f"@{old}", "new")
    for offset in accumulate(map(len, parts[:-1])):
        assert renamed(text, offset, "new", folder) == expected


def test_the_index_of_the_weights(folder):
    text = "ranking weights (1 + 12 i) / 550 for i in 0..9\nmax sum(i in 1..2) i [x]"
    assert renamed(text, text.index("i)"), "k", folder) == (
        "ranking weights (1 + 12 k) / 550 for k in 0..9\nmax sum(i in 1..2) i [x]"
    )


@pytest.mark.parametrize(
    ("marked", "name", "reason"),
    [
        ("max @x[a]", "2y", "cannot be a name"),
        ("max @x[a]", "a b", "cannot be a name"),
        ("max @x[a]", "where", "cannot be a name"),
        ("max @x[a]", "", "cannot be a name"),
        ("max @x[a]", "I", "declared on line 2"),
        ("max x[@a]", "c", "can be renamed"),
        ("max @x[a]\ns.t.\nx[b] <=", "y", "mend line 6"),
        ("max sum(@i in I) (x[i] + x[a])", "a", "an index or a label"),
        ("max sum(i in I, @j in I) x[j]", "i", "in use already"),
        ("max sum(i in I) sum((@j, k) in I * I) x[j]", "i", "an index or a label"),
        ("param @k = 2\nmax sum(i in I) k x[i]", "i", "both an index"),
        ("param @k = 2\nmax k x[a]", "a", "label"),
        ('param @k = 2\nparam d[I] from "d.csv" by key: k c\nmax x[a]', "low", "both a column"),
        ("param @k = 2\nmax k (x[a] + x[b])", "mid", "function"),
        ("var @y real\nmax 2e1 + y", "e1", "may be a number"),
        ("var @y real\nmax y\ns.t.\ny + x[a] <= 1", "min", "would bring an error"),
        ("max x[a]\ns.t.\nr: x[a] <= 1\n@s: x[b] <= 1", "r", "two rows"),
    ],
)
def test_names_that_would_change_the_model_are_refused(marked, name, reason, folder):
    text = HEAD + marked
    with pytest.raises(RenameRefused, match=reason):
        renamed(text.replace("@", ""), text.index("@"), name, folder)


@pytest.mark.parametrize("path", MODEL_FILES, ids=file_id)
def test_renaming_everything_keeps_the_numbers(path):
    text = original = path.read_text(encoding="utf-8")
    mentions = Revision("", text, "utf-16").names.mentions
    for number, (name, definition) in enumerate(mentions):
        if name == definition.name:
            offset = Revision("", text, "utf-16").names.mentions[number].name.start
            text = renamed(text, offset, f"new{number}", path.parent)
    assert all(m.name.text.startswith("new") for m in Revision("", text, "utf-16").names.mentions)
    assert program(text, path.parent).arrays == program(original, path.parent).arrays
