"""Books, their parts, and what is cited like them. SBLHS §6.2.

A `_note` or `_entry` function gives what follows the authors, up to any online address.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import PARTS
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.handbook.blocks import (
    clauses,
    credits_for,
    electronic_edition,
    place_in,
    units,
)
from sphinx_scholar.styles.sbl_v2.blocks import leading_title, printing, title_of, titled
from sphinx_scholar.styles.standard.fields import relatives, volume_number
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.text.rich import (
    EMPTY,
    Part,
    Text,
    capitalisable,
    commas,
    join,
    labelled,
    parens,
    sentences,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2


def volume_with_pages(style: SBLv2, work: Entry) -> Text:
    """The "1.1" of "1.1:217", where a note does not say "vol. 1 of". SBLHS §6.2.22."""
    is_untitled = work.type in PARTS and not work.has("booktitle")
    is_number = " " not in work.raw("volume") + work.raw("part")
    goes_with_pages = work.has("volume") and is_number and (is_untitled or work.has("part"))
    is_named = style.in_list or not style.option("usetitle", work)
    return volume_number(work) if goes_with_pages and not is_named else EMPTY


def container(style: SBLv2, work: Entry, level: str) -> Text:
    """The book or set that holds the work, with those who made it.

    Its author is named unless the work is by the same and nobody edited it, by SBL's ruling on a
    chapter in its author's own book.
    """
    authors = work.names(f"{level}author")
    is_edited = work.type in PARTS and work.has("editor", f"{level}editor")
    is_named = authors and (is_edited or not authors.same_as(work.names("author")))
    by = labelled(style.term("by"), style.names(work, authors) if is_named else EMPTY)
    return units(
        style,
        title_of(style, work, level),
        work.text(f"{level}titleaddon"),
        style._scholar.assisted(work, f"{level}author", by),
        credits_for(style, work, level),
    )


def in_set(style: SBLv2, work: Entry) -> Text:
    """The volume in its set: "vol. 1 of The Set, ed. …". SBLHS §6.2.21."""
    volume = EMPTY if volume_with_pages(style, work) else style.volume(work)
    if not work.has("maintitle"):
        return volume
    return words(volume, style.term("of") if volume else EMPTY, container(style, work, "main"))


def details(style: SBLv2, work: Entry) -> Text:
    """What stands between the titles and the imprint. SBLHS §6.2.16 and §6.2.24."""
    return units(
        style,
        commas(style.edition(work), printing(style, work)),
        EMPTY if work.has("volume") else style.volumes(work),
        style._scholar.series(work),
        work.text("note"),
    )


def reprints(style: SBLv2, work: Entry) -> Text:
    """The reprints: "repr. SubBi 41, Publisher, 2011". SBLHS §6.2.17."""
    if work.word("relatedtype") != "reprint":
        return EMPTY
    own, reprints = style.keyed(work, "relatedstring"), []
    for other in relatives(style, work):
        facts = units(
            style, style.title(other), credits_for(style, other, ""), details(style, other)
        )
        reprint = units(style, facts, style.imprint(other))
        reprints.append(join(" " if own or facts else ", ", own or style.term("reprint"), reprint))
    return clauses(style, *reprints)


def published_note(style: SBLv2, work: Entry, at: Locator, facts: Text, kind: Part = None) -> Text:
    imprint = clauses(style, commas(kind, style.imprint(work)), reprints(style, work))
    published = commas(
        words(facts, parens(imprint)), work.text("addendum"), electronic_edition(style, work)
    )
    return with_place(published, style.pages(work, at, volume_with_pages(style, work)))


def published_entry(style: SBLv2, work: Entry, facts: Text, imprint: Text = EMPTY) -> Text:
    total = work.text("pagetotal")
    return sentences(
        facts,
        imprint or style.imprint(work),
        reprints(style, work),
        words(total, style.term("pagetotals", long=True) if str(total).isdecimal() else EMPTY),
        work.text("addendum"),
        electronic_edition(style, work),
    )


def book_facts(style: SBLv2, work: Entry) -> Text:
    if leading_title(style, work) == "maintitle":
        return units(style, set_before_title(style, work), details(style, work))
    return units(
        style,
        titled(style, work),
        style.volumes(work) if work.has("volume") else EMPTY,
        credits_for(style, work, ""),
        in_set(style, work),
        details(style, work),
    )


def set_before_title(style: SBLv2, work: Entry) -> Text:
    """The set first: "City of God.

    Vol. 1: Books 1–3". SBL's ruling on the Loeb Classical Library.
    """
    volume = join(": " if work.has("volume") else ", ", style.volume(work), titled(style, work))
    credits = (credits_for(style, work, level) for level in ("", "main"))
    return units(style, title_of(style, work, "main"), volume, *credits)


def book_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBLHS §§6.2.1–10, and §6.4.9 for a commentary."""
    return published_note(style, work, at, book_facts(style, work))


def book_entry(style: SBLv2, work: Entry) -> Text:
    imprint = commas(style.imprint(work), style.page_range(work))
    return published_entry(style, work, book_facts(style, work), imprint)


def holding_book(style: SBLv2, work: Entry) -> Text:
    """The book and the set in which a part stands."""
    book = container(style, work, "book") if work.has("booktitle") else EMPTY
    return units(style, book, in_set(style, work))


def chapter_title(style: SBLv2, work: Entry) -> Text:
    return units(style, titled(style, work), credits_for(style, work, ""))


def chapter_facts(style: SBLv2, work: Entry) -> Text:
    where = place_in(style, work, holding_book(style, work))
    return units(style, chapter_title(style, work), where, details(style, work))


def chapter_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBLHS §§6.2.12–13 and §§6.2.22–23."""
    return published_note(style, work, at, chapter_facts(style, work))


def chapter_entry(style: SBLv2, work: Entry) -> Text:
    return published_entry(style, work, chapter_facts(style, work))


def chapter_of_cited_book(style: SBLv2, work: Entry, at: Locator, book: Text) -> Text:
    """A second essay from one volume cites that in short. SBLHS §6.2.12."""
    volume = EMPTY if work.has("booktitle") else volume_with_pages(style, work)
    chapter = commas(chapter_title(style, work), place_in(style, work, book))
    return with_place(chapter, style.pages(work, at, volume))


def supplement_kind(style: SBLv2, work: Entry) -> Text:
    """The kind of supplement, such as "introduction", from `type` or else from `title`."""
    if style._scholar.has_term(work.raw("type")):
        return style.term(work.raw("type"), long=True)
    return capitalisable(work.text("type") or style.whole_title(work))


def supplement_facts(style: SBLv2, work: Entry) -> Text:
    kind = supplement_kind(style, work)
    if not work.has("booktitle", "maintitle") and work.has("type"):  # the title is the book's
        work = work.with_fields(booktitle=work.raw("title"), booksubtitle=work.raw("subtitle"))
    supplement = words(kind, labelled(style.term("to"), holding_book(style, work)))
    return units(style, supplement, credits_for(style, work, ""), details(style, work))


def supplement_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """An introduction, preface or foreword. SBLHS §6.2.14."""
    return published_note(style, work, at, supplement_facts(style, work))


def supplement_entry(style: SBLv2, work: Entry) -> Text:
    imprint = commas(style.imprint(work), style.pages(work, NOWHERE))
    return published_entry(style, work, supplement_facts(style, work), imprint)
