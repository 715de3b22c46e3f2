"""What a CSL style's file does not say of primary sources: their shelfmarks and their sigla."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.csl.values import VariableValue
from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import HOLDING_FIELDS, is_held, town
from sphinx_scholar.database.values.ranges import are_pages
from sphinx_scholar.engine.citations import Locator
from sphinx_scholar.engine.parsing.places import is_labelled, with_dashes
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.styles.csl.elements.context import Context, Tokens
from sphinx_scholar.styles.csl.elements.decoration import plain
from sphinx_scholar.styles.csl.processor import Standing
from sphinx_scholar.styles.standard import StandardStyle, archives
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    abbreviation_link,
    commas,
    concat,
    entry_link,
    italic,
    labelled,
    merged,
    parens,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.csl import CslStyle


def _is_completed(style: CslStyle, work: Entry) -> bool:
    """Return whether we add what the style leaves out of where a work is kept.

    Zotero adds nothing. So we do only under the option `sigla`, or to tell two sources apart.
    """
    return is_held(work) and bool(style.option("sigla", work) or style.labels.lookalikes(work))


def fuller_holding(style: CslStyle, work: Entry, printed: Context) -> dict[str, VariableValue]:
    """Return the archive with its town and the shelfmark with its fonds, where those are left out.

    In these variables they stand in their right places.
    """
    if not _is_completed(style, work):
        return {}
    values, fuller = style.processor.work(work).values, {}
    for outer, part, variable in (
        ("archive-place", town(work), "archive"),
        ("archive_collection", work.text("collection"), "archive_location"),
    ):
        own = values.get(variable)
        is_lacking = variable in printed.printed and outer not in printed.printed
        if part and is_lacking and isinstance(own, Text) and str(part) not in str(own):
            fuller[variable] = merged(concat(part, ", ", own))
    return dict(fuller)


def lacking_holding(
    style: CslStyle, work: Entry, printed: Tokens, context: Context, *, in_full: bool
) -> Text:
    """Return what the style has left out of where a work is kept."""
    if not _is_completed(style, work):
        return EMPTY
    letters = "".join(filter(str.isalnum, plain(printed).casefold()))

    def lacks(part: Text) -> bool:
        return "".join(filter(str.isalnum, str(part).casefold())) not in letters

    fonds, shelfmark = work.text("collection"), work.text("shelfmark")
    # A shelfmark may be a bare number, which a folio or a year contains by chance.
    has_shelfmark = not context.printed.isdisjoint(("archive_location", "call-number"))
    has_shelfmark |= work.plain("shelfmark") == work.plain("title")
    if not in_full:
        is_lacking = not has_shelfmark if shelfmark else lacks(fonds or work.text("library"))
        return archives.short_holding(style.parts.style, work) if is_lacking else EMPTY
    name = work.text("library") or work.text("shortlibrary")
    return commas(*filter(lacks, (town(work), name, fonds)), EMPTY if has_shelfmark else shelfmark)


def document_facts(style: CslStyle, work: Entry) -> Text:
    """Return all of an unprinted source but where it is kept, for a list by archives."""
    parts = style.parts.style
    date = words(parts.date(work), parens(style.processor.distinction(work).suffix))
    return commas(
        parts.names(work, parts.head_names(work), Order.FAMILY_FIRST),
        archives.description(parts, work, is_dated=False),
        date,
        parts.page_range(work),
        work.text("note"),
        work.text("addendum"),
        parts.url(work),
    )


def has_siglum(style: CslStyle, work: Entry) -> bool:
    """Return whether the option `sigla` has a work cited by its shorthand or by its title."""
    if not style.option("sigla", work) or work.members:
        return False
    return work.has("shorthand") or (style.counts_as_ancient(work) and work.has("title"))


def label(style: CslStyle, work: Entry) -> Text:
    """Return a work's shorthand, or else the title by which it is cited."""
    if not work.has("shorthand"):
        title = style.label_title(work)
        return italic(title) if work.has("author") else title
    is_roman = work.options.get("shorthandformat") == "roman"
    return work.text("shorthand") if is_roman else italic(work.text("shorthand"))


def introduction(style: CslStyle, work: Entry) -> Text:
    """Return "(henceforth cited as KrV)"."""
    shorthand = abbreviation_link(work.text("shorthand"), label(style, work))
    return parens(work.text("shorthandintro") or labelled(style.term("citedas"), shorthand))


def _is_introduced(style: CslStyle, cited: Cited) -> bool:
    """Return whether this is the one cite of a work with a shorthand that the file prints."""
    work, _, position = cited
    wants_it = work.has("shorthand") and style.option("introduceonce", work)
    return bool(position.first and wants_it and has_siglum(style, work))


def additions(
    style: CslStyle, cited: Cited, printed: Tokens, context: Context, standing: Standing
) -> tuple[Text, Text]:
    """Return what a printed cite lacks: where its work is kept, and the introduction of a siglum.

    A citation in the text only leads to the bibliography, and so needs no shelfmark.
    """
    work, holding = cited.work, EMPTY
    if not work.has("shorthand", *HOLDING_FIELDS):
        return EMPTY, EMPTY
    if style.sheet.makes_notes and not ("ibid" in standing.positions and _is_ibid(work, printed)):
        holding = lacking_holding(
            style, work, printed, context, in_full="first" in standing.positions
        )
    is_introduced = _is_introduced(style, cited)
    return holding, concat(" ", introduction(style, work)) if is_introduced else EMPTY


def _is_ibid(work: Entry, printed: Tokens) -> bool:
    """Return whether a cite is no more than "ibid." and a place, and so names no work."""
    marks = [work.plain(name) for name in ("title", "shorttitle") if work.has(name)]
    marks += [str(name.family) for name in work.names("recipient")]
    return not any(mark.casefold() in plain(printed).casefold() for mark in marks)


def cite_by_siglum(style: CslStyle, cited: Cited) -> Text:
    """Return a cite such as "Plato, Phaedo 96a6–8" or "KrV A189/B232", if the work goes by one."""
    work, cite, _ = cited
    if not has_siglum(style, work) or _is_introduced(style, cited):
        return EMPTY
    if work.has("shorthand"):
        siglum = abbreviation_link(work.text("shorthand"), label(style, work))
    else:
        parts = style.parts.style
        names = EMPTY if cite.starred else _authors(parts, work)
        siglum = entry_link(work.key, commas(names, label(style, work)))
    inner, outer = cite.locator.divided()
    if inner:  # a place in the text, and then that in its edition
        edition = parens(style.parts.style.locator(work, outer))
        return words(siglum, _place(style, work, inner), edition)
    place = _place(style, work, outer)
    return with_place(siglum, place, ", " if is_labelled(str(place)) else " ")


def _authors(style: StandardStyle, work: Entry) -> Text:
    """Return "Kant" for "Kant, Immanuel", but all of "Clement of Alexandria"."""
    names = work.names("shortauthor") or work.names("author")
    is_short = style._scholar.has_family_names(work) or work.has("shortauthor")
    return style.names(work, names, Order.FAMILY_ONLY if is_short else Order.GIVEN_FIRST)


def _place(style: CslStyle, work: Entry, at: Locator) -> Text:
    """Return a place. A work's own divisions are no pages, and their ranges stay whole."""
    is_page = at.counts_pages or (are_pages(at.raw) and not style.counts_as_ancient(work))
    typed = style.tex(at.raw)
    if at.volume or is_page or "\\" in at.raw or len(typed.tokens) > 1:
        return style.parts.style.locator(work, at)
    return concat(with_dashes(str(typed), str(style.dash())))
