"""Following the citations of a leg, to give each its position."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import NOWHERE, Cite
from sphinx_scholar.engine.citing.history import Context, Mention, Met, Past, Trail
from sphinx_scholar.engine.positions import ALONE, Leg, Note, Position
from sphinx_scholar.engine.styling.style import Style


class Tracker:
    def __init__(
        self, style: Style, leg: Leg, past: Past, work: Callable[[str], Entry], *, paged: bool
    ) -> None:
        """`paged` says that page breaks are not known yet, so none is assumed."""
        self.style, self.leg, self.past, self.work, self.paged = style, leg, past, work, paged
        self.mode = cache(style.tracking)
        self.trail = Trail({}, {}, {}, {})
        self.last = dict(past.last)
        self.index, self.note = leg.start, leg.notes[0]

    def enter(self, index: int) -> None:
        """Go on to the citation with this count through the book."""
        self.index, self.note = index, self.leg.notes[index - self.leg.start]

    def mention(self, work: Entry, cite: Cite, *, several: bool) -> tuple[Position, int | None]:
        """The position, and the earlier citation on whose page it must stand to be right."""
        names, key, at, note = self.style.head_names(work), work.key, cite.locator, self.note
        heading = names.identity if names else None
        ibid = self._ibid(work, several)
        previous = self._before(self.mode("idemtracker", work), work)
        namesake = heading and (self.trail.last_by.get(heading) or self.past.last_by.get(heading))
        here = (key, at.raw, at.volume)
        position = Position(
            first=not self.knows("citetracker", work, key),
            ibid=ibid is not None,
            same_place=bool(ibid and at and ibid.mention.locator == at and not at.has_remark),
            idem=bool(heading and previous and previous.mention.heading == heading),
            opcit=bool(namesake and namesake[0] == key),
            loccit=bool(at and namesake == here and not at.has_remark),
            previous=self.work(previous.mention.key) if previous else None,
            note=note,
            first_note=self._first_note(key),
            ibid_locator=ibid.mention.locator if ibid else NOWHERE,
            is_near=self._is_near(key),
        )
        follows = None
        if self.paged and self._tracks_pages(work):
            mets = (ibid, previous, self.last.get(note is not None))
            follows = min((m.serial for m in mets if m and m.serial != self.index), default=None)
        last, offset = self.last.get(True), self.index - self.leg.start
        shares_note = bool(
            last and last.note == note and (last.mention.shares_note or last.mention.key != key)
        )
        mention = Mention(key, heading, at, several, shares_note, offset)
        met = Met(mention, self.index, note, self.leg.page)
        self.last[None] = self.last[note is not None] = met
        self.trail.last[None] = self.trail.last[note is not None] = mention
        self.trail.last_by[heading] = here
        if note:
            self.trail.last_in_note[key] = offset
        return position, follows

    def knows(self, tracker: str, work: Entry, key: object) -> bool:
        """Whether the key has been seen, as far as the work's tracker looks from here."""
        mode = self.mode(tracker, work)
        seen = (self._context(mode), key)
        return mode != "false" and (seen in self.trail.seen or seen in self.past.seen)

    def see(self, key: object) -> None:
        """The key is a work's, or the identity of a person."""
        for context in (None, self.note is not None):
            self.trail.seen.setdefault((context, key), self.index - self.leg.start)

    def interrupt(self) -> None:
        """Let no "ibid." look back past here. It would seem to point to what has just printed: an
        unknown key, a collection alone, a source cited by hand or one in the author's remark."""
        for context in (None, True, False):
            self.last[context] = self.trail.last[context] = None

    def _first_note(self, key: str) -> Note | None:
        if (True, key) in self.past.seen:
            return self.past.seen[True, key]
        offset = self.trail.seen.get((True, key))
        return None if offset is None else self.leg.notes[offset]

    def _is_near(self, key: str) -> bool:
        if self.style.near_notes is None or self.note is None:
            return False
        offset = self.trail.last_in_note.get(key)
        last = self.past.last_notes.get(key) if offset is None else self.leg.notes[offset]
        return last is not None and self.note.serial - last.serial <= self.style.near_notes

    def _tracks_pages(self, work: Entry) -> bool:
        return self.mode("pagetracker", work) != "false"

    def _context(self, mode: str) -> Context:
        return None if mode in ("true", "strict") else self.note is not None

    def _ibid(self, work: Entry, several: bool) -> Met | None:
        mode = self.mode("ibidtracker", work)
        before = self._before(mode, work)
        if before is None or before.mention.key != work.key:
            return None
        if mode in ("strict", "constrict") and (several or before.mention.among_several):
            return None
        if mode == ALONE and before.serial != self.index:
            is_apart = before.mention.shares_note and before.note != self.note
            return None if before.mention.among_several or is_apart else before
        return before

    def _before(self, mode: str, work: Entry) -> Met | None:
        met = None if mode == "false" else self.last.get(self._context(mode))
        if met is None or met.serial == self.index:
            return met
        if self._tracks_pages(work):
            # Neither a page's first note nor the first citation in its text looks back.
            neighbour = self.last.get(self.note is not None)
            if neighbour is None or not (self.paged or neighbour.page == self.leg.page):
                return None
        if mode in ("true", "strict", "context"):
            return met
        crosses_notes = mode in ("constrict", ALONE)
        if self.note is None or met.note is None:
            return met if crosses_notes else None
        return met if self.note.serial - met.note.serial <= crosses_notes else None
