"""`^[An inline note]` as the mark and the note that `[#]_` makes in reStructuredText."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform

_INLINE = "scholar-inline"


def new_note(document: nodes.document) -> tuple[nodes.footnote_reference, nodes.footnote]:
    """Return a new mark and its empty note.

    Neither has a name, so docutils pairs them by their order, in a translation too.
    """
    mark, note = nodes.footnote_reference("", auto=1), nodes.footnote("", auto=1)
    note[_INLINE] = True
    document.note_autofootnote_ref(mark)
    document.note_autofootnote(note)
    document.set_id(note)
    document += note
    return mark, note


class OrderInlineNotes(SphinxTransform):
    """Sorts the inline notes among the author's other notes, in case Sphinx numbers them."""

    default_priority = 619  # after MyST has sorted the named notes, and before docutils counts

    def apply(self, **kwargs: Any) -> None:
        notes = self.document.autofootnotes
        inline = [note for note in notes if note.attributes.pop(_INLINE, False)]
        if not inline:
            return
        named = {name: note for note in notes for name in note["names"]}
        unnamed = iter(inline)
        places: dict[int, int] = {}
        for mark in self.document.autofootnote_refs:
            note = named.get(mark["refname"]) if "refname" in mark else next(unnamed, None)
            places.setdefault(id(note), len(places))
        notes.sort(key=lambda note: places.get(id(note), len(places)))
        for note in notes:
            if isinstance(note.parent, nodes.document | nodes.section):
                note.parent.remove(note)
                self.document.append(note)
