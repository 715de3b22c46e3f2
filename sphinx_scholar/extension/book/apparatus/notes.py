"""Gathering the notes at the places where they print, in their own document or in another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from sphinx_scholar.extension.book.apparatus.inlines import Inlines
from sphinx_scholar.extension.book.apparatus.mentions import Mentions
from sphinx_scholar.extension.book.order import BookNote, Spot
from sphinx_scholar.extension.book.results import Inline, PlacedNote, Wording, internal
from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.source.records import Indexable, MarkHere, flattened
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.runs import Run, Runs, Shape

#: The ids that docutils and Sphinx count anew in each document.
_COUNTED_ID = lazy_pattern(r"(?:id|index-|footnote-|term-)\d+")


class NoteGroup(NamedTuple):
    """Notes of one document that print together."""

    docname: str
    place: Spot
    notes: list[BookNote]
    #: The chapter's title, if these are the first of its notes at this place.
    heading: Runs


class Notes:
    def __init__(self, inlines: Inlines, mentions: Mentions, *, are_ours: bool) -> None:
        self.inlines, self.mentions = inlines, mentions
        self.order, self.links, order = inlines.order, inlines.links, inlines.order
        self.groups: list[NoteGroup] = []
        last_chapter: dict[Spot, int] = {}
        ours = order.notes if are_ours else ()
        for (docname, place), notes in groupby(ours, lambda note: (note.mark.docname, note.place)):
            chapter = order.chapter_of[docname]
            heading: Runs = ()
            if chapter != last_chapter.get(place, order.chapter_of[place.docname]):
                first = order.chapters[chapter]
                heading = inlines.filled(first, order.contents[first].title)
            last_chapter[place] = chapter
            self.groups.append(NoteGroup(docname, place, list(notes), heading))
        #: By the documents that have their marks, and by those in which they print.
        self.made_in: dict[str, list[NoteGroup]] = defaultdict(list)
        self.printed_in: dict[str, list[NoteGroup]] = defaultdict(list)
        for group in self.groups:
            self.made_in[group.docname].append(group)
            self.printed_in[group.place.docname].append(group)

    def inputs(self, docname: str) -> object:
        """Return a cache key for the document's notes and marks.

        It leaves out the document's record and its inlines, which the caller adds.
        """
        groups = self.made_in[docname]
        numbers = [" ".join([each.note.number for each in group.notes]) for group in groups]
        return [group.place for group in groups], numbers, self.mentions.anchors[docname]

    def anchored(self, docname: str) -> dict[int, Inline]:
        """Return the document's inlines, with the ids by which an index leads to them."""
        inlines, anchors = self.inlines.of(docname), self.mentions.anchors[docname].items()
        return inlines | {n: inlines.get(n, Inline())._replace(anchor=own) for n, own in anchors}

    def moved(self, docname: str) -> dict[int, str]:
        """Return the document in which each placeholder of the author's notes prints, by its
        number.
        """
        return {
            number: group.place.docname
            for group in self.made_in[docname]
            for note in group.notes
            if note.source is not None
            for number in self._numbers_in(docname, note.source)
        }

    def placed(self, group: NoteGroup) -> Iterator[tuple[PlacedNote, Runs]]:
        """Yield each note of a group as it prints, with the text of its preview."""
        docname, inlines = group.docname, self.inlines
        moved, anchored = self.moved(docname), self.anchored(docname)
        for note in group.notes:
            text, source, own = None, None, self.links.note_id(note)
            if note.citation is not None:
                text = inlines.note_of(docname, note.citation)
                preview = text.runs
            elif note.source is None:
                preview = (Run(note.address.removeprefix("mailto:"), Shape(link=note.address)),)
                text = Wording(preview)
            else:
                written = self.order.contents[docname].notes[note.source]
                inside = repr([anchored.get(n) for n in self._numbers_in(docname, note.source)])
                source = (docname, note.source, digest(written.digest + inside))
                preview = inlines.filled(docname, written.pieces)
            marked_in = moved.get(note.mark.number, docname)
            placed = PlacedNote(
                note.note.number,
                own,
                internal(marked_in, f"{own}-mark") if note.mark.number >= 0 else "",
                note.note.serial if inlines.paged else 0,
                text,
                source,
                group.heading if note is group.notes[0] else (),
                self.mentions.note_anchors.get(note.note.serial, ""),
                self.order.kept[docname].language,
                self.order.contents[docname].permalinks.get(note.mark.number, ""),
            )
            yield placed, preview

    def moved_anchors(self) -> Iterator[tuple[str, str, tuple[str, str]]]:
        """Yield the ids in the notes that print in another document than their own.

        Each comes as its document, the id, and the document and id that it has in the output.
        """
        taken: set[tuple[str, str]] = set()
        for docname, (printed_in, _), notes, _ in self.groups:
            written = self.order.contents[docname].notes
            sources = (note.source for note in notes if docname != printed_in)
            for anchor in (
                a for each in sources if each is not None for a in written[each].anchors
            ):
                may_clash = _COUNTED_ID.fullmatch(anchor) or (printed_in, anchor) in taken
                taken.add((printed_in, anchor))
                new = f"{self.links.stems[docname]}-{anchor}" if may_clash else anchor
                yield docname, anchor, (printed_in, new)

    def _numbers_in(self, docname: str, source: int) -> list[int]:
        events = flattened(self.order.contents[docname].notes[source].events)
        return [event.number for event in events if isinstance(event, Indexable | MarkHere)]
