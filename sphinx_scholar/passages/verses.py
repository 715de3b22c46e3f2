"""The chapters and verses after a book's name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from sphinx_scholar.database.values.ranges import ROMAN, SEQUENS, roman_value
from sphinx_scholar.passages.canon import (
    LETTERED_BOOKS,
    PSALMS,
    BibleBook,
    Corpus,
    Following,
    Passage,
    Point,
    books,
    lettered_chapter,
)
from sphinx_scholar.passages.usage import Usage
from sphinx_scholar.text.patterns import lazy_pattern

#: A bounded space keeps the search in a long text linear.
SPACE = r"\s{0,3}+"
_NUMBER = r"([0-9]{1,3})(?!\d)"
_PART = r"([a-e]{1,3}[α-δ]{0,2}(?=ff?\b|(?![^\W\d])))"
_VERSE = lazy_pattern(rf"{_NUMBER}{_PART}?")
_CHAPTER = lazy_pattern(rf"{_NUMBER}|({ROMAN})(?=[:.,]{SPACE}[0-9])")
_LETTER = lazy_pattern(r"[A-F](?!\w)")
#: A chapter's number in the other counting: the "(50)" of "Ps 51(50):12".
_OTHER_CHAPTER = lazy_pattern(r"\s?[(\[]([0-9]{1,3})[)\]]")
#: The start of the reference in which a range ends: "2 Sam " in "1 Sam 16:1–2 Sam 5:10".
_NEXT_BOOK = lazy_pattern(
    rf"((?:[1-5][.ªº°]?{SPACE}|[IV]{{1,3}}\.?\s)?[^\W\d]{{1,25}}+)\.?{SPACE}(?=[0-9])"
)
#: Further apart than from Joshua to Kings, two books with a dash between them are parallels.
_MOST_BOOKS = 6
_PART_ALONE = lazy_pattern(_PART)
_SEPARATOR = lazy_pattern(rf"[:.,]{SPACE}(?=[0-9]{{1,3}}(?!\d))")
_TIGHT_SEPARATOR = lazy_pattern(r"[:.,][0-9]")
_DASH = lazy_pattern(rf"{SPACE}(?:-{{1,3}}|[–—‐‑−]){SPACE}")
_FOLLOWING = lazy_pattern(rf"\n?{SEQUENS}")
_SEVERAL = lazy_pattern(r"(\w)\1|sigs")
_JOINT = lazy_pattern(rf"{SPACE}([;,+&]|\.(?= ?[0-9]))?{SPACE}(?:([^\W\d]{{1,3}})\s{SPACE})?")
#: What may follow a place: a version, a translation, or "and parallels".
_REMARK = lazy_pattern(
    rf"\s{SPACE}(?:(\()|\[)?(?P<name>[A-Z]{{2,6}}(?:ue|[0-9]{{2,4}})?\b|(?:Vulg|Vg|Eng|parr?)\b\.?)"
    r"(?(1)\)|\]?)"
)
#: The versions that number chapters or verses in their own way.
_VERSIONS = {name.rstrip("."): name for name in ("LXX", "OG", "MT", "ET", "Eng.", "Vulg.", "Vg")}
_NUMBERED_BOOK = lazy_pattern(rf"(?:[1-5][.ªº°]?{SPACE}|[IV]{{1,3}}\.?\s{SPACE})[^\W\d]{{1,25}}+")
_LAST_VERSE = 176


class PassageError(Exception):
    """What is wrong with a reference, in words for its author."""


class WordedPassage(NamedTuple):
    """A passage as a reference has it, with the words before and after it that print as typed."""

    passage: Passage
    conjunction: str = ""
    remark: str = ""


class VerseReader:
    """Reads "3:16–18; 4:1, 7". Whichever of colon, dot and comma first stands before a verse does
    so from then on, and the others part the verses."""

    def __init__(self, text: str, start: int, book: BibleBook, usage: Usage) -> None:
        self.text, self.book, self.usage = text, book, usage
        #: Where the last item begins and ends.
        self.start = self.end = start
        self._separator = ""

    def items(self) -> Iterator[WordedPassage]:
        """Yield the passages up to the first thing that is none, or that begins a book's name."""
        at, within, conjunction, may_change = self.start, Point(), "", True
        while found := self._passage(at, within, may_change=may_change):
            self.start, (passage, self.end) = at, found
            remark = _REMARK.match(self.text, self.end)
            if remark and not self._starts_book(remark.start("name")):
                self.end, version = remark.end(), _VERSIONS.get(remark["name"].rstrip("."), "")
                passage = passage._replace(version=version)
                yield WordedPassage(passage, conjunction, remark[0].strip())
            else:
                yield WordedPassage(passage, conjunction)
            sign, conjunction, at = joint(self.text, self.end, self.usage)
            is_tight = self.text[at - 1] == "."
            if is_tight and not sign:  # the dot of "16 f.18" serves twice
                sign = "."
            is_list = passage.end.verse and (is_tight or " " in self._separator)
            if not (sign or conjunction) or (sign == "." and not is_list) or self._starts_book(at):
                return
            within, may_change = Point() if sign == ";" else passage.end, sign != self._separator

    def _starts_book(self, at: int) -> bool:
        """Return whether the number at this place begins a book's name, as in "1 Cor 13"."""
        found = _NUMBERED_BOOK.match(self.text, at)
        is_book = found and self.usage.key(found[0]) in self.usage.known
        return bool(is_book and not _FOLLOWING.match(self.text, at + 1))  # French "1 s."

    def _passage(self, at: int, within: Point, *, may_change: bool) -> tuple[Passage, int] | None:
        first = self._point(at, within, may_change=may_change)
        if first is None:
            return None
        (start, at), end = first, first[0]
        if (dash := _DASH.match(self.text, at)) and (across := self._across_books(start, dash)):
            return across
        if dash and not self._starts_book(dash.end()):
            if last := self._point(dash.end(), start, is_end=True):
                end, at = _completed(start, last[0]), last[1]
            elif start.part and (part := _PART_ALONE.match(self.text, dash.end())):
                end, at = start._replace(part=part[0]), part.end()
        following = Following.NONE
        if more := _FOLLOWING.match(self.text, at):
            at = more.end()
            following = Following.SEVERAL if _SEVERAL.search(more[0]) else Following.ONE
        passage = Passage(self.book, start, end, following)
        self._check(passage)
        return passage, at

    def _across_books(self, start: Point, dash: re.Match[str]) -> tuple[Passage, int] | None:
        """Read a range that ends in a later book. Any further numbers are that book's."""
        name = _NEXT_BOOK.match(self.text, dash.end())
        meant = self.usage.known.get(self.usage.key(name[1]), []) if name else []
        if not (name and len(meant) == 1 and _runs_into(self.book, meant[0], dash[0])):
            return None
        first = self.book
        self._check(Passage(first, start, start))
        self.book = meant[0]
        if last := self._point(name.end(), Point()):
            self._check(Passage(self.book, last[0], last[0]))
            return Passage(first, start, last[0], last_book=self.book), last[1]
        self.book = first
        return None

    def _chapter(self, at: int) -> tuple[Point, int, bool] | None:
        """Read what may be a chapter. Return it with its end, and whether it is surely one."""
        if self.book.id in LETTERED_BOOKS and (letter := _LETTER.match(self.text, at)):
            return Point(lettered_chapter(letter[0])), letter.end(), True
        number = _CHAPTER.match(self.text, at)
        if number is None:
            return None
        chapter = int(number[1]) if number[1] else roman_value(number[2])
        if other := _OTHER_CHAPTER.match(self.text, number.end()):
            is_psalm = self.book.id == PSALMS and abs(int(other[1]) - chapter) in (1, 2)
            if is_psalm or _TIGHT_SEPARATOR.match(self.text, other.end()):
                return Point(chapter, other_chapter=int(other[1])), other.end(), False
        return Point(chapter), number.end(), bool(number[2])

    def _point(
        self, at: int, within: Point, *, may_change: bool = True, is_end: bool = False
    ) -> tuple[Point, int] | None:
        """Read a chapter or a verse, and return it with its end.

        After a verse a lone number is another verse, and otherwise it is a chapter.
        """
        if self.book.chapters == 1:
            within = Point(1, 1)
        number = self._chapter(at)
        if number is None:
            return None
        chapter, end, is_sure = number
        found = _SEPARATOR.match(self.text, end)
        separator = re.sub(r"\s+", " ", found[0]) if found and (may_change or is_sure) else ""
        if found and separator and (is_sure or self._leads_to_verse(separator, within, is_end)):
            self._separator, at, within = separator, found.end(), chapter
        elif chapter.letter or not within.verse:
            return (chapter, end) if chapter.letter or not is_sure else None
        verse = _VERSE.match(self.text, at)
        if verse is None:
            return None
        return within._replace(verse=_verse(int(verse[1])), part=verse[2] or ""), verse.end()

    def _leads_to_verse(self, separator: str, within: Point, is_end: bool) -> bool:
        if separator[0] == ":" or separator == self._separator:
            return True
        if within.verse:
            usual = "," if self.usage.has_verse_comma else "."
            return not self._separator and separator == usual
        if separator == ", ":
            return self.usage.has_verse_comma and not (is_end or self._separator)
        return separator != ". "

    def _check(self, passage: Passage) -> None:
        start, end = passage.start, passage.end
        for chapter in (point.chapter for point in (start, end) if not point.letter):
            if not 0 < chapter <= self.book.chapters:
                name = self.usage.name(self.book)
                raise PassageError(
                    f"{name} has no chapter {chapter}; its last is {self.book.chapters}"
                )
        if start.letter and not end.letter:  # the additions stand between the numbered chapters
            return
        if end[:2] < start[:2] or (end[:2] == start[:2] and "" < end.part < start.part):
            raise PassageError("the range ends before it starts")


