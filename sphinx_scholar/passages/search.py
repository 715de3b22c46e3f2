"""The whole search of running text: for the Bible, the works of tables, and the book's sigla."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from sphinx_scholar.passages.finding import find_references
from sphinx_scholar.passages.found import Found, Stretch
from sphinx_scholar.passages.usage import has_usage, usage_of
from sphinx_scholar.passages.works.finding import WorkFinder
from sphinx_scholar.passages.works.tables import WorkTable

#: It stands in a text for what is not prose, such as a formula or a note's mark.
BARRIER = "\ufffc"


@dataclass(frozen=True)
class Sought:
    """What the author wants to be found. It is false if that is nothing."""

    has_bible: bool = False
    tables: tuple[Path, ...] = ()
    has_library: bool = False

    def __bool__(self) -> bool:
        return self.has_bible or bool(self.tables) or self.has_library


class Finder:
    def __init__(self, sought: Sought, language: str, sigla: Mapping[str, Sequence[str]]) -> None:
        """`sigla` has the keys of the library's works by their shorthands."""
        self.sought, self._usage, self.table = sought, usage_of(language), WorkTable(sought.tables)
        has_works = sought.tables or sigla
        self._works = WorkFinder(self.table, sigla, self._usage) if has_works else None
        #: For caches. It differs if the same text could give other references.
        self.stamp = repr(([path.read_bytes() for path in sought.tables], sorted(sigla.items())))
        self._sigla = sigla
        self._in_others: dict[str, Finder] = {}

    def in_language(self, language: str) -> Finder:
        """Return the finder for a document. A language without book names keeps the book's."""
        if language and language not in self._in_others and has_usage(language):
            self._in_others[language] = Finder(self.sought, language, self._sigla)
        return self._in_others.get(language, self)

    def references(self, text: str, italics: Sequence[Stretch] = ()) -> list[Found]:
        """Return the references in a text in their order, with what only looks like one."""
        works = list(self._works.references(text, italics)) if self._works else []
        if not self.sought.has_bible:
            return works
        # What is another work's is hidden from the search for the Bible.
        pieces, done = [], 0
        for found in (each for each in works if each.places):
            pieces += [text[done : found.start], BARRIER * (found.end - found.start)]
            done = found.end
        rest = "".join(pieces) + text[done:]
        biblical = list(find_references(rest, self._usage, italics, with_passed=True))
        taken = {place for each in biblical for place in range(each.start, each.end)}
        others = (each for each in works if each.places or each.start not in taken)
        return sorted((*biblical, *others), key=lambda found: found.start)
