"""How a language names the books and writes a reference, read from the files beside this one."""

from __future__ import annotations

import unicodedata
from functools import cache
from pathlib import Path

from sphinx_scholar.locales import read_data
from sphinx_scholar.locales.prose import abbreviations_of
from sphinx_scholar.passages.canon import BibleBook, books
from sphinx_scholar.text.languages.tags import base_language
from sphinx_scholar.text.patterns import lazy_pattern

_FOLDER = Path(__file__).parent
_ROMAN = ("I", "II", "III", "IV", "V")
_FIRST_WORD = lazy_pattern(r"(\w+)[.\s]")
_NO_PART_OF_NAME = lazy_pattern(r"[\s.’'\u0300-\u036fªº°-]+")


class Usage:
    def __init__(self, language: str) -> None:
        english = read_data(_FOLDER / "en.toml")
        data = english | read_data(_FOLDER / f"{language}.toml")
        self.before_verse: str = data["before_verse"]
        self.between_verses: str = data["between_verses"]
        self.between_chapters: str = data["between_chapters"]
        self.following: tuple[str, ...] = ("", *data["following"])
        #: Whether a number with a dot is an ordinal, as in "1. Korinther" and "Am 3. Mai".
        self.dots_ordinals: bool = "." in data["numbered"][1]
        self.psalm: str = data["psalm"]
        self.psalms: str = data["psalms"]
        self.conjunction: str = data["and"]
        self.abbreviations = abbreviations_of(language)
        self.signals, self.other_works = (
            frozenset(data[name].casefold().split()) for name in ("signals", "other_works")
        )
        self.openers = frozenset(data["openers"].casefold().split())
        self.biblical_persons = frozenset(data["biblical_persons"].split())
        self.measures = frozenset(data["measures"].split())
        self.units = frozenset(data["units"].split())
        self.times = frozenset(data["times"].casefold().split())
        ordinals = [typed.split() for typed in data["ordinals"]]
        self._spelled = [typed[0] for typed in ordinals] if data["spells_ordinals"] else []
        self._numbers = {
            word.casefold(): str(number)
            for table in (ordinals, [[numeral] for numeral in _ROMAN])
            for number, typed in enumerate(table, 1)
            for word in typed
        }
        self.common = frozenset(map(self.key, data["common"].split()))
        self._names = {book: _names(book, data["books"], data["numbered"]) for book in books()}
        #: The books that each name may mean, by its key.
        self.own: dict[str, list[BibleBook]] = {}
        for book, names in self._names.items():
            for key in dict.fromkeys(map(self.key, names)):
                self.own.setdefault(key, []).append(book)
        #: The same with the English names, which any book may quote.
        self.known: dict[str, list[BibleBook]] = (
            self.own if language == "en" else usage_of("en").own | self.own
        )

    @property
    def has_verse_comma(self) -> bool:
        return self.before_verse == ","

    def key(self, typed: str) -> str:
        """Return a key for a typed name, which is equal for "I Cor.", "1Cor" and "first cor"."""
        first = _FIRST_WORD.match(typed)
        if first and (number := self._numbers.get(first[1].casefold())):
            typed = number + typed[first.end() :]
        letters = unicodedata.normalize("NFD", typed.casefold())
        return _NO_PART_OF_NAME.sub("", letters)

    def names(self, book: BibleBook) -> list[str]:
        return self._names[book]

    def abbreviation(self, book: BibleBook) -> str:
        return self._names[book][0]

    def name(self, book: BibleBook) -> str:
        return self._names[book][1]

    def name_at_start(self, book: BibleBook) -> str:
        """Return a book's name as it begins a sentence, such as "First Corinthians"."""
        name = self.name(book)
        is_spelled = self._spelled and name[0].isdecimal()
        return self._spelled[int(name[0]) - 1] + name[1:] if is_spelled else name


def _names(book: BibleBook, table: dict[str, str], patterns: list[str]) -> list[str]:
    if book.id in table:
        return table[book.id].split(", ")
    number, stem = book.id.split()
    short, *others = table[f"N {stem}"].split(", ")
    return [patterns[0].format(number, short), *(patterns[1].format(number, n) for n in others)]


def has_usage(language: str) -> bool:
    base = base_language(language)
    return len(base) == 2 and (_FOLDER / f"{base}.toml").is_file()


@cache
def usage_of(language: str) -> Usage:
    """Return a language's usage, or the English one if the language has no file."""
    own = base_language(language) if has_usage(language) else "en"
    return Usage(own) if own == language else usage_of(own)
