"""The records of all documents in reading order: citations, numbered notes and lists."""

from __future__ import annotations

import pickle
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import count
from typing import NamedTuple

from sphinx_scholar.database.library import Library
from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.engine.citations import COMMANDS
from sphinx_scholar.engine.listing.indexes import IndexKind
from sphinx_scholar.engine.listing.lists import ListRequest
from sphinx_scholar.engine.memory import Memory
from sphinx_scholar.engine.positions import Batch, Note, Scope
from sphinx_scholar.extension.book.coverage import ListCoverage
from sphinx_scholar.extension.book.list_requests import request_of
from sphinx_scholar.extension.book.medium import Medium, Volume
from sphinx_scholar.extension.book.occurrences import Occurrences, PlacedRole
from sphinx_scholar.extension.book.occurrences import Spot as Spot
from sphinx_scholar.extension.settings import NoteNumbers, Reset, Settings
from sphinx_scholar.extension.source import records
from sphinx_scholar.extension.source.placeholders import NOTEREF
from sphinx_scholar.extension.source.shapes import own_words

#: The place for notes at a document's end, and for an index at the book's.
END = -1
#: sphinx-book-theme's sign for a note without a number, and what marks it on a narrow screen.
MARGIN_SIGN, MARGIN_LABEL = "{-}", "⊕"
#: Like LaTeX's `\section`: a document's title and the headings just below it.
_RESETTING_DEPTH = 2


@dataclass(slots=True)
class BookNote:
    note: Note
    mark: Spot
    ordinal: int  # its count in its document
    place: Spot  # where it prints
    citation: int | None = None  # the occurrence that makes it, or else
    source: int | None = None  # the number of the author's note, or else
    address: str = ""  # the link that it shows


class NoteReference(NamedTuple):
    """A `noteref` role with its place, which decides which note is meant and how it is named."""

    role: records.RoleHere
    place: Place
    chapter: int
    scope: Scope
    citations_before: int


class Heading(NamedTuple):
    docname: str
    id: str  # empty for a document's title
    title: records.Pieces


class Location(NamedTuple):
    """The chapter, sections and note in which a role stands.

    The chapter's title is not a heading.
    """

    chapter: int
    headings: tuple[Heading, ...]
    note: Note | None


@dataclass
class _Document:
    name: str
    number: int  # in reading order
    chapter: int
    scope: Scope
    end: Spot
    headings: tuple[Heading, ...] = ()
    has_title: bool = False
    cited: list[int] = field(default_factory=list)
    sections: list[list[int]] = field(default_factory=list)  # the citations in each open one
    in_note: Note | None = None
    #: That of the last role, which the next mostly shares.
    location: Location = Location(-1, (), None)  # noqa: RUF009
    last_own_number: int = 0  # of the author's notes, as Sphinx would print it
    #: The number of each role that cannot be read, with the message.
    faults: Mapping[int, str] = field(default_factory=dict)


