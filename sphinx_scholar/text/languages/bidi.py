"""Which parts of a paragraph run from right to left, by Unicode's bidirectional algorithm (UAX #9).

The algorithm gives whatever stands between two Hebrew words their direction. At the edges of a
quotation it gives up, and a restoration's bracket lands at the wrong end. So the edges are settled
here, as an author would with Unicode's isolates: a quotation keeps its own brackets and lacunae,
and takes nothing from the sentence around it.

All rules work on a string of classes, one for each character: L and R for letters, 1 for a digit,
+ and % for what may stand in a number, a space, and o for the rest.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from sphinx_scholar.text.patterns import lazy_pattern

#: From a character up to, but without, another.
Range: TypeAlias = tuple[int, int]
#: What only steers the algorithm, and prints nothing.
CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"

_CLASSES = {"L": "L", "R": "R", "AL": "R", "EN": "1", "AN": "1", "ES": "+", "CS": "+", "ET": "%"}
_CLASSES |= {"NSM": "m", "BN": "m", "WS": " ", "B": " ", "S": " "}
_RIGHT_TO_LEFT_MARK = "\u200f"
_ISOLATES = {"\u2067": "R", "\u202b": "R", "\u202e": "R", "\u2068": ""}
_ISOLATES |= {"\u2066": "L", "\u202a": "L", "\u202d": "L"}
_QUOTES = dict.fromkeys('"“”„', '"') | dict.fromkeys("'‘’‚", "'")
_QUOTES |= dict.fromkeys("«»", "«") | dict.fromkeys("‹›", "‹")
#: The ends of a fragment, and traces of letters.
_LACUNAE = "[]⟦⟧◦○∘"
_NUMBER = r"%*1(?:[1%]|(?<=1)\+(?=1))*"
_NUMBERED_BOOK = lazy_pattern(r"(?<![\w:.,])[1-4]\.?\s[A-Z][^\W\d]*\.?\s\d")


class _Table(dict[int, str]):
    def __missing__(self, code: int) -> str:
        self[code] = _CLASSES.get(unicodedata.bidirectional(chr(code)), "o")
        return self[code]


_TABLE = _Table()


class _Pair(NamedTuple):
    opener: int
    closer: int


def classes(text: str) -> str:
    """Return the class of each character of a text. An accent has the class of its letter."""
    found = text.translate(_TABLE)
    if "m" not in found:
        return found
    return re.sub("([LR1])m+", lambda match: match[1] * len(match[0]), found).replace("m", "o")


def is_right_to_left(text: str) -> bool:
    """Return whether a paragraph has only right-to-left letters, or opens with Unicode's mark."""
    found = _isolated(text)
    return "R" in found and ("L" not in found or text.lstrip().startswith(_RIGHT_TO_LEFT_MARK))


@cache
def mirrored(sign: str) -> str:
    """Return a sign as it looks in text that runs from right to left, such as ")" for "("."""
    if unicodedata.mirrored(sign):
        name = unicodedata.name(sign)
        for one, other in (("LEFT", "RIGHT"), ("LESS", "GREATER")):
            swapped = name.replace(one, other) if one in name else name.replace(other, one)
            try:
                if swapped != name:
                    return unicodedata.lookup(swapped)
            except KeyError:
                break
    return sign


def stretches(text: str, units: Iterable[Range] = ()) -> list[Range]:
    """Return the ranges that run from right to left in a paragraph that does not.

    `units` are the parts that the author has set off, as by italics.
    """
    found = list(_isolated(text))
    pairs = _pairs(text, found)
    _part_quotations(text, found, pairs)
    counts = _Counts(found)
    for pair in pairs:
        if counts.has("L", pair.opener, pair.closer):
            found[pair.opener] = found[pair.closer] = "L"
    counts, paired = _Counts(found), {place for pair in pairs for place in pair}
    enclosing = {place for pair in pairs if counts.has("R", *pair) for place in pair}
    for start, end in (*((opener + 1, closer) for opener, closer in pairs), *units):
        if counts.has("R", start, end) and not counts.has("L", start, end):
            _claim_ends(text, found, start, end, enclosing)
    lacunae = {place for place, sign in enumerate(text) if sign in _LACUNAE} - paired
    for opener, closer in pairs:
        if text[opener] in _LACUNAE and not counts.has("LR1", opener, closer + 1):
            lacunae.update(range(opener, closer + 1))
    for start, end in _between_letters(found):
        start = _edge(text, found, start, -1, lacunae, paired)
        end = _edge(text, found, end - 1, 1, lacunae, paired) + 1
        found[start:end] = "R" * (end - start)
    for opener, closer in pairs:
        if "R" in (found[opener], found[closer]):
            found[opener] = found[closer] = "R"
    return _between_letters(found)


