"""Ancient texts, which are cited by their own divisions and by a collection. SBLHS §6.4."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.values.names import NO_NAMES, Names
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.styles.handbook.blocks import ibidem
from sphinx_scholar.styles.sbl_v2.blocks import own_abbreviation
from sphinx_scholar.styles.sbl_v2.places import (
    STARTS_WITH_NUMBER,
    after_abbreviation,
    is_cited_by_page,
    with_dashes,
    with_volume,
)
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order, credited, done_by
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    abbreviation_link,
    commas,
    entry_link,
    italic,
    labelled,
    parens,
    quoted,
    sentences,
    words,
)
from sphinx_scholar.text.tex.macros import Macro

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2

#: The subtypes whose titles are a translator's or a book's, and are shortened like modern ones.
TITLED_SUBTYPES = {"inancientcollection": quoted, "inancientbook": quoted, "ancientbook": italic}
_BOOK_AND_SECTION = lazy_pattern(r"\d+\.\d")
_PNFMT = lazy_pattern(r"\\pnfmt(?![A-Za-z]) ?")


def is_titled(work: Entry) -> bool:
    return work.word("entrysubtype") in TITLED_SUBTYPES


def has_abbreviated_title(work: Entry) -> bool:
    """Whether its short title belongs in the list of abbreviations. SBLHS §8.3."""
    return work.has("shorttitle") and (not is_titled(work) or "." in work.raw("shorttitle"))


def ancient_title(style: SBLv2, work: Entry, *, in_full: bool) -> Text:
    """An ancient title after that of its larger work: "Hist. Aug., Sev.", by SBL's ruling on it."""
    rules = style._scholar
    if in_full:
        return commas(rules.marked_title(work, work.text("maintitle")), style.title(work))
    if is_titled(work):
        title = style.short_title(work)
    else:
        title = rules.marked_title(work, work.text("shorttitle")) or style.title(work)
    if has_abbreviated_title(work):
        title = abbreviation_link(work.text("shorttitle"), title)
    whole = rules.marked_title(work, work.text("shortmaintitle") or work.text("maintitle"))
    return style.shorthand(work) or commas(whole, title)


def divided(work: Entry, at: Locator) -> tuple[Locator, Locator]:
    """Split a locator into the place in the text and that in its collection.

    Without parentheses, "2.233" is no page. Nor, in Pandoc's form, is a number in a text that has
    no pages.
    """
    division, page = at.divided()
    if division or at.volume or at.counts_pages:
        return division, page
    book = work.collection
    is_paged = book is None or is_cited_by_page(book)
    has_pages = work.has("pages") or (work.type == "ancienttext" and not at.is_free)
    if is_paged and (_BOOK_AND_SECTION.match(at.raw) or not has_pages):
        return at, NOWHERE
    return division, page


def with_division(style: SBLv2, work: Entry, text: Text, division: Locator) -> Text:
    """A title with a place in its text: "Ann. 15.18–19", but "Esarhaddon Chronicle, lines 3–4".

    The numbers are never shortened. SBLHS §§6.4.1–2.
    """
    is_close = STARTS_WITH_NUMBER.match(division.raw) or division.raw.startswith("\\")
    is_close = is_close or has_abbreviated_title(work)
    place = with_dashes(style, _PNFMT.sub("", division.raw))
    return with_place(text, place, " " if is_close else ", ")


def shown_collection(style: SBLv2, work: Entry, at: Locator, *, in_full: bool) -> Entry | None:
    """Return the collection to cite a text from, or `None`.

    A standard title and its division need no edition, unless a page in one is cited.
    """
    is_placed = in_full and work.has("pages", "volume")
    is_needed = is_titled(work) or work.has("xrefstring") or is_placed
    is_wanted = is_needed or divided(work, at)[1]
    return work.collection if is_wanted and style.option("usexref", work) else None


