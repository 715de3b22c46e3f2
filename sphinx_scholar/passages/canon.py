"""The books of the Bible, and a passage in one of them."""

from __future__ import annotations

from enum import IntEnum, StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.locales import read_data

_DATA = Path(__file__).with_name("canon.toml")
PSALMS = "Ps"
#: The Greek additions to Esther have letters for chapters. They count from `_FIRST_LETTER`.
LETTERED_BOOKS, CHAPTER_LETTERS = ("Esth", "Add Esth"), "ABCDEF"
_FIRST_LETTER = 1000


class Corpus(StrEnum):
    """A part of the Bible. Each value is the name of the string that heads it in the index."""

    HEBREW_BIBLE = "hebrewbible"
    DEUTEROCANON = "deuterocanon"
    NEW_TESTAMENT = "newtestament"


class Canon(StrEnum):
    ENGLISH = "english"
    HEBREW = "hebrew"


class Following(IntEnum):
    """How many verses or chapters "f." and "ff." add."""

    NONE = 0
    ONE = 1
    SEVERAL = 2


class BibleBook(NamedTuple):
    id: str  # SBL's abbreviation
    corpus: Corpus
    chapters: int


class Point(NamedTuple):
    """A place in a book. Without a verse it is a whole chapter, and without a chapter all of it."""

    chapter: int = 0
    verse: int = 0
    part: str = ""  # the "a" of "12a"
    other_chapter: int = 0  # the Greek Bible's or the Hebrew's, as in "Ps 51(50)"

    @property
    def letter(self) -> str:
        """The chapter's letter, if it is an addition to Esther."""
        return (
            CHAPTER_LETTERS[self.chapter - _FIRST_LETTER] if self.chapter >= _FIRST_LETTER else ""
        )


def lettered_chapter(letter: str) -> int:
    return _FIRST_LETTER + CHAPTER_LETTERS.index(letter)


class Passage(NamedTuple):
    """One unbroken part of the Bible."""

    book: BibleBook
    start: Point = Point()
    end: Point = Point()  # the start again, unless it is a range
    following: Following = Following.NONE
    version: str = ""  # one that has its own numbers, such as "LXX"
    last_book: BibleBook | None = None  # in which a range ends, if that is a later one

    @property
    def order(self) -> tuple[object, ...]:
        """What the passages of one book are sorted by in an index."""
        return self.start, self.last_book is not None, *self[2:5], self.last_book or ()


@cache
def books(canon: Canon = Canon.ENGLISH) -> tuple[BibleBook, ...]:
    data = read_data(_DATA)
    found = [
        BibleBook(name, corpus, chapters)
        for corpus in Corpus
        for name, chapters in data["chapters"][corpus].items()
    ]
    first = {name: place for place, name in enumerate(data["tanakh"]) if canon is Canon.HEBREW}
    return tuple(sorted(found, key=lambda book: first.get(book.id, len(first))))
