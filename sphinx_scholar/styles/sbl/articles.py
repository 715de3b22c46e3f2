"""What is published in journals, online, or in reference works. SBLHS §6.3."""

from __future__ import annotations

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.links.context_sbl import ancestry
from sphinx_scholar.database.model import EDITORS
from sphinx_scholar.database.values.names import split_list
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.sbl.books import SblBooks
from sphinx_scholar.styles.standard.fields import dotted
from sphinx_scholar.styles.standard.names import CONTRIBUTORS, Order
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


class SblArticles(SblBooks):
    def in_journal(self, work: Entry, at: Locator) -> Text:
        """ "JBL 96 (1977): 5–26", or for a magazine "Time, 20 December 1992, 3"."""
        volume = work.text("volume")
        numbers = dotted(volume, work.text("number"))
        journal = self.journal(work)
        series = self.journal_series(work)
        journal = self.units(journal, series, numbers) if series else words(journal, numbers)
        if work.has(*EDITORS):
            journal = self.units(journal, *self.credits(work, "translator", *CONTRIBUTORS))
        if later := self.instalments(work):
            return words(self.journal(work), later, parens(self.locator(work, at)))
        date = words(self.keyed(work, "issue"), self.dated(work))
        pages = self.pages(work, at)
        if work.has("eid"):
            pages = commas(words(self.term("article"), work.text("eid")), pages)
        if volume:
            return self.located(words(journal, parens(date)), pages, ": ")
        return self.located(commas(journal, date), pages, ", " if date or not journal else " ")

    def instalments(self, work: Entry) -> Text:
        """An article in several volumes, each field a list with `and`. SBLHS §6.3.2."""
        if " and " not in work.raw("volume"):
            return EMPTY
        lists = [split_list(work.raw(name)) for name in ("volume", "date", "pages")]
        if len(set(map(len, lists))) > 1:
            return EMPTY
        parts = (
            work.with_fields(volume=v, date=d, pages=p) for v, d, p in zip(*lists, strict=True)
        )
        return join(
            "; ",
            *(
                join(
                    ": ", words(part.text("volume"), parens(self.date(part))), self.page_range(part)
                )
                for part in parts
            ),
        )

    def after_title(self, work: Entry, at: Locator) -> Text:
        issue = italic(self.whole_title(work, "issue"))
        return self.units(
            *self.credits(work, *EDITORS),
            labelled(self.term("in"), issue),
            self.version(work),
            self.literal_list(work, "organization"),
            work.text("note"),
            self.in_journal(work, at),
            work.text("addendum"),
        )

    def article_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §§6.3.1–2, and §§6.4.13–15 for online works."""
        return commas(self.titled(work), self.after_title(work, at))

    def article_entry(self, work: Entry) -> Text:
        return sentences(self.titled(work), self.after_title(work, NOWHERE))

    def whole_issue(self, work: Entry, at: Locator) -> Text:
        issue = self.units(italic(self.whole_title(work, "issue")), work.text("note"))
        if not work.has("journaltitle"):
            names = {f"journal{name}": work.raw(name) for name in ("title", "subtitle")}
            short = work.raw("shortjournal") or work.raw("shorttitle")
            work = work.with_fields(**names, shortjournal=short)
        return self.units(issue, self.in_journal(work, at), work.text("addendum"))

    def periodical_note(self, work: Entry, at: Locator) -> Text:
        return self.whole_issue(work, at)

    def periodical_entry(self, work: Entry) -> Text:
        return self.whole_issue(work, NOWHERE)

    def reviewed(self, work: Entry, *, short: bool = False) -> Text:
        """ "review of Title, by Author". SBLHS §6.3.4."""
        order = Order.FAMILY_ONLY if short else Order.GIVEN_FIRST
        people = commas(
            labelled(self.term("by"), self.names(work, work.names("revdauthor"), order)),
            labelled(self.term("byeditor"), self.names(work, work.names("revdeditor"), order)),
        )
        if short:
            title = work.text("revdshorttitle") or before_colon(work.text("revdtitle"))
            book = words(italic(title), parens(people))
        else:
            title = italic(self.whole_title(work, "revd"))
            book = commas(title, work.text("revdtitleaddon"), people)
        return labelled(self.term("reviewof", long=True), book)

    def review_note(self, work: Entry, at: Locator) -> Text:
        return commas(self.titled(work), self.reviewed(work), self.after_title(work, at))

    def review_entry(self, work: Entry) -> Text:
        titles = commas(self.titled(work), self.reviewed(work))
        return sentences(titles, self.after_title(work, NOWHERE))

    def reference_work(self, work: Entry) -> Entry | None:
        """The dictionary that an article is in: the one with a shorthand, else the whole set."""
        holders = list(ancestry(work.parent))
        return next((h for h in holders if h.has("shorthand")), holders[-1] if holders else None)

    def in_reference_work(self, work: Entry, pages: Text) -> Text:
        """ "IDB 1:418–32". SBLHS §§6.3.6–7."""
        whole = self.reference_work(work)
        names = ("shortmaintitle", "shortbooktitle", "maintitle", "booktitle")
        title = next(filter(None, map(work.text, names)), whole.text("title") if whole else EMPTY)
        label = (self.shorthand(whole) if whole else EMPTY) or italic(title)
        pages = self.in_volume(self.volume_number(work), pages) if pages else EMPTY
        return self.located(label, pages, " " if work.has("volume") else ", ")

    def dictionary_note(self, work: Entry, at: Locator) -> Text:
        where = self.in_reference_work(work, self.pages(work, at))
        return commas(self.titled(work), work.text("note"), where, work.text("addendum"))

    def dictionary_entry(self, work: Entry) -> Text:
        if not work.has("volume") or self.option("fullbibrefs", work):
            return self.chapter_entry(work)
        where = self.in_reference_work(work, self.page_range(work))
        credits = self.credits(work, *EDITORS) if work.parent is None else []
        return sentences(
            self.titled(work), *credits, work.text("note"), where, work.text("addendum")
        )

    def incommentary_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §6.4.9.2 for one volume, §6.4.10.2 for several."""
        if not work.has("volume"):
            return self.chapter_note(work, at)
        where = self.in_reference_work(work, self.pages(work, at, "omit"))
        return commas(work.text("note"), where, work.text("addendum"))
