"""Theses, papers, films, and the types for which SBL has no form."""

from __future__ import annotations

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.sbl_v2.books import Books
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    capitalisable,
    commas,
    parens,
    quoted,
    sentences,
    words,
)


class Others(Books):
    def thesis_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §6.3.5."""
        facts = commas(self.titled(work), work.text("note"))
        return self.published_note(work, at, facts, self.kind(work))

    def thesis_entry(self, work: Entry) -> Text:
        facts = sentences(self.titled(work), work.text("note"))
        return self.published_entry(work, facts, commas(self.kind(work), self.imprint(work)))

    def occasion(self, work: Entry) -> Text:
        """Where a paper was read, or what else an unpublished work is."""
        is_paper = work.word("type") in ("", "paper")
        if work.has("eventtitle") and is_paper:
            return self.presented(work, "paper")
        kind = capitalisable(work.text("type")) if is_paper else self.kind(work)
        what = commas(kind, capitalisable(work.text("howpublished")), work.text("eventtitle"))
        where = work.text("venue") or self.publishers(work)
        return self.units(what, commas(where, self.date(work, "event") or self.dated(work)))

    def unpublished_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §6.3.8."""
        paper = words(commas(self.titled(work), work.text("note")), parens(self.occasion(work)))
        return self.located(commas(paper, work.text("addendum")), self.pages(work, at))

    def unpublished_entry(self, work: Entry) -> Text:
        facts = (self.titled(work), work.text("note"), self.occasion(work))
        return sentences(*facts, work.text("addendum"))

    def marked_title(self, work: Entry, title: Text) -> Text:
        is_feature = work.type == "video" and work.word("entrysubtype") == "invideo"
        return quoted(title) if is_feature else super().marked_title(work, title)

    def video_facts(self, work: Entry) -> Text:
        return self.units(
            self.titled(work),
            work.text("volume"),
            self.title_of(work, "main") or self.title_of(work, "book"),
            work.text("howpublished"),
            *self.credits(work),
            self.details(work),
        )

    def video_note(self, work: Entry, at: Locator) -> Text:
        """SBL's ruling on films."""
        return self.published_note(work, at, self.video_facts(work))

    def video_entry(self, work: Entry) -> Text:
        return self.published_entry(work, self.video_facts(work))

    def misc_facts(self, work: Entry) -> Text:
        is_patent = work.type == "patent"
        number = EMPTY if self.series(work) else work.text("number")
        return self.units(
            self.titled(work),
            self.credits_for(work, ""),
            self.place_in(work, self.title_of(work, "book")) if work.has("booktitle") else EMPTY,
            self.journal(work),
            self.in_set(work),
            capitalisable(work.text("howpublished")),
            words(self.kind(work), number, parens(self.countries(work)) if is_patent else EMPTY),
            self.version(work),
            self.details(work),
            self.names(work, work.names("holder")),
            self.dated(work) if is_patent else self.imprint(work),
            work.text("addendum"),
        )

    def misc_note(self, work: Entry, at: Locator) -> Text:
        """A report, a patent, and any other type without a form of its own."""
        pages = self.pages(work, at, self.volume_with_pages(work))
        return self.located(self.misc_facts(work), pages)

    def misc_entry(self, work: Entry) -> Text:
        pages = EMPTY if work.has("booktitle") else self.pages(work, NOWHERE)
        return commas(self.misc_facts(work), pages)
