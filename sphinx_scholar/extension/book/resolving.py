"""From a book in reading order, through the engine, to each document's results.

A document's results are made again only if the digest of all their inputs has changed.
"""

from __future__ import annotations

import json
import pickle
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from sphinx_scholar.database.problems import Problem
from sphinx_scholar.engine.book import FormattedBook
from sphinx_scholar.engine.listing.lists import ListKind, ListRequest
from sphinx_scholar.engine.memory import Packed, pickled
from sphinx_scholar.extension.book.apparatus.indexes import Indexes
from sphinx_scholar.extension.book.apparatus.inlines import Inlines
from sphinx_scholar.extension.book.apparatus.links import Links
from sphinx_scholar.extension.book.apparatus.lists import BookList
from sphinx_scholar.extension.book.apparatus.mentions import Mentions
from sphinx_scholar.extension.book.apparatus.noterefs import NoteFinder
from sphinx_scholar.extension.book.apparatus.notes import Notes
from sphinx_scholar.extension.book.apparatus.passages import BookPassages
from sphinx_scholar.extension.book.languages import language_notices
from sphinx_scholar.extension.book.offprint import is_needless, prepare_offprint
from sphinx_scholar.extension.book.order import ReadingOrder, Spot
from sphinx_scholar.extension.book.outline import Outline
from sphinx_scholar.extension.book.results import (
    DocumentResults,
    Inline,
    ListHeading,
    Navigation,
    PlacedList,
    Wording,
)
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.source.shapes import own_words
from sphinx_scholar.passages.search import Finder
from sphinx_scholar.text.html import html_alone
from sphinx_scholar.text.runs import Runs, plain


class _ResolvedDocument(NamedTuple):
    results: Packed[DocumentResults]
    #: A pickled `Navigation`, whose `names` are still empty.
    navigation: bytes
    #: For the index: the document in which a name prints, the name, and the id that it leads to.
    names: list[tuple[str, str, str]]
    previews: str


