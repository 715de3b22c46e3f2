"""A work's history and other relatives: "repr. of …; trans. of …". SBLHS §6.2.5."""

from __future__ import annotations

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.engine.citations import NOWHERE
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.sbl_v2.lists import Lists
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    capitalised,
    join,
    labelled,
    parens,
    sentences,
    words,
)

#: These print inside the work's own facts.
_PRINTED_WITHIN = ("reprint", "multivolarticle")


class Related(Lists):
    def history(self, work: Entry) -> Text:
        kind = work.word("relatedtype")
        if not work.related or kind in _PRINTED_WITHIN or work.type in ANCIENT_TYPES:
            return EMPTY
        others = self.clauses(*(self.relative(work, other) for other in self.relatives(work)))
        if kind == "bytranslator":
            return others
        history = labelled(self.related_string(work), others)
        if kind == "origpubin":
            return parens(capitalised(history) if self.in_list else history)
        return history

    def relative(self, work: Entry, other: Entry) -> Text:
        """What the relation leaves to say of the other work."""
        match work.word("relatedtype"):
            case "bytranslator":
                return self.translated_as(other, self.imprint(other))
            case "origpubin":
                publisher = labelled(self.term("bypublisher"), self.publishers(other))
                return words(self.year(other), publisher)
            case "multivolume":
                volume = join(": ", self.volume(other), self.title(other))
                return self.units(volume, self.dated(other))
            case "reprintfrom":
                other = other.with_fields(title=None, subtitle=None)
        is_same = self.head_names(other).same_as(self.head_names(work))
        style = self.using(nameless=is_same and work.word("relatedtype") != "see")
        if not self.in_list:
            return style.first_note(other, NOWHERE, Position())
        head = style.head(other, self.names(other, self.head_names(other)))
        return sentences(head, self.headless_entry(other))
