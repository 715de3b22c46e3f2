"""References in the usual form of a language."""

from __future__ import annotations

from collections.abc import Sequence

from sphinx_scholar.passages.canon import PSALMS, Following, Passage, Point
from sphinx_scholar.passages.usage import Usage
from sphinx_scholar.passages.verses import WordedPassage

_BOUND = "\u00a0"


class Printer:
    def __init__(self, usage: Usage, dash: str) -> None:
        self.usage, self.dash = usage, dash

    def reference(self, items: Sequence[WordedPassage], *, starts_sentence: bool = False) -> str:
        """Return some passages as one reference, such as "John 3:16–18; 4:1, 7; 1 Cor 13"."""
        text = ""
        for some in _by_book(items):
            name = self._name(
                [item.passage for item in some], at_start=starts_sentence and not text
            )
            text += (self._joint(some[0], "; ") if text else "") + name
            for before, item in zip([None, *some], some, strict=False):
                if item.passage.start.chapter:
                    text += self._later(before, item) if before else _BOUND + self._own(item)
        return text

    def place(self, passage: Passage) -> str:
        """Return a passage as it stands below its book's name in an index."""
        return self._own(WordedPassage(passage, remark=passage.version))

    def _name(self, passages: list[Passage], *, at_start: bool) -> str:
        """Return the book's name, which is written out if it has no chapter after it.

        SBLHS §8.2.
        """
        usage, first = self.usage, passages[0]
        chapters = {point.chapter for each in passages for point in (each.start, each.end)}
        is_one = len(chapters) == 1 and (first.start.verse or first.following is Following.NONE)
        if not first.start.chapter:
            name = (usage.name_at_start if at_start else usage.name)(first.book)
        elif at_start:
            is_psalm = first.book.id == PSALMS and is_one
            name = usage.psalm if is_psalm else usage.name_at_start(first.book)
        else:
            are_psalms = first.book.id == PSALMS and not is_one
            name = usage.psalms if are_psalms else usage.abbreviation(first.book)
        return name.replace(" ", _BOUND, 1) if name[0].isdecimal() else name

    def _joint(self, item: WordedPassage, usual: str) -> str:
        return f" {item.conjunction} " if item.conjunction else usual

    def _later(self, before: WordedPassage, item: WordedPassage) -> str:
        last, start = before.passage.end, item.passage.start
        if last.verse and start.verse and last.chapter == start.chapter and not before.remark:
            between = self.usage.between_verses
            if between == "." and before.passage.following:  # the dot of "f." serves
                between = ""
            return self._joint(item, between) + self._own(item, within=start.chapter)
        if last.verse and not start.verse:  # or else the chapter would read as a verse
            return f";{self._joint(item, ' ')}{self._own(item)}"
        between = "; " if last.verse or start.verse else self.usage.between_chapters
        return self._joint(item, between) + self._own(item)

    def _own(self, item: WordedPassage, within: int = 0) -> str:
        """Return a passage's numbers, without the chapter if that is the one they are `within`."""
        book, start, end, following, _, last_book = item.passage
        within = 1 if book.chapters == 1 else within
        text = self._point(start, within)
        if last_book:
            name = self.usage.abbreviation(last_book).replace(" ", _BOUND)
            text += f"{self.dash}{name}{_BOUND}{self._point(end, int(last_book.chapters == 1))}"
        elif end[:2] == start[:2] and start.part and end.part and end != start:
            text += self.dash + end.part
        elif end != start:
            text += self.dash + self._point(end, start.chapter if start.verse else 0)
        text += self.usage.following[following]
        return f"{text} {item.remark}" if item.remark else text

    def _point(self, point: Point, within: int) -> str:
        verse = f"{point.verse}{point.part}"
        chapter = point.letter or str(point.chapter)
        chapter += f"({point.other_chapter})" if point.other_chapter else ""
        if not point.verse:
            return chapter
        return verse if point.chapter == within else f"{chapter}{self.usage.before_verse}{verse}"


def _by_book(items: Sequence[WordedPassage]) -> list[list[WordedPassage]]:
    """Group the passages that can share one mention of their book."""
    groups: list[list[WordedPassage]] = []
    for item in items:
        own, last = item.passage, groups[-1][-1].passage if groups else None
        is_alike = last and (last.book, last.start > Point()) == (own.book, own.start > Point())
        if not (last and is_alike) or last.last_book:
            groups.append([])
        groups[-1].append(item)
    return groups
