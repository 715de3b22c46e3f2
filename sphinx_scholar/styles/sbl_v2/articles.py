"""What is published in journals, in reference works, or online. SBLHS §6.3."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import OF_PERIODICALS
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.handbook.blocks import kind_of_work, units
from sphinx_scholar.styles.sbl_v2.blocks import shortened, titled
from sphinx_scholar.styles.sbl_v2.inheritance import abbreviated_parent
from sphinx_scholar.styles.sbl_v2.places import (
    STARTS_WITH_NUMBER,
    after_abbreviation,
    with_cited_page,
    with_dashes,
    with_volume,
)
from sphinx_scholar.styles.standard.fields import dotted, version
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order, credited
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

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2


def issue(style: SBLv2, work: Entry, journal: Text, pages: Text, separator: str = ": ") -> Text:
    """An issue and its pages: "JBL 96 (1977): 5–26", or "Time, 20 December 1992, 3".

    SBLHS §6.3.1 and §6.3.9. The field `issue` counts only without a volume, by SBL's ruling on
    JSOT.
    """
    is_numbered = work.raw("issue")[:1].isdecimal()
    numbers = dotted(work.text("volume"), with_dashes(style, work.raw("number")))
    numbers = numbers or (work.text("issue") if is_numbered else EMPTY)
    if numbers and work.type in OF_PERIODICALS:
        slash = "/" if work.raw("series").isdecimal() else " "
        numbers = join(slash, style.keyed(work, "series"), numbers)
    date = words(EMPTY if is_numbered else style.keyed(work, "issue"), style._scholar.dated(work))
    if not numbers:
        return with_place(commas(journal, date), pages)
    return with_place(words(journal, numbers, parens(date)), pages, separator)


def article_pages(style: SBLv2, work: Entry, at: Locator) -> Text:
    """An article's pages, which in an electronic journal are "art. 6, p. 3". SBLHS §6.3.10."""
    pages = style.pages(work, at)
    if not work.has("eid"):
        return pages
    if STARTS_WITH_NUMBER.match(str(pages)):
        several = not str(pages).partition(" ")[0].isalnum()
        pages = style._scholar.counted("page", pages, several=several)
    return commas(join("\u00a0", style.term("article"), work.text("eid")), pages)


def in_journal(style: SBLv2, work: Entry, at: Locator) -> Text:
    """The journal and the pages, in every volume of an article that has several. SBLHS §6.3.2."""
    journal = style.journal(work) or website(style, work)
    if work.word("relatedtype") != "multivolarticle" or not work.related:
        return issue(style, work, journal, article_pages(style, work, at))
    volumes = (issue(style, part, EMPTY, style.page_range(part)) for part in work.related)
    return with_cited_page(style, words(journal, join("; ", *volumes)), style.locator(work, at))


def article_facts(style: SBLv2, work: Entry, where: Text, reviewed: Text = EMPTY) -> Text:
    return units(
        style,
        titled(style, work),
        reviewed,
        *credited(style, work),
        labelled(style.term("in"), italic(style.whole_title(work, "issue"))),
        version(style, work),
        work.text("note"),
        where,
        work.text("addendum"),
    )


def article_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBLHS §§6.3.1–2 and §§6.3.9–10."""
    return article_facts(style, work, in_journal(style, work, at))


def article_entry(style: SBLv2, work: Entry) -> Text:
    return style.article_note(work, NOWHERE)


def inseries_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """Like an article, with the series for a journal. SBL's ruling on Studia Patristica."""
    where = issue(style, work, style.series_title(work), style.pages(work, at))
    return article_facts(style, work, where)


def inseries_entry(style: SBLv2, work: Entry) -> Text:
    return style.inseries_note(work, NOWHERE)


def periodical_title(style: SBLv2, work: Entry) -> Text:
    """The journal that a `@periodical` is, abbreviated if it can be."""
    if work.has("journaltitle"):
        return style.journal(work)
    return style.journal(
        work.with_fields(
            journaltitle=work.raw("title"),
            journalsubtitle=work.raw("subtitle"),
            shortjournal=work.raw("shortjournal") or work.raw("shorttitle"),
        )
    )


def periodical_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """A whole issue. SBL's ruling on Semeia."""
    where = issue(style, work, periodical_title(style, work), style.locator(work, at), ", ")
    title = italic(style.whole_title(work, "issue" if work.has("issuetitle") else ""))
    is_titled = work.has("issuetitle", "journaltitle")
    return units(style, title if is_titled else EMPTY, work.text("note"), where)


def periodical_entry(style: SBLv2, work: Entry) -> Text:
    return style.periodical_note(work, NOWHERE)


def reviewed(style: SBLv2, work: Entry, *, short: bool = False) -> Text:
    """The reviewed book: "review of Title, by Author". SBLHS §6.3.4."""
    order = Order.FAMILY_ONLY if short else Order.GIVEN_FIRST
    roles = (("by", "revdauthor"), ("byeditor", "revdeditor"))
    people = commas(
        *(labelled(style.term(s), style.names(work, work.names(f), order)) for s, f in roles)
    )
    if short:
        title = work.text("revdshorttitle") or shortened(work, "revdtitle")
        book = words(italic(title), parens(people))
    else:
        book = commas(italic(style.whole_title(work, "revd")), people)
    return labelled(style.term("reviewof", long=True), book)


def review_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBLHS §6.3.4."""
    return article_facts(style, work, in_journal(style, work, at), reviewed(style, work))


def review_entry(style: SBLv2, work: Entry) -> Text:
    return style.review_note(work, NOWHERE)


def dictionary_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """A part of any work with a shorthand: "IDB 1:418–32". SBLHS §§6.3.6–7, §6.4.8 and §6.4.10."""
    label = style.shorthand(abbreviated_parent(work) or work)
    at = with_volume(at, work.raw("volume"), work.raw("part"))
    return article_facts(style, work, after_abbreviation(style, work, label, at))


def dictionary_entry(style: SBLv2, work: Entry) -> Text:
    return style.dictionary_note(work, NOWHERE)


def website(style: SBLv2, work: Entry) -> Text:
    """The site's name, which is italic only for a blog. SBLHS §6.4.15."""
    name = work.text("website") or style.literal_list(work, "organization")
    return italic(name) if work.word("entrysubtype") == "blog" else name


def online_facts(style: SBLv2, work: Entry) -> Text:
    owner = style.literal_list(work, "organization") if work.has("website") else EMPTY
    return units(
        style,
        titled(style, work),
        *credited(style, work),
        kind_of_work(style, work),
        version(style, work),
        style.journal(work),
        website(style, work),
        owner,
        work.text("note"),
        style._scholar.dated(work),
        work.text("addendum"),
    )


def online_note(style: SBLv2, work: Entry, at: Locator) -> Text:
    """SBLHS §§6.4.13–15, and SBL's rulings on social media."""
    return with_place(online_facts(style, work), style.pages(work, at))


def online_entry(style: SBLv2, work: Entry) -> Text:
    return sentences(online_facts(style, work))
