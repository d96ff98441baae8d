import pytest

import filpc


@pytest.mark.parametrize(
    ("row", "left", "right", "slack"),
    [
        ("2.5 x <= 1e12", 7.5, 1e12, 1e12 - 7.5),
        ("1e12 >= 2.5 x", 1e12, 7.5, 1e12 - 7.5),
        ("0.001 x <= 1e15 x", 0.003, 3e15, 3e15),
        ("1e12 + 2.5 x >= 0.125", 1e12 + 7.5, 0.125, 1e12 + 7.4),
        ("0.1 x <= 0.1 + 0.2", 0.3, 0.3, 0),
    ],
)
def test_a_side_keeps_its_digits_beside_a_large_one(row, left, right, slack):
    result = filpc.parse(f"var x real in [0, 3]\nmax x\nsubject to r: {row}").solve()
    found = result.constraints["r"]
    assert (*found.lhs, *found.rhs, found.slack) == (left, left, right, right, slack)


@pytest.mark.parametrize("options", [{"method": "budget", "gamma": 1}, {"method": "worst"}])
def test_a_conflict_through_a_product_of_a_sum(options):
    text = """var shut binary
    var flow, other real >= 0
    max flow + other
    subject to
      spare: other <= [1, 2] (1 - shut)
      pipe: flow <= [95, 105] (1 - shut)
      need: flow >= 100"""
    conflict = filpc.parse(text).solve(**options).conflict
    assert [found.name for found in conflict if found.kind == "row"] == ["pipe", "need"]
