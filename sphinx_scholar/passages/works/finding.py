"""Finding the works of a table, and the book's own sigla, in running text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from sphinx_scholar.passages.context import counts_something_else
from sphinx_scholar.passages.found import Found, Stretch, WorkPlace, passed_over
from sphinx_scholar.passages.usage import Usage
from sphinx_scholar.passages.works.authors import names_ancient_author
from sphinx_scholar.passages.works.numbers import end_of_places, is_divided
from sphinx_scholar.passages.works.tables import TableWork, WorkTable, name_key
from sphinx_scholar.text.patterns import lazy_pattern

#: A word, and after it what may begin a place.
_BEFORE_PLACE = lazy_pattern(
    r"(?<!\w)(\w{1,25}+)[.’ʾ]?(,)?\s{1,3}+(?:(?:pp?|S)\.\s{0,3}+(?=[0-9]))?"
    r"(?=[0-9§]|[AB]\s?(?:[0-9]|[ivxlIVXL]+\b)|"
    r"[IVXLC]+a?[-–.,: ]|[ivxlc]+[.,: ]|Suppl\.|fr[ags]*\.)"
)
_WORD_START = lazy_pattern(r"(?<![\w/@#=\x00ʿʾ])(?<![0-9][.:,–-])(?<!\w[.’-])[\wʿʾ]")
_SCROLL = lazy_pattern(r"(?:\d{1,2}|X)Q(?:\d{1,3}[a-z]?|[^\W\d]{1,20}\d?)")
_NAME = lazy_pattern(r"[A-ZÉ][^\W\d]+\.?(?:\s(?:the\s|of\s)?[A-Z][^\W\d]+\.?)?")
_YEAR = lazy_pattern(r"(?:1[4-9]|20)\d\d\b(?![a-e])")
_LONGEST_NAME = 48
#: How far before a title its author may stand.
_REACH = 200


class WorkFinder:
    def __init__(self, table: WorkTable, sigla: Mapping[str, Sequence[str]], usage: Usage) -> None:
        """`sigla` has the keys of the library's works by their shorthands."""
        self.table, self.usage = table, usage
        self._sigla = {_spaceless(siglum): keys for siglum, keys in sigla.items()}
        names = (*table.works, *map(name_key, sigla))
        #: Every ending of a name, for a test that most words fail quickly.
        self._endings = frozenset(name[start:] for name in names for start in range(len(name)))

    def references(self, text: str, italics: Sequence[Stretch]) -> Iterator[Found]:
        """Yield the references in a text, and what only looks like one. The time is linear."""
        done = taken = 0
        while word := _BEFORE_PLACE.search(text, done):
            floor, done = max(taken, word.start() - _LONGEST_NAME), word.end(1)
            if name_key(word[1]) not in self._endings and not _SCROLL.fullmatch(word[1]):
                continue
            for first in _WORD_START.finditer(text, floor, word.end(1)):
                if found := self._reference(text, first.start(), word, italics):
                    yield found
                    if found.places:
                        done = taken = found.end
                    break

    def _reference(
        self, text: str, start: int, word: re.Match[str], italics: Sequence[Stretch]
    ) -> Found | None:
        name = text[start : word.start(2) if word[2] else word.end(1) + 1].rstrip()
        keys = self._sigla.get(_spaceless(name)) or ()
        scroll = self.table.scroll(name.rstrip(".")) if start == word.start() else None
        listed = {} if name.islower() else self.table.works.get(name_key(name), {})
        if not (keys or scroll or listed):
            return None
        end = end_of_places(
            text, word.end(), has_verse_comma=self.usage.has_verse_comma, is_scroll=bool(scroll)
        )
        place = " ".join(text[word.end() : end].split())
        if not place:
            return None
        is_italic = any(each.start <= start and word.end(1) <= each.end for each in italics)
        if keys:
            work, doubt = TableWork(key=keys[0]), _doubt_of_siglum(name, keys, place, is_italic)
        elif scroll:
            work, doubt = scroll, ""
        else:
            work, doubt = self._chosen(listed, text[max(0, start - _REACH) : start])
            doubt = doubt or self._doubt_of_name(name, listed.get(work, ""), place, is_italic)
        if not is_divided(place):
            is_year = _YEAR.match(place)
            if is_year or counts_something_else(text, end, self.usage):
                doubt = "its number seems to be a year or an amount"
            elif word[2] and not (keys or is_italic):
                doubt = "a comma stands before its number"
        if name.endswith(".") and not any(n.endswith(".") for n in listed.values()) and not keys:
            doubt = doubt or ("" if is_divided(place) else "a sentence ends before its number")
        if doubt:
            return passed_over(text, start, end, doubt)
        return Found(start, places=(WorkPlace(work, place),), end=end)

    def _chosen(self, listed: Mapping[TableWork, str], before: str) -> tuple[TableWork, str]:
        """Return the work that a name means after this text, or else why that is in doubt."""
        named, is_next_to_it = self._last_author(before)
        if own := [work for work in listed if work.author in named]:
            return own[0], ""
        anonymous = next((work for work in listed if not work.author), None)
        if anonymous and not (is_next_to_it and len(name_key(listed[anonymous])) < 5):
            return anonymous, ""
        (work, spelling), *others = listed.items()
        # "J.W." and "Hist. eccl." need no author, as "Ant." does.
        if not (others or is_next_to_it) and spelling.count(".") > 1:
            return work, ""
        return work, "it does not follow the name of an author who has such a work"

    def _last_author(self, before: str) -> tuple[Mapping[str, str], bool]:
        """Return whom the last author's name in a text may mean, and whether it ends there."""
        starts = [found.start() for found in re.finditer(r"(?<!\w)[A-ZÉ]", before)]
        for name in filter(None, (_NAME.match(before, start) for start in reversed(starts))):
            first = name[0].split()[0]
            for typed in (name[0], first):
                is_last = not before[name.start() + len(typed) :].strip(", \n(")
                is_known = typed.endswith(".") or typed in self.table.author_names
                authors = self.table.authors.get(name_key(typed)) if is_known else None
                # Further back, "Pol." is more likely a title than Polycarp.
                if authors and (is_last or not self.table.works.get(name_key(typed))):
                    return authors, is_last
                longer = "".join(before[: name.start()].split()[-1:]) + typed  # "Dio Chrysostom"
                if longer != typed and (authors := self.table.authors.get(name_key(longer))):
                    return authors, is_last
                if names_ancient_author(typed if is_last else typed.rstrip(".")):
                    return {}, is_last
        return {}, False

    def _doubt_of_name(self, name: str, spelling: str, place: str, is_italic: bool) -> str:
        if is_italic:
            return ""
        if self.usage.key(name) in self.usage.known and not name.endswith(".") and ":" in place:
            return "it may be a book of the Bible"
        lacks_dot = spelling.endswith(".") and not name.endswith(".")
        is_other_case = spelling.isupper() and not name.isupper()
        is_word = lacks_dot or len(name_key(name)) < 3
        if is_other_case or (is_word and not is_divided(place)):
            return "it may be a common word with a number"
        return ""


def _spaceless(siglum: str) -> str:
    return "".join(siglum.split()).rstrip(".")


def _doubt_of_siglum(name: str, keys: Sequence[str], place: str, is_italic: bool) -> str:
    if keys[1:]:
        return f"it is the shorthand of both '{keys[0]}' and '{keys[1]}'"
    is_word = len(name.rstrip(".")) == 1 or (name.isalpha() and name[1:].islower())
    return (
        "it may be a common word with a number"
        if is_word and not (is_italic or is_divided(place))
        else ""
    )
