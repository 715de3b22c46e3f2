"""philosophy-verbose: notes in the Italian manner, with ivi, ibidem and cit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.philosophy.blocks import latin_word, with_role
from sphinx_scholar.styles.philosophy.entry_types import parent_by_shorthand, parent_names
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    entry_link,
    italic,
    join,
    verbatim,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.philosophy import PhilosophyVerbose


def citation(style: PhilosophyVerbose, work: Entry, at: Locator, position: Position) -> Text:
    place = style.locator(work, at)
    if work.has("shorthand"):
        if not (position.first and style.option("shorthandintro", work)):
            return with_place(style.shorthand(work), place)
        full = style.full_citation(work, Locator(), position)
        return with_place(words(full, style._scholar.shorthand_intro(work)), place)
    if position.first:
        return style.full_citation(work, at, position)
    if not position.ibid:
        return with_place(short_citation(style, work, position), place)
    if position.same_place and style.option("ibidpage", work):
        return latin_word(style, style.term("loccit"))
    ivi = style.term("ibidem")
    emphasised = style.option("iviemph") if str(ivi) == "ivi" else style.option("latinemph")
    return with_place(italic(ivi) if emphasised else ivi, place)


def short_citation(
    style: PhilosophyVerbose, work: Entry, position: Position, *, role: bool = False
) -> Text:
    """A later citation: "Hyman, Title cit.", or "Hyman, op. cit."."""
    work = work.lead
    names = style.surnames(work)
    if style.nameless and not role:
        names = EMPTY
    elif position.idem:
        names = latin_word(style, style.term("idem"))
    elif role:
        names = with_role(style, work, names)
    if document := style.short_document(work):
        return commas(names, document)
    if names and style.option("singletitle", work) and style._scholar.labels.single_title(work):
        return commas(names, latin_word(style, style.term("opcited")))
    title = commas(names, style.short_title(work)) or verbatim(work.typed_key)
    separator = ", " if style.option("commacit") else " "
    return join(separator, title, style._scholar.locale.term("opcit"))


def parent_citation(style: PhilosophyVerbose, parent: Entry, position: Position) -> Text:
    if shorthand := parent_by_shorthand(style, parent):
        return shorthand
    if parent.key in position.seen or (style.in_list and parent.has("shorthand")):
        short = short_citation(parent_names(style), parent, Position(), role=True)
        return entry_link(parent.key, short)
    names = with_role(style, parent, style.names(parent, style.head_names(parent)))
    return commas(names, style._scholar.plain_facts(parent, Position()))
