"""The way into the engine: `FormattedBook` has the citations in reading order, and the lists."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, groupby, starmap
from typing import NamedTuple

from sphinx_scholar.database.keys import full_key
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem
from sphinx_scholar.engine.citations import Citation, Command
from sphinx_scholar.engine.citing.formatter import Formatted, Formatter
from sphinx_scholar.engine.citing.history import CitedInBatch, CitedInScope, History, HistorySummary
from sphinx_scholar.engine.citing.tracking import Tracker
from sphinx_scholar.engine.collecting import Collector
from sphinx_scholar.engine.doubts import Doubts
from sphinx_scholar.engine.labelling import Editions, LabelledWorks
from sphinx_scholar.engine.listing.indexes import Indexer
from sphinx_scholar.engine.listing.list_making import make_list
from sphinx_scholar.engine.listing.lists import Listing, ListKind, ListRequest
from sphinx_scholar.engine.memory import Memory, Packed
from sphinx_scholar.engine.merging import Merger
from sphinx_scholar.engine.parsing.nested import all_cites, cited_keys
from sphinx_scholar.engine.positions import Batch, Occurrence
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.engine.works import Works
from sphinx_scholar.text.runs import links_in


class PrintedBatch(NamedTuple):
    citations: Packed[list[Formatted]]
    #: Each link in the citations, after the offset of its citation in the batch.
    links: tuple[tuple[int, str], ...]
    #: `None` if the batch has only `nocite`.
    cited_here: Packed[CitedInBatch] | None
    #: The keys of the works that it cites, and does not only list or name.
    cited: tuple[str, ...]
    #: The keys of those whose shorthands it introduces, under the option `introduceonce`.
    introduced: tuple[str, ...]


class FormattedBook:
    """Formats every citation and each requested list.

    `paged` is for output such as LaTeX, whose page breaks are made later. A citation that could be
    "ibid." then gets a second form. A batch that the `memory` still has is not formatted again, and
    its occurrences are not even read. `style_for` gives the style for a scope or a list in another
    language.
    """

    def __init__(
        self,
        library: Library,
        style: Style,
        occurrences: Sequence[Occurrence],
        requests: Sequence[ListRequest] = (),
        *,
        paged: bool = False,
        batches: Sequence[Batch] | None = None,
        memory: Memory | None = None,
        style_for: Callable[[str], Style] | None = None,
    ) -> None:
        self._editions = editions = Editions(library, style, style_for)
        self._occurrences, self._requests, self._paged = occurrences, requests, paged
        self._memory = memory or Memory(editions.library)
        self._given = list(_batches(occurrences)) if batches is None else batches
        self._keys = [some for batch in self._given for some in self._keys_in(batch)]
        self._collector = Collector(editions.library, style, self._memory)
        #: Every record that is cited or listed. In a volume, several may be one work.
        self._records = self._collector.collect(chain.from_iterable(self._keys))
        is_volume = any(batch.scope.contribution for batch in self._given)
        self._merger = Merger(self._records if is_volume else Works.none(), style)
        works = self._records.merged(self._merger.printed_for, self._records)
        self._whole = self._labelled(works, range(len(self._keys)))
        self._contributions = dict(self._labelled_contributions())
        self.batches = list(_printed(self._given, occurrences, self._labelled_in, paged=paged))
        self.lists = list(starmap(self._list, enumerate(requests)))
        self._indexes: dict[str, Indexer] = {}
        self.indexes = self.indexes_in("")

    def _keys_in(self, batch: Batch) -> Sequence[tuple[str, ...]]:
        """Return the keys of each citation, as full keys where they are a contribution's own."""
        library = self._editions.library.seen_from(name := batch.scope.library)

        def read() -> list[tuple[str, ...]]:
            return [
                tuple(cited_keys(self._occurrences[n].citation, library)) for n in batch.indexes
            ]

        def meant(key: str) -> str:
            return full_key(key, name) if key == "*" else library.meant_by(key)

        typed = self._memory.shelf("keys").recall((batch.name, name), read)
        return [tuple(map(meant, some)) for some in typed] if name else typed

    def _cited_by(self, indexes: Iterable[int]) -> Works:
        return self._collector.collect(key for index in indexes for key in self._keys[index])

    def _labelled(self, works: Works, indexes: Iterable[int]) -> LabelledWorks:
        def real_keys(index: int) -> list[str]:  # an entry may be cited by one of its `ids`
            found = map(self._editions.library.get, self._keys[index])
            return [works.own_key(work.key) for work in found if work]

        citations = ((self._occurrences[index], real_keys(index)) for index in indexes)
        return LabelledWorks(works, citations, self._editions, paged=self._paged)

    @cached_property
    def _with_own_list(self) -> set[str]:
        """The contributions that print a bibliography, and "" if the volume does."""
        lists = (each for each in self._requests if each.kind is ListKind.BIBLIOGRAPHY)
        return {each.contribution for each in lists if each.is_in_book}

    def _labelled_contributions(self) -> Iterator[tuple[str, LabelledWorks]]:
        """Yield each contribution that has labels of its own.

        A number means nothing without its list, so one that has no list takes the volume's numbers.
        """
        indexes: dict[str, list[int]] = defaultdict(list)
        for batch in (each for each in self._given if each.scope.contribution):
            indexes[batch.scope.contribution] += batch.indexes
        for name, own in indexes.items():
            if name in self._with_own_list or not self._editions.style.cites_by_number:
                works = self._collector.at(self._cited_by(own).routes, self._memory.part(name))
                yield name, self._labelled(works, own)

    def _labelled_in(self, contribution: str) -> LabelledWorks:
        return self._contributions.get(contribution, self._whole)

    def _list(self, number: int, request: ListRequest) -> Listing:
        labelled = self._labelled_in(request.contribution)
        formatter, same = labelled.formatter(request.language), labelled.works.same
        if same and request.kind is not ListKind.BIBLIOGRAPHY:
            same = self._merger.printed_for_abbreviations
        works = self._records
        if request.citations is not None:
            works = self._cited_by(sorted(request.citations))
        routes, collector = works.merged(same, self._records).routes, self._collector
        if formatter.library is not collector.library:
            collector = Collector(formatter.library, formatter.style, self._memory)
        works = collector.at(routes, labelled.memory)
        listing = make_list(number, request, works, formatter.style, formatter.typeset)
        return listing.with_records(same) if same else listing

    def indexes_in(self, language: str) -> Indexer:
        """Return what makes the indexes in a language. The book's own has no tag."""
        if language not in self._indexes:
            own, same = self._whole.formatter(language), self._merger.printed_for
            made = Indexer(own.library, own.style, self._occurrences, own.typeset, same)
            self._indexes[language] = made
        return self._indexes[language]

    @cached_property
    def citations(self) -> list[Formatted]:
        return [each for batch in self.batches for each in batch.citations.value]

    def doubts(self) -> Iterator[Problem]:
        """Yield the notices about works that a reader could not identify, or could confuse."""
        cited: dict[str, list[str]] = defaultdict(list)
        for batch, printed in zip(self._given, self.batches, strict=True):
            cited[batch.scope.contribution] += printed.cited
        for name, keys in cited.items():
            own = (labelled := self._labelled_in(name)).formatter()
            doubts = Doubts(keys, own.library, own.style, labelled.memory, own.typeset)
            yield from (*doubts.incomplete_works(), *doubts.shared_short_forms())
            if name not in self._with_own_list and "" in self._with_own_list:
                yield from doubts.other_year_letters(self._whole.formatter().style)
        yield from self._merger.notices()

    def forget_works(self) -> None:
        """Free most of the memory that the works take, once they have been printed."""
        for labelled in (self._whole, *self._contributions.values()):
            labelled.forget_works()

    @property
    def problems(self) -> list[Problem]:
        """The problems so far. Making an index may add more."""
        return list(self._editions.library.problems)


