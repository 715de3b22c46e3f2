"""The ids of entries and notes, and which of them a citation's links lead to."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Container
from functools import cache, cached_property

from sphinx_scholar.extension.book.order import BookNote, ReadingOrder
from sphinx_scholar.extension.book.results import internal
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.runs import PLAIN, Runs, Shape, new_run

#: The size of a list for the whole book, which is larger than that of any other.
_WHOLE_BOOK = 10**9
_IN_ID = lazy_pattern("[a-z0-9]+")


class Links:
    def __init__(self, order: ReadingOrder) -> None:
        self._notes = order.notes
        self._linked = cache(Shape.linked)  # runs that share one are quicker to store and to load
        self._taken: dict[str, int] = {}
        self._targets: dict[str, list[tuple[int, Container[int] | None, str]]] = defaultdict(list)
        #: What the ids of each document's notes begin with.
        self.stems = {docname: self.new_id(f"note {docname}") for docname in order.contents}

    def note_id(self, note: BookNote) -> str:
        return f"{self.stems[note.mark.docname]}-n{note.ordinal}"

    def to_note(self, note: BookNote) -> str:
        return internal(note.place.docname, self.note_id(note))

    @cached_property
    def _named_notes(self) -> dict[str, BookNote]:
        return {f"note:{each.note.name}": each for each in self._notes}

    def new_id(self, name: str) -> str:
        """Make an id from a name.

        It is unique in the book, since one web page may hold all documents.
        """
        if not name.isascii():
            name = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        stem = "-".join(_IN_ID.findall(name.lower()))[:80]
        self._taken[stem] = uses = self._taken.get(stem, 0) + 1
        return stem if uses == 1 else f"{stem}--{uses}"

    def offer(self, name: str, docname: str, anchor: str, covered: frozenset[int] | None) -> None:
        """Register a list entry as a target for links such as `entry:KEY`.

        `covered` has the citations that its list is for, and is `None` if that is the whole book.
        """
        size = _WHOLE_BOOK if covered is None else len(covered)
        self._targets[name].append((size, covered, internal(docname, anchor)))

    def __contains__(self, name: str) -> bool:
        return name in self._targets

    def resolve(self, runs: Runs, citation: int | None = None) -> Runs:
        """Replace links such as `entry:KEY` by a document and an id.

        If several lists have the entry, the link leads to the narrowest that covers the citation.
        """
        resolved, old, new = [], PLAIN, PLAIN
        for run in runs:
            text, shape = run
            if shape is not old:
                is_ours = shape.link.startswith(("entry:", "abbreviation:", "note:"))
                old = shape
                new = self._linked(shape, self.target(shape.link, citation)) if is_ours else shape
            resolved.append(run if new is shape else new_run((text, new)))
        return tuple(resolved)

    def target(self, name: str, citation: int | None) -> str:
        if not (targets := self._targets.get(name)):
            return self.to_note(self._named_notes[name]) if name.startswith("note:") else ""
        if len(targets) == 1:
            return targets[0][2]
        covering = [t for t in targets if t[1] is None or citation in t[1]]
        return min(covering or targets, key=lambda target: target[0])[2]
