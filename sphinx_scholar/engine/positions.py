"""Where a citation stands in the book, and what that means for its form."""

from __future__ import annotations

from collections.abc import Callable, Container
from dataclasses import dataclass, field
from typing import NamedTuple

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Place
from sphinx_scholar.engine.citations import NOWHERE, Citation, Cite, Locator

#: CSL's "ibid.": after a note or a citation of one work alone, and within one citation.
ALONE = "alone"


class Note(NamedTuple):
    """A note: its count through the book, the number that the reader sees, and its chapter."""

    serial: int
    number: str
    chapter: int = 0
    chapter_title: str = ""


class Occurrence(NamedTuple):
    """A citation in the book."""

    citation: Citation
    place: Place | None = None
    note: Note | None = None  # the one it makes, or the author's that it stands in
    in_authors_note: bool = False
    opens_note: bool = False
    is_introduced: bool = False  # it opens that note, or follows "see" in it
    is_whole_note: bool = False
    starts_sentence: bool = False
    ends_sentence: bool = False  # in the author's note, after words that could do without it
    page: int = 0
    stretch: int = 0  # a work is cited in full once in each
    space: str = ""  # what the author typed before the role
    punctuation: str = ""  # … and after it


@dataclass(frozen=True, slots=True)
class Position:
    """What went before. The options for tracking, and page breaks, are already allowed for."""

    first: bool = True  #: The work has not been cited since the last reset.
    ibid: bool = False  #: The citation before was of this work.
    same_place: bool = False  #: … and had this locator.
    idem: bool = False  #: The citation or list entry before was headed by the same names.
    opcit: bool = False  #: The last work cited under these names was this one.
    loccit: bool = False  #: … with this locator.
    previous: Entry | None = None  #: The work that `idem` looks back to, whoever wrote it.
    note: Note | None = None  #: The note that this citation is in.
    first_note: Note | None = None  #: The note in which the work was first cited.
    #: The keys of those in `Style.cited_with` that were cited before.
    seen: Container[object] = field(default=(), repr=False)
    #: The identities of those in `Style.named_in_full` who were named so before.
    named: Container[object] = field(default=(), repr=False)
    #: The locator of the citation that `ibid` looks back to.
    ibid_locator: Locator = field(default=NOWHERE, repr=False)
    #: The note in which the work was last cited.
    last_note: Note | None = field(default=None, repr=False)


class Cited(NamedTuple):
    """A work in a citation, with what the author typed and its position."""

    work: Entry
    cite: Cite
    position: Position


class _Mention(NamedTuple):
    work: Entry
    locator: Locator
    serial: int
    occurrence: Occurrence
    among_several: bool
    #: Whether its note has cited another work before it.
    shares_note: bool


class Tracker:
    """Follows the citations in reading order."""

    def __init__(
        self, mode: Callable[[str, Entry], str], heading: Callable[[Entry], object], *, paged: bool
    ) -> None:
        """`paged` says that page breaks are not known yet, so none is assumed."""
        self.mode, self.heading, self.paged = mode, heading, paged
        self.stretch = 0
        # These are kept for the text (False), the notes (True) and both together (None).
        self.seen: dict[bool | None, dict[object, Note | None]] = {None: {}, True: {}, False: {}}
        self.last: dict[bool | None, _Mention] = {}
        self.last_by: dict[object, _Mention] = {}
        self.last_notes: dict[str, Note] = {}
        self.seen_in = {0: self.seen}  # a document goes on after those in its toctree

    def enter(self, occurrence: Occurrence) -> None:
        if occurrence.stretch != self.stretch:
            self.stretch = occurrence.stretch
            self.seen = self.seen_in.setdefault(self.stretch, {None: {}, True: {}, False: {}})
            self.last, self.last_by, self.last_notes = {}, {}, {}

    def position(
        self, work: Entry, cite: Cite, index: int, occurrence: Occurrence, *, several: bool
    ) -> tuple[Position, int | None]:
        """The position, and the earlier citation on whose page it must stand to be right."""
        ibid_mode = self.mode("ibidtracker", work)
        neighbour = self.last.get(occurrence.note is not None)
        before = self._before(ibid_mode, work, index, occurrence)
        if before and ibid_mode in ("strict", "constrict") and (several or before.among_several):
            before = None
        if before and ibid_mode == ALONE and before.serial != index:
            is_apart = before.shares_note and before.occurrence.note != occurrence.note
            before = None if before.among_several or is_apart else before
        ibid = before if before and before.work.key == work.key else None
        previous = self._before(self.mode("idemtracker", work), work, index, occurrence)
        heading = self.heading(work)
        namesake = self.last_by.get(heading) if heading else None
        opcit = namesake if namesake and namesake.work.key == work.key else None
        position = Position(
            first=work.key not in self.known("citetracker", work, occurrence),
            ibid=ibid is not None,
            same_place=bool(ibid and cite.locator and ibid.locator == cite.locator),
            idem=bool(heading and previous and self.heading(previous.work) == heading),
            opcit=opcit is not None,
            loccit=bool(opcit and cite.locator and opcit.locator == cite.locator),
            previous=previous.work if previous else None,
            note=occurrence.note,
            first_note=self.seen[True].get(work.key),
            ibid_locator=ibid.locator if ibid else NOWHERE,
            last_note=self.last_notes.get(work.key),
        )
        earlier = [m.serial for m in (ibid, previous, neighbour) if m and m.serial != index]
        return position, min(earlier) if earlier and self._tracks_pages(work) else None

    def record(
        self, work: Entry, cite: Cite, index: int, occurrence: Occurrence, *, several: bool
    ) -> None:
        note, last = occurrence.note, self.last.get(True)
        shares_note = bool(
            last and last.occurrence.note == note and (last.shares_note or last.work is not work)
        )
        mention = _Mention(work, cite.locator, index, occurrence, several, shares_note)
        if note:
            self.last_notes[work.key] = note
        self.last[None] = self.last[occurrence.note is not None] = mention
        self.last_by[self.heading(work)] = mention

    def known(self, tracker: str, work: Entry, occurrence: Occurrence) -> Container[object]:
        """What has been seen, as far as that tracker looks from here."""
        mode = self.mode(tracker, work)
        return () if mode == "false" else self.seen[self._context(mode, occurrence)]

    def see(self, key: object, occurrence: Occurrence) -> None:
        """The key is a work's, or the identity of a person."""
        self.seen[None].setdefault(key, occurrence.note)
        self.seen[occurrence.note is not None].setdefault(key, occurrence.note)

    def interrupt(self) -> None:
        """After an unknown key or a collection alone, "ibid." would seem to point to it."""
        self.last.clear()

    def _tracks_pages(self, work: Entry) -> bool:
        return self.mode("pagetracker", work) != "false"

    @staticmethod
    def _context(mode: str, occurrence: Occurrence) -> bool | None:
        return None if mode in ("true", "strict") else occurrence.note is not None

    def _before(self, mode: str, work: Entry, index: int, here: Occurrence) -> _Mention | None:
        mention = None if mode == "false" else self.last.get(self._context(mode, here))
        if mention is None or mention.serial == index:
            return mention
        there = mention.occurrence
        if self._tracks_pages(work):
            # Neither a page's first note nor the first citation in its text looks back.
            neighbour = self.last.get(here.note is not None)
            if neighbour is None or not (self.paged or neighbour.occurrence.page == here.page):
                return None
        if mode in ("true", "strict", "context"):
            return mention
        crosses_notes = mode in ("constrict", ALONE)
        if here.note is None or there.note is None:
            return mention if crosses_notes else None
        return mention if here.note.serial - there.note.serial <= crosses_notes else None
