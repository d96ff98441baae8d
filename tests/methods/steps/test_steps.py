"""Two-step and its successors."""

from itertools import product

import pytest

import filpc
from tests.judges.planning_models import disguised, step_model
from tests.judges.scenarios import meets_for_some_data, step_optimum
from tests.methods.files import assert_files_agree, assert_gams_and_lingo_agree
from tests.support import CASES, close_to, filpc_cli, saved

NEHI = CASES / "range-nehi.filp"
SUCCESSORS = ("improved-two-step", "robust-two-step", "three-step")
LOOSE = """var x, y, spare real >= 0
max [3, 4] x - [1, 2] y
subject to
  [1, 1.2] x + [1, 1.5] y + spare <= [10, 12]
  [2, 3] x - y - [1, 2] spare <= [4, 9]"""


def corners_of(result):
    names, intervals = zip(*result.variables.items(), strict=True)
    return (dict(zip(names, ends, strict=True)) for ends in product(*intervals))


def box_is_feasible(known, result):
    return all(meets_for_some_data(known, corner) for corner in corners_of(result))


def test_two_step_gives_the_published_box_and_finds_its_infeasible_corner():
    result = filpc.load(NEHI).solve(method="two-step")
    assert (*result["x1"], *result["x2"]) == pytest.approx((3.63, 5.79, 3.45, 4.76), abs=0.005)
    assert result.box_is_feasible is False
    assert result.constraints["row1"].slack < 0
    assert "row1" in result.notes[0]


def test_each_step_is_the_optimum_of_its_own_program_in_any_form():
    infeasible_boxes = 0
    for seed in range(20):
        known = step_model(seed)
        result = filpc.parse(known.text()).solve(method="two-step")
        first, second = result.parts.values()
        plan = {name: value.lo for name, value in first.variables.items()}
        assert step_optimum(known, True, None) == ("optimal", close_to(first.objective.value))
        status, value = step_optimum(known, False, plan)
        assert (second.status, second.objective and second.objective.value) == (
            status,
            close_to(value),
        )
        other = filpc.parse(disguised(known, seed).text()).solve(method="two-step")
        assert other.parts["step1"].objective.value == close_to(-first.objective.value)
        if status == "optimal":
            assert result.verified and result.box_is_feasible == box_is_feasible(known, result)
            infeasible_boxes += not result.box_is_feasible
            if len(known.objective.terms) == len(known.variables):
                assert other.parts["step2"].objective.value == close_to(-value)
    assert infeasible_boxes > 1


@pytest.mark.parametrize("method", SUCCESSORS)
def test_a_successors_box_is_feasible_at_its_corners(method):
    boxes = 0
    for seed in range(20):
        known = disguised(step_model(seed), seed) if seed % 2 else step_model(seed)
        result = filpc.parse(known.text()).solve(method=method)
        if result.status == "optimal":
            assert result.verified and result.box_is_feasible and box_is_feasible(known, result)
            boxes += 1
        else:
            assert result.parts["step2"].conflict
    assert boxes > 12


@pytest.mark.parametrize("method", SUCCESSORS[:2])
def test_the_corner_rows_cost_no_more_than_a_feasible_box_needs(method):
    for seed in range(20):
        known = step_model(seed)
        first, second = filpc.parse(known.text()).solve(method=method).parts.values()
        plan = {name: value.lo for name, value in first.variables.items()}
        status, value = step_optimum(known, method == "robust-two-step", plan, in_a_box=True)
        assert (second.status, second.objective and second.objective.value) == (
            status,
            close_to(value),
        )


@pytest.mark.parametrize("method", SUCCESSORS)
def test_successors_bring_min_and_at_least_to_their_form(method):
    turned = filpc.parse("""min [1, 1.2][x2] - [3, 3.5][x1]
    subject to
      -[1, 1.1][x1] - [1.6, 1.8][x2] >= -[11.6, 12]
      [2, 3][x2] + [5, 7] >= [3, 4][x1]
      [x1], [x2] >= 0""").solve(method=method)
    lo, hi = filpc.load(NEHI).solve(method=method).objective
    assert tuple(turned.objective) == close_to((-hi, -lo))


def test_a_steps_slack_is_that_of_its_own_program():
    model = filpc.parse(
        "max [1, 2][x]\nsubject to a: [1, 2][x] <= [4, 6]; b: x <= [7, 9]; [x] >= 0"
    )
    result = model.solve(method="two-step")
    assert (tuple(result["x"]), tuple(result.objective)) == ((2, 6), (2, 12))
    assert result.box_is_feasible
    slacks = [[row.slack for row in part.constraints.values()] for part in result.parts.values()]
    assert slacks == [[0, 3], [0, 5]]


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("max [1, 2] x\nsubject to [1, 2] x = [4, 6]", (2, 12)),
        ("min [1, 2] x\nsubject to [4, 6] = [1, 2] x", (2, 12)),
        ("var y real >= 0\nmin [2, 3] x\nsubject to x + y = 5; y <= [2, 4]", (2, 9)),
    ],
)
def test_equalities(text, ends):
    assert tuple(filpc.parse(f"var x real >= 0\n{text}").solve(method="two-step").objective) == ends


