"""Locators as Pandoc's users write them: a label, the numbers, and then any remark."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from sphinx_scholar.database.values.ranges import DASH, ROMAN, SEQUENS, are_pages, count_numbers
from sphinx_scholar.locales import Locale, spellings
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.tex.braces import group_end, key_values

#: CSL's kinds of locator, each with its short names; the plural's string adds an "s".
_KINDS = {
    "act": "", "appendix": "app", "article": "art article-locator", "book": "bk",
    "canon": "can c", "chapter": "chap ch", "column": "col", "elocation": "loc",
    "equation": "eq", "figure": "fig", "folio": "fol f", "issue": "iss", "line": "l",
    "note": "n", "number": "no", "opus": "op", "page": "p pp", "paragraph": "para par",
    "part": "pt", "plate": "pl", "rule": "r", "scene": "sc", "section": "sec",
    "subverbo": "sv sub-verbo", "supplement": "supp", "table": "tbl tab", "timestamp": "time",
    "titlelocator": "tit title title-locator", "verse": "v", "version": "ver", "volume": "vol",
}  # fmt: skip
LOCATOR_KINDS = {name: kind for kind, names in _KINDS.items() for name in (kind, *names.split())}

_SPACE = r"(?:[ ~\u00a0]|\\[ ,])"
#: Not the first half of "s.v." or "l. c.", whose second looks like a Roman number.
_LABEL = lazy_pattern(
    rf"(?![A-Za-z]\.{_SPACE}?[a-z]\.)(?:([^\W\d]+)(?:\.{_SPACE}*|{_SPACE}+)|(§§?){_SPACE}*)"
)
_PLACE = rf"(?:[A-Za-z]?\d\w*+\*?|{ROMAN})(?:[.:/]\w++)*+"
_RANGE = rf"{_PLACE}(?:{DASH}{_PLACE})?"
_ONE_RANGE = lazy_pattern(_RANGE)
_NUMBERS = lazy_pattern(rf"{_RANGE}(?:[,;] ?(?=\d|{ROMAN}(?! \w)){_RANGE})*+")
_GLUED_SEQUENS = lazy_pattern(rf"(?<=\d)(?={SEQUENS}$)")
_PAGE_AND_NOTE = lazy_pattern(r"\d+nn?\d*(?:[-–]+\d+)?")
_DOUBLE_PART = lazy_pattern(rf"[IVX]+-[IVX]+[,.]?{_SPACE}*(?:\d|qq?u?\.?{_SPACE}*\d)")
_AFTER_ROMAN_PAGE = lazy_pattern(rf",?{_SPACE}(?:nn?|Anm)\.|{SEQUENS}")
#: Before this, a number without a label is no page, as in "2, p. 13" and "2 45".
_LATER_PAGE = lazy_pattern(r",? ?(?:pp?|S|págs?|pagg?)\.| \d")


class LocatorParts(NamedTuple):
    """A locator in its parts.

    `kind` is empty where no label was typed. `remark` starts with its own space or punctuation.
    """

    kind: str
    numbers: str
    remark: str
    plural: bool = False


def read_locator(raw: str, locale: Locale) -> LocatorParts | None:
    """Split a locator into label, numbers and remark.

    Return `None` if it has no numbers, or only such as Plato's "514a".
    """
    if raw.startswith("{") and not raw.startswith("{\\") and (end := group_end(raw, 0)):
        kind, plural, numbers = _label(raw[1 : end - 1], locale)
        if numbers and (kind or _NUMBERS.match(numbers)):
            return LocatorParts(kind or "page", numbers, raw[end:], plural)
        return None
    kind, plural, rest = _label(raw, locale)
    # In "vol. 2, 45" and "n. 3, 45" the label is the first number's alone.
    found = (_NUMBERS if plural or kind in ("", "page") else _ONE_RANGE).match(rest)
    if found is None:
        return None
    numbers = _GLUED_SEQUENS.split(found[0])[0]
    remark = rest[len(numbers) :]
    is_plain = numbers[0].isdecimal() and count_numbers(numbers)
    is_front_matter = numbers.islower() and are_pages(numbers) and _AFTER_ROMAN_PAGE.match(remark)
    is_page = is_plain or is_front_matter or _PAGE_AND_NOTE.fullmatch(numbers)
    if kind or (is_page and not _LATER_PAGE.match(remark)):
        return LocatorParts(kind, numbers, remark, plural)
    return None


def has_double_part(raw: str) -> bool:
    """Return whether a locator starts like "I-II, q. 94", where the hyphen makes no range."""
    return bool(_DOUBLE_PART.match(raw))


def is_label(word: str, locale: Locale) -> bool:
    """Return whether a word names a kind of place, as "p." and "chapter" do."""
    return _named_by(word.rstrip("."), locale) is not None


def read_loc(source: str) -> dict[str, str]:
    r"""Return the places in the argument of `\loc` by their kinds, none for bare numbers."""
    places: dict[str, str] = {}
    for name, value in key_values(source).items() if re.match(r"\s*[\w-]+\s*=", source) else ():
        if value == "true" and places:  # p=3, 7
            places[next(reversed(places))] += f", {name}"
        else:
            places[LOCATOR_KINDS.get(name, name)] = value
    return places


def _label(raw: str, locale: Locale) -> tuple[str, bool, str]:
    """Return the kind of place that the first word names, whether it is plural, and the rest."""
    word = _LABEL.match(raw)
    found = word and _named_by(word[1] or word[2], locale)
    return (*found, raw[word.end() :]) if word and found else ("", False, raw)


def _named_by(word: str, locale: Locale) -> tuple[str, bool] | None:
    """Return the kind of place that a word names, and whether it is plural.

    A single letter counts only in its own case: the German "T." is a part, and "t." is not.
    """
    return _labels(locale).get(word if len(word) == 1 and word != "P" else word.lower())


@lru_cache(maxsize=16)
def _labels(locale: Locale) -> dict[str, tuple[str, bool]]:
    """Return the kind of place and the number that each word names in the book's language.

    Words of other languages are added only if they cannot be mistaken: any for "page", and English
    ones of three letters or more.
    """
    kinds = ("page", *(kind for kind in _KINDS if kind != "timestamp"))
    labels: dict[str, tuple[str, bool]] = {}
    for source, shortest in ((locale, 1), (Locale("en"), 3)):
        for plural in (False, True):
            for kind in kinds:
                for long in (False, True):
                    word = str(source.term(f"{kind}s" if plural else kind, long=long)).rstrip(".")
                    if len(word) >= shortest:
                        labels.setdefault(word.lower() if word[1:] else word, (kind, plural))
    others = {
        "page": spellings("page") - {"s"} | {"S"},
        "pages": spellings("pages") - {"s"} | {"pagg"},
    }
    others |= {"chapter": frozenset({"ch"}), "chapters": frozenset({"chs"})}
    others |= {"paragraph": frozenset({"para"}), "paragraphs": frozenset({"paras"})}
    for name, words in others.items():
        for word in words:
            labels.setdefault(word, (name.removesuffix("s"), name.endswith("s")))
    return labels
