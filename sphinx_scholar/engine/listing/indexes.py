"""The kinds of index, and what the book's citations give to all of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from enum import StrEnum
from functools import cache, cached_property
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Place
from sphinx_scholar.engine.citations import Citation, Cite, Command, Locator
from sphinx_scholar.engine.listing.lists import Typeset
from sphinx_scholar.engine.parsing.nested import all_cites
from sphinx_scholar.engine.parsing.suffixes import with_suffix_apart
from sphinx_scholar.engine.positions import Occurrence
from sphinx_scholar.engine.styling.sorting import Sorter
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.text.rich import Text
from sphinx_scholar.text.runs import Runs, with_link

#: These name no work.
_UNINDEXED = (Command.NOCITE, Command.CITEJOURNAL, Command.CITESERIES)


class IndexKind(StrEnum):
    PASSAGES = "passages"
    AUTHORS = "authors"
    NAMES = "names"
    PLACES = "places"
    SUBJECTS = "subjects"


class IndexEntry(NamedTuple):
    """An entry of an index.

    `cited` has the indexes of its citations in reading order, and whatever the caller has given
    for a place in the text.
    """

    text: Runs
    cited: tuple[Hashable, ...] = ()
    below: tuple[IndexEntry, ...] = ()


class IndexedCite(NamedTuple):
    citation: int
    work: Entry
    at: Locator


class Indexer:
    """Reads the citations for the indexes, and only when asked: a book without one pays nothing."""

    def __init__(
        self,
        library: Library,
        style: Style,
        occurrences: Sequence[Occurrence],
        typeset: Typeset,
        same: Mapping[str, str],
    ) -> None:
        """`same` has the key of the record that stands for each further record of a work."""
        self._same = same
        self.library, self.occurrences, self.typeset = library, occurrences, typeset
        self.style = style.using(in_list=True, in_note=False)
        self.sorter = Sorter(self.style)
        #: Stands for the work where a name has none, and so has no options.
        self.blank_work = Entry("", "book", {}, Place("", 0))

    @cached_property
    def uses(self) -> list[IndexedCite]:
        seen_from = cache(self.library.seen_from)
        return [
            IndexedCite(number, self.merged(member), self._place(occurrence.citation, cite, work))
            for number, occurrence in enumerate(self.occurrences)
            for library in [seen_from(occurrence.scope.library)]
            for command, cite in all_cites(occurrence.citation, library)
            if command not in _UNINDEXED and (work := library.get(cite.key))
            for member in work.members or (work,)
        ]

    def merged(self, work: Entry) -> Entry:
        """Return the record by which the indexes know a work."""
        return (work.key in self._same and self.library.get(self._same[work.key])) or work

    def _place(self, citation: Citation, cite: Cite, work: Entry) -> Locator:
        is_pandoc = citation.is_pandoc and not cite.locator  # one that is nested is not
        return with_suffix_apart(cite, work, self.style, is_pandoc=is_pandoc).locator

    def printed(self, text: Text, *, capital: bool = True) -> Runs:
        return with_link(self.typeset(self.style, text, capital), "")

    @cached_property
    def citations_of(self) -> Mapping[str, Sequence[int]]:
        """The indexes of the citations of each work, by its key.

        A citation of an ancient text also counts for the edition that the lists have for it.
        """
        found = defaultdict(list)
        for number, work, _ in self.uses:
            editions = self.style.lists_too(work) if self.style.counts_as_ancient(work) else ()
            for each in (work, *editions):
                found[self._same.get(each.key, each.key)].append(number)
        return found | {key: found[own] for key, own in self._same.items()}