class ReadingOrder:
    def __init__(
        self,
        volume: Volume,
        kept: Mapping[str, records.DocumentRecord],
        settings: Settings,
        medium: Medium,
        memory: Memory,
        libraries: Mapping[str, str],
    ) -> None:
        """`libraries` has the name of the library of each document that names one."""
        self._libraries = libraries
        self.volume, self.kept, self.settings, self.medium = volume, kept, settings, medium
        self.contents: dict[str, records.Contents] = {}
        self.memory = memory
        self.occurrences = Occurrences(kept)
        self.spots: list[Spot] = []  # of the occurrences
        self.batches: list[Batch] = []
        self.unreadable: dict[str, list[records.RoleHere]] = defaultdict(list)
        self.references: dict[Spot, NoteReference] = {}
        self.passages: dict[Spot, records.RoleHere | records.PassageHere] = {}
        #: Where each citation and passage stands that an index may name, in reading order.
        self.locations: dict[Spot, Location] = {}
        self.indexes: dict[Spot, IndexKind | records.CaptionKind] = {}
        self.subjects: dict[Spot, records.SubjectsHere] = {}
        self.names: dict[Spot, records.NameHere] = {}
        self.captions: dict[Spot, records.CaptionHere] = {}
        #: The label of each proposition, by its document and its number there.
        self.propositions: dict[str, dict[int, str]] = defaultdict(dict)
        #: The labels that `ref` prints, by the document and the id.
        self.named_propositions: dict[str, dict[str, str]] = defaultdict(dict)
        self.notes: list[BookNote] = []
        #: The note that each mark calls, by the document and the number of the mark.
        self.marks: dict[str, dict[int, BookNote]] = defaultdict(dict)
        self.chapters: list[str] = []  # the first document of each
        self.chapter_of: dict[str, int] = {}
        #: The scope with which each document begins.
        self.scopes: dict[str, Scope] = {}
        self.problems: list[Problem] = []
        self._counts_through = settings.note_numbers is NoteNumbers.BOOK
        #: Whether the author's notes are numbered and placed here, even if nothing is cited.
        self.places_notes = settings.endnotes or medium.needs_our_notes or self._counts_through
        self.coverage = ListCoverage(kept, self.scopes, has_coins=medium.has_previews)
        self._authors_notes: dict[Spot, BookNote] = {}
        self._waiting: list[BookNote] = []
        self._uncalled: list[tuple[records.MarkHere, _Document]] = []
        self._numbers: dict[int, int] = defaultdict(int)
        self._ordinals: dict[str, int] = defaultdict(int)
        self._propositions_in: Counter[int] = Counter()
        self._resets = count()
        self._titles: list[str] = []  # of the chapters
        self._batch: list[Note | None] = []  # the note of each citation in the open batch
        self._makes_note = cache(settings.style.makes_note)
        for docname in (volume.start, *volume.appendices):
            self._document(docname, None)
        self._read_uncalled_notes()
        #: The lists of works, and those lists of the whole book that have a title.
        self.lists, self.titled_lists = self.coverage.settled()
        if medium.ends_with_index and IndexKind.SUBJECTS not in self.indexes.values():
            self.indexes[Spot(volume.start, END)] = IndexKind.SUBJECTS

    def _counted_in(self, here: _Document) -> int:
        """Return the chapter with which the count of a document's notes begins."""
        return 0 if self._counts_through else here.chapter

    def source_problems(self, library: Library) -> Iterator[Problem]:
        """Yield the messages that were recorded while the documents were read.

        Text that looks like a mistyped citation is reported only if it has a key of the library.
        """
        for docname, contents in self.contents.items():
            for number, own in contents.messages.items():
                yield Problem(self.place_of(Spot(docname, number)), *own)
            for number, (keys, message) in contents.lookalikes.items():
                if any(key in library.seen_from(self.scopes[docname].library) for key in keys):
                    yield Problem(self.place_of(Spot(docname, number)), Topic.MARKUP, message)

    def _document(self, docname: str, parent: _Document | None) -> None:
        if docname in self.contents or docname not in self.kept:
            return
        self.contents[docname] = pickle.loads(self.kept[docname].contents)
        headings: tuple[Heading, ...] = ()
        if parent is None or parent.name == self.volume.start:
            chapter = len(self.chapters)
            self.chapters.append(docname)
            self._titles.append(own_words(self.contents[docname].title))
        else:
            chapter, headings = parent.chapter, parent.headings
        self.chapter_of[docname] = chapter
        resets = {Reset.NONE: 0, Reset.CHAPTER: chapter}
        reset = resets.get(self.settings.reset, next(self._resets))
        scope = Scope(language=self.kept[docname].language, reset=reset)
        if self.settings.editors:
            is_new = self.chapters[chapter] == docname or self.kept[docname].contribution
            outer = parent.scope if parent else Scope()
            scope = scope._replace(
                library=self._libraries.get(docname, outer.library),
                contribution=docname if is_new else outer.contribution,
            )
        self.scopes[docname] = scope
        here = _Document(docname, len(self.contents), chapter, scope, Spot(docname, END), headings)
        shelf, contents = self.memory.shelf("faults"), self.contents[docname]
        here.faults = shelf.recall(self.kept[docname].digest, self.occurrences.faults_in, contents)
        self._batch = []
        self._events(contents.events, here)
        self._batch = []

    def _start_afresh(self, here: _Document) -> None:
        here.scope, self._batch = here.scope._replace(reset=next(self._resets)), []

    def _read_uncalled_notes(self) -> None:
        """Number the author's notes that have no mark.

        They come last, each in a scope of its own, so that none takes a number or a work's first
        citation from a note that the reader is sent to.
        """
        for mark, here in self._uncalled:
            self._start_afresh(here)
            self._mark(mark, here)

    def _events(self, events: records.Events, here: _Document) -> None:
        silent = self.volume.only_toctrees and here.name == self.volume.start
        for event in events:
            match event:
                case records.RoleHere() if event.command in COMMANDS and not silent:
                    self._role(event, here)
                case records.RoleHere() if event.command == NOTEREF and not silent:
                    self._reference(event, here)
                case records.RoleHere() | records.PassageHere() if not silent:
                    self.passages[self._locate(event, here)] = event
                case records.SubjectsHere() if not silent:
                    self.subjects[self._locate(event, here)] = event
                case records.NameHere() if not silent:
                    self.names[self._locate(event, here)] = event
                case records.CaptionHere() if not (silent or here.in_note):
                    self.captions[self._locate(event, here)] = event
                case records.PropositionHere() if not silent:
                    self._proposition(event, here)
                case records.MarkHere(is_missing=True) if not silent:
                    self._uncalled.append((event, here))
                case records.MarkHere() if not silent:
                    self._mark(event, here)
                case records.LinkHere() if self.medium.address_setting and not (
                    silent or here.in_note
                ):
                    self._note(Spot(here.name, event.number), here).address = event.address
                case records.ListHere() if not silent:
                    self._list(event, here)
                case records.NotesHere() if not silent:
                    self._place_notes(Spot(here.name, event.number))
                case records.Toctree():
                    for docname in event.docnames:
                        self._document(docname, here)
                case records.Conditional() if event.condition in self.medium.conditions:
                    self._events(event.events, here)
                case records.Section():
                    self._section(event, here)

    def _section(self, section: records.Section, here: _Document) -> None:
        outer = here.headings
        if here.has_title or here.name != self.chapters[here.chapter]:
            anchor = section.id if here.has_title else ""
            here.headings += (Heading(here.name, anchor, section.title),)
        here.has_title = True
        here.sections.append([])
        if self.settings.reset is Reset.SECTION and len(here.sections) <= _RESETTING_DEPTH:
            self._start_afresh(here)
        self._events(section.events, here)
        here.sections.pop()
        here.headings = outer

    def _locate(self, event: records.Indexable, here: _Document) -> Spot:
        spot = Spot(here.name, event.number)
        if not isinstance(event, records.RoleHere) or event.is_indexed:
            if here.location != (place := (here.chapter, here.headings, here.in_note)):
                here.location = Location(*place)
            self.locations[spot] = here.location
        return spot

    def _proposition(self, event: records.PropositionHere, here: _Document) -> None:
        self._propositions_in[here.chapter] += 0 if event.label else 1
        label = event.label or f"({self._propositions_in[here.chapter]})"
        self.propositions[here.name][event.number] = label
        self.named_propositions[here.name] |= dict.fromkeys(event.anchors, label)

    def settings_of(self, docname: str) -> Settings:
        """Return the settings with the style in a document's language."""
        return self.settings.in_language(self.kept[docname].language)

    def place_of(self, spot: Spot) -> Place:
        return Place(*self.kept[spot.docname].places[spot.number])

    def _reference(self, role: records.RoleHere, here: _Document) -> None:
        spot = Spot(here.name, role.number)
        self.references[spot] = NoteReference(
            role,
            self.place_of(spot),
            chapter=self._counted_in(here),
            scope=here.scope,
            citations_before=len(self.spots),
        )

    def _role(self, role: records.RoleHere, here: _Document) -> None:
        spot, index = self._locate(role, here), len(self.spots)
        if role.number in here.faults:
            self.problems.append(Problem(self.place_of(spot), Topic.ROLE, here.faults[role.number]))
            self.unreadable[here.name].append(role)
            return
        if not self._batch:
            self._start_batch(role, here)
        note, command = here.in_note, COMMANDS[role.command].command
        if note is None and self._makes_note(command):
            made = self._note(spot, here)
            made.citation, note = index, made.note
        self.occurrences.roles.append(
            PlacedRole(role, here.name, here.number, here.scope, note, here.in_note is not None)
        )
        self.spots.append(spot)
        self._batch.append(note)
        self.coverage.add_citation(index, here.chapter, here.scope.contribution)
        here.cited.append(index)
        for cited in here.sections:
            cited.append(index)

    def _start_batch(self, role: records.RoleHere, here: _Document) -> None:
        record, chapter = self.kept[here.name], self._counted_in(here)
        note = here.in_note._replace(serial=0) if here.in_note else None
        counts = (self._numbers[chapter], self._ordinals[here.name], note)
        name = (here.name, record.digest, role.number, chapter, self._titles[chapter], *counts)
        self.batches.append(
            Batch(name, len(self.spots), self._batch, here.number, here.scope, record.places)
        )

    def _note(self, mark: Spot, here: _Document, symbol: str = "") -> BookNote:
        chapter = self._counted_in(here)
        if not symbol:
            self._numbers[chapter] += 1
        ordinal = self._ordinals[here.name] = self._ordinals[here.name] + 1
        label = symbol or str(self._numbers[chapter])
        title, name = self._titles[chapter], f"{ordinal} {here.name}"
        note = Note(len(self.notes), label, chapter, title, name)
        made = self.marks[here.name][mark.number] = BookNote(note, mark, ordinal, here.end)
        self.notes.append(made)
        self._waiting.append(made)
        return made

    def _mark(self, mark: records.MarkHere, here: _Document) -> None:
        spot, source = Spot(here.name, mark.number), Spot(here.name, mark.note)
        if source in self._authors_notes:
            self.marks[here.name][mark.number] = self._authors_notes[source]
        elif written := self.contents[here.name].notes.get(mark.note):
            is_unnumbered = self.medium.has_margin and own_words(written.pieces).startswith(
                MARGIN_SIGN
            )
            symbol = MARGIN_LABEL if is_unnumbered else written.symbol
            made = self._authors_notes[source] = self._note(spot, here, symbol)
            made.source = mark.note
            if written.own_number:
                self.places_notes |= self._is_miscounted(written.own_number, made, here)
                here.last_own_number = written.own_number
            outer, here.in_note = here.in_note, made.note
            self._events(written.events, here)
            here.in_note = outer

    def _is_miscounted(self, own_number: int, note: BookNote, here: _Document) -> bool:
        """Return whether the number that Sphinx would give one of the author's notes is wrong.

        It must rise with the marks. For Pandoc, the 5 of `[^5]` is only a name, and no number.
        """
        if self.settings.reads_pandoc:
            return str(own_number) != note.note.number
        return own_number < here.last_own_number

    def _place_notes(self, spot: Spot) -> None:
        """Put the waiting notes at a `printnotes`: all endnotes, or its document's footnotes."""
        self.places_notes = True
        waiting, self._waiting = self._waiting, []
        for note in waiting:
            if self.settings.endnotes or note.mark.docname == spot.docname:
                note.place = spot
            else:
                self._waiting.append(note)

    def _list(self, event: records.ListHere, here: _Document) -> None:
        spot, declared = Spot(here.name, event.number), self.settings.style.declared
        scopes = {
            "book": None,
            "chapter": self.coverage.in_chapter[here.chapter],
            "document": here.cited,
            "section": here.sections[-1] if here.sections else here.cited,
        }

        def report(message: str) -> None:
            self.problems.append(Problem(self.place_of(spot), Topic.OPTION, message))

        cited = scopes.get(event.scope)
        match request_of(event, scopes.keys(), declared, report):
            case ListRequest() as request:
                self.coverage.add_list(spot, event, request, cited)
            case IndexKind() | records.CaptionKind() as kind:
                self.indexes[spot] = kind
                self.coverage.add_list(spot, event, None, None)

    def opening_of(self, docname: str) -> str:
        """Return the first document of the contribution, or else the chapter, that has this one."""
        return self.scopes[docname].contribution or self.chapters[self.chapter_of[docname]]
