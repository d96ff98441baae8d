"""Keys that are the caption of a total, which spreadsheets and pivot tables put among the rows."""

import re
from collections.abc import Sequence
from functools import cache

# These mark a total as any word of a key: `Total Result`, `North subtotal`.
_WORDS = (
    "total totals totale totales totali totaux totais totaal totalt subtotal subtotals subtotale "
    "subtotaal eindtotaal totalsumma totalsum delsumma summe zwischensumme gesamtsumme "
    "gesamtergebnis teilergebnis insgesamt gesamt ergebnis yhteensä razem ogółem celkem celkom "
    "összesen végösszeg ukupno skupaj toplam jumlah итого итог всего разом усього всього общо "
    'σύνολο جمع مجموع المجموع إجمالي الإجمالي اجمالي الاجمالي סה"כ סה״כ योग'
)
# These do so only as the whole key: `Sum` does, `Dim Sum` does not.
_KEYS = (
    "sum|sums|sum total|grandtotal|all|overall|somme|somma|suma|soma|summa|i alt|ialt|spolu|"
    "σ|∑|сумма|کل|कुल|tổng|tổng cộng|รวม|ผลรวม|รวมทั้งหมด|計|计|계"
)
# Chinese, Japanese and Korean put no space before these.
_ENDINGS = "合计 总计 小计 汇总 共计 总和 合計 總計 小計 総計 集計 加總 總和 합계 총계 소계"


def total_like(texts: Sequence[str]) -> list[int]:
    """The positions of the texts that look like the caption of a total or a subtotal."""
    lines = "\0".join(texts).lower().replace("ك", "ک")
    # A search for each root is many times faster than one for the pattern.
    roots, pattern = _captions()
    if not any(root in lines for root in roots):
        return []
    keys = lines.split("\0")
    return [at for at, key in enumerate(keys[: len(texts)]) if pattern.search(key)]


@cache
def _captions() -> tuple[list[str], re.Pattern[str]]:
    words, keys, endings = _WORDS.split(), _KEYS.split("|"), _ENDINGS.split()
    every = [*words, *keys, *endings]
    roots = [word for word in every if not any(other in word for other in every if other != word)]
    any_word, any_key, any_ending = ("|".join(map(re.escape, p)) for p in (words, keys, endings))
    pattern = rf"(?<![^\W_])(?:{any_word})(?![^\W_])|^\W*(?:{any_key})\W*$|(?:{any_ending})\W*$"
    return roots, re.compile(pattern)
