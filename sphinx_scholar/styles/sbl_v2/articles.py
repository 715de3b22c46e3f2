"""What is published in journals, in reference works, or online. SBLHS §6.3."""

from __future__ import annotations

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import OF_PERIODICALS
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.sbl_v2.inheritance import abbreviated_parent
from sphinx_scholar.styles.sbl_v2.others import Others
from sphinx_scholar.styles.sbl_v2.places import STARTS_WITH_NUMBER, with_volume
from sphinx_scholar.styles.standard.fields import dotted
from sphinx_scholar.styles.standard.names import Order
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


class Articles(Others):
    def issue(self, work: Entry, journal: Text, pages: Text, separator: str = ": ") -> Text:
        """ "JBL 96 (1977): 5–26", or for a newspaper "Time, 20 December 1992, 3". SBLHS §6.3.1
        and §6.3.9; an `issue` counts only without a volume, by SBL's ruling on JSOT."""
        is_numbered = work.raw("issue")[:1].isdecimal()
        numbers = dotted(work.text("volume"), self.with_dashes(work.raw("number")))
        numbers = numbers or (work.text("issue") if is_numbered else EMPTY)
        if numbers and work.type in OF_PERIODICALS:
            slash = "/" if work.raw("series").isdecimal() else " "
            numbers = join(slash, self.keyed(work, "series"), numbers)
        date = words(EMPTY if is_numbered else self.keyed(work, "issue"), self.dated(work))
        if not numbers:
            return self.located(commas(journal, date), pages)
        return self.located(words(journal, numbers, parens(date)), pages, separator)

    def article_pages(self, work: Entry, at: Locator) -> Text:
        """ "art. 6, p. 3" in an electronic journal. SBLHS §6.3.10."""
        pages = self.pages(work, at)
        if not work.has("eid"):
            return pages
        if STARTS_WITH_NUMBER.match(str(pages)):
            several = not str(pages).partition(" ")[0].isalnum()
            pages = self.counted("page", pages, several=several)
        return commas(join("\u00a0", self.term("article"), work.text("eid")), pages)

    def in_journal(self, work: Entry, at: Locator) -> Text:
        """With every volume of an article that has several. SBLHS §6.3.2."""
        journal = self.journal(work) or self.website(work)
        if work.word("relatedtype") != "multivolarticle" or not work.related:
            return self.issue(work, journal, self.article_pages(work, at))
        volumes = (self.issue(part, EMPTY, self.page_range(part)) for part in work.related)
        return self.with_cited_page(words(journal, join("; ", *volumes)), self.locator(work, at))

    def article_facts(self, work: Entry, where: Text, reviewed: Text = EMPTY) -> Text:
        return self.units(
            self.titled(work),
            reviewed,
            *self.credits(work),
            labelled(self.term("in"), italic(self.whole_title(work, "issue"))),
            self.version(work),
            work.text("note"),
            where,
            work.text("addendum"),
        )

    def article_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §§6.3.1–2 and §§6.3.9–10."""
        return self.article_facts(work, self.in_journal(work, at))

    def article_entry(self, work: Entry) -> Text:
        return self.article_note(work, NOWHERE)

    def inseries_note(self, work: Entry, at: Locator) -> Text:
        """Like an article, with the series for a journal. SBL's ruling on Studia Patristica."""
        where = self.issue(work, self.series_title(work), self.pages(work, at))
        return self.article_facts(work, where)

    def inseries_entry(self, work: Entry) -> Text:
        return self.inseries_note(work, NOWHERE)

    def periodical_title(self, work: Entry) -> Text:
        """The journal that a `@periodical` is, abbreviated if it can be."""
        if work.has("journaltitle"):
            return self.journal(work)
        return self.journal(
            work.with_fields(
                journaltitle=work.raw("title"),
                journalsubtitle=work.raw("subtitle"),
                shortjournal=work.raw("shortjournal") or work.raw("shorttitle"),
            )
        )

    def periodical_note(self, work: Entry, at: Locator) -> Text:
        """A whole issue. SBL's ruling on Semeia."""
        where = self.issue(work, self.periodical_title(work), self.locator(work, at), ", ")
        title = italic(self.whole_title(work, "issue" if work.has("issuetitle") else ""))
        is_titled = work.has("issuetitle", "journaltitle")
        return self.units(title if is_titled else EMPTY, work.text("note"), where)

    def periodical_entry(self, work: Entry) -> Text:
        return self.periodical_note(work, NOWHERE)

    def reviewed(self, work: Entry, *, short: bool = False) -> Text:
        """ "review of Title, by Author". SBLHS §6.3.4."""
        order = Order.FAMILY_ONLY if short else Order.GIVEN_FIRST
        roles = (("by", "revdauthor"), ("byeditor", "revdeditor"))
        people = commas(
            *(labelled(self.term(s), self.names(work, work.names(f), order)) for s, f in roles)
        )
        if short:
            title = work.text("revdshorttitle") or self.shortened(work, "revdtitle")
            book = words(italic(title), parens(people))
        else:
            book = commas(italic(self.whole_title(work, "revd")), people)
        return labelled(self.term("reviewof", long=True), book)

    def review_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §6.3.4."""
        return self.article_facts(work, self.in_journal(work, at), self.reviewed(work))

    def review_entry(self, work: Entry) -> Text:
        return self.review_note(work, NOWHERE)

    def dictionary_note(self, work: Entry, at: Locator) -> Text:
        """ "IDB 1:418–32", for a part of any work with a shorthand. SBLHS §§6.3.6–7, §6.4.8 and
        §6.4.10."""
        label = self.shorthand(abbreviated_parent(work) or work)
        at = with_volume(at, work.raw("volume"), work.raw("part"))
        return self.article_facts(work, self.after_abbreviation(work, label, at))

    def dictionary_entry(self, work: Entry) -> Text:
        return self.dictionary_note(work, NOWHERE)

    def website(self, work: Entry) -> Text:
        """A blog's name is italic, and any other site's is not. SBLHS §6.4.15."""
        name = work.text("website") or self.literal_list(work, "organization")
        return italic(name) if work.word("entrysubtype") == "blog" else name

    def online_facts(self, work: Entry) -> Text:
        owner = self.literal_list(work, "organization") if work.has("website") else EMPTY
        return self.units(
            self.titled(work),
            *self.credits(work),
            self.kind(work),
            self.version(work),
            self.journal(work),
            self.website(work),
            owner,
            work.text("note"),
            self.dated(work),
            work.text("addendum"),
        )

    def online_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §§6.4.13–15, and SBL's rulings on social media."""
        return self.located(self.online_facts(work), self.pages(work, at))

    def online_entry(self, work: Entry) -> Text:
        return sentences(self.online_facts(work))
