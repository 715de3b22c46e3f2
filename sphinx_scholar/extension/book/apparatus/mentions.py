"""Where in the book a citation or a passage stands, as an index or a bibliography says it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from functools import cached_property

from sphinx_scholar.engine.book import FormattedBook
from sphinx_scholar.extension.book.apparatus.links import Links
from sphinx_scholar.extension.book.order import BookNote, Heading, Location, ReadingOrder, Spot
from sphinx_scholar.extension.book.outline import Outline
from sphinx_scholar.extension.book.results import Mention, internal
from sphinx_scholar.extension.source.records import Pieces
from sphinx_scholar.text.runs import Run, Runs, plain


class Mentions:
    """Finds the mentions for indexes and back references, and gives an id to each such place."""

    def __init__(
        self,
        order: ReadingOrder,
        book: FormattedBook,
        outline: Outline,
        *,
        paged: bool,
        links: Links,
        filled: Callable[[str, Pieces], Runs],
    ) -> None:
        self.order, self.book, self.outline, self.paged = order, book, outline, paged
        self._links, self._filled = links, filled
        #: Those of the document in which the index or the list stands.
        self.settings, self.works = order.settings, book.indexes
        #: The ids of places in the text, and in print those of the notes that citations make.
        self.anchors: dict[str, dict[int, str]] = defaultdict(dict)
        self.note_anchors: dict[int, str] = {}
        self._names: dict[tuple[int, tuple[Heading, ...], bool], Runs] = {}

    def in_language(self, language: str) -> Mentions:
        """Return what names the same places in the words of another language."""
        if not language:
            return self
        other = copy(self)
        other.settings, other._names = self.order.settings.in_language(language), {}
        other.works = self.book.indexes_in(language)
        return other

    @cached_property
    def _ranks(self) -> dict[Spot, int]:
        return {spot: rank for rank, spot in enumerate(self.order.locations)}

    def of_works(self, covered: frozenset[int] | None, keys: Iterable[str]) -> tuple[Mention, ...]:
        numbers = (n for key in keys for n in self.book.indexes.citations_of.get(key, ()))
        spots = (self.order.spots[n] for n in numbers if covered is None or n in covered)
        return self.of(spots, by_name=True, in_index=False)

    def of(
        self,
        spots: Iterable[Spot],
        *,
        by_name: bool = False,
        main: frozenset[Spot] = frozenset(),
        in_index: bool = True,
    ) -> tuple[Mention, ...]:
        """Return the mentions of some spots, in reading order. Those in `main` are the chief ones.

        In a format without pages, each note and each section's text is named only once.
        """
        found: dict[object, Mention] = {}
        has_fields = in_index and self.order.medium.has_page_fields
        for spot in sorted({s for s in spots if s in self._ranks}, key=self._ranks.__getitem__):
            location = self.order.locations[spot]
            for note in self._notes(spot, location, by_name=by_name):
                key: object = location
                if self.paged:
                    found[key := (spot, bool(note))] = self._on_page(spot, note, location)
                elif note:
                    key = link = self._links.to_note(note)
                    where = self._name(location, in_note=True)
                    found.setdefault(link, Mention(link, note.note.number, where))
                elif has_fields:
                    found[key := spot] = Mention(self._anchor(spot))
                elif location not in found:
                    where = self._name(location, in_note=False)
                    found[location] = Mention(self._anchor(spot), where=where)
                if spot in main:
                    found[key] = found[key]._replace(is_main=True)
        return tuple(found.values())

    def _anchor(self, spot: Spot) -> str:
        """Give an id to a spot in the running text, and return a link to it."""
        stem = self._links.stems[spot.docname].removeprefix("note")
        anchor = self.anchors[spot.docname][spot.number] = f"at{stem}-t{spot.number}"
        return internal(spot.docname, anchor)

    def _notes(self, spot: Spot, location: Location, *, by_name: bool) -> Iterator[BookNote | None]:
        """Yield the notes in which a spot counts as mentioned, and `None` for the running text.

        A `textcite` counts in both: it has the author's name in the text, and the rest in its note.
        """
        if location.note:
            yield self.order.notes[location.note.serial]
            return
        made = self.order.marks[spot.docname].get(spot.number)
        number = made.citation if made else None
        words = "" if number is None else plain(self.book.citations[number].printed.text)
        if made is None or (by_name and any(map(str.isalnum, words))):
            yield None
        if made:
            yield made

    def _on_page(self, spot: Spot, note: BookNote | None, location: Location) -> Mention:
        """Return a mention whose page the format will find.

        Its id is a number, since a heading that is set in capitals would change letters.
        """
        anchor = str(2 * self._ranks[spot])
        if note and note.citation is not None:
            anchor = self.note_anchors[note.note.serial] = str(2 * self._ranks[spot] + 1)
        else:
            self.anchors[spot.docname][spot.number] = anchor
        link = internal(spot.docname, anchor)
        if note is None:
            return Mention(link)
        chapter = self._name(location._replace(headings=()), in_note=True)
        return Mention(link, note.note.number, chapter)

    def _name(self, location: Location, *, in_note: bool) -> Runs:
        key = (location.chapter, location.headings, in_note)
        if key not in self._names:
            self._names[key] = self._named(location, in_note=in_note)
        return self._names[key]

    def _named(self, location: Location, *, in_note: bool) -> Runs:
        """Name a location by the nearest section with a number, or else by its chapter.

        Outside a note, the title of an unnumbered section follows in brackets, to narrow it down.
        """
        style, first = self.settings.style, self.order.chapters[location.chapter]
        own = location.headings
        numbers = [self.outline.sections.get((each.docname, each.id), "") for each in own]
        if number := next(filter(None, reversed(numbers)), self.outline.chapters.get(first)):
            kind = "section" if "." in number else "chapter" if number.isdigit() else "appendix"
            name: Runs = (Run(str(style.place(kind, number))),)
        else:
            name = self._filled(first, self.order.contents[first].title) or (Run(first),)
        if in_note or not own or numbers[-1]:
            return name
        return (*name, Run(" ("), *self._filled(own[-1].docname, own[-1].title), Run(")"))
