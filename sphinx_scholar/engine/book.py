"""The way into the engine: `format_book` formats the citations in reading order, and the lists."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import chain, groupby
from typing import NamedTuple

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem
from sphinx_scholar.engine.citations import Citation, Command
from sphinx_scholar.engine.citing.formatter import Formatted, Formatter
from sphinx_scholar.engine.citing.history import CitedInBatch, CitedInScope, History, HistorySummary
from sphinx_scholar.engine.citing.tracking import Tracker
from sphinx_scholar.engine.collecting import Collector
from sphinx_scholar.engine.doubts import Doubts
from sphinx_scholar.engine.editing import edited
from sphinx_scholar.engine.listing.indexes import Indexer
from sphinx_scholar.engine.listing.list_making import make_list
from sphinx_scholar.engine.listing.lists import Listing, ListRequest
from sphinx_scholar.engine.memory import Memory, Packed
from sphinx_scholar.engine.parsing.nested import all_cites, cited_keys
from sphinx_scholar.engine.positions import Batch, Occurrence
from sphinx_scholar.engine.styling.labels import Labels
from sphinx_scholar.engine.styling.style import Style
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


class Book:
    def __init__(
        self,
        batches: list[PrintedBatch],
        lists: list[Listing],
        indexes_in: Callable[[str], Indexer],
        doubts: Doubts,
    ) -> None:
        """`indexes_in` is given a language's tag, or "" for the book's own."""
        self.batches, self.lists, self.doubts = batches, lists, doubts
        self.indexes_in, self.indexes = indexes_in, indexes_in("")

    @cached_property
    def citations(self) -> list[Formatted]:
        return [each for batch in self.batches for each in batch.citations.value]

    @property
    def problems(self) -> list[Problem]:
        """The problems so far. Making an index may add more."""
        return list(self.indexes.library.problems)


def format_book(
    library: Library,
    style: Style,
    occurrences: Sequence[Occurrence],
    requests: Sequence[ListRequest] = (),
    *,
    paged: bool = False,
    batches: Sequence[Batch] | None = None,
    memory: Memory | None = None,
    style_for: Callable[[str], Style] | None = None,
) -> Book:
    """Format every citation and each requested list.

    `paged` is for output such as LaTeX, whose page breaks are made later. A citation that could be
    "ibid." then gets a second form. A batch that the `memory` still has is not formatted again, and
    its occurrences are not even read. `style_for` gives the style for a scope or a list in another
    language. Year letters and the like are those of the book's own language in all.
    """
    library = library.edited(partial(edited, style=style))
    memory = memory or Memory(library)
    batches = list(_batches(occurrences)) if batches is None else batches

    def keys_in(batch: Batch) -> list[tuple[str, ...]]:
        return [tuple(cited_keys(occurrences[n].citation, library)) for n in batch.indexes]

    keys = [
        some
        for batch in batches
        for some in memory.shelf("keys").recall(batch.name, keys_in, batch)
    ]
    collector = Collector(library, style, memory)
    works = collector.collect(chain.from_iterable(keys))
    # An entry may be cited by one of its `ids`.
    real = ([work.key for work in map(library.get, some) if work] for some in keys)
    labels = Labels(works, style, zip(occurrences, real, strict=True))
    formatter = Formatter(library, style.for_book(labels, library.macros), paged)

    @cache
    def formatter_for(language: str) -> Formatter:
        own = style_for(language) if language and style_for else style
        if own is style:
            return formatter
        view = library.edited(partial(edited, style=own), own.locale.language)
        return Formatter(view, own.for_book(labels, library.macros), paged)

    @cache
    def indexes_in(language: str) -> Indexer:
        own = formatter_for(language)
        return Indexer(own.library, own.style, occurrences, own.typeset)

    printed = list(_printed(batches, occurrences, formatter_for, memory))
    lists = []
    for number, request in enumerate(requests):
        scoped = works
        if request.citations is not None:
            scoped = collector.collect(key for n in sorted(request.citations) for key in keys[n])
        if (own := formatter_for(request.language)) is not formatter:
            scoped = Collector(own.library, own.style, memory).at(scoped.routes)
        lists.append(make_list(number, request, scoped, own.style, own.typeset))
    cited = (key for batch in printed for key in batch.cited)
    doubts = Doubts(cited, library, formatter.style, memory, formatter.typeset)
    return Book(printed, lists, indexes_in, doubts)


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
    formatter_for: Callable[[str], Formatter],
    memory: Memory,
) -> Iterator[PrintedBatch]:
    history, paged = History(), formatter_for("").paged
    introduced: set[str] = set()
    memory.answerers["introduced"] = introduced.__contains__

    def make(batch: Batch, earlier: CitedInScope | None) -> PrintedBatch:
        formatter = formatter_for(batch.scope.language)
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
            cited.update(dict.fromkeys(_works_cited(occurrence.citation, formatter.library)))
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
        earlier = history.before(batch)
        memory.answerers["places"] = partial(getattr, batch, "places")
        if earlier:
            style = formatter_for(batch.scope.language).style
            memory.answerers["history"] = HistorySummary(earlier, batch, style, paged=paged)
        # The count of resets stays out of the key, since a new section above would change it.
        name = (batch.name, batch.scope.language, batch.scope.library, earlier is None)
        printed = memory.shelf("citations").recall(name, make, batch, earlier)
        if printed.cited_here:
            history.add(batch, earlier, printed.cited_here)
        introduced.update(printed.introduced)
        yield printed
