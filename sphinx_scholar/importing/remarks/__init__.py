"""Finding the comments and tracked changes of a returned Word file in the book's own files."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from sphinx_scholar.database.problems import Place
from sphinx_scholar.importing.book.configuration import ExistingBook
from sphinx_scholar.importing.remarks.matching import Matcher, WordMatch
from sphinx_scholar.importing.remarks.returned import Remark, ReturnedFile
from sphinx_scholar.importing.remarks.sources import BookWords
from sphinx_scholar.importing.word.archive import WordArchive


@dataclass(frozen=True)
class PlacedRemark:
    remark: Remark
    #: `None` if the book no longer has the words.
    place: Place | None
    #: False where the words themselves were not found, but those around them.
    is_exact: bool


def placed_remarks(path: Path, book: Path) -> Iterator[PlacedRemark]:
    returned, sources = ReturnedFile(WordArchive(path)), BookWords(ExistingBook(book))
    matcher = Matcher(returned.words, sources.words)
    for remark in returned.remarks:
        found = _found(remark, matcher, sources)
        place = sources.places[found.position] if found else None
        if remark.is_in_bibliography:
            place = sources.bibliographies[0] if len(sources.bibliographies) == 1 else None
        yield PlacedRemark(remark, place, bool(found and found.is_exact))


def _found(remark: Remark, matcher: Matcher, sources: BookWords) -> WordMatch | None:
    """Find a remark's words. A note is found by its mark, since a citation's has no typed words."""
    own = matcher.find(remark.position)
    mark = None if remark.mark is None else matcher.find(remark.mark)
    if mark is None or not mark.is_exact:
        return own or mark
    typed = sources.notes.get(mark.position)
    if not typed:
        return mark
    return own if own and own.position in typed else matcher.find_within(remark.position, typed)
