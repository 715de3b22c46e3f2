"""Following the citations of a batch, to give each its position."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import NOWHERE, Cite
from sphinx_scholar.engine.citing.history import (
    CitedInBatch,
    CitedInScope,
    EarlierCite,
    PlacedCite,
    Track,
)
from sphinx_scholar.engine.positions import ALONE, Batch, Note, Position
from sphinx_scholar.engine.styling.style import Style


class Tracker:
    def __init__(
        self,
        style: Style,
        batch: Batch,
        earlier: CitedInScope,
        work: Callable[[str], Entry],
        *,
        paged: bool,
        was_introduced: Callable[[str], object],
    ) -> None:
        """Start at the batch's first citation. With `paged`, no page break is assumed anywhere.

        `was_introduced` tells by a key whether an earlier batch has introduced the shorthand.
        """
        self._was_introduced = was_introduced
        #: The keys of the works whose shorthands this batch introduces for the whole book.
        self.introduced: set[str] = set()
        self.style, self.batch, self.earlier = style, batch, earlier
        self.work, self.paged = work, paged
        self.mode = cache(style.tracking)
        self.cited_here = CitedInBatch({}, {}, {}, {})
        self.last = dict(earlier.last)
        self.index, self.note = batch.start, batch.notes[0]

    def enter(self, index: int) -> None:
        """Go on to the citation that has this index in the book."""
        self.index, self.note = index, self.batch.notes[index - self.batch.start]

    def position_of(
        self, work: Entry, cite: Cite, *, several: bool, in_full: bool = False
    ) -> tuple[Position, int | None]:
        """Return a cite's position, and remember the cite.

        The second value is the index of the earlier citation on whose page this one must stand for
        the position to be right, or `None`.
        """
        names, key, at, note = self.style.head_names(work), work.key, cite.locator, self.note
        heading = names.identity if names else None
        ibid = self._ibid(work, several)
        previous = self._before(self.mode("idemtracker", work), work)
        namesake = heading and (
            self.cited_here.last_by.get(heading) or self.earlier.last_by.get(heading)
        )
        here = (key, at.raw, at.volume)
        position = Position(
            first=self._is_first(work, in_full=in_full),
            ibid=ibid is not None,
            same_place=bool(ibid and at and ibid.cite.locator == at and not at.has_remark),
            idem=bool(heading and previous and previous.cite.heading == heading),
            opcit=bool(namesake and namesake[0] == key),
            loccit=bool(at and namesake == here and not at.has_remark),
            previous=self.work(previous.cite.key) if previous else None,
            note=note,
            first_note=self._first_note(key),
            ibid_locator=ibid.cite.locator if ibid else NOWHERE,
            is_near=self._is_near(key),
        )
        follows = None
        if self.paged and self._tracks_pages(work):
            looked_at = (ibid, previous, self.last.get(note is not None))
            follows = min(
                (each.serial for each in looked_at if each and each.serial != self.index),
                default=None,
            )
        last, offset = self.last.get(True), self.index - self.batch.start
        shares_note = bool(
            last and last.note == note and (last.cite.shares_note or last.cite.key != key)
        )
        own = EarlierCite(key, heading, at, several, shares_note, offset)
        placed = PlacedCite(own, self.index, note, self.batch.document)
        self.last[None] = self.last[note is not None] = placed
        self.cited_here.last[None] = self.cited_here.last[note is not None] = own
        self.cited_here.last_by[heading] = here
        if note:
            self.cited_here.last_in_note[key] = offset
        return position, follows

    def _is_first(self, work: Entry, *, in_full: bool) -> bool:
        """Return whether a work is new to the reader. `fullcite` introduces no shorthand."""
        style, key = self.style, work.key
        is_once = work.has("shorthand") and style.option("introduceonce", work)
        if in_full or not (is_once and style.introduces_shorthand(work)):
            return not self.knows("citetracker", work, key)
        if key in self.introduced or self._was_introduced(key):
            return False
        self.introduced.add(key)
        return True

    def knows(self, tracker: str, work: Entry, key: object) -> bool:
        """Return whether a work or a person has been cited, as far as this tracker looks back."""
        mode = self.mode(tracker, work)
        seen = (self._track(mode), key)
        return mode != "false" and (seen in self.cited_here.seen or seen in self.earlier.seen)

    def see(self, key: object) -> None:
        """Remember that a work has been cited, by its key, or a person, by the name's identity."""
        for track in (None, self.note is not None):
            self.cited_here.seen.setdefault((track, key), self.index - self.batch.start)

    def interrupt(self) -> None:
        """Keep the next citation from being "ibid.".

        That would seem to point to what has just printed: an unknown key, a collection alone, a
        source cited by hand, or one in the author's remark.
        """
        for track in (None, True, False):
            self.last[track] = self.cited_here.last[track] = None

    def _first_note(self, key: str) -> Note | None:
        if (True, key) in self.earlier.seen:
            return self.earlier.seen[True, key]
        offset = self.cited_here.seen.get((True, key))
        return None if offset is None else self.batch.notes[offset]

    def _is_near(self, key: str) -> bool:
        if self.style.near_notes is None or self.note is None:
            return False
        offset = self.cited_here.last_in_note.get(key)
        last = self.earlier.last_notes.get(key) if offset is None else self.batch.notes[offset]
        return last is not None and self.note.serial - last.serial <= self.style.near_notes

    def _tracks_pages(self, work: Entry) -> bool:
        return self.mode("pagetracker", work) != "false"

    def _track(self, mode: str) -> Track:
        return None if mode in ("true", "strict") else self.note is not None

    def _ibid(self, work: Entry, several: bool) -> PlacedCite | None:
        mode = self.mode("ibidtracker", work)
        last = self.last.get(self._track(mode))
        before = self._before(mode, work) if last and last.cite.key == work.key else None
        if before is None:
            return None
        if mode in ("strict", "constrict") and (several or before.cite.among_several):
            return None
        if mode == ALONE and before.serial != self.index:
            is_apart = before.cite.shares_note and before.note != self.note
            return None if before.cite.among_several or is_apart else before
        return before

    def _before(self, mode: str, work: Entry) -> PlacedCite | None:
        placed = None if mode == "false" else self.last.get(self._track(mode))
        if placed is None or placed.serial == self.index:
            return placed
        if self._tracks_pages(work):
            # Neither a page's first note nor the first citation in its text looks back.
            neighbour = self.last.get(self.note is not None)
            if neighbour is None or not (self.paged or neighbour.document == self.batch.document):
                return None
        if mode in ("true", "strict", "context"):
            return placed
        crosses_notes = mode in ("constrict", ALONE)
        if self.note is None or placed.note is None:
            return placed if crosses_notes else None
        reach = 1 if crosses_notes else 0
        return placed if self.note.serial - placed.note.serial <= reach else None
