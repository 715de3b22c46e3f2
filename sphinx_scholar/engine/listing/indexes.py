"""Making the index of modern authors and that of places in ancient works from the citations."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.database.values.names import Name, Names, given_names, is_short_for
from sphinx_scholar.engine.citations import Citation, Cite, Command, Locator
from sphinx_scholar.engine.listing.index_places import place_key, single_places
from sphinx_scholar.engine.listing.lists import Typeset
from sphinx_scholar.engine.parsing.nested import all_cites
from sphinx_scholar.engine.parsing.suffixes import with_suffix_apart
from sphinx_scholar.engine.positions import Occurrence
from sphinx_scholar.engine.styling.sorting import Sorter
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.text.languages.collation import SortKey
from sphinx_scholar.text.rich import Text
from sphinx_scholar.text.runs import Run, Runs, plain, with_link

#: These name no work.
_UNINDEXED = (Command.NOCITE, Command.CITEJOURNAL, Command.CITESERIES)
Identity = tuple[str, ...]


class IndexKind(StrEnum):
    PASSAGES = "passages"
    AUTHORS = "authors"
    SUBJECTS = "subjects"


class IndexEntry(NamedTuple):
    """An entry of an index. `cited` has the indexes of its citations in reading order."""

    text: Runs
    cited: tuple[int, ...] = ()
    below: tuple[IndexEntry, ...] = ()


class _IndexedCite(NamedTuple):
    citation: int
    work: Entry
    at: Locator


@dataclass
class _Branch:
    """An entry of an index while its citations and the entries below it are being gathered."""

    text: Runs = ()
    order: tuple[object, ...] = ()
    cited: list[int] = field(default_factory=list)
    below: dict[str, _Branch] = field(default_factory=dict)

    def branch(self, text: Runs, *order: object) -> _Branch:
        return self.below.setdefault(plain(text), _Branch(text, order))

    def line(self) -> IndexEntry:
        below = sorted(self.below.values(), key=lambda each: each.order)
        return IndexEntry(self.text, tuple(self.cited), tuple(each.line() for each in below))


class Indexer:
    """Makes the indexes. It works only when it is asked, so a book without one pays nothing."""

    def __init__(
        self, library: Library, style: Style, occurrences: Sequence[Occurrence], typeset: Typeset
    ) -> None:
        self.library, self.occurrences, self.typeset = library, occurrences, typeset
        self.style = style.using(in_list=True, in_note=False)
        self.sorter = Sorter(self.style)

    @cached_property
    def _uses(self) -> list[_IndexedCite]:
        return [
            _IndexedCite(number, member, self._place(occurrence.citation, cite, work))
            for number, occurrence in enumerate(self.occurrences)
            for command, cite in all_cites(occurrence.citation, self.library)
            if command not in _UNINDEXED and (work := self.library.get(cite.key))
            for member in work.members or (work,)
        ]

    def _place(self, citation: Citation, cite: Cite, work: Entry) -> Locator:
        is_pandoc = citation.is_pandoc and not cite.locator  # one that is nested is not
        return with_suffix_apart(cite, work, self.style, is_pandoc=is_pandoc).locator

    def _printed(self, text: Text, *, capital: bool = True) -> Runs:
        return with_link(self.typeset(self.style, text, capital), "")

    @cached_property
    def citations_of(self) -> Mapping[str, Sequence[int]]:
        """The indexes of the citations of each work, by its key.

        A citation of an ancient text also counts for the edition that the lists have for it.
        """
        found = defaultdict(list)
        for number, work, _ in self._uses:
            editions = self.style.lists_too(work) if self.style.counts_as_ancient(work) else ()
            for each in (work, *editions):
                found[each.key].append(number)
        return found

    def sources(self, keywords: Sequence[str]) -> list[tuple[IndexEntry, ...]]:
        """Return the index of ancient works by author, title and place, in groups.

        There is a group for each keyword, and a last one for all other works.
        """
        groups = [_Branch() for _ in range(len(keywords) + 1)]
        titles: dict[str, _Branch] = {}
        for number, work, at in self._uses:
            if not (at and self.style.counts_as_ancient(work)):
                continue
            if work.key not in titles:
                own = (n for n, keyword in enumerate(keywords) if keyword in work.keywords)
                titles[work.key] = self._title(groups[next(own, -1)], work)
            title = titles[work.key]
            lines = [title.branch(runs, *place_key(plain(runs))) for runs in self._places(work, at)]
            for line in lines or [title]:
                line.cited.append(number)
        return [group.line().below for group in groups]

    def _title(self, group: _Branch, work: Entry) -> _Branch:
        style, collate = self.style, self.sorter.collate
        if authors := work.names("author"):
            # "Justin Martyr" and "Clement of Alexandria" have no family names.
            inverted = "," in work.raw("author")
            names = self._printed(style.listed_names(work, authors, inverted=inverted))
            group = group.branch(names, collate(plain(names)))
        title = self._printed(style.indexed_title(work)) or (
            Run(work.plain("shorthand") or work.key),
        )
        order = style.sort_title(work) if not work.has("maintitle") or work.has("sorttitle") else ""
        return group.branch(title, collate(order or plain(title)))

    def _places(self, work: Entry, at: Locator) -> list[Runs]:
        locale, style = self.style.locale, self.style.using(in_list=False)
        runs = self._printed(style.place_in_text(work, at), capital=False)
        places = single_places(plain(runs), locale.settings["range_dash"], str(locale.term("and")))
        return [runs if place == plain(runs) else (Run(place),) for place in places]

    def authors(self) -> tuple[IndexEntry, ...]:
        """Return the index of those who head a cited work, except the authors of ancient ones."""
        works = {use.work.key: use.work for use in self._uses}
        ancients = {
            name.identity
            for work in filter(self.style.counts_as_ancient, works.values())
            for name in work.names("author")
        }
        named: dict[Identity, tuple[Entry, Name]] = {}
        cited: dict[Identity, list[int]] = defaultdict(list)
        for key, work in works.items():
            for name in () if self.style.counts_as_ancient(work) else self.style.head_names(work):
                if name.identity not in ancients:
                    named.setdefault(name.identity, (work, name))
                    cited[name.identity] += self.citations_of[key]
        for short, full in _fuller_names(named):
            work, name = named.pop(short)
            cited[full] += cited[short]
            self._tell_of_merging(work, name, named[full][1])
        people = sorted(named.values(), key=lambda pair: self._order(*pair))
        return tuple(
            IndexEntry(text, tuple(cited[name.identity]))
            for (_, name), text in zip(people, self._told_apart(people), strict=True)
        )

    def _tell_of_merging(self, work: Entry, short: Name, full: Name) -> None:
        if given_names(short.identity[1]) != given_names(full.identity[1]):
            message = (
                f"the index of authors takes '{short.family}, {short.given}' for "
                f"'{full.family}, {full.given}'; if they are two, write the given name in full"
            )
            role = self.style.head_role(work)
            work.report(role, Topic.NAME, message, once_for=message, is_notice=True)

    def _order(self, work: Entry, name: Name) -> tuple[SortKey, ...]:
        names, others = self.style.head_names(work).people, work.names("sortname").people
        sorted_as = others[names.index(name)] if len(others) == len(names) else name
        return self.sorter.name_key(work, sorted_as)

    def _told_apart(self, people: list[tuple[Entry, Name]]) -> list[Runs]:
        """Print each person's name, with the given names in full where two would read alike."""

        def printed(style: Style, work: Entry, name: Name) -> Runs:
            return self._printed(style.listed_names(work, Names((name,)), inverted=True))

        usual = [printed(self.style, *pair) for pair in people]
        counts, in_full = Counter(usual), self.style.using(giveninits=False)
        return [
            printed(in_full, *pair) if counts[runs] > 1 else runs
            for pair, runs in zip(people, usual, strict=True)
        ]


def _fuller_names(people: Iterable[Identity]) -> Iterator[tuple[Identity, Identity]]:
    """Yield each name that is short for exactly one other, as "Dodd, C. H." is, with that other."""
    families: dict[Identity, list[Identity]] = defaultdict(list)
    for identity in people:
        if given_names(identity[1]):
            families[identity[0].casefold(), *identity[2:]].append(identity)
    for namesakes in families.values():
        fullest: list[Identity] = []
        for own in sorted(namesakes, key=lambda identity: (-len(identity[1]), identity)):
            others = [each for each in fullest if is_short_for(own[1], each[1])]
            if len(others) == 1:
                yield own, others[0]
            else:
                fullest.append(own)
