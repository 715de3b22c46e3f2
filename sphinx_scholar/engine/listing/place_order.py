"""The order of the places in one work, which is that in which the work itself counts."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TypeAlias

from sphinx_scholar.database.values.ranges import PAGE_IN_ROMAN, SEQUENS, roman_value
from sphinx_scholar.engine.parsing.places import DOUBLE_PART, EDITION_PAGE, RANGE_DASH
from sphinx_scholar.text.patterns import lazy_pattern

#: A word or a number of a place: its rank among `_WORD` and its kin, its value, and its letters.
_Step: TypeAlias = tuple[int, int, str]
PlaceKey: TypeAlias = tuple[tuple[_Step, ...], ...]

_WORD, _FRONT, _NUMBER, _PAGE, _BACK = range(5)
_TOKEN = lazy_pattern(
    rf"(\d{{1,9}})(?:([a-zA-E])(?![^\W\d])| ([a-eA-E])(?![^\W\d]|\.))?"
    rf"|\b({PAGE_IN_ROMAN})|([^\W\d]+)"
)
#: These only say what the next number counts, so "I, q. 2, a. 3" is "I.2.3".
_LABELS = lazy_pattern(
    r"(?i)(?<![\w.])(?:(?:qq?|qu|aa?|art|pp?|s|ch|chs|chap|cap|kap|bk|lib|sec|dist|vol|bd)\.\s?"
    r"|(?:book|chapter|section|question|article|buch|livre|libro)s?\s|(?<=\s)(?-i:[cl])\.\s)"
    r"(?=\d|(?-i:[IVXLC]+\b|[ivxl]+\b))|\bq(?=\d)"
)
#: The parts of an article of the Summa, in their order.
_OF_ARTICLE = {"arg": 1, "obj": 1, "sc": 2, "co": 3, "corp": 3, "resp": 3, "ad": 4}
_AFTER_ALL = lazy_pattern(r"supp|app|epil|anh")
_WHOLE_PART = lazy_pattern(r"^(I{1,3})[aª]\b|^([13])[aª](?=[,. ]+(?:q|\d))")
_EDITIONS = lazy_pattern(rf"{EDITION_PAGE}")
_COLUMN = lazy_pattern(r"(?<!\d)\d{2,4} ?[a-eA-E](?![^\W\d]|\.)")
_ROMAN_BOOK = lazy_pattern(r"[ivxlc]+[.,: ]+\d")


def place_keys(typed: Iterable[str]) -> dict[str, PlaceKey]:
    """Return a sort key for each place of one work. Two spellings of a place have the same key.

    The other places show how one is to be read: "ii" is a book beside "ii.3", and else a page of
    the preface.
    """
    places = list(typed)
    counting = _Counting(places)
    return {place: counting.key(place) for place in places}


def tidy_spelling(place: str, others: Iterable[str]) -> str:
    """Return "A189/B232" for "A 189 / B 232", unless all places of the work have such spaces."""
    if not _EDITIONS.match(place):
        return place
    place = re.sub(" ?/ ?", "/", place)
    is_tight = any(_EDITIONS.match(other) and other[1] != " " for other in others)
    return re.sub(r"\b([AB]) (?=[\divxlIVXL])", r"\1", place) if is_tight else place


class _Counting:
    def __init__(self, places: list[str]) -> None:
        self._has_roman_books = any(map(_ROMAN_BOOK.match, places))
        self._has_columns = any(map(_COLUMN.match, places))
        self._has_parts = any(
            (part := DOUBLE_PART.match(place)) and place[part.end() :] for place in places
        )
        pages = map(_edition_pages, filter(_EDITIONS.match, places))
        #: The pages of the second edition that are known to match one of the first.
        self._matches = sorted((each["A"], each["B"]) for each in pages if len(each) == 2)

    def key(self, place: str) -> PlaceKey:
        """Return a key that sorts places by their start, and then by their end."""
        if _EDITIONS.match(place):
            return self._by_editions(place)
        lead: tuple[_Step, ...] = ()
        if self._has_parts and (part := DOUBLE_PART.match(place)):
            number = len(part[1]) if part[1] else int(part[2])
            lead, place = ((_NUMBER, number, "ii"),), place[part.end() :]
        place = _LABELS.sub(" ", _WHOLE_PART.sub(r"\1\2", place).replace("s.c.", "sc"))
        start, *end = RANGE_DASH.split(place, maxsplit=1)
        # Stephanus and Bekker count through the books, which only some places name.
        if self._has_columns and (column := _COLUMN.search(start)):
            (_, page, letter), *line = self._steps(start[column.start() :])
            book = self._steps(start[: column.start()])
            rank = _PAGE if page > 99 else _NUMBER
            return ((rank, page, letter), *line), self._end("".join(end)), book
        return lead + self._steps(start), self._end("".join(end)), ()

    def _end(self, text: str) -> tuple[_Step, ...]:
        """Return the steps of a range's end. A shortened one is nearer than one with more steps."""
        steps = self._steps(re.sub(r"^[a-eA-E](?![^\W\d])", r"0\g<0>", text))
        return ((_NUMBER, len(steps), ""), *steps) if steps else ()

    def _steps(self, text: str) -> tuple[_Step, ...]:
        steps: list[_Step] = []
        for found in _TOKEN.finditer(text):
            digits, letter, spaced, numeral, word = found.groups("")
            if digits:
                value, is_first = int(digits), not steps
                rank = _PAGE if self._has_columns and is_first and value > 99 else _NUMBER
                steps.append((rank, value, (letter or spaced).lower()))
            elif numeral:
                is_front = self._is_front_matter(text, found)
                steps.append((_FRONT if is_front else _NUMBER, roman_value(numeral), ""))
            else:
                word = word.casefold()
                rank = _BACK if not steps and _AFTER_ALL.match(word) else _WORD
                # "lines" counts as "line".
                steps.append((rank, _OF_ARTICLE.get(word, 0), word.removesuffix("s")))
        return tuple(steps)

    def _is_front_matter(self, text: str, numeral: re.Match[str]) -> bool:
        """Return whether a Roman number is a page: one in small letters that no other follows."""
        before, after = text[: numeral.start()].strip(), text[numeral.end() :]
        is_last = not re.sub(SEQUENS, "", after).strip()
        is_page = before.endswith(":") or not (before or self._has_roman_books)
        return numeral[0].islower() and is_last and is_page

    def _by_editions(self, place: str) -> PlaceKey:
        """Sort by the second edition's page, and put a page of the first after its neighbour."""
        pages = _edition_pages(place)
        first = pages.get("A", (_BACK, 0, ""))
        if "B" in pages:
            page = pages["B"]
        elif first[0] == _FRONT:
            page = (_FRONT, 0, "")
        else:
            earlier = (second for own, second in self._matches if own <= first)
            page = max(earlier, default=(_NUMBER, first[1], ""))
        rest = self._steps(re.sub(r"(?<![^\W\d])[AB] ?", " ", place).lower())
        return (page, first), ((_NUMBER, len(rest), ""), *rest), ()


def _edition_pages(place: str) -> dict[str, _Step]:
    """Return the first page that a place names in each edition."""
    pages: dict[str, _Step] = {}
    for found in _EDITIONS.findall(place):
        page = found[1:].strip()
        step = (_NUMBER, int(page[:9]), "") if page.isdecimal() else (_FRONT, roman_value(page), "")
        pages.setdefault(found[0], step)
    return pages
