"""Keys that two files spell differently, and keys that the selecting set lacks."""

import pickle
import random

import pytest

import filpc
from tests.expand.helpers import expansion, marked, only_error, param, rows
from tests.support import ROOT

FAULTS = ROOT / "tests" / "faults" / "labels"
# Each is a row `r` for each member k of Keys, over the routes of k.
WAYS = [
    "sum((k, s) in Routes) x[k, s]",
    "sum((q, s) in Routes where q = k) x[q, s]",
    "sum((q, s) in Routes where k = q or 1 > 2) x[q, s]",
    "sum((q, s) in Routes) (if q = k then x[q, s])",
    "sum(s in Shops where (k, s) in Routes) x[k, s]",
    "sum(s in Shops where not (k, s) not in Routes) x[k, s]",
    "sum(q in Keys, s in Shops where (q, s) in Routes and q = k) x[q, s]",
]


def selected(folder, keys, labels, way=WAYS[0], more=""):
    """The labels in each row, and the warnings."""
    lines = "".join(f'"{label}",s{at}\n' for at, label in enumerate(labels))
    (folder / "routes.csv").write_text(f"key,shop\n{lines}", encoding="utf-8")
    result = expansion(
        f'set Keys = {keys}\nset Routes from "routes.csv" by key, shop\n'
        f'set Shops from "routes.csv" by shop\nvar x[Routes] binary\nmax 0\n'
        f"subject to r[k in Keys]: {way} <= 1\n{more}",
        folder,
    )
    assert not result.errors, result.errors[0]
    model = result.problem.model
    found = [[] for name in model.rows.names() if name.startswith("r[")]
    for side, variable in zip(model.terms.side.tolist(), model.terms.variable, strict=True):
        if side // 2 <= len(found):
            found[side // 2 - 1].append(labels[variable])
    return found, result.warnings


def codes(warnings):
    return [warning.code for warning in warnings]


@pytest.mark.parametrize(
    ("name", "value", "code", "file", "line"),
    [
        ("float-keys", 80, "W026", "jobs.csv", 2),
        ("date-keys", 10, "W026", "visits.csv", 3),
        ("unknown-key", 110, "W009", "routes.csv", 3),
        ("total-row", 20, "W008", "crops.csv", 4),
    ],
)
def test_files_as_other_tools_write_them(name, value, code, file, line):
    path = FAULTS / f"{name}.filp"
    (warning,) = expansion(path.read_text(encoding="utf-8"), FAULTS).warnings
    assert (warning.code, warning.file, warning.line) == (code, str(FAULTS / file), line)
    with pytest.warns(filpc.FilpWarning):
        assert filpc.load(path).solve().objective.lo == pytest.approx(value)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("keys", "first", "second"),
    [
        ("1..2", ["1.0", "1", "01"], ["۲"]),
        ('{"1.0", "2.0"}', ["1"], ["2"]),
        ('{Alder, "San Diego"}', ["Alder", "ALDER"], ["san  diego"]),
        ('{"2027-03-01", "کرمان"}', ["2027-03-01 00:00:00"], ["كرمان"]),
    ],
)
def test_another_spelling_is_that_member(tmp_path, way, keys, first, second):
    found, warnings = selected(tmp_path, keys, first + second, way)
    assert (found, codes(warnings)) == ([first, second], ["W026"])
    assert warnings[0].file.endswith("routes.csv")


@pytest.mark.parametrize("way", [*WAYS, "sum((q, s) in Routes where q in Keys) x[q, s]"])
@pytest.mark.parametrize(
    ("keys", "known", "stray"),
    [("{Alder}", "Alder", "Alder, upper"), ("1..1", "1", "3"), ("{Ab, AB}", "Ab", "ab")],
)
def test_any_other_label_is_named_with_its_line(tmp_path, way, keys, known, stray):
    found, (warning,) = selected(tmp_path, keys, [known, known, stray], way)
    assert found[0] == [known, known]
    assert (warning.code, warning.line, marked(warning)) == ("W009", 4, f'"{stray}"')
    assert f"`{stray}` is in Routes but not in Keys" in warning.message


@pytest.mark.parametrize("way", WAYS)
def test_a_matched_label_does_not_hide_a_stray(tmp_path, way):
    assert codes(selected(tmp_path, "1..1", ["1.0", "2.0"], way)[1]) == ["W026", "W009"]


