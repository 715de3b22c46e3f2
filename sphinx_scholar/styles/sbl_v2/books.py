"""Books, their parts, and what is cited like them. SBLHS §6.2.

A `_note` or `_entry` method gives what follows the authors, up to any online address.
"""

from __future__ import annotations

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import PARTS
from sphinx_scholar.engine.citations import NOWHERE, Locator
from sphinx_scholar.styles.sbl_v2.blocks import Blocks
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


class Books(Blocks):
    def volume_with_pages(self, work: Entry) -> Text:
        """The "1.1" of "1.1:217", where a note does not say "vol. 1 of". SBLHS §6.2.22."""
        is_untitled = work.type in PARTS and not work.has("booktitle")
        is_number = " " not in work.raw("volume") + work.raw("part")
        goes_with_pages = work.has("volume") and is_number and (is_untitled or work.has("part"))
        is_named = self.in_list or not self.option("usetitle", work)
        return self.volume_number(work) if goes_with_pages and not is_named else EMPTY

    def container(self, work: Entry, level: str) -> Text:
        """The book or set that holds the work, with those who made it. Its author is named
        unless the work is by the same and nobody edited it. SBL's ruling on a chapter in its
        author's own book."""
        authors = work.names(f"{level}author")
        is_edited = work.type in PARTS and work.has("editor", f"{level}editor")
        is_named = authors and (is_edited or not authors.same_as(work.names("author")))
        by = labelled(self.term("by"), self.names(work, authors) if is_named else EMPTY)
        return self.units(
            self.title_of(work, level),
            work.text(f"{level}titleaddon"),
            self.assisted(work, f"{level}author", by),
            self.credits_for(work, level),
        )

    def in_set(self, work: Entry) -> Text:
        """ "vol. 1 of The Set, ed. …". SBLHS §6.2.21."""
        volume = EMPTY if self.volume_with_pages(work) else self.volume(work)
        if not work.has("maintitle"):
            return volume
        return words(volume, self.term("of") if volume else EMPTY, self.container(work, "main"))

    def details(self, work: Entry) -> Text:
        """What stands between the titles and the imprint. SBLHS §6.2.16 and §6.2.24."""
        return self.units(
            commas(self.edition(work), self.printing(work)),
            EMPTY if work.has("volume") else self.volumes(work),
            self.series(work),
            work.text("note"),
        )

    def reprints(self, work: Entry) -> Text:
        """ "repr. SubBi 41, Publisher, 2011". SBLHS §6.2.17."""
        if work.word("relatedtype") != "reprint":
            return EMPTY
        own, reprints = self.keyed(work, "relatedstring"), []
        for other in self.relatives(work):
            facts = self.units(self.title(other), self.credits_for(other, ""), self.details(other))
            reprint = self.units(facts, self.imprint(other))
            reprints.append(
                join(" " if own or facts else ", ", own or self.term("reprint"), reprint)
            )
        return self.clauses(*reprints)

    def published_note(self, work: Entry, at: Locator, facts: Text, kind: Part = None) -> Text:
        imprint = self.clauses(commas(kind, self.imprint(work)), self.reprints(work))
        published = commas(
            words(facts, parens(imprint)), work.text("addendum"), self.electronic_edition(work)
        )
        return self.located(published, self.pages(work, at, self.volume_with_pages(work)))

    def published_entry(self, work: Entry, facts: Text, imprint: Text = EMPTY) -> Text:
        total = work.text("pagetotal")
        return sentences(
            facts,
            imprint or self.imprint(work),
            self.reprints(work),
            words(total, self.term("pagetotals", long=True) if str(total).isdecimal() else EMPTY),
            work.text("addendum"),
            self.electronic_edition(work),
        )

    def book_facts(self, work: Entry) -> Text:
        if self.leading_title(work) == "maintitle":
            return self.units(self.set_before_title(work), self.details(work))
        return self.units(
            self.titled(work),
            self.volumes(work) if work.has("volume") else EMPTY,
            self.credits_for(work, ""),
            self.in_set(work),
            self.details(work),
        )

    def set_before_title(self, work: Entry) -> Text:
        """ "City of God. Vol. 1: Books 1–3". SBL's ruling on the Loeb Classical Library."""
        volume = join(": " if work.has("volume") else ", ", self.volume(work), self.titled(work))
        credits = (self.credits_for(work, level) for level in ("", "main"))
        return self.units(self.title_of(work, "main"), volume, *credits)

    def book_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §§6.2.1–10, and §6.4.9 for a commentary."""
        return self.published_note(work, at, self.book_facts(work))

    def book_entry(self, work: Entry) -> Text:
        imprint = commas(self.imprint(work), self.page_range(work))
        return self.published_entry(work, self.book_facts(work), imprint)

    def holder(self, work: Entry) -> Text:
        """The book and the set in which a part stands."""
        book = self.container(work, "book") if work.has("booktitle") else EMPTY
        return self.units(book, self.in_set(work))

    def chapter_title(self, work: Entry) -> Text:
        return self.units(self.titled(work), self.credits_for(work, ""))

    def chapter_facts(self, work: Entry) -> Text:
        where = self.place_in(work, self.holder(work))
        return self.units(self.chapter_title(work), where, self.details(work))

    def chapter_note(self, work: Entry, at: Locator) -> Text:
        """SBLHS §§6.2.12–13 and §§6.2.22–23."""
        return self.published_note(work, at, self.chapter_facts(work))

    def chapter_entry(self, work: Entry) -> Text:
        return self.published_entry(work, self.chapter_facts(work))

    def chapter_of_cited_book(self, work: Entry, at: Locator, book: Text) -> Text:
        """A second essay from one volume cites that in short. SBLHS §6.2.12."""
        volume = EMPTY if work.has("booktitle") else self.volume_with_pages(work)
        chapter = commas(self.chapter_title(work), self.place_in(work, book))
        return self.located(chapter, self.pages(work, at, volume))

    def supplement_kind(self, work: Entry) -> Text:
        """ "introduction", from `type` or else from `title`."""
        if work.raw("type") in self.locale.strings:
            return self.term(work.raw("type"), long=True)
        return capitalisable(work.text("type") or self.whole_title(work))

    def supplement_facts(self, work: Entry) -> Text:
        kind = self.supplement_kind(work)
        if not work.has("booktitle", "maintitle") and work.has("type"):  # the title is the book's
            work = work.with_fields(booktitle=work.raw("title"), booksubtitle=work.raw("subtitle"))
        supplement = words(kind, labelled(self.term("to"), self.holder(work)))
        return self.units(supplement, self.credits_for(work, ""), self.details(work))

    def supplement_note(self, work: Entry, at: Locator) -> Text:
        """An introduction, preface or foreword. SBLHS §6.2.14."""
        return self.published_note(work, at, self.supplement_facts(work))

    def supplement_entry(self, work: Entry) -> Text:
        imprint = commas(self.imprint(work), self.pages(work, NOWHERE))
        return self.published_entry(work, self.supplement_facts(work), imprint)
