"""The ids of entries and notes, and which of them a citation's links lead to."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Container
from functools import cache, cached_property

from sphinx_scholar.extension.book.order import BookNote, ReadingOrder
from sphinx_scholar.extension.book.results import internal
from sphinx_scholar.text.runs import PLAIN, Run, Runs, Shape

_NARROWEST_FIRST = 10**9
_NOT_IN_ID = re.compile("[^a-z0-9]+")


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
        """An id that no other in the book has, since one page may hold all documents."""
        plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        stem = _NOT_IN_ID.sub("-", plain.lower()).strip("-")[:80]
        self._taken[stem] = uses = self._taken.get(stem, 0) + 1
        return stem if uses == 1 else f"{stem}--{uses}"

    def offer(self, name: str, docname: str, anchor: str, covered: frozenset[int] | None) -> None:
        """Say where `entry:KEY` and the like can be found, and for which citations."""
        size = _NARROWEST_FIRST if covered is None else len(covered)
        self._targets[name].append((size, covered, internal(docname, anchor)))

    def __contains__(self, name: str) -> bool:
        return name in self._targets

    def resolve(self, runs: Runs, citation: int | None = None) -> Runs:
        """The runs with links into the book: to the narrowest list that covers the citation."""
        resolved, old, new = [], PLAIN, PLAIN
        for run in runs:
            text, form = run
            if form is not old:
                is_ours = form.link.startswith(("entry:", "abbreviation:", "note:"))
                old = form
                new = self._linked(form, self.target(form.link, citation)) if is_ours else form
            resolved.append(run if new is form else Run(text, new))
        return tuple(resolved)

    def target(self, name: str, citation: int | None) -> str:
        if name.startswith("note:"):
            return self.to_note(self._named_notes[name])
        targets = self._targets.get(name, ())
        if len(targets) < 2:
            return targets[0][2] if targets else ""
        covering = [t for t in targets if t[1] is None or citation in t[1]]
        return min(covering or targets, key=lambda target: target[0])[2]
