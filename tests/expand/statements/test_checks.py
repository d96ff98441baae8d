import pytest

from tests.expand.helpers import expansion, marked, only_error

HEAD = "set M = {Jan, Feb, Mar}\nparam cap[M] = (50, 30, 20)\nparam need = [35, 40]\nmin 0\n"


def test_checks_that_hold_say_nothing():
    result = expansion(HEAD + "check a[m in M]: cap[m] > 0\ncheck none[m in M where 1 > 2]: 1 > 2")
    assert result.errors == result.warnings == []


@pytest.mark.parametrize(
    ("check", "message", "carets"),
    [
        (
            "enough[m in M]: cap[m] > 0 and\n  cap[m] >= hi(need)",
            "enough[Feb] fails: cap[m] is 30, and hi(need) is 40",
            "cap[m] >= hi(need)",
        ),
        ("all: sum(m in M) cap[m] > 200", "all fails: sum(m in M) cap[m] is 100", None),
        ("early[m in M]: m in {Jan, Feb}", "early[Mar] fails", None),
    ],
)
def test_a_failure_gives_the_member_and_the_values(check, message, carets):
    error = only_error(f"{HEAD}check {check}")
    assert (error.code, error.message) == ("E038", f"the check {message}")
    assert marked(error) == (carets or check.partition(": ")[2])


def test_a_check_sees_replaced_data():
    assert only_error(HEAD + "check small: hi(need) < 50", data={"need": 60}).code == "E038"