def test_many_strays_are_counted(tmp_path):
    _, warnings = selected(tmp_path, "1..1", list(map(str, range(1, 100))))
    assert [warning.line for warning in warnings] == [3, 4, 5, 6, 7]
    assert "nor 7, 8, 9, 10, 11, 12 and 87 more" in warnings[-1].message


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("keys", "labels", "more"),
    [
        ("{Alder}", ["Alder", "Birch"], "set All = {Alder, Birch}"),
        ("{Alder}", ["Alder", "ALDER"], "set All = {Alder, ALDER}"),
        ("{Alder}", ["Alder", "Birch"], 'set All from "routes.csv" by key'),
        ('{"North East"}', ["North East", "North West"], 'set All from "routes.csv" by key'),
        ('{"Warehouse I"}', ["Warehouse I", "Warehouse II"], 'set All from "routes.csv" by key'),
        ("{t in T where t > 1}", ["2", "1"], "set T = 1..2"),
        ("2..2", ["2", "1"], "set T = 1..2"),
        ("T diff {1}", ["2", "1"], "set T = 1..2"),
        ("{Alder}", ["Alder", "Hub"], "h[k in {Hub}]: sum((k, s) in Routes) x[k, s] <= 1"),
    ],
)
def test_a_slice_on_purpose_is_quiet(tmp_path, way, keys, labels, more):
    assert selected(tmp_path, keys, labels, way, more) == ([labels[:1]], [])


@pytest.mark.parametrize(
    "way",
    [
        'sum((q, s) in Routes where q = "1") x[q, s]',
        "sum((q, s) in Routes where q <= k) x[q, s]",
        "sum((q, s) in Routes where q in {1}) x[q, s]",
        "sum((q, s) in Routes where q not in Keys) x[q, s]",
        "sum(j in 1..k, (j, s) in Routes) x[j, s]",
    ],
)
def test_a_filter_is_quiet(tmp_path, way):
    assert selected(tmp_path, "1..1", ["1", "2"], way)[1] == []


@pytest.mark.parametrize(
    ("keys", "stray", "more"),
    [
        ("{Seattle}", "Seatle", 'set All from "routes.csv" by key'),
        ("{Seattle}", "Seatle", 'set Q from "routes.csv" by key; set All = Keys union Q'),
        ("{Seattle}", "Seattle.", "set Others = {Topeka}"),
        ("{Seattle, Boise}", "Topeka", "set Others = {Seattle, Topeka}"),
        ("{k in All where k != Boise}", "Topeka", "set All = {Seattle, Boise}"),
    ],
)
def test_other_sets_do_not_hide_a_stray(tmp_path, keys, stray, more):
    _, (warning,) = selected(tmp_path, keys, ["Seattle", stray], more=more)
    assert f"`{stray}`" in warning.message
    assert ("did you mean `Seattle`" in warning.help) == stray.startswith("Seat")


@pytest.mark.parametrize("wider", ["Q", "Keys union Q", "{{k in Keys}, {q in Q}}", "1..2"])
def test_a_wider_set_does_not_keep_two_spellings_apart(tmp_path, wider):
    more = f'set Q from "routes.csv" by key; set All = {wider}'
    found, warnings = selected(tmp_path, "1..1", ["1", "1.0", "2.0"], more=more)
    assert (found, codes(warnings)) == ([["1", "1.0"]], ["W026"])


@pytest.mark.parametrize(
    "written",
    [
        "let out[k in Keys] = sum((k, s) in Routes) x[k, s]; r[k in Keys]: out[k] <= 1",
        "let out[k in Keys] = sum((k, s) in Routes) x[k, s]; r: out <= 1",
        "param n[k in Keys] = card({(k, s) in Routes}); r: x[1.0, 1] <= n[1]",
        "param n[k in Keys] = if k > 1 then n[k - 1] + sum((k, s) in Routes) 1",
    ],
)
def test_the_rule_holds_in_named_expressions_and_formulas(written):
    head = "set Keys = 1..2; set Routes = {(1.0, 1), (2.0, 1), (3, 1)}; var x[Routes]; max 0; s.t. "
    assert codes(expansion(head + written).warnings) == ["W026", "W009"]


def test_numbers_of_another_place_do_not_hide_a_stray():
    (warning,) = expansion(
        "set Weeks = 1..2; set Shops = 1..9; set Jobs = {(1, 4), (3, 5)}; var x[Jobs]; max 0\n"
        "s.t. a[w in Weeks]: sum((w, s) in Jobs) x[w, s] <= 1\n"
        "b[s in Shops]: sum((w, s) in Jobs) x[w, s] <= 1"
    ).warnings
    assert (warning.code, marked(warning)) == ("W009", "3")


@pytest.mark.parametrize(
    ("way", "labels", "count"),
    [
        ('sum((q, s) in Routes where q = "Alder") x[q, s]', ["Alder", "ALDER", "Birch"], 2),
        ("sum((q, s) in Routes where q = alder) x[q, s]", ["ALDER", "Birch"], 1),
        ("sum((q, s) in Routes where q in {alder}) x[q, s]", ["ALDER", "Birch"], 1),
        ("sum((q, s) in Routes where q = k + 1) x[q, s]", ["2,0", "۲", "2.0", "3"], 3),
        ("sum((q, s) in Routes where (k + 1, s) in Routes) x[q, s]", ["2.0", "3"], 1),
    ],
)
def test_labels_that_are_written_out_or_computed(tmp_path, way, labels, count):
    found, warnings = selected(tmp_path, "1..1", labels, way)
    assert (found, codes(warnings)) == ([labels[:count]], ["W026"])


