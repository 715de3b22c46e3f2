"""A work's history and other relatives: "repr. of …; trans. of …". SBLHS §6.2.5."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.engine.citations import NOWHERE
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.handbook.blocks import clauses, units
from sphinx_scholar.styles.sbl_v2.blocks import names_at_head
from sphinx_scholar.styles.standard.fields import related_string, relatives, translated_as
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

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2

#: These print inside the work's own facts.
_PRINTED_WITHIN = ("reprint", "multivolarticle")


def history(style: SBLv2, work: Entry) -> Text:
    kind = work.word("relatedtype")
    if not work.related or kind in _PRINTED_WITHIN or work.type in ANCIENT_TYPES:
        return EMPTY
    others = clauses(style, *(relative(style, work, other) for other in relatives(style, work)))
    if kind == "bytranslator":
        return others
    history = labelled(related_string(style, work), others)
    if kind == "origpubin":
        return parens(capitalised(history) if style.in_list else history)
    return history


def relative(style: SBLv2, work: Entry, other: Entry) -> Text:
    """A related work, without what it has in common with this one."""
    match work.word("relatedtype"):
        case "bytranslator":
            return translated_as(style, other, style.imprint(other))
        case "origpubin":
            publisher = labelled(style.term("bypublisher"), style._scholar.publishers(other))
            return words(style.year(other), publisher)
        case "multivolume":
            volume = join(": ", style.volume(other), style.title(other))
            return units(style, volume, style._scholar.dated(other))
        case "reprintfrom":
            other = other.with_fields(title=None, subtitle=None)
    is_same = style.head_names(other).same_as(style.head_names(work))
    variant = style.using(nameless=is_same and work.word("relatedtype") != "see")
    if not style.in_list:
        return variant.first_note(other, NOWHERE, Position())
    head = names_at_head(variant, other, style.names(other, style.head_names(other)))
    return sentences(head, style._scholar.headless_entry(other))
