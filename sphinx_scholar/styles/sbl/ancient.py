"""Ancient texts, which are cited by their own divisions and by an edition. SBLHS §6.4."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.handbook.pages import in_volume
from sphinx_scholar.styles.sbl.blocks import titled
from sphinx_scholar.styles.sbl.pages import after_abbreviation
from sphinx_scholar.styles.standard.fields import dotted, volume_number
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order, credited, editors_phrase
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    entry_link,
    parens,
    quoted,
    sentences,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL


def is_classical(work: Entry) -> bool:
    """Whether it is a classical text that is cited without the pages of an edition."""
    fathers = work.word("entrysubtype") == "churchfather"
    return work.type == "classictext" and not fathers and not work.related


def ancient_citation(style: SBL, work: Entry, at: Locator, names: Text, *, first: bool) -> Text:
    inner, at = at.divided()
    subtype = work.word("entrysubtype")
    if is_classical(work):
        return classical(style, work, inner, at, names)
    place = style.locator(work, inner)
    if work.has("shorthand"):
        text = with_place(style.shorthand(work), place, " ")
    elif work.type == "classictext":
        text = with_place(commas(names, style.short_title(work)), place, " ")
    else:
        title = titled(style, work) if first else style.short_title(work)
        credits = credited(style, work) if first and subtype != "anrw" else []
        text = style._scholar.before_place(work, commas(names, title, *credits), place)
    pages = style.pages(work, at) if first else style.locator(work, at)
    if not work.related:
        if work.has("shorthand") and not place:
            return after_abbreviation(text, pages)
        return style._scholar.before_place(work, text, pages)
    edition = edition_of(style, work, work.related[0], pages, first=first)
    if subtype == "anrw" or (subtype == "cos" and not first):
        return commas(text, edition)
    return words(text, parens(edition))


def classical(style: SBL, work: Entry, inner: Locator, at: Locator, names: Text) -> Text:
    """A classical text: "Josephus, Ant. 2.233–235 (Thackeray, LCL)". SBLHS §6.4.2."""
    translators = style.names(work, work.names("translator"), Order.FAMILY_ONLY)
    series = style.series_title(work) if style.option("useseries", work) else EMPTY
    edition = commas(translators, series) if translators else EMPTY
    if not (at or edition):
        inner, at = NOWHERE, inner
    place = style.locator(work, at)
    text = style.shorthand(work) or commas(names, style.short_title(work))
    text = words(text, place) if work.has("shorttitle") else after_abbreviation(text, place)
    return words(text, parens(after_abbreviation(edition, style.locator(work, inner))))


def classical_expansion(style: SBL, work: Entry) -> Text:
    """What a classical text's short title stands for."""
    title = style.title(work) if work.has("author") else style.whole_title(work)
    return commas(style.names(work, style.head_names(work)), title)


def edition_of(style: SBL, work: Entry, book: Entry, pages: Text, *, first: bool) -> Text:
    """The book in which the text is printed, with the volume and pages there."""
    mode = style.option("shorthand", book) if book.has("shorthand") else "false"
    in_full = first and mode != "true" and style.option("usefullcite", book)
    volume = work.text("volume")
    if not volume and not style.option("usevolume", book):
        volume = book.text("volume")
    elif not in_full and book.word("entrysubtype") == "rima":
        volume = book.text("number")
    volume = dotted(volume, work.text("part"))
    pages = in_volume(volume, pages) if pages or first else EMPTY
    variant = style.using(nameless=False)
    if in_full:
        whole = book if style.option("usevolume", book) else book.with_fields(volume=None)
        text = with_place(variant.first_note(whole, NOWHERE, Position()), pages)
    elif mode != "false":
        text = after_abbreviation(style.shorthand(book), pages)
    elif style.option("useshorttitle", book):
        text = with_place(commas(variant.surnames(book), style.short_title(book)), pages)
    else:
        text = after_abbreviation(variant.surnames(book), pages)
    return entry_link(book.key, text)


def ancienttext_entry(style: SBL, work: Entry) -> Text:
    if work.word("entrysubtype") != "anrw" or not work.related:
        return style.book_entry(work)
    whole, volume = work.related[0], volume_number(work)  # SBLHS §6.4.8
    return sentences(
        quoted(style.whole_title(work)),
        words(style.shorthand(whole), in_volume(volume, style.page_range(work))),
        commas(whole.text("titleaddon"), volume) if whole.has("titleaddon") else EMPTY,
        editors_phrase(style, whole, "editor"),
        style.imprint(work) or style.imprint(whole),
    )


def classictext_entry(style: SBL, work: Entry) -> Text:
    return style.chapter_entry(work)
