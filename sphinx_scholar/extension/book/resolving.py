"""From a book in reading order, through the core, to each document's results."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.book import Printed, format_book
from sphinx_scholar.engine.lists import Listing, ListKind, ListRequest
from sphinx_scholar.extension.book.indexes import Indexes
from sphinx_scholar.extension.book.links import Links
from sphinx_scholar.extension.book.mentions import Mentions
from sphinx_scholar.extension.book.noterefs import NoteFinder
from sphinx_scholar.extension.book.order import BookNote, ReadingOrder, Spot, own_words
from sphinx_scholar.extension.book.outline import Outline
from sphinx_scholar.extension.book.passages import BiblePassages
from sphinx_scholar.extension.book.results import (
    Inline,
    ListedWork,
    ListHeading,
    Mention,
    Navigation,
    NoteMark,
    Page,
    PlacedList,
    PlacedNote,
    Wording,
    internal,
)
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.source.records import (
    Conditional,
    Events,
    Mark,
    Pieces,
    Reference,
    Role,
)
from sphinx_scholar.text.punctuation import THIN_SPACE, with_stop
from sphinx_scholar.text.runs import Format, Run, Runs, plain

_ID_PREFIXES = {"entry": "bib", "abbreviation": "abbr"}
#: The ids that docutils and Sphinx count anew in each document.
_COUNTED_ID = re.compile(r"(?:id|index-|footnote-|term-)\d+")


class Resolution:
    def __init__(
        self,
        order: ReadingOrder,
        library: Library,
        outline: Outline,
        *,
        paged: bool,
        previews: bool,
    ) -> None:
        """`paged` is for LaTeX, which breaks the pages later; `previews` for a browser."""
        self.order, self.outline, self.paged = order, outline, paged
        style, lists = order.settings.style, order.lists
        # Without its list, a work or an abbreviation still has a preview.
        printed = {request.kind for request in lists.values()}
        kinds = (ListKind.BIBLIOGRAPHY, ListKind.ABBREVIATIONS) if previews else ()
        unlisted = [ListRequest(kind) for kind in kinds if kind not in printed]
        requests = [*lists.values(), *unlisted]
        self.book = format_book(library, style, order.occurrences, requests, paged=paged)
        bible = BiblePassages(order)
        self.problems = [*order.problems, *order.lookalikes(library), *bible.problems]
        has_roles = order.occurrences or order.unreadable or order.references or bible.inlines
        self.takes_notes = bool(has_roles or order.indexes or order.places_notes)
        self.pages = {docname: Page() for docname in order.contents}
        for docname, page in self.pages.items():
            page.takes_notes = self.takes_notes and bool(order.contents[docname].notes)
        self.previews: dict[str, Runs] = {}
        self.links = Links()
        self._stems = {docname: self.links.new_id(f"note {docname}") for docname in self.pages}
        self._moved: dict[Spot, str] = {}  # where the citations in the author's notes print
        self._followed = {each.follows for each in self.book.citations}
        for note in order.notes:
            self.links.offer(f"note:{note.note.serial}", note.place.docname, self._id(note), None)
        spots = [*lists, *(Spot("", 0) for _ in unlisted)]
        listings = list(zip(spots, requests, self.book.lists, strict=True))
        ids = [list(self._offer(*each)) for each in listings]
        if self.takes_notes:
            self._add_inlines(bible)
            self._add_references(NoteFinder(order, self.book, library, outline, paged=paged))
        self._mentions = Mentions(
            order,
            self.book,
            outline,
            paged=paged,
            stems=self._stems,
            note_id=self._id,
            filled=self._filled,
        )
        for (spot, request, listing), own in zip(listings, ids, strict=True):
            if spot.docname:
                self._place(spot, self._list(request, listing, own))
        indexes = Indexes(order.settings, bible, self.book.indexes, self._mentions)
        for spot, kind in order.indexes.items():
            self._place(spot, PlacedList(kind.value, lines=indexes.lines(kind)))
        self.problems += self.book.problems
        for (docname, number), anchor in self._mentions.anchors.items():
            inlines = self.pages[docname].inlines
            inlines[number] = inlines.get(number, Inline())._replace(anchor=anchor)
        if self.takes_notes:
            self._add_notes()

    def _place(self, spot: Spot, placed: PlacedList) -> None:
        titled = self.order.titled_lists.get(spot)
        if titled and self.outline.divisions and not placed.is_empty:
            placed = placed._replace(section=self.links.new_id(f"list {own_words(titled.title)}"))
        self.pages[spot.docname].lists[spot.number] = placed

    def _id(self, note: BookNote) -> str:
        return f"{self._stems[note.mark.docname]}-n{note.ordinal}"

    def _offer(self, spot: Spot, request: ListRequest, listing: Listing) -> Iterator[str]:
        """Give each entry of a list its id."""
        for item in listing.items:
            kind, _, name = item.targets[0].partition(":")
            # A chapter's own list must not move the ids in the book's.
            within = "" if request.scope is None else f" in {spot.docname}"
            anchor = self.links.new_id(f"{_ID_PREFIXES[kind]} {name}{within}")
            for target in item.targets:
                if spot.docname or target not in self.links:
                    self.links.offer(target, spot.docname, anchor, request.scope)
            self.previews[anchor] = item.standing_alone
            yield anchor

    def _list(self, request: ListRequest, listing: Listing, ids: list[str]) -> PlacedList:
        tracked = self.paged and self.order.settings.style.option("pagetracker") != "false"
        inside = min(request.scope) if request.scope else None
        items, works = listing.items, []
        for place, item in enumerate(items):
            text = Wording(self.links.resolve(item.text, inside))
            if tracked and item.alone:
                text = Wording(
                    text.runs, ids[place], ids[place - 1], self.links.resolve(item.alone)
                )
            elif tracked and any(following.alone for following in items[place + 1 : place + 2]):
                text = text._replace(probe=ids[place])
            label, heading, annotation = (
                self.links.resolve(runs, inside)
                for runs in (item.label, item.heading if item.starts_block else (), item.annotation)
            )
            cited = self._cited(item.refers_back, request.scope)
            works.append(
                ListedWork(ids[place], text, label, heading, annotation, item.names, cited)
            )
        return PlacedList(request.kind.value, listing.layout, tuple(works), spacing=listing.spacing)

    def _cited(self, keys: tuple[str, ...], scope: frozenset[int] | None) -> tuple[Mention, ...]:
        numbers = (n for key in keys for n in self.book.indexes.citations_of.get(key, ()))
        return self._mentions.of_citations(n for n in numbers if scope is None or n in scope)

    def _wording(self, index: int, *, of_note: bool) -> Wording:
        def part(printed: Printed) -> Runs:
            return self.links.resolve(printed.note if of_note else printed.text, index)

        citation = self.book.citations[index]
        runs = part(citation.printed)
        if of_note != bool(citation.printed.note):
            return Wording(runs)
        if citation.on_new_page:
            return Wording(runs, str(index), str(citation.follows), part(citation.on_new_page))
        return Wording(runs, str(index) if index in self._followed else "")

    def _mark(self, spot: Spot) -> NoteMark | None:
        note = self.order.marks.get(spot)
        if note is None:
            return None
        own = f"{self._id(note)}-mark" if note.mark == spot else ""
        link = internal(note.place.docname, self._id(note))
        return NoteMark(note.note.number, own, link, note.note.serial if self.paged else 0)

    def _add_inlines(self, bible: BiblePassages) -> None:
        for spot, inline in bible.inlines.items():
            self.pages[spot.docname].inlines[spot.number] = inline
        french = self.order.settings.style.locale.conventions.french_spacing
        space = Wording((Run(THIN_SPACE),) if french else ())
        for spot in self.order.marks:
            self.pages[spot.docname].inlines[spot.number] = Inline(space, self._mark(spot))
        for spot, role in self.order.unreadable.items():
            runs = (Run(role.around.space), Run(f"[{role.content}?]", Format(role="missing")))
            inline = Inline(Wording(runs), after=role.around.punctuation)
            self.pages[spot.docname].inlines[spot.number] = inline
        for index, (docname, number) in enumerate(self.order.spots):
            citation, inlines = self.book.citations[index], self.pages[docname].inlines
            inlines[number] = Inline(
                self._wording(index, of_note=False),
                mark=inlines[number].mark if number in inlines else None,
                after=citation.printed.after,
                names=citation.names,
                id=f"{self._stems[docname]}-index{number}" if citation.names else "",
                stop=citation.printed.stop,
            )

    def _add_references(self, finder: NoteFinder) -> None:
        for spot, reference in self.order.references.items():
            runs, problem = finder.text_of(reference, spot.docname)
            self.problems += [problem] if problem else []
            self.pages[spot.docname].inlines[spot.number] = Inline(
                Wording(self.links.resolve(runs))
            )

    def _add_notes(self) -> None:
        order = self.order
        last_chapter: dict[Spot, int] = {}
        for note in order.notes:
            docname, text, source = note.mark.docname, None, None
            if note.citation is not None:
                text = self._wording(note.citation, of_note=True)
                preview = text.runs
            elif note.address:
                preview = (Run(note.address.removeprefix("mailto:"), Format(link=note.address)),)
                text = Wording(preview)
            else:
                source, preview = self._authors_note(note)
            if docname != note.place.docname:
                self.previews[self._id(note)] = preview
            chapter = note.note.chapter
            heading: Runs = ()
            if chapter != last_chapter.get(note.place, order.chapter_of[note.place.docname]):
                first = order.chapters[chapter]
                heading = self._filled(first, order.contents[first].title)
            last_chapter[note.place] = chapter
            marked_in = self._moved.get(note.mark, docname)
            mark = internal(marked_in, f"{self._id(note)}-mark") if note.mark.number >= 0 else ""
            serial = note.note.serial if self.paged else 0
            placed = PlacedNote(
                note.note.number,
                self._id(note),
                mark,
                serial,
                text,
                source,
                heading,
                anchor=self._mentions.note_anchors.get(note.note.serial, ""),
            )
            page = self.pages[note.place.docname]
            page.notes.setdefault(note.place.number, []).append(placed)
            page.indents_notes = order.settings.indented_notes

    def _authors_note(self, note: BookNote) -> tuple[tuple[str, int, str], Runs]:
        docname = note.mark.docname
        assert note.source is not None
        written = self.order.contents[docname].notes[note.source]
        numbers = list(_numbers(written.events))
        self._moved.update({Spot(docname, number): note.place.docname for number in numbers})
        inside = repr([self.pages[docname].inlines.get(number) for number in numbers])
        source = (docname, note.source, digest(written.digest + inside))
        return source, self._filled(docname, written.pieces)

    def _filled(self, docname: str, pieces: Pieces) -> Runs:
        """A heading or a note as it reads elsewhere: without marks and links."""
        runs: list[Run] = []
        for piece in pieces:
            if isinstance(piece, Run):
                runs.append(piece)
            elif inline := self.pages[docname].inlines.get(piece):
                if inline.stop:
                    runs = self._stopped(runs, inline.stop)
                runs += echo(inline)
        return tuple(runs)

    def _stopped(self, runs: list[Run], stop: str) -> list[Run]:
        *before, last = [run for run in runs if run.text] or [Run("")]
        conventions = self.order.settings.style.locale.conventions
        text = with_stop(last.text, stop, conventions, earlier=plain(tuple(before)))
        return [*before, last._replace(text=text)]

    def moved_anchors(self) -> Iterator[tuple[str, str, tuple[str, str]]]:
        """Each id in a note that prints in another document: its document, and its new place."""
        taken: set[tuple[str, str]] = set()
        for note in self.order.notes if self.takes_notes else ():
            docname, page = note.mark.docname, note.place.docname
            if note.source is None or docname == page:
                continue
            for anchor in self.order.contents[docname].notes[note.source].anchors:
                may_clash = _COUNTED_ID.fullmatch(anchor) or (page, anchor) in taken
                taken.add((page, anchor))
                new = f"{self._stems[docname]}-{anchor}" if may_clash else anchor
                yield docname, anchor, (page, new)

    def navigation(self) -> dict[str, Navigation]:
        found = {docname: Navigation() for docname in self.pages}
        for docname, page in self.pages.items():
            own = found[docname]
            own.has_copies = self.order.contents[docname].has_copies
            for anchor, pieces in self.order.contents[docname].headings.items():
                own.headings[anchor] = plain(self._filled(docname, pieces)).strip()
                numbers = (piece for piece in pieces if isinstance(piece, int))
                own.citations.update({n: self._filled(docname, (n,)) for n in numbers})
            for number, inline in page.inlines.items():
                if inline.names:
                    printed_in = self._moved.get(Spot(docname, number), docname)
                    found[printed_in].names += [(name, inline.id) for name in inline.names]
            works = (work for listing in page.lists.values() for work in listing.works)
            own.names += [(name, work.id) for work in works for name in work.names]
            own.is_left_out = self._is_left_out(docname)
        for (docname, number), titled in self.order.titled_lists.items():
            if anchor := self.pages[docname].lists[number].section:
                title = self._filled(docname, titled.title)
                found[docname].lists.append(ListHeading(anchor, titled.section, title))
        return found

    def _is_left_out(self, docname: str) -> bool:
        """A numbered page stays, since the numbers of all later ones rest on it."""
        page, division = self.pages[docname], self.outline.division_of(docname)
        is_empty = not page.notes and all(listing.is_empty for listing in page.lists.values())
        is_optional = division is not None and not division.is_numbered
        return is_optional and is_empty and self.order.contents[docname].is_only_lists


def echo(inline: Inline) -> Runs:
    """A citation in a table of contents."""
    runs = (*inline.text.runs, Run(inline.after))
    return tuple(Run(text, form._replace(link="")) for text, form in runs if text)


def _numbers(events: Events) -> Iterator[int]:
    for event in events:
        if isinstance(event, Role | Reference | Mark):
            yield event.number
        elif isinstance(event, Conditional):
            yield from _numbers(event.events)
