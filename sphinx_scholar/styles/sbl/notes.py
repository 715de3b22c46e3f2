"""What a note has besides the work's own facts: repeated names, volumes and related works."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.handbook.pages import in_volume
from sphinx_scholar.styles.sbl.articles import in_reference_work, reviewed
from sphinx_scholar.styles.sbl.blocks import names_at_head
from sphinx_scholar.styles.sbl.books import supplement_kind
from sphinx_scholar.styles.sbl.pages import after_abbreviation
from sphinx_scholar.styles.standard.fields import translated_as, volume_number
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    italic,
    parens,
    sentences,
    verbatim,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL

IN_REFERENCE_WORKS = ("inreference", "inlexicon", "incommentary")


def repeated_names(style: SBL, work: Entry, position: Position) -> Text:
    """What stands for the names where the citation before had them too."""
    if not position.idem or style.nameless:
        return EMPTY
    if style.option("idemtracker", work) == "surname":
        return style.surnames(work)
    gender = f"idem{work.word('gender')}"
    return style.term(gender if style._scholar.has_term(gender) else "idem")


def short_names(style: SBL, work: Entry, position: Position) -> Text:
    return repeated_names(style, work, position) or style.surnames(work)


def with_holder(style: SBL, work: Entry, head: Text) -> Text:
    return words(head, parens(style.names(work, work.names("holder"))))


def with_volume(style: SBL, work: Entry, pages: Text) -> Text:
    """The pages as "2:127", where the volume belongs to the place and not to the title."""
    if work.type in IN_REFERENCE_WORKS:
        return in_volume(volume_number(work), pages) if pages else EMPTY
    if work.has("volume") and not style.option("usevolume", work):
        return in_volume(volume_number(work), pages)
    return pages


def short_note(style: SBL, work: Entry, at: Locator, position: Position) -> Text:
    """A later note: surnames, short title and place."""
    names, place = short_names(style, work, position), style.locator(work, at)
    if document := style.short_document(work):
        return with_place(commas(names, document), place)
    if work.type == "inlexicon" or (work.type == "incommentary" and work.has("volume")):
        return commas(names, in_reference_work(style, work, place))
    place = with_volume(style, work, place)
    if names and not style.option("useshorttitle", work):
        return after_abbreviation(names, place)
    title = style.short_title(work)
    if work.type == "review":
        title = commas(title, reviewed(style, work, short=True))
    elif style._scholar.template_name(work) == "supplement":
        title = supplement_kind(style, work)
    title = title or italic(work.text("maintitle"))
    return with_place(commas(names, title) or verbatim(work.typed_key), place)


def relative(style: SBL, work: Entry, other: Entry) -> Text:
    if work.word("relatedtype") == "bytranslator":
        return translated_as(style, other, style.imprint(other))
    same = style.head_names(other).same_as(style.head_names(work))
    if not style.in_list:
        return style.using(nameless=same).first_note(other, NOWHERE, Position())
    names = EMPTY if same else style.names(other, style.head_names(other))
    head = EMPTY if same else names_at_head(style, other, names)
    return sentences(head, style._scholar.headless_entry(other))
