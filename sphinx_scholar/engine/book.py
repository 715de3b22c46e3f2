"""The core: entries, a style and the citations in reading order give each text and each list."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, groupby
from typing import NamedTuple

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Problem
from sphinx_scholar.engine.citations import Citation, Command
from sphinx_scholar.engine.citing.formatter import Formatted, Formatter
from sphinx_scholar.engine.citing.history import History, Outlook, Past, Trail
from sphinx_scholar.engine.citing.tracking import Tracker
from sphinx_scholar.engine.collecting import Collector
from sphinx_scholar.engine.doubts import Doubts
from sphinx_scholar.engine.editing import edited
from sphinx_scholar.engine.listing.indexes import Indexer
from sphinx_scholar.engine.listing.list_making import make_list
from sphinx_scholar.engine.listing.lists import Listing, ListRequest
from sphinx_scholar.engine.memory import Memory, Packed
from sphinx_scholar.engine.parsing.nested import all_cites, cited_keys
from sphinx_scholar.engine.positions import Leg, Occurrence
from sphinx_scholar.engine.styling.labels import Labels
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.text.runs import links_in


class PrintedLeg(NamedTuple):
    citations: Packed[list[Formatted]]
    #: Each link in them, with the count of its citation in the leg.
    links: tuple[tuple[int, str], ...]
    #: None if it only has `nocite`.
    trail: Packed[Trail] | None
    #: The keys of the works that it cites, and does not only list or name.
    cited: tuple[str, ...]


class Book:
    def __init__(
        self, legs: list[PrintedLeg], lists: list[Listing], indexes: Indexer, doubts: Doubts
    ) -> None:
        self.legs, self.lists, self.indexes, self.doubts = legs, lists, indexes, doubts

    @cached_property
    def citations(self) -> list[Formatted]:
        return [each for leg in self.legs for each in leg.citations.value]

    @property
    def problems(self) -> list[Problem]:
        """Those met so far: an index that is asked for may add some."""
        return list(self.indexes.library.problems)


def format_book(
    library: Library,
    style: Style,
    occurrences: Sequence[Occurrence],
    requests: Sequence[ListRequest] = (),
    *,
    paged: bool = False,
    legs: Sequence[Leg] | None = None,
    memory: Memory | None = None,
) -> Book:
    """`paged` is for output whose page breaks are made later, and not by `Occurrence.page`.
    Of the `legs` that the `memory` has, no occurrence is read."""
    library = library.edited(partial(edited, style=style))
    memory = memory or Memory(library)
    legs = list(_legs(occurrences)) if legs is None else legs

    def keys_in(leg: Leg) -> list[tuple[str, ...]]:
        return [tuple(cited_keys(occurrences[n].citation, library)) for n in leg.indexes]

    keys = [some for leg in legs for some in memory.shelf("keys").recall(leg.name, keys_in, leg)]
    collector = Collector(library, style, memory)
    works = collector.collect(chain.from_iterable(keys))
    # An entry may be cited by one of its `ids`.
    real = ([work.key for work in map(library.get, some) if work] for some in keys)
    labels = Labels(works, style, zip(occurrences, real, strict=True))
    formatter = Formatter(library, style.for_book(labels, library.macros), paged)
    printed = list(_printed(legs, occurrences, formatter, memory))
    lists = []
    for number, request in enumerate(requests):
        scoped = works
        if request.scope is not None:
            scoped = collector.collect(key for n in sorted(request.scope) for key in keys[n])
        lists.append(make_list(number, request, scoped, formatter.style, formatter.typeset))
    indexes = Indexer(library, formatter.style, occurrences, formatter.typeset)
    cited = (key for leg in printed for key in leg.cited)
    doubts = Doubts(cited, library, formatter.style, memory, formatter.typeset)
    return Book(printed, lists, indexes, doubts)


def _works_cited(citation: Citation, library: Library) -> Iterator[str]:
    for command, cite in all_cites(citation, library):
        if not (command.is_part or command is Command.NOCITE) and (work := library.get(cite.key)):
            yield work.key


def _legs(occurrences: Sequence[Occurrence]) -> Iterator[Leg]:
    start = 0
    for (page, stretch), own in groupby(occurrences, lambda each: (each.page, each.stretch)):
        notes = [each.note for each in own]
        yield Leg(start, start, notes, page, stretch)
        start += len(notes)


def _printed(
    legs: Sequence[Leg], occurrences: Sequence[Occurrence], formatter: Formatter, memory: Memory
) -> Iterator[PrintedLeg]:
    history, style, paged = History(), formatter.style, formatter.paged

    def make(leg: Leg, past: Past | None) -> PrintedLeg:
        tracker = Tracker(style, leg, past or Past(), formatter.work, paged=paged)
        citations, links, cites = [], [], False
        cited: dict[str, None] = {}
        for offset, index in enumerate(leg.indexes):
            tracker.enter(index)
            citations.append(each := formatter.citation(tracker, occurrence := occurrences[index]))
            for printed in filter(None, (each.printed, each.on_new_page)):
                links += [(offset, link) for link in links_in(printed.text + printed.note)]
            cites = cites or occurrence.citation.command is not Command.NOCITE
            cited.update(dict.fromkeys(_works_cited(occurrence.citation, formatter.library)))
        trail = tracker.trail
        if past:
            met = tuple(key for context, key in trail.seen if context is None)
            memory.ask("past", met, tuple(trail.last_by))
        if formatter.library.problems.recent:  # which may name its lines
            memory.ask("places")
        return PrintedLeg(
            Packed(citations), tuple(links), Packed(trail) if cites else None, tuple(cited)
        )

    for leg in legs:
        past = history.before(leg)
        memory.oracles["places"] = partial(getattr, leg, "places")
        if past:
            memory.oracles["past"] = Outlook(past, leg, style, paged=paged)
        printed = memory.shelf("citations").recall((leg.name, past is None), make, leg, past)
        if printed.trail:
            history.add(leg, past, printed.trail)
        yield printed
