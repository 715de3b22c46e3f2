"""A work's short form, and what a note counts as cited for the notes after it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Citation, Command, Manner
from sphinx_scholar.engine.doubts import SHARED_SHORT_FORM
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.styles.handbook.blocks import kind_of_work
from sphinx_scholar.styles.sbl_v2.ancient import shown_collection
from sphinx_scholar.styles.sbl_v2.articles import reviewed, website
from sphinx_scholar.styles.sbl_v2.blocks import own_abbreviation
from sphinx_scholar.styles.sbl_v2.books import supplement_kind
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import EMPTY, Text, commas, parens, verbatim, words

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2


def shared_book(style: SBLv2, work: Entry) -> Entry | None:
    """The volume that an essay has in common with others."""
    is_essay = style._scholar.template_name(work) == "chapter" and work.has("crossref", "xref")
    book = work.parent
    return book if is_essay and book and style._scholar.label_title(book) else None


def short_form(style: SBLv2, work: Entry) -> Text:
    """Surnames and short title. SBLHS §6.2.1."""
    if document := style.short_document(work):
        title = document
    elif style._scholar.template_name(work) == "supplement":
        title = supplement_kind(style, work)
    else:
        title = distinct_title(style, work) or reviewed(style, work, short=True)
    title = title or website(style, work) or kind_of_work(style, work) or style.journal(work)
    return commas(EMPTY if style.nameless else style.surnames(work), title) or verbatim(
        work.typed_key
    )


def distinct_title(style: SBLv2, work: Entry) -> Text:
    """The short title, with the editor if another work has the same author and short title.

    That is SBL's ruling on a reprinted essay. Failing that, the subtitle may tell them apart.
    """
    short = style.short_title(work)
    if not (short and style.option("uniquework", work)):
        return short
    title = _told_apart(style, work, short)
    rivals = (other for other in _lookalikes(style, work) if not other.has("shorthand"))
    twins = (each for each in rivals if _told_apart(style, each, style.short_title(each)) == title)
    if not is_held(work) and (twin := next(twins, None)):
        message = f"its short note reads like that of '{twin.typed_key}'; give one a shorttitle"
        subject = (SHARED_SHORT_FORM, work.key)
        work.report("title", Topic.FIELD, message, once_for=subject, is_notice=True)
    return title


def _lookalikes(style: SBLv2, work: Entry) -> list[Entry]:
    alike = style._scholar.labels.lookalikes(work)
    return [each for each in alike if each.type not in ANCIENT_TYPES and not is_held(each)]


def _told_apart(style: SBLv2, work: Entry, title: Text) -> Text:
    others = _lookalikes(style, work)
    editors = telling_editors(style, work) if others or not style.head_names(work) else EMPTY
    for other in () if work.has("shorttitle") else others:
        is_alike = style.short_title(other) == title and telling_editors(style, other) == editors
        if is_alike and not other.has("shorthand") and style.title(other) != style.title(work):
            return style.title(work)
    return words(title, parens(editors))


def telling_editors(style: SBLv2, work: Entry) -> Text:
    field = "bookeditor" if work.has("bookeditor") else "editor"
    is_head = field == style.head_role(work)
    return EMPTY if is_head else style.names(work, work.names(field), Order.FAMILY_ONLY)


def cited_with(style: SBLv2, citation: Citation, cited: Cited) -> Iterable[Entry]:
    """Return an essay's volume or a text's collection, which counts as cited once printed."""
    work, cite, position = cited
    is_full = Manner.FULL in citation.manner
    if citation.command.is_part:
        book = work.collection if citation.command is Command.CITECOLLECTION else None
    elif work.type in ANCIENT_TYPES:
        book = shown_collection(style, work, cite.locator, in_full=is_full)
    else:
        book = shared_book(style, work) if position.first or is_full else None
    return (book,) if book else ()


def is_long(style: SBLv2, citation: Citation, cited: Cited) -> bool:
    work, _, position = cited
    if work.type not in ANCIENT_TYPES:
        return position.first and not own_abbreviation(style, work)
    return any(
        book.key not in position.seen and not own_abbreviation(style, book)
        for book in style._scholar.cited_with(citation, cited)
    )
