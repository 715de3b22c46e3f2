"""What a search of running text finds."""

from __future__ import annotations

from typing import NamedTuple

from sphinx_scholar.passages.canon import Passage
from sphinx_scholar.passages.works.tables import TableWork


class Stretch(NamedTuple):
    """A part of a text, such as one in italics."""

    start: int
    end: int


class WorkPlace(NamedTuple):
    """A work that is not in the Bible, with one or more places in it as they were typed."""

    work: TableWork
    place: str


class Found(NamedTuple):
    """A reference in a text.

    If it has neither passages nor places, `doubt` says why what was `typed` gives none.
    """

    start: int
    passages: tuple[Passage, ...] = ()
    doubt: str = ""
    typed: str = ""
    places: tuple[WorkPlace, ...] = ()
    end: int = 0
    #: Whether it is probably no reference, so that only an author who asks is told of it.
    is_passed_over: bool = False

    @property
    def message(self) -> str:
        if self.is_passed_over:
            typed = " ".join(self.typed.split())
            return f"the search for passages has passed over '{typed}': {self.doubt}"
        return f"what looks like a passage is not indexed: {self.doubt}"


def passed_over(text: str, start: int, end: int, doubt: str) -> Found:
    return Found(start, doubt=doubt, typed=text[start:end], end=end, is_passed_over=True)
