"""What the earlier legs of a stretch have cited."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.memory import Packed
from sphinx_scholar.engine.positions import Leg, Note
from sphinx_scholar.engine.styling.style import Style

#: Mentions are followed in the text (False), in the notes (True) and in both together (None).
Context: TypeAlias = bool | None


class Mention(NamedTuple):
    key: str
    heading: object
    locator: Locator
    among_several: bool
    #: Whether its note has cited another work before it.
    shares_note: bool
    #: Its citation, counted from the start of its leg.
    offset: int


class Met(NamedTuple):
    """A mention, with where it stands in this build."""

    mention: Mention
    serial: int
    note: Note | None
    page: int

    @classmethod
    def of(cls, mention: Mention, leg: Leg) -> Met:
        return cls(mention, leg.start + mention.offset, leg.notes[mention.offset], leg.page)


class Trail(NamedTuple):
    """What a leg leaves to later ones. The numbers count its citations."""

    #: Where each work, and each person, is first met.
    seen: dict[tuple[Context, object], int]
    #: `None` where nothing may look back.
    last: dict[Context, Mention | None]
    #: For the names at a work's head, the last key with its locator and its volume.
    last_by: dict[object, tuple[str, str, str]]
    last_in_note: dict[str, int]


class Past:
    def __init__(self) -> None:
        self.seen: dict[tuple[Context, object], Note | None] = {}
        self.last: dict[Context, Met | None] = {}
        self.last_by: dict[object, tuple[str, str, str]] = {}
        self.last_notes: dict[str, Note | None] = {}

    def resumed(self) -> Past:
        """After another stretch, as when a document goes on after those in its toctree."""
        other = Past()
        other.seen = self.seen
        return other

    def add(self, leg: Leg, trail: Trail) -> None:
        for key, offset in trail.seen.items():
            self.seen.setdefault(key, leg.notes[offset])
        self.last |= {context: each and Met.of(each, leg) for context, each in trail.last.items()}
        self.last_by |= trail.last_by
        self.last_notes |= {key: leg.notes[offset] for key, offset in trail.last_in_note.items()}


class History:
    """The past of each stretch. A leg's trail is read only if its stretch goes on."""

    def __init__(self) -> None:
        self._pasts: dict[int, tuple[Past, Leg, Packed[Trail]] | Past] = {}
        self._stretch = 0

    def before(self, leg: Leg) -> Past | None:
        past = self._pasts.get(leg.stretch)
        if isinstance(past, tuple):
            past, earlier, trail = past
            past.add(earlier, trail.value)
            self._pasts[leg.stretch] = past
        return past.resumed() if past and leg.stretch != self._stretch else past

    def add(self, leg: Leg, past: Past | None, trail: Packed[Trail]) -> None:
        self._pasts[leg.stretch], self._stretch = (past or Past(), leg, trail), leg.stretch


class Outlook:
    """The past as far as it can bear on one leg, and free of counts through the book. These are
    the answers that the memory compares."""

    def __init__(self, past: Past, leg: Leg, style: Style, *, paged: bool) -> None:
        self.past, self.leg, self.paged = past, leg, paged
        self._first_notes, self._near = not style.ignores_earlier_notes(), style.near_notes
        self._first_serial = min((note.serial for note in leg.notes if note), default=None)
        self._far = (style.near_notes or 0) + 2

    def __call__(self, keys: tuple[object, ...], headings: tuple[object, ...]) -> Any:
        past, seen = self.past, self.past.seen
        return (
            [(None, key) in seen and self._of_key(key) for key in keys],
            [past.last_by.get(heading) for heading in headings],
            [
                (met := past.last.get(context)) and self._of_met(met)
                for context in (None, True, False)
            ],
        )

    def _of_key(self, key: Any) -> object:
        seen = self.past.seen
        first = seen.get((True, key)) if self._first_notes else None
        last = self._gap(self.past.last_notes.get(key)) if self._near is not None else None
        return (True, key) in seen, (False, key) in seen, first and first[1:], last

    def _of_met(self, met: Met) -> object:
        back = self.leg.start - met.serial if self.paged else None
        mention = met.mention
        own = (mention._replace(offset=0), repr(mention.locator))
        return *own, back, self._gap(met.note), met.page == self.leg.page

    def _gap(self, note: Note | None) -> int | None:
        if note is None:
            return None
        return 0 if self._first_serial is None else min(self._first_serial - note.serial, self._far)
