"""The citation history since the last reset, for "ibid." and short notes."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, NamedTuple, TypeAlias

from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.memory import Packed
from sphinx_scholar.engine.positions import Batch, Note
from sphinx_scholar.engine.styling.style import Style

#: Citations are followed on three tracks: the text (False), the notes (True) and both (None).
Track: TypeAlias = bool | None


class EarlierCite(NamedTuple):
    """What a later citation must know of a cited work to tell whether it is "ibid." or "idem"."""

    key: str
    #: The identity of the names that head the work.
    heading: object
    locator: Locator
    among_several: bool
    #: Whether its note has cited another work before it.
    shares_note: bool
    #: The index of its citation within the batch.
    offset: int


class PlacedCite(NamedTuple):
    """An `EarlierCite`, with its place in the book as it is in this build."""

    cite: EarlierCite
    #: The index of its citation within the book.
    serial: int
    note: Note | None
    document: int

    @classmethod
    def of(cls, cite: EarlierCite, batch: Batch) -> PlacedCite:
        return cls(cite, batch.start + cite.offset, batch.notes[cite.offset], batch.document)


class CitedInBatch(NamedTuple):
    """What one batch has cited. Its numbers are offsets within the batch, so it can be cached."""

    #: Where each work, and each person, is first cited on each track.
    seen: dict[tuple[Track, object], int]
    #: The last cite on each track, or `None` where no "ibid." may look back.
    last: dict[Track, EarlierCite | None]
    #: By the names at a work's head: the key, locator and volume that were last cited under them.
    last_by: dict[object, tuple[str, str, str]]
    #: Where each work is last cited in a note.
    last_in_note: dict[str, int]


class CitedInScope:
    """What all earlier batches of a scope have cited: the sum of their `CitedInBatch`."""

    def __init__(self) -> None:
        self.seen: dict[tuple[Track, object], Note | None] = {}
        self.last: dict[Track, PlacedCite | None] = {}
        self.last_by: dict[object, tuple[str, str, str]] = {}
        self.last_notes: dict[str, Note | None] = {}

    def resumed(self) -> CitedInScope:
        """Return the history for a scope that goes on after another, as after a toctree.

        Its works are still known, but no "ibid." reaches across the gap.
        """
        other = CitedInScope()
        other.seen = self.seen
        return other

    def add(self, batch: Batch, cited: CitedInBatch) -> None:
        for key, offset in cited.seen.items():
            self.seen.setdefault(key, batch.notes[offset])
        for track, cite in cited.last.items():
            self.last[track] = PlacedCite.of(cite, batch) if cite else None
        self.last_by |= cited.last_by
        self.last_notes |= {key: batch.notes[offset] for key, offset in cited.last_in_note.items()}


class History:
    """What each scope has cited so far.

    Most scopes have only one batch. So a batch's citations stay pickled until its scope goes on.
    """

    def __init__(self) -> None:
        self._cited: dict[Hashable, CitedInScope] = {}
        self._pending: dict[Hashable, tuple[Batch, Packed[CitedInBatch]]] = {}
        self._last_scope: Hashable = None

    def before(self, batch: Batch) -> CitedInScope | None:
        """Return what the batch's scope has cited before it, or `None` if it has cited nothing."""
        earlier = self._cited.get(batch.scope.history)
        if earlier is None:
            return None
        if pending := self._pending.pop(batch.scope.history, None):
            earlier.add(pending[0], pending[1].value)
        return earlier if batch.scope.history == self._last_scope else earlier.resumed()

    def add(self, batch: Batch, earlier: CitedInScope | None, cited: Packed[CitedInBatch]) -> None:
        """Record a formatted batch. `earlier` is what `before` returned for it."""
        self._cited[batch.scope.history] = earlier or CitedInScope()
        self._pending[batch.scope.history] = (batch, cited)
        self._last_scope = batch.scope.history


class HistorySummary:
    """Tells the cache those facts of the history that can change what one batch prints.

    They hold distances, and no counts through the book. So an edit in an earlier chapter leaves
    the batch's cached text valid, unless it changes one of these facts.
    """

    def __init__(self, earlier: CitedInScope, batch: Batch, style: Style, *, paged: bool) -> None:
        self.earlier, self.batch, self.paged = earlier, batch, paged
        self._names_first_notes = not style.ignores_earlier_notes()
        self._asks_for_near_notes = style.near_notes is not None
        self._first_serial = min((note.serial for note in batch.notes if note), default=None)
        #: All distances from this one on have the same effect.
        self._far = (style.near_notes or 0) + 2

    def __call__(self, keys: tuple[object, ...], headings: tuple[object, ...]) -> Any:
        """`keys` and `headings` are the works and the names that the batch cites."""
        earlier = self.earlier
        last_cites = (earlier.last.get(track) for track in (None, True, False))
        return (
            [self._of_work(key) if (None, key) in earlier.seen else None for key in keys],
            [earlier.last_by.get(heading) for heading in headings],
            [self._of_cite(each) if each else None for each in last_cites],
        )

    def _of_work(self, key: Any) -> object:
        seen, last_notes = self.earlier.seen, self.earlier.last_notes
        first = seen.get((True, key)) if self._names_first_notes else None
        distance = self._notes_since(last_notes.get(key)) if self._asks_for_near_notes else None
        first_without_serial = first._replace(serial=0) if first else None
        return (True, key) in seen, (False, key) in seen, first_without_serial, distance

    def _of_cite(self, placed: PlacedCite) -> object:
        return (
            placed.cite._replace(offset=0),
            repr(placed.cite.locator),  # with the fields that equality passes over
            self.batch.start - placed.serial if self.paged else None,
            self._notes_since(placed.note),
            placed.document == self.batch.document,
        )

    def _notes_since(self, note: Note | None) -> int | None:
        if note is None:
            return None
        return 0 if self._first_serial is None else min(self._first_serial - note.serial, self._far)