class Resolution:
    def __init__(
        self, order: ReadingOrder, outline: Outline, language: str, finder: Finder | None
    ) -> None:
        """Format the whole volume. `language` is the book's, as Sphinx has it."""
        self.order, self.outline, self._language = order, outline, language
        self.paged = paged = order.medium.has_pages
        memory, requested = order.memory, order.lists
        # Without its list, a work or an abbreviation still has a preview.
        printed = {request.kind for request in requested.values()}
        kinds = (ListKind.BIBLIOGRAPHY, ListKind.ABBREVIATIONS) if order.medium.has_previews else ()
        requests = requested | prepare_offprint(order)
        for number, unlisted in enumerate(each for each in kinds if each not in printed):
            requests[Spot("", number)] = ListRequest(unlisted, is_in_book=False)
        self.book = book = FormattedBook(
            memory.library,
            order.settings.style,
            order.occurrences,
            list(requests.values()),
            paged=paged,
            batches=order.batches,
            memory=memory,
            style_for=lambda language: order.settings.in_language(language).style,
        )
        passages = BookPassages(order, finder)
        self.problems = [
            *order.problems,
            *order.source_problems(memory.library),
            *language_notices(order),
            *passages.problems,
        ]
        has_roles = order.spots or order.unreadable or order.references or passages.inlines
        self.takes_notes = bool(has_roles or order.indexes or order.places_notes)
        self.links = Links(order)
        listings = dict(zip(requests, book.lists, strict=True))
        lists = [
            (spot, BookList(spot.docname, requests[spot], listing, self.links))
            for spot, listing in listings.items()
            if not is_needless(spot, listings, order)
        ]
        self.inlines = Inlines(order, book, self.links, paged=paged)
        self.inlines.given |= passages.inlines
        self._add_references(NoteFinder(order, book, memory.library, outline, paged=paged))
        mentions = Mentions(
            order, book, outline, paged=paged, links=self.links, filled=self.inlines.filled
        )
        #: The lists by their documents and numbers, each with its id if it is a section.
        self._lists: dict[str, dict[int, tuple[BookList | PlacedList, str]]] = defaultdict(dict)
        for spot, each in lists:
            if spot.docname:
                own = mentions.in_language(each.request.language)
                each.refer_back(partial(own.of_works, each.request.citations))
                self._place(spot, each, is_empty=not each.ids)
        in_indexes: list[Problem] = []
        for spot, kind in order.indexes.items():
            own = mentions.in_language(order.kept[spot.docname].language)
            indexes = Indexes(passages, own, self.inlines.filled)
            index = PlacedList(kind.value, lines=indexes.lines(kind))
            self._place(spot, index, is_empty=index.is_empty)
            in_indexes += indexes.problems
        self.problems += book.doubts()
        self.problems += [*in_indexes, *book.problems]
        book.forget_works()
        order.occurrences.forget_parsed()
        self.notes = Notes(self.inlines, mentions, are_ours=self.takes_notes)
        self._own_inputs = {docname: self._own_inputs_digest(docname) for docname in order.contents}
        shelf = memory.shelf("documents")
        self._made = {
            name: self._make(name)
            if paged
            else shelf.recall(self._inputs_digest(name), self._make, name)
            for name in order.contents
        }
        self._previews = [
            memory.shelf("previews").recall(digest(repr(each.entries)), self._shown, each.previews)
            for _, each in lists
        ]

    @property
    def documents(self) -> dict[str, Packed[DocumentResults]]:
        return {docname: made.results for docname, made in self._made.items()}

    @property
    def previews(self) -> str:
        """A JSON object with the HTML of each preview, by its id."""
        parts = (*self._previews, *(made.previews for made in self._made.values()))
        return f"{{{','.join(filter(None, parts))}}}"

    def navigation(self) -> dict[str, Navigation]:
        found = {docname: pickle.loads(made.navigation) for docname, made in self._made.items()}
        for name, made in self._made.items():
            found[name].opening = self.order.opening_of(name)
            for docname, cited, anchor in made.names:
                found[docname].names.append((cited, anchor))
        return found

    def _add_references(self, finder: NoteFinder) -> None:
        for (docname, number), reference in self.order.references.items():
            runs, problem = finder.text_of(reference, docname)
            self.problems += [problem] if problem else []
            self.inlines.given[docname][number] = Inline(Wording(self.links.resolve(runs)))

    def _place(self, spot: Spot, listed: BookList | PlacedList, *, is_empty: bool) -> None:
        titled, section = self.order.titled_lists.get(spot), ""
        if titled and self.outline.divisions and not is_empty:
            section = self.links.new_id(f"list {own_words(titled.title)}")
        self._lists[spot.docname][spot.number] = (listed, section)

    def _own_inputs_digest(self, docname: str) -> str:
        """Return a digest of what decides a document's inlines and notes, wherever they print."""
        own = (docname, self.order.kept[docname].digest, self.links.stems[docname])
        return digest(repr((own, self.inlines.inputs(docname), self.notes.inputs(docname))))

    def _inputs_digest(self, docname: str) -> str:
        groups = [
            (self._own_inputs[source], place, notes[0].ordinal, len(notes), heading)
            for source, place, notes, heading in self.notes.printed_in[docname]
        ]
        lists = [
            (number, each.inputs() if isinstance(each, BookList) else each, section)
            for number, (each, section) in self._lists[docname].items()
        ]
        own = (self._own_inputs[docname], self.takes_notes, self._is_optional(docname))
        labels = self.order.propositions[docname]
        return digest(repr((own, groups, lists, labels)))

    def _make(self, docname: str) -> _ResolvedDocument:
        settings, contents = self.order.settings, self.order.contents[docname]
        results = DocumentResults(takes_notes=self.takes_notes and bool(contents.notes))
        results.inlines = self.notes.anchored(docname) if self.takes_notes else {}
        results.propositions = self.order.propositions[docname]
        tracked = self.paged and settings.style.option("pagetracker") != "false"
        for number, (each, section) in self._lists[docname].items():
            placed = each.placed(tracked=tracked) if isinstance(each, BookList) else each
            results.lists[number] = placed._replace(section=section)
        previews = []
        for group in self.notes.printed_in[docname]:
            notes = list(self.notes.placed(group))
            results.notes.setdefault(group.place.number, []).extend(note for note, _ in notes)
            previews += [(note.id, runs) for note, runs in notes if group.docname != docname]
        moved = self.notes.moved(docname)
        names = [
            (moved.get(number, docname), name, inline.id)
            for number, inline in results.inlines.items()
            for name in inline.names
        ]
        works = (work for listing in results.lists.values() for work in listing.works)
        names += [(docname, name, work.id) for work in works for name in work.names]
        navigation = pickled(self._navigation(docname, results))
        return _ResolvedDocument(Packed(results), navigation, names, self._shown(lambda: previews))

    def _shown(self, previews: Callable[[], Iterable[tuple[str, Runs]]]) -> str:
        """Return the HTML of some previews as the members of a JSON object, without its braces."""
        if not self.order.medium.has_previews:
            return ""
        markup = {anchor: html_alone(runs, self._language) for anchor, runs in previews()}
        return json.dumps(markup, separators=(",", ":"))[1:-1]

    def _navigation(self, docname: str, results: DocumentResults) -> Navigation:
        contents, filled = self.order.contents[docname], partial(self.inlines.filled, docname)
        own = Navigation(has_copies=contents.has_copies)
        own.headings |= self.order.named_propositions[docname]
        for anchor, pieces in contents.headings.items():
            own.headings[anchor] = plain(filled(pieces)).strip()
            own.citations |= {n: filled((n,)) for n in pieces if isinstance(n, int)}
        for (name, number), titled in self.order.titled_lists.items():
            if name == docname and (anchor := results.lists[number].section):
                own.lists.append(ListHeading(anchor, titled.section, filled(titled.title)))
        is_empty = not results.notes and all(listing.is_empty for listing in results.lists.values())
        own.is_left_out = self._is_optional(docname) and is_empty and contents.is_only_lists
        return own

    def _is_optional(self, docname: str) -> bool:
        """Return whether a document may be left out if its lists are empty.

        A numbered one must stay, since the numbers of all later chapters depend on it.
        """
        division = self.outline.division_of(docname)
        return division is not None and not division.is_numbered
