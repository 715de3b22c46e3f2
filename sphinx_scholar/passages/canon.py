"""The books of the Bible, and a passage in one of them."""

from __future__ import annotations

from enum import IntEnum, StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.locales import read_data

_DATA = Path(__file__).with_name("canon.toml")
PSALMS = "Ps"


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


class Passage(NamedTuple):
    """One unbroken part of a book. The passages of one book compare in the order of an index."""

    book: BibleBook
    start: Point = Point()
    end: Point = Point()  # the start again, unless it is a range
    following: Following = Following.NONE
    version: str = ""  # one that has its own numbers, such as "LXX"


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