def test_two_spellings_of_one_tuple():
    head = "set K = {a}; set S = {s}; set R = {(a, s), (A, s)}; var x[R]; max 0; s.t. r[k in K]: "
    both = expansion(head + "sum((k, j) in R) x[k, j] <= 1")
    assert rows(both.problem.model)["r[a]"] == "x[a,s] + x[A,s] <= 1"
    once = expansion(head + "sum(j in S where (k, j) in R) x[k, j] <= 1")
    assert codes(once.warnings) == ["W026", "W009"]
    assert "count once" in once.warnings[1].message


def test_subscripts_and_keys(tmp_path):
    (tmp_path / "d.csv").write_text("week,mill,cost\n1.0,ALDER,5\n2.0,alder ,6\n")
    head = "set T = {01, 02}; set M = {Alder}; var x[T]; max x[1] + x[3 - 1]\n"
    result = expansion(head + 'param c[T, M] from "d.csv" by week, mill: cost', tmp_path)
    assert param(result, "c") == {"01,Alder": "5", "02,Alder": "6"}
    assert rows(result.problem.model)["objective"] == "x[01] + x[02]"
    assert codes(result.warnings) == ["W026"] * 2
    result = expansion(head + "param c[M] = {alder: 1}; param d[M]", data={"d": {"ALDER": 2}})
    assert (param(result, "c"), param(result, "d")) == ({"Alder": "1"}, {"Alder": "2"})


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("set K = {Ab, AB}; var x[K]; max x[ab]", "E022"),
        ('set K = {Ab, AB}; var x[K]; max x["ab"]', "E031"),
        ("set K = {A, B}; var x[K]; max x[a]", "E022"),
        ("set K = {7}; var x[K]; max x[007]; set All = {7, 007}", "E031"),
        ("set K = {7}; param p[K] = {007: 1}; set All = {7, 007}; max 0", "E031"),
        ("set K = {a, A}; set R = {(a, 1), (A, 2)}; var x[R]; max x[A, 1]", "E031"),
        ("set K = {7}; param p[K] = {7: 1, 7.0: 2}; max 0", "E033"),
    ],
)
def test_what_is_not_exactly_one_member_is_refused(text, code):
    assert only_error(text).code == code


def test_sets_are_combined_by_the_same_rule():
    result = expansion(
        "set M = {Jan, Feb, March}; set H = {FEB, Marhc, Dec}; max 0\n"
        "param a[M diff H] = 1; param b[M inter H] = 1; param c[M union H] = 1"
    )
    assert [list(param(result, name)) for name in "abc"] == [
        ["Jan", "March"], ["Feb"], ["Jan", "Feb", "March", "Marhc", "Dec"],
    ]  # fmt: skip
    assert codes(result.warnings) == ["W026"]


def test_no_route_leaves_the_rows_unnoticed(tmp_path):
    spellings = {
        "1": ["1", "1.0", "01", "۱"],
        "Ash": ["Ash", "ASH", "a sh"],
        '"2027-03-01"': ["2027-03-01", "2027/3/1", "2027-03-01 00:00"],
        "2": ["2", "2.00"],
    }
    generator = random.Random(10)
    for _ in range(80):
        keys = generator.sample(list(spellings), generator.randint(1, 4))
        meant = generator.choices(list(spellings), k=5)
        labels = [generator.choice(spellings[key]) for key in meant]
        found, warnings = selected(
            tmp_path, f"{{{', '.join(keys)}}}", labels, generator.choice(WAYS)
        )
        pairs = list(zip(meant, labels, strict=True))
        assert found == [[label for own, label in pairs if own == key] for key in keys]
        strays = {marked(warning).strip('"') for warning in warnings if warning.code == "W009"}
        assert strays == {label for own, label in pairs if own not in keys}
        is_respelt = any(own in keys and own.strip('"') != label for own, label in pairs)
        assert codes(warnings).count("W026") == is_respelt


def test_a_model_with_matched_labels_can_go_to_another_process(tmp_path):
    (tmp_path / "d.csv").write_text("k\n1.0\n1.0\n3\n")
    text = 'set A from "d.csv" by k; set B = {1, 2} union A; var x[B] binary; max x[1] + x[3]'
    result = expansion(text, tmp_path)
    assert codes(result.warnings) == ["W026"]
    assert len(pickle.loads(pickle.dumps(result.scope)).symbols["B"]) == 3