def islands(stretch: str) -> list[Range]:
    """Return the ranges in a stretch that run from left to right: numbers, and Latin words.

    By Unicode's rules a number goes with the word before it, and "2 Sam 1:1" after a Hebrew word
    falls apart. So a number that opens a Latin bracket or the name of a book goes with that.
    """
    found = list(classes(stretch))
    if "L" in found:
        counts, before = _Counts(found), _letters_before(found)
        for opener, closer in _pairs(stretch, found):
            if counts.has("R", opener, closer):
                continue
            if before[opener] == "L":
                found[opener] = found[closer] = "L"
            elif counts.has("L", opener, closer):  # as in "(12 vols.)"
                found[opener + 1], found[closer] = "L", "R"
        for book in _NUMBERED_BOOK.finditer(stretch):
            found[book.start()] = "L"
    return [m.span() for m in re.finditer(f"L(?:[^R]*[L1]%*)?|{_NUMBER}", "".join(found))]


class _Counts:
    def __init__(self, found: list[str]) -> None:
        self._before = {n: [0, *accumulate(each == n for each in found)] for n in "LR1"}

    def has(self, names: str, start: int, end: int) -> bool:
        return any(self._before[name][end] > self._before[name][start] for name in names)


def _between_letters(found: list[str]) -> list[Range]:
    return [match.span() for match in re.finditer("R(?:[^L]*R)?", "".join(found))]


def _letters_before(found: list[str]) -> list[str]:
    """Return for each place the class of the last letter before it."""
    return list(accumulate(found, lambda last, each: each if each in "LR" else last, initial=""))


def _isolated(text: str) -> str:
    """Return the classes of a text, with one direction for all that stands in a Unicode isolate."""
    found = classes(text)
    for start, end in _isolates(text):
        first = re.search("[LR]", found[start:end])
        name = _ISOLATES[text[start]] or (first[0] if first else "o")
        found = found[:start] + name * (end - start) + found[end:]
    return found


def _isolates(text: str) -> Iterator[Range]:
    start = depth = 0
    for match in re.finditer("[\u202a-\u202e\u2066-\u2069]", text):
        if match[0] in _ISOLATES:
            start, depth = start if depth else match.start(), depth + 1
        elif depth and not (depth := depth - 1):
            yield start, match.end()
    if depth:
        yield start, len(text)


def _pairs(text: str, found: list[str]) -> list[_Pair]:
    """Return the brackets and quotation marks that belong together, the inner ones first."""
    pairs: list[_Pair] = []
    waiting: list[tuple[str, int]] = []
    for match in re.finditer(r"[^\w\s]", text):
        sign, place = match[0], match.start()
        before, after = (found[n] if 0 <= n < len(text) else " " for n in (place - 1, place + 1))
        if sign in _QUOTES:
            kind = _QUOTES[sign]
            opens = before not in "LR1" and after != " "
            closes = before != " " and after not in "LR"
        else:
            category = unicodedata.category(sign)
            opens, closes = category == "Ps" or sign == "<", category == "Pe" or sign == ">"
            kind = sign if opens else mirrored(sign)
        kinds = [each for each, _ in reversed(waiting)] if closes else []
        if kind in kinds:
            del waiting[len(waiting) - kinds.index(kind) :]
            opener = waiting.pop()[1]
            # In `אבג[ and ]דהו` the brackets are the torn edges of two fragments.
            is_torn = sign == "]" and " " in (found[opener + 1], before)
            if not (is_torn and _first("LR", found, opener, place) == "L"):
                pairs.append(_Pair(opener, place))
        elif opens:
            waiting = [*waiting[-62:], (kind, place)]  # the depth that UAX #9 allows
    return pairs


def _first(names: str, found: list[str], start: int, end: int) -> str:
    return next((found[place] for place in range(start, end) if found[place] in names), "")


def _part_quotations(text: str, found: list[str], pairs: list[_Pair]) -> None:
    """Keep quotations that a sentence lists, or closes with its comma, in the sentence's order."""
    quotes = sorted(pair for pair in pairs if text[pair.opener] in _QUOTES)
    openers, before, last = {pair.opener for pair in quotes}, _letters_before(found), -1
    for opener, closer in quotes:
        follows = 0 <= last < opener and not text[last + 1 : opener].strip(" \n,;")
        following = closer + 1 + len(re.split("[^ \n,;]", text[closer + 1 : closer + 5])[0])
        is_closed = text[closer - 1] in ",." or following in openers
        if follows or (is_closed and before[opener] != "R"):
            found[opener] = found[closer] = "L"
            last = closer


def _claim_ends(text: str, found: list[str], start: int, end: int, enclosing: set[int]) -> None:
    """Extend a part that has only Hebrew to its ends, except for the sentence's comma or stop."""
    inside = text[start:end]
    start += len(inside) - len(inside.lstrip())
    inside = inside.strip()
    end = start + len(inside if inside.endswith("..") else inside.rstrip(",. "))
    if start >= end:
        return
    first = _first("R1", found, start, end)
    for place in (start, end - 1) if first == "R" else (end - 1,):
        if place not in enclosing:
            found[place] = "R"


def _edge(
    text: str, found: list[str], edge: int, step: int, lacunae: set[int], paired: set[int]
) -> int:
    """Return the last place, going by `step` from `edge`, that still belongs to a stretch."""
    place = edge + step
    while 0 <= place < len(text) and found[place] not in "LR":
        is_last = not 0 <= place + step < len(text) or found[place + step] not in "L1"
        touches = text[place] in "-‐'’" and place == edge + step and place not in paired and is_last
        if place in lacunae or touches:
            edge = place
        elif not text[place].isspace():
            break
        place += step
    return edge