def _works_cited(citation: Citation, library: Library) -> Iterator[str]:
    for command, cite in all_cites(citation, library):
        if not (command.is_part or command is Command.NOCITE) and (work := library.get(cite.key)):
            yield work.key


def _batches(occurrences: Sequence[Occurrence]) -> Iterator[Batch]:
    start = 0
    for (document, scope), own in groupby(occurrences, lambda each: (each.document, each.scope)):
        notes = [each.note for each in own]
        yield Batch(start, start, notes, document, scope)
        start += len(notes)


def _printed(
    batches: Sequence[Batch],
    occurrences: Sequence[Occurrence],
    labelled_in: Callable[[str], LabelledWorks],
    *,
    paged: bool,
) -> Iterator[PrintedBatch]:
    history = History()
    introduced: dict[str, set[str]] = defaultdict(set)

    def make(
        batch: Batch, earlier: CitedInScope | None, formatter: Formatter, memory: Memory
    ) -> PrintedBatch:
        tracker = Tracker(
            formatter.style,
            batch,
            earlier or CitedInScope(),
            formatter.work,
            paged=paged,
            was_introduced=partial(memory.ask, "introduced"),
        )
        citations, links, cites = [], [], False
        cited: dict[str, None] = {}
        for offset, index in enumerate(batch.indexes):
            tracker.enter(index)
            citations.append(each := formatter.citation(tracker, occurrence := occurrences[index]))
            for printed in filter(None, (each.printed, each.on_new_page)):
                links += [(offset, link) for link in links_in(printed.text + printed.note)]
            cites = cites or occurrence.citation.command is not Command.NOCITE
            for key in _works_cited(occurrence.citation, formatter.library):
                cited[key] = None
        cited_here = tracker.cited_here
        if earlier:
            keys = tuple(key for track, key in cited_here.seen if track is None)
            memory.ask("history", keys, tuple(cited_here.last_by))
        if formatter.library.problems.recent:  # which may name its lines
            memory.ask("places")
        return PrintedBatch(
            Packed(citations),
            tuple(links),
            Packed(cited_here) if cites else None,
            tuple(cited),
            tuple(sorted(tracker.introduced)),
        )

    for batch in batches:
        scope, earlier = batch.scope, history.before(batch)
        labelled = labelled_in(scope.contribution)
        formatter, memory = labelled.formatter(scope.language, scope.library), labelled.memory
        memory.answerers["introduced"] = introduced[scope.contribution].__contains__
        memory.answerers["places"] = partial(getattr, batch, "places")
        if earlier:
            style = formatter.style
            memory.answerers["history"] = HistorySummary(earlier, batch, style, paged=paged)
        # The count of resets stays out of the key, since a new section above would change it.
        name = (batch.name, scope.language, scope.library, earlier is None)
        printed = memory.shelf("citations").recall(name, make, batch, earlier, formatter, memory)
        if printed.cited_here:
            history.add(batch, earlier, printed.cited_here)
        introduced[scope.contribution].update(printed.introduced)
        yield printed