def joint(text: str, at: int, usage: Usage) -> tuple[str, str, int]:
    """Return the sign and the "and" between two places, and where the second begins."""
    found = _JOINT.match(text, at)
    assert found
    sign, word = found[1] or "", found[2] or ""
    if word != usage.conjunction:
        return sign, "&" if sign == "&" else "", found.start(2) if word else found.end()
    return sign, word, found.end()


def _runs_into(first: BibleBook, last: BibleBook, dash: str) -> bool:
    """Return whether a dash between two books makes a range, and does not only part them."""
    order = books()
    distance = order.index(last) - order.index(first)
    if "—" in dash or "---" in dash:
        return False
    if (distance == 1 and first.id[1:] == last.id[1:]) or (first.id, last.id) == ("Luke", "Acts"):
        return True
    is_old = first.corpus is last.corpus is Corpus.HEBREW_BIBLE
    is_near = distance == 1 or (dash == dash.strip() and 0 < distance <= _MOST_BOOKS)
    return is_old and is_near


def _verse(number: int) -> int:
    if not 0 < number <= _LAST_VERSE:
        raise PassageError(f"no chapter has a verse {number}")
    return number


def _completed(start: Point, end: Point) -> Point:
    """Complete a shortened end of a range: that of "119:105–12" is verse 112."""
    field = "verse" if start.verse and start.chapter == end.chapter else "chapter"
    first, last = (str(getattr(point, field)) for point in (start, end))
    if len(first) < 3 or len(last) >= len(first) or (start.letter and field == "chapter"):
        return end
    whole = int(first[: -len(last)] + last)
    return end._replace(verse=_verse(whole)) if field == "verse" else end._replace(chapter=whole)
