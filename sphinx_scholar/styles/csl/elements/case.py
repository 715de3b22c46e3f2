"""CSL's six changes of case, as Zotero makes them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from sphinx_scholar.database.csl.markup import NO_CASE
from sphinx_scholar.styles.csl.elements.context import Tokens
from sphinx_scholar.text.headline import ARTICLE_OF_NAME
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import OPENERS, PROTECTED, Kind

_STOP_WORDS = frozenset(
    """a an the and but or nor so yet about above across afore after against along alongside amid
    amidst among amongst anenst apropos apud around as aside astride at athwart atop barring
    before behind below beneath beside besides between beyond by circa despite down during except
    for forenenst from given in inside into lest like modulo near next notwithstanding of off on
    onto out over per plus pro qua sans since than through throughout thruout till to toward
    towards under underneath until unto up upon versus via with within without
    al ca de et van von vs""".split()
)
#: "al-" and "el-" are articles before any word, as in "al-kalām".
_ARTICLE = lazy_pattern(rf"{ARTICLE_OF_NAME}|[ae]l-")
_NEVER_CAPITALS = frozenset((NO_CASE.value, "other-caps", "smallcaps", "superscript", "subscript"))
_FROZEN = _NEVER_CAPITALS | {PROTECTED.value}
_TURKISH = {"uppercase": str.maketrans("i", "İ"), "lowercase": str.maketrans("Iİ", "ıi")}
#: A word, or a mark after which a title starts anew.
_WORD = lazy_pattern(r"[^\W_][\w\u0300-\u036f]*(?:[’`'][\w\u0300-\u036f]+)*|[:?!](?=\s|$)")
#: Several words, of which none needs a rule of its own.
_PLAIN_WORDS = lazy_pattern("[A-Za-z][a-z]++(?: [A-Za-z][a-z]++)++")


def recased(tokens: Tokens, case: str, *, is_english: bool, language: str = "") -> Tokens:
    letters = _TURKISH.get(case, {}) if language in ("tr", "az") else {}
    if case == "lowercase":
        return _each_string(tokens, lambda text: text.translate(letters).lower(), _FROZEN)
    if case == "uppercase":
        return _each_string(tokens, lambda text: text.translate(letters).upper(), _NEVER_CAPITALS)
    if case == "title" and not is_english:
        return tokens
    return _by_words(tokens, case)


def _free(tokens: Tokens, frozen: frozenset[str]) -> Iterator[tuple[int, str, bool]]:
    """Yield each string with its place, and whether its case may change."""
    spans: list[bool] = []
    for place, token in enumerate(tokens):
        if isinstance(token, str):
            yield place, token, not any(spans)
        elif token.kind in OPENERS:
            spans.append(token.kind is Kind.SHAPE and token.value in frozen)
        elif token.kind is Kind.END:
            spans.pop()
        elif token.kind is Kind.PUNCTUATION:
            yield place, token.value, False


def _each_string(tokens: Tokens, change: Callable[[str], str], frozen: frozenset[str]) -> Tokens:
    changed = list(tokens)
    for place, string, is_free in _free(tokens, frozen):
        if is_free:
            changed[place] = change(string)
    return tuple(changed)


@lru_cache(maxsize=8192)
def _by_words(tokens: Tokens, case: str) -> Tokens:
    """Change the case word by word. Words are found in the whole text, since a tag may cut one."""
    if case == "title" and len(tokens) == 1 and _PLAIN_WORDS.fullmatch(text := str(tokens[0])):
        first, *middle, end = text.split(" ")
        inside = [word if word in _STOP_WORDS else word.capitalize() for word in middle]
        return (" ".join([first.capitalize(), *inside, end.capitalize()]),)
    strings = list(_free(tokens, _FROZEN))
    whole = "".join(string for _, string, _ in strings)
    letters = list(whole)
    words = list(_WORD.finditer(whole))
    last = next((word for word in reversed(words) if word[0] not in ":?!"), None)
    starts = True
    for number, found in enumerate(words):
        word, start = found[0], found.start()
        if case == "sentence" and number:
            letters[start : found.end()] = map(str.lower, word)
        elif case == "title" and not starts and _ARTICLE.match(whole, start):
            pass
        elif word.islower() and (
            case == "capitalize-all"
            or not number
            or (case == "title" and _is_major(word, starts=starts, ends=found is last))
            or (case == "title" and _starts_compound(whole, found))
        ):
            is_symbol = len(word) == 1 and "α" <= word <= "ω"  # "β-Carotine"
            letters[start] = word[0] if is_symbol else word[0].title()
        starts = word in ":?!"
    changed, done = list(tokens), 0
    for place, string, is_free in strings:
        if is_free:
            changed[place] = "".join(letters[done : done + len(string)])
        done += len(string)
    return tuple(changed)


def forget_recased() -> None:
    _by_words.cache_clear()


def _starts_compound(whole: str, word: re.Match[str]) -> bool:
    """Return whether a word is the first half of a compound, as in "Pro-Environmental"."""
    before, after = whole[word.start() - 1], whole[word.end() : word.end() + 1]
    return len(word[0]) > 1 and before == " " and after == "-"


def is_minor(word: str) -> bool:
    return word.strip(",.:;") in _STOP_WORDS


def _is_major(word: str, *, starts: bool, ends: bool) -> bool:
    """Return whether title case gives a word a capital.

    A single letter stays as it was typed, as in "x-ray", "v." and "d’arc".
    """
    stem = re.split("[’`']", word)[0]
    return starts or (len(stem) > 1 and (ends or stem not in _STOP_WORDS))
