"""The numbers after the name of a work that is not in the Bible, as far as they reach in prose."""

from __future__ import annotations

import re
from functools import cache

from sphinx_scholar.database.values.ranges import PAGE_IN_ROMAN
from sphinx_scholar.text.patterns import lazy_pattern

_GAP = r"\s{0,3}+"
_DASH = r"(?:-{1,2}|[–‐‑])"
#: "17", and with a column and a line "96a6".
_NUMBER = r"[0-9]{1,4}(?:[a-e][0-9]{0,2})?(?![0-9])(?=ff?\b|(?![^\W\d]))"
_FOLLOWING = r"(?:[ \u00a0]?(?:ff?|sqq?)\.|ff?\b)?"
_EDITION = rf"[AB]{_GAP}(?:[0-9]{{1,4}}(?![0-9])|[ivxl]+\b|[IVXL]+\b)"
_IN_EDITION = rf"{_EDITION}(?:{_DASH}(?:{_EDITION}|[0-9]{{1,4}}|[ivxl]+\b))?{_FOLLOWING}"
_EDITIONS = rf"{_IN_EDITION}(?:{_GAP}[/=]{_GAP}{_IN_EDITION})?"
_PART = r"(?:I{1,3}a?(?:[-– ]?II(?:ae)?)?|Suppl\.)"
_SUMMA = (
    rf"{_PART}[,.]?{_GAP}qq?\.?{_GAP}[0-9]+(?:{_DASH}[0-9]+)?"
    rf"(?:,?{_GAP}(?:aa?|art)\.?{_GAP}[0-9]+(?:{_DASH}[0-9]+)?)?(?:,?{_GAP}ad{_GAP}[0-9]+)?"
)
#: A scroll's fragment, which stands before its column: "frag. 2 ii 4", "1–2 I, 10".
_FRAGMENT = (
    rf"(?:(?:fra?gs?|frs?)\.{_GAP}(?=[0-9]))?"
    rf"(?:[0-9]{{1,3}}(?:[-–+][0-9]{{1,3}})?,?\s(?={PAGE_IN_ROMAN}[.:,]?{_GAP}[0-9]))?"
)
#: What shows that numbers are a place, and no year or amount.
_DIVIDED = lazy_pattern(
    r"[0-9IVXivx][.:,] ?[0-9]|[0-9][a-e]\b|[0-9][a-e][0-9]|^[AB§]|q|[IVXivx] [0-9]"
)
_BETWEEN = lazy_pattern(rf"{_GAP}([;,]){_GAP}(?:(?:and|und|et)\s{_GAP})?|\s(?:and|und|et)\s{_GAP}")
_CLOSING = lazy_pattern(rf"{_GAP}(?:[).;,\]\ufffc]|$|(?:and|und|et)\s+[0-9])")


@cache
def _place(*, has_verse_comma: bool, is_scroll: bool) -> re.Pattern[str]:
    between = "[.:,]" if has_verse_comma else "[.:]"
    book = rf"(?:(?:II?-II|{PAGE_IN_ROMAN})(?:[.:,]{_GAP}|\s)(?:{PAGE_IN_ROMAN}\.)?)?"
    point = rf"{book}{_NUMBER}(?:{between}{_NUMBER}){{0,3}}"
    usual = rf"(?:§§?{_GAP})?{point}(?:{_DASH}(?:{point}|[a-e][0-9]{{0,2}}\b))?{_FOLLOWING}"
    return re.compile(_FRAGMENT + usual if is_scroll else f"{_EDITIONS}|{_SUMMA}|{usual}")


def is_divided(place: str) -> bool:
    """Return whether a place has more than a bare number, as "4:17", "96a" and "B132" have."""
    return bool(_DIVIDED.search(place))


def end_of_places(text: str, start: int, *, has_verse_comma: bool, is_scroll: bool = False) -> int:
    """Return where the places end that begin at `start`, which is there if none does.

    A later number counts only if it is divided as the first is, or if no word follows it. So the
    "2" of "Jub. 4:17; 2 Bar. 3:1" is no chapter.
    """
    pattern, end = _place(has_verse_comma=has_verse_comma, is_scroll=is_scroll), start
    found = first = pattern.match(text, start)
    while found and first:
        end = found.end()
        between = _BETWEEN.match(text, end)
        found = between and pattern.match(text, between.end())
        if between and found and not (is_divided(found[0]) and is_divided(first[0])):
            is_year = len(found[0]) == 4 and found[0].isdecimal()
            is_other_level = between[1] == ";" and is_divided(first[0])
            if is_year or is_other_level or not _CLOSING.match(text, found.end()):
                break
    return end
