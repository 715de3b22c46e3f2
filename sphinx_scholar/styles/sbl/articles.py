"""What is published in journals, online, or in reference works. SBLHS §6.3."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.links.context_sbl import ancestry
from sphinx_scholar.database.model import EDITORS
from sphinx_scholar.database.values.names import split_list
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.handbook.blocks import units
from sphinx_scholar.styles.handbook.pages import in_volume
from sphinx_scholar.styles.sbl.blocks import titled
from sphinx_scholar.styles.standard.fields import dotted, journal_series, version, volume_number
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import CONTRIBUTORS, Order, credited
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    italic,
    join,
    labelled,
    parens,
    sentences,
    words,
)
from sphinx_scholar.text.shortening import before_colon

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl import SBL


def in_journal(style: SBL, work: Entry, at: Locator) -> Text:
    """The journal and the place: "JBL 96 (1977): 5–26", or "Time, 20 December 1992, 3"."""
    volume = work.text("volume")
    numbers = dotted(volume, work.text("number"))
    journal = style.journal(work)
    series = journal_series(style, work)
    journal = units(style, journal, series, numbers) if series else words(journal, numbers)
    if work.has(*EDITORS):
        journal = units(style, journal, *credited(style, work, "translator", *CONTRIBUTORS))
    if later := instalments(style, work):
        return words(style.journal(work), later, parens(style.locator(work, at)))
    date = words(style.keyed(work, "issue"), style._scholar.dated(work))
    pages = style.pages(work, at)
    if work.has("eid"):
        pages = commas(words(style.term("article"), work.text("eid")), pages)
    if volume:
        return with_place(words(journal, parens(date)), pages, ": ")
    return with_place(commas(journal, date), pages, ", " if date or not journal else " ")


def instalments(style: SBL, work: Entry) -> Text:
    """An article in several volumes, each field a list with `and`. SBLHS §6.3.2."""
    if " and " not in work.raw("volume"):
        return EMPTY
    lists = [split_list(work.raw(name)) for name in ("volume", "date", "pages")]
    if len(set(map(len, lists))) > 1:
        return EMPTY
    parts = (work.with_fields(volume=v, date=d, pages=p) for v, d, p in zip(*lists, strict=True))
    return join(
        "; ",
        *(
            join(": ", words(part.text("volume"), parens(style.date(part))), style.page_range(part))
            for part in parts
        ),
    )


def after_title(style: SBL, work: Entry, at: Locator) -> Text:
    issue = italic(style.whole_title(work, "issue"))
    return units(
        style,
        *credited(style, work, *EDITORS),
        labelled(style.term("in"), issue),
        version(style, work),
        style.literal_list(work, "organization"),
        work.text("note"),
        in_journal(style, work, at),
        work.text("addendum"),
    )


def article_note(style: SBL, work: Entry, at: Locator) -> Text:
    """SBLHS §§6.3.1–2, and §§6.4.13–15 for online works."""
    return commas(titled(style, work), after_title(style, work, at))


def article_entry(style: SBL, work: Entry) -> Text:
    return sentences(titled(style, work), after_title(style, work, NOWHERE))


def whole_issue(style: SBL, work: Entry, at: Locator) -> Text:
    issue = units(style, italic(style.whole_title(work, "issue")), work.text("note"))
    if not work.has("journaltitle"):
        names = {f"journal{name}": work.raw(name) for name in ("title", "subtitle")}
        short = work.raw("shortjournal") or work.raw("shorttitle")
        work = work.with_fields(**names, shortjournal=short)
    return units(style, issue, in_journal(style, work, at), work.text("addendum"))


def periodical_note(style: SBL, work: Entry, at: Locator) -> Text:
    return whole_issue(style, work, at)


def periodical_entry(style: SBL, work: Entry) -> Text:
    return whole_issue(style, work, NOWHERE)


def reviewed(style: SBL, work: Entry, *, short: bool = False) -> Text:
    """The reviewed book: "review of Title, by Author". SBLHS §6.3.4."""
    order = Order.FAMILY_ONLY if short else Order.GIVEN_FIRST
    people = commas(
        labelled(style.term("by"), style.names(work, work.names("revdauthor"), order)),
        labelled(style.term("byeditor"), style.names(work, work.names("revdeditor"), order)),
    )
    if short:
        title = work.text("revdshorttitle") or before_colon(work.text("revdtitle"))
        book = words(italic(title), parens(people))
    else:
        title = italic(style.whole_title(work, "revd"))
        book = commas(title, work.text("revdtitleaddon"), people)
    return labelled(style.term("reviewof", long=True), book)


def review_note(style: SBL, work: Entry, at: Locator) -> Text:
    return commas(titled(style, work), reviewed(style, work), after_title(style, work, at))


def review_entry(style: SBL, work: Entry) -> Text:
    titles = commas(titled(style, work), reviewed(style, work))
    return sentences(titles, after_title(style, work, NOWHERE))


def reference_work(work: Entry) -> Entry | None:
    """The dictionary that an article is in: the one with a shorthand, else the whole set."""
    holders = list(ancestry(work.parent))
    return next((h for h in holders if h.has("shorthand")), holders[-1] if holders else None)


def in_reference_work(style: SBL, work: Entry, pages: Text) -> Text:
    """The place in a reference work: "IDB 1:418–32". SBLHS §§6.3.6–7."""
    whole = reference_work(work)
    names = ("shortmaintitle", "shortbooktitle", "maintitle", "booktitle")
    title = next(filter(None, map(work.text, names)), whole.text("title") if whole else EMPTY)
    label = (style.shorthand(whole) if whole else EMPTY) or italic(title)
    pages = in_volume(volume_number(work), pages) if pages else EMPTY
    return with_place(label, pages, " " if work.has("volume") else ", ")


def dictionary_note(style: SBL, work: Entry, at: Locator) -> Text:
    where = in_reference_work(style, work, style.pages(work, at))
    return commas(titled(style, work), work.text("note"), where, work.text("addendum"))


def dictionary_entry(style: SBL, work: Entry) -> Text:
    if not work.has("volume") or style.option("fullbibrefs", work):
        return style.chapter_entry(work)
    where = in_reference_work(style, work, style.page_range(work))
    credits = credited(style, work, *EDITORS) if work.parent is None else []
    return sentences(titled(style, work), *credits, work.text("note"), where, work.text("addendum"))


def incommentary_note(style: SBL, work: Entry, at: Locator) -> Text:
    """SBLHS §6.4.9.2 for one volume, §6.4.10.2 for several."""
    if not work.has("volume"):
        return style.chapter_note(work, at)
    where = in_reference_work(style, work, style.pages(work, at, "omit"))
    return commas(work.text("note"), where, work.text("addendum"))