@pytest.mark.parametrize("method", ["two-step", "robust-two-step"])
def test_rounding_of_a_large_plan_leaves_step_2_feasible(method):
    for n in range(1, 7):
        result = filpc.parse(f"""var x, y, z real >= 0
        max [3, 3.5] x + [2, 2.2] y + [1, 2] z
        subject to x / 3 + y / 7 + z / 11 = {n}e8 / 7.3; x <= {n}e7 / 1.7""").solve(method=method)
        assert (result.status, result.box_is_feasible) == ("optimal", True)


def test_an_infeasible_step_names_its_rows_and_ties():
    model = filpc.parse("var x real >= 0\nmin x\nsubject to need: x >= 3; cap: x <= [2, 4]")
    assert [f.name for f in model.solve(method="robust-two-step").parts["step1"].conflict] == [
        "need",
        "cap",
    ]
    result = filpc.parse("""var x, y real >= 0
    min x + 3 y
    subject to need: x + y >= 5; cap: x <= [2, 4]""").solve(method="two-step")
    found = {f.name: f.message for f in result.parts["step2"].conflict}
    assert (result.status, set(found)) == ("infeasible", {"cap", "x"})
    assert found["x"] == "must stay at least 4, its value in step 1"


def test_a_first_stage_variable_is_one_number():
    result = filpc.load(CASES / "methods" / "two-step-first-stage.filp").solve(method="two-step")
    assert all(
        value.lo == value.hi for name, value in result.variables.items() if "promise" in name
    )


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("var y real >= 0\ncap: y = [3, 4]", "cap is an equality .* none of its variables"),
        ("cap: x - w = [3, 4]", "cap is an equality .* costs of x and w pull it in opposite"),
        ("cap: [-1, 2] x >= 3", r"cap gives x the coefficient \[-1, 2\]"),
        ("cap: hi([1, 2] x) <= 3", "cap has a variable inside"),
        ("var y real\nx + [1, 2] y <= 3", "y may be negative"),
        ("var y binary\ncap: x <= [1, 2] (1 - y)", "cap multiplies a sum"),
    ],
)
def test_the_rest_is_refused_by_name(row, reason):
    with pytest.raises(filpc.FilpError, match=reason):
        filpc.parse(f"var x, w >= 0\nmax x + w\nsubject to\n{row}").solve(method="two-step")


def test_three_step_keeps_integers_whole():
    text = NEHI.read_text("utf-8").replace("[11.6, 12]", "[116, 120]").replace("[5, 7]", "[50, 70]")
    model = filpc.parse(text.replace("max", "var x1, x2 integer\nmax"))
    wide, shrunk = (model.solve(method=method) for method in ("two-step", "three-step"))
    assert (wide.box_is_feasible, shrunk.box_is_feasible) == (False, True)
    assert all(end == round(end) for value in shrunk.variables.values() for end in value)


def test_three_step_says_when_a_binary_has_no_middle():
    result = filpc.parse("""var x real >= 0
    var open binary
    min x + open
    subject to need: x >= [0, 8]; cap: x <= 10 open""").solve(method="three-step")
    assert (result.status, [found.name for found in result.conflict]) == ("infeasible", ["cap"])
    assert "no middle" in result.notes[-1]


@pytest.mark.parametrize("method", ["two-step", "robust-two-step"])
def test_each_step_in_every_target(method, tmp_path):
    model = filpc.parse(LOOSE)
    for key, part in model.solve(method=method).parts.items():
        options, value = {"method": method, "part": key}, part.objective.value
        assert_files_agree(
            model, tmp_path, value, suffix="lp" if key == "step1" else "mps", **options
        )
    assert_gams_and_lingo_agree(model, tmp_path, value, **options)


def test_the_command_writes_a_file_for_each_step(tmp_path):
    run = filpc_cli(NEHI, "--method", "improved-two-step", "-o", tmp_path / "plan.lp")
    text = (tmp_path / "plan.step2.lp").read_text("utf-8")
    assert run.status == 0 and (tmp_path / "plan.step1.lp").exists()
    assert "tie_x1:" in text and "corner_row1:" in text and "--part step2" in text


def test_without_a_first_plan_only_step_1_is_written(tmp_path):
    path = saved(tmp_path, "var x real >= 0\nmax x\nsubject to x <= [1, 2]; x >= 3")
    run = filpc_cli(path, "--method", "two-step", "-o", tmp_path / "plan.lp")
    assert "W032" in run.err and [file.name for file in tmp_path.glob("*.lp")] == ["plan.step1.lp"]


def test_decode_finds_a_broken_tie(tmp_path):
    solution = saved(tmp_path, "x1 = 1\nx2 = 1\n", "plan.txt")
    result = filpc.load(NEHI).decode(solution, method="two-step", part="step2")
    assert (result.status, [found.name for found in result.violations]) == ("invalid", ["x2"])
