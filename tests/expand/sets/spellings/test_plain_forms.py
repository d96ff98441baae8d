from itertools import combinations

import pytest

from filpc.expand.sets.spellings.plain_forms import plain_form
from filpc.expand.sets.spellings.totals import total_like

# The labels of one group are one key, and those of different groups are not.
GROUPS = [
    ["7", "007", "7.0", "7.", "+7", "7,0", "7e0", "۷", "٧", "７", "७", " 7"],
    ["1000", "1 000", "1e3", "1.0E+03", "1000.00"],
    ["1,000"],
    ["1.5", "1.50", "1,5", "۱٫۵"],
    ["15"],
    ["0", "-0.0", "00"],
    ["-1", "−1.0"],
    ["1", "1.000"],
    ["12345678901234567890", "12345678901234567890.0"],
    ["12345678901234567891"],
    ["2027-03-01", "2027-03-01 00:00:00", "2027-03-01T00:00:00.000Z", "2027/3/1", "1.3.2027",
     "1 Mar 2027", "01-MAR-2027", "March 1, 2027", "2027年3月1日", "۲۰۲۷/۰۳/۰۱",
     "2027-03-01 12:00 AM", "2027-03-01 00:00:00+00:00"],
    ["2027-03-01 13:30", "2027-03-01T13:30:00", "2027-03-01 1:30 pm"],
    ["2027-03-01 13:30:01"],
    ["2027-01-03"],
    ["3/1/2027", "03/01/2027", "3/1/2027 0:00"],
    ["1/3/2027"],
    ["2027-03-25", "25/03/2027", "3/25/2027"],
    ["2027-03", "2027/3"],
    ["8:00", "08:00:00"],
    ["San Diego", "SAN  DIEGO", "san\u00a0diego", "SanDiego", "Ｓan Diego"],
    ["Straße", "STRASSE"],
    ["İzmir", "izmir", "IZMIR"],
    ["كرمان", "کرمان", "کـرمان"],
    ["ري", "ری", "رى"],
    ["نجف\u200cآباد", "نجف آباد", "نجفآباد"],
    ["week 2", "Week۲"],
    ["A1", "\u04101"],
    ["O'Hare", "O’Hare"],
    ["Sao Paulo"],
    ["São Paulo"],
    ["Alder"],
    ["Alder, upper"],
    [""],
]  # fmt: skip


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: ascii(group[0]))
def test_spellings_of_one_key(group):
    assert {plain_form(label) for label in group} == {plain_form(group[0])}


def test_different_keys_stay_apart():
    pairs = combinations((group[0] for group in GROUPS), 2)
    assert [(a, b) for a, b in pairs if plain_form(a) == plain_form(b)] == []


def test_captions_of_totals():
    totals = ["Total Result", "GRAND TOTAL", "Sub-total", "North Total", "Sum:", "All", "Σ"]
    totals += ["Zwischensumme", "Total général", "Итого", "جمع كل", "总计", "東京 集計", "합계"]
    others = ["rye", "TotalEnergies", "Dim Sum", "Summer", "Hall", "Somerset", "جمعه", "会计"]
    assert total_like(others + totals) == list(range(len(others), len(others + totals)))
    assert total_like(["rye", "oats"]) == total_like([]) == []