def in_collection(style: SBLv2, work: Entry, book: Entry, at: Locator, position: Position) -> Text:
    """The place in a collection: "COS 1.26:44–46". SBLHS §6.4.1 and §§6.4.5–6.

    A collection without an abbreviation is cited as it would be by itself.
    """
    volume = work.raw("volume") or work.raw("number")
    if book.parent and book.has("shorthand") and book.parent.has("shorthand"):
        volume = volume or book.raw("volume")  # the shorthand is that of its set
    at = with_volume(at, volume, work.raw("text") or work.raw("part"))
    book, variant = book.with_fields(pages=work.raw("pages")), style.using(nameless=False)
    if label := own_abbreviation(style, book):
        return after_abbreviation(style, book, label, at)
    if book.key not in position.seen:
        return entry_link(book.key, variant.first_note(book, at, Position()))
    short = variant._scholar.short_form(book)
    return entry_link(book.key, with_place(short, style.pages(book, at)))


def translators_of(style: SBLv2, work: Entry) -> Names:
    """The text's translators, or else its collection's, if the role asks for them."""
    if not style._scholar.names_translator:
        return NO_NAMES
    book = work.collection
    return work.names("translator") or (book.names("translator") if book else NO_NAMES)


def with_translator(style: SBLv2, work: Entry, collection: Text) -> Text:
    """The translator first: "trans.

    E. A. Speiser, ANET, 119". SBL's rulings on text collections.
    """
    names = work.names("translator") if style._scholar.names_translator else NO_NAMES
    return commas(done_by(style, work, "bytranslator", names), collection)


def ancient_citation(
    style: SBLv2, work: Entry, at: Locator, position: Position, *, in_full: bool = False
) -> Text:
    """An ancient text with its division and its collection. SBLHS §§6.4.1–6."""
    division, page = divided(work, at)
    book = shown_collection(style, work, at, in_full=in_full)
    if not position.ibid or position.first or style._scholar.names_translator:
        is_long = in_full or (position.first and is_titled(work))
        title = ancient_title(style, _counting(work, division), in_full=is_long)
        authors = EMPTY if style.nameless else style.names(work, style._scholar.label_names(work))
        text = with_division(style, work, commas(authors, title), division)
    elif not division or (position.same_place and style.option("ibidpage", work)):
        return ibidem(style, work, page, position)
    else:
        text = commas(style.term("ibidem"), with_division(style, work, EMPTY, division))
    if book is None:
        translators = style.names(work, translators_of(style, work), Order.FAMILY_ONLY)
        return words(with_place(text, style.locator(work, page)), parens(translators))
    collection = in_collection(style, work, book, page, position)
    if work.has("xrefstring"):
        quoted_in = labelled(style.keyed(work, "xrefstring"), collection)
        return commas(text, with_translator(style, work, quoted_in))
    collection = with_translator(style, work, collection)
    if style._scholar.in_parentheses:
        return commas(text, collection)
    return words(text, parens(collection))


def ancienttext_entry(style: SBLv2, work: Entry) -> Text:
    """An ancient text in the bibliography. SBL's ruling on ANF and NPNF."""
    if work.collection is None:  # the entry is its own edition
        return style.book_entry(work)
    in_line = style.using(in_list=False)
    where = in_collection(in_line, work, work.collection, NOWHERE, Position())
    return sentences(ancient_title(style, work, in_full=True), *credited(style, work), where)


def ancienttext_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    return ancient_citation(style.using(nameless=True), work, at, Position(), in_full=True)


def _counting(work: Entry, division: Locator) -> Entry:
    r"""Return a work whose title takes the plural if the division is not one number.

    A title may choose "frag." or "frags." by `\iffieldnum{titleaddon}`.
    """
    if "\\iffieldnum" not in work.raw("title") or division.raw.isdecimal():
        return work
    return replace(work, macros={**work.macros, "iffieldnum": Macro(3, "#3")})
